// SPDX-License-Identifier: GPL-2.0-or-later
#include "packet-head.h"

#include "../../discovery/network/open-member.h"

namespace ns3::queueing::detail
{

// Debian's ns-3 tests for logging in every getter, and those calls would double the watch's cost.
QP_OPEN_MEMBER(BufferMember, Packet::m_buffer);
QP_OPEN_MEMBER(SourceMember, Ipv4Header::m_source);
QP_OPEN_MEMBER(DestinationMember, Ipv4Header::m_destination);
QP_OPEN_MEMBER(IdentificationMember, Ipv4Header::m_identification);
QP_OPEN_MEMBER(AddressMember, Ipv4Address::m_address);

namespace
{

inline void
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
    Buffer::Iterator bytes = ReadMember<BufferMember>(packet).Begin();
    const uint32_t ports = bytes.ReadNtohU32();
    head.address.sourcePort = static_cast<uint16_t>(ports >> 16);
    head.address.destinationPort = static_cast<uint16_t>(ports);
    uint32_t headerBytes = 8;
    if (tcp)
    {
        bytes.Next(8);
        const uint16_t lengthAndFlags = bytes.ReadNtohU16();
        head.flags = static_cast<uint8_t>(lengthAndFlags);
        headerBytes = std::min(size, 4U * (lengthAndFlags >> 12));
    }
    head.payloadBytes = size - headerBytes;
}

} // namespace

PacketHead::PacketHead(const Ipv4Header& header, const Packet& packet)
    : address{IpAddress(ReadMember<AddressMember>(ReadMember<SourceMember>(header))),
              IpAddress(ReadMember<AddressMember>(ReadMember<DestinationMember>(header)))},
      id(ReadMember<IdentificationMember>(header))
{
    ReadTransport(*this, header.GetProtocol(), packet);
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
