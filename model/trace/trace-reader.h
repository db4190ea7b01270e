// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TRACE_READER_H
#define QP_DETAIL_TRACE_READER_H

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// What a file does not say for itself. "auto" works it out, or refuses if the file is ambiguous.
struct TraceOptions
{
    std::string interface = "auto";  //!< An index from 0 for pcapng, a name, or "all"
    std::string timeColumn = "auto"; //!< Text: as sizeColumn; "gaps:" in front adds up its values
    std::string sizeColumn = "auto"; //!< Text: a position from 1, or a name in the header
    std::string timeUnit = "auto";   //!< Text: s, ms, us or ns
    std::string sizeUnit = "auto";   //!< Text: B or bit
    std::string decimal = "auto";    //!< Text: point or comma
    std::string direction = "both";  //!< auto, busier, quieter, in, out, from:HOST or to:HOST
    std::string filter = "none";     //!< pcap and pcapng: an expression of libpcap
};

/// One packet of a trace.
struct TraceRecord
{
    int64_t nanoseconds;   //!< Since the first packet of its direction, within which it never falls
    uint32_t bytes;        //!< Original length on the wire, from 1 to SizeLaw::MAX_BYTES
    uint32_t direction{0}; //!< 0 or 1. Only the option "auto" gives packets of both
};

/// The packets of a trace that go one way, or all of them if that is not known.
struct TraceDirection
{
    uint32_t index{0};     //!< TraceRecord::direction of its packets
    std::string name;      //!< Such as "10.0.0.1 > 10.0.0.2"; empty if the trace has no other
    bool mostlyTcp{false}; //!< By bytes
    std::vector<std::string> notes; //!< Sentences on its protocol and on how it was found
};

/// Streams a capture in constant memory. Bad files throw a one-line std::runtime_error.
class TraceReader
{
  public:
    /// Opens a file, or standard input for "-". Bad options throw std::invalid_argument.
    explicit TraceReader(const std::string& path, const TraceOptions& options = {});
    ~TraceReader();

    /// Reads the next packet; false at the end. A file without packets throws.
    bool Next(TraceRecord& record);

    /// Sentences on what was out of the ordinary so far, with counts.
    std::vector<std::string> GetNotes() const;

    /// One or two so far, the busier first. A handful of stray packets is no direction.
    std::vector<TraceDirection> GetDirections() const;

    /// The share of the file that has been read, if its length is known.
    std::optional<double> GetProgress() const;

  private:
    class State;
    std::unique_ptr<State> m_state; //!< The open file and its format
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TRACE_READER_H
