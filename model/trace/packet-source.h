// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PACKET_SOURCE_H
#define QP_DETAIL_PACKET_SOURCE_H

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::queueing::detail
{

constexpr int64_t NANOSECONDS_PER_SECOND = 1'000'000'000;

/// The largest time in a file, either side of zero: as an epoch time, the year 2255.
constexpr int64_t MAX_TRACE_SECONDS = 9'000'000'000;

/// What a file says of a packet's sender, receiver and protocol. Any of it may be missing.
struct PacketEnds
{
    enum class Way : uint8_t
    {
        UNKNOWN,
        OUT,
        IN
    };

    Way way{Way::UNKNOWN}; //!< If the file states it, as by a flag or by the sign of the size
    bool tcp{false};
    std::string_view
        source; //!< A host as the file writes it, without a port; valid until the next packet
    std::string_view destination; //!< The same
};

/// The part of a packet that a capture kept.
struct CapturedFrame
{
    std::string_view bytes; //!< Valid until the next packet
    int linkType{-1};       //!< As the file has it; negative for text
    bool bigEndian{false};  //!< The file's byte order, which some link types follow
};

/// A packet as the file has it, before order and size are checked.
struct RawPacket
{
    int64_t nanoseconds; //!< On the file's own clock
    int64_t bytes;       //!< Original length
    PacketEnds ends{};
    CapturedFrame frame{};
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

    /// Whether the source follows --interface itself.
    virtual bool HasInterfaces() const
    {
        return false;
    }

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
