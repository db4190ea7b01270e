// SPDX-License-Identifier: GPL-2.0-or-later
#include "packet-head.h"

#include "../../discovery/network/open-member.h"

namespace ns3::queueing::detail
{

// Debian's ns-3 tests for logging in every getter, and those calls would double the watch's cost.
QP_OPEN_MEMBER(BufferMember, Packet::m_buffer);
QP_OPEN_MEMBER(StorageMember, Buffer::m_data);
QP_OPEN_MEMBER(StartMember, Buffer::m_start);
QP_OPEN_MEMBER(ZerosMember, Buffer::m_zeroAreaStart);
QP_OPEN_MEMBER(SourceMember, Ipv4Header::m_source);
QP_OPEN_MEMBER(DestinationMember, Ipv4Header::m_destination);
QP_OPEN_MEMBER(IdentificationMember, Ipv4Header::m_identification);
QP_OPEN_MEMBER(AddressMember, Ipv4Address::m_address);

namespace
{

/// A field of Ipv4Header that is a bit-field of 8 bits, to which there can be no member pointer.
template <void (Ipv4Header::*SET)(uint8_t), uint8_t (Ipv4Header::*GET)() const>
class HeaderByte
{
  public:
    /// Finds the byte that follows the setter.
    HeaderByte() noexcept
    {
        Ipv4Header header;
        const auto holds = [&](size_t offset, uint8_t value) {
            (header.*SET)(value);
            return reinterpret_cast<const uint8_t*>(&header)[offset] == value;
        };
        // The TOS, the TTL and the protocol are declared after the identification.
        const auto* const start = reinterpret_cast<const uint8_t*>(&header);
        const auto* const after = &ReadMember<IdentificationMember>(header) + 1;
        const size_t first = reinterpret_cast<const uint8_t*>(after) - start;
        for (size_t offset = first; m_offset == 0 && offset < first + 3; ++offset)
        {
            m_offset = holds(offset, 0x1D) && holds(offset, 0xE2) ? offset : 0;
        }
    }

    uint8_t Read(const Ipv4Header& header) const
    {
        return m_offset != 0 ? reinterpret_cast<const uint8_t*>(&header)[m_offset]
                             : (header.*GET)();
    }

  private:
    size_t m_offset{0}; //!< 0 if it was not found
};

const HeaderByte<&Ipv4Header::SetTtl, &Ipv4Header::GetTtl> TTL_BYTE;
const HeaderByte<&Ipv4Header::SetProtocol, &Ipv4Header::GetProtocol> PROTOCOL_BYTE;

/// Of a TCP header, up to the flags.
constexpr uint32_t TCP_BYTES_READ = 14;
constexpr uint32_t PORT_BYTES = 4;

inline void
ParseTransport(PacketHead& head, const uint8_t* bytes)
{
    head.address.sourcePort = static_cast<uint16_t>(bytes[0] << 8 | bytes[1]);
    head.address.destinationPort = static_cast<uint16_t>(bytes[2] << 8 | bytes[3]);
    if (head.address.protocol == FlowAddress::TCP)
    {
        head.flags = bytes[13];
        head.payloadBytes -= std::min(head.payloadBytes, 4U * (bytes[12] >> 4));
    }
    else
    {
        head.payloadBytes -= 8;
    }
}

[[gnu::noinline]] void
ParseCopy(PacketHead& head, const Packet& packet)
{
    std::array<uint8_t, TCP_BYTES_READ> bytes{};
    packet.CopyData(bytes.data(), bytes.size());
    ParseTransport(head, bytes.data());
}

[[gnu::always_inline]] inline void
ReadTransport(PacketHead& head, uint8_t protocol, const Packet& packet)
{
    const bool tcp = protocol == FlowAddress::TCP;
    const uint32_t size = packet.GetSize();
    head.address.protocol = protocol;
    head.payloadBytes = size;
    if (tcp ? size < 20 : protocol != FlowAddress::UDP || size < 8)
    {
        return;
    }
    // A buffer does not store the zeros of a dummy payload, in which a raw socket's header may lie.
    const Buffer& buffer = ReadMember<BufferMember>(packet);
    const uint32_t start = ReadMember<StartMember>(buffer);
    if (ReadMember<ZerosMember>(buffer) - start >= (tcp ? TCP_BYTES_READ : PORT_BYTES))
    {
        const uint8_t* const stored = ReadMember<StorageMember>(buffer)->m_data;
        ParseTransport(head, stored + start);
    }
    else
    {
        ParseCopy(head, packet);
    }
}

} // namespace

uint8_t
ReadTtl(const Ipv4Header& header)
{
    return TTL_BYTE.Read(header);
}

PacketHead::PacketHead(const Ipv4Header& header, const Packet& packet)
    : address{IpAddress(ReadMember<AddressMember>(ReadMember<SourceMember>(header))),
              IpAddress(ReadMember<AddressMember>(ReadMember<DestinationMember>(header)))},
      id(ReadMember<IdentificationMember>(header))
{
    ReadTransport(*this, PROTOCOL_BYTE.Read(header), packet);
}

PacketHead::PacketHead(const Ipv6Header& header, const Packet& packet, uint8_t protocol)
    : address{IpAddress(header.GetSource()), IpAddress(header.GetDestination())},
      id(static_cast<uint32_t>(packet.GetUid()))
{
    ReadTransport(*this, protocol, packet);
    // IPv6 numbers no packets, and segments that are cut from one write share its UID. The
    // sequence number and the time stamp tell them apart.
    std::array<uint32_t, 8> words{};
    packet.CopyData(reinterpret_cast<uint8_t*>(words.data()), sizeof(words));
    for (const uint32_t word : words)
    {
        id = (id ^ word) * 0x9E3779B1U;
        id ^= id >> 15;
    }
}

} // namespace ns3::queueing::detail
