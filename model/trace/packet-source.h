// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PACKET_SOURCE_H
#define QP_DETAIL_PACKET_SOURCE_H

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::queueing::detail
{

constexpr int64_t NANOSECONDS_PER_SECOND = 1'000'000'000;

/// The largest time in a file, either side of zero: as an epoch time, the year 2255.
constexpr int64_t MAX_TRACE_SECONDS = 9'000'000'000;

/// A packet as the file has it, before order and size are checked.
struct RawPacket
{
    int64_t nanoseconds; //!< On the file's own clock
    int64_t bytes;       //!< Original length
};

/// One file format.
class PacketSource
{
  public:
    PacketSource() = default;
    PacketSource(const PacketSource&) = delete;
    PacketSource& operator=(const PacketSource&) = delete;
    virtual ~PacketSource() = default;

    /// Reads the next packet; false at the end, after which it must not be called.
    virtual bool Next(RawPacket& packet) = 0;

    /// Where the last packet stands, such as "line 7" or "packet 7".
    virtual std::string GetPlace() const = 0;

    /// Whether the file ended inside a record.
    virtual bool IsCutOff() const = 0;

    /// What a user can do about times that are out of order.
    virtual std::string GetOrderAdvice() const
    {
        return "sort the capture with Wireshark's reordercap";
    }

    /// Sentences on what the format had to assume or leave out.
    virtual std::vector<std::string> GetNotes() const
    {
        return {};
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PACKET_SOURCE_H
