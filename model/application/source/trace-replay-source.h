// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef TRACE_REPLAY_SOURCE_H
#define TRACE_REPLAY_SOURCE_H

#include "ns3/wire-source.h"

#include <memory>
#include <string>
#include <vector>

namespace ns3
{

/**
 * Streams a capture or a text trace, keeping each packet's time and original length.
 *
 * It raises the MTU of its node's point-to-point devices as far as a packet needs, so that IP does
 * not fragment it there. A file that cannot be read throws std::runtime_error.
 */
class TraceReplaySource : public WireSource
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    TraceReplaySource();
    ~TraceReplaySource() override;

    /// Whether the whole file has been read.
    bool IsFinished() const;

    /// The share of the file that has been read, if its length is known.
    std::optional<double> GetProgress() const;

    /// Whether most bytes so far were captured from TCP. Unlike that, the replay does not back off.
    bool IsMostlyTcp() const;

    /// Sentences on what was out of the ordinary in the file so far.
    std::vector<std::string> GetNotes() const;

  private:
    struct Replay;

    void Prepare() override;
    std::optional<Emission> Next() override;

    std::string m_path;               //!< The file
    std::string m_interface;          //!< pcapng: which one
    std::string m_timeColumn;         //!< Text: where the time is
    std::string m_sizeColumn;         //!< Text: where the size is
    std::string m_timeUnit;           //!< Text: of the time
    std::string m_sizeUnit;           //!< Text: of the size
    std::string m_decimal;            //!< Text: the decimal mark
    std::string m_direction;          //!< Which packets of a trace of two directions
    std::string m_filter;             //!< Captures: an expression of libpcap
    std::unique_ptr<Replay> m_replay; //!< Null before the run
};

} // namespace ns3

#endif // TRACE_REPLAY_SOURCE_H
