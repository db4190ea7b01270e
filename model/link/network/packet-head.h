// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PACKET_HEAD_H
#define QP_DETAIL_PACKET_HEAD_H

#include "../../discovery/network/flow-address.h"

#include "ns3/ipv4-header.h"
#include "ns3/ipv6-header.h"
#include "ns3/packet.h"

namespace ns3::queueing::detail
{

/// What the watch needs of an IP packet. It is read from the bytes, with no header object.
struct PacketHead
{
    static constexpr uint8_t SYN = 2;
    static constexpr uint8_t RST = 4;
    static constexpr uint8_t ACK = 16;

    FlowAddress address;
    uint32_t id{0};           //!< The same where it is sent and where it arrives
    uint32_t payloadBytes{0}; //!< Behind the TCP or UDP header
    uint8_t flags{0};         //!< TCP's
    uint8_t hopsLeft{0};      //!< The TTL

    /// From a packet that starts with its transport header.
    PacketHead(const Ipv4Header& header, const Packet& packet)
        : address{IpAddress(header.GetSource()), IpAddress(header.GetDestination())},
          id(header.GetIdentification() | static_cast<uint32_t>(packet.GetUid()) << 16),
          hopsLeft(header.GetTtl())
    {
        std::array<uint8_t, 16> bytes{};
        packet.CopyData(bytes.data(), bytes.size());
        ReadTransport(header.GetProtocol(), bytes.data(), packet.GetSize());
    }

    /// Likewise. An extension header may hide the protocol, so that is given.
    PacketHead(const Ipv6Header& header, const Packet& packet, uint8_t protocol)
        : address{IpAddress(header.GetSource()), IpAddress(header.GetDestination())},
          id(static_cast<uint32_t>(packet.GetUid())),
          hopsLeft(header.GetHopLimit())
    {
        // IPv6 numbers no packets, and segments that are cut from one write share its UID. The
        // sequence number and the time stamp tell them apart.
        std::array<uint8_t, 32> bytes{};
        packet.CopyData(bytes.data(), bytes.size());
        ReadTransport(protocol, bytes.data(), packet.GetSize());
        for (size_t i = 0; i < bytes.size(); i += sizeof(uint32_t))
        {
            uint32_t word = 0;
            std::memcpy(&word, bytes.data() + i, sizeof(word));
            id = (id ^ word) * 0x9E3779B1U;
            id ^= id >> 15;
        }
    }

  private:
    void ReadTransport(uint8_t protocol, const uint8_t* bytes, uint32_t size)
    {
        address.protocol = protocol;
        const bool tcp = protocol == FlowAddress::TCP;
        if (tcp || protocol == FlowAddress::UDP)
        {
            address.sourcePort = static_cast<uint16_t>(bytes[0] << 8 | bytes[1]);
            address.destinationPort = static_cast<uint16_t>(bytes[2] << 8 | bytes[3]);
            flags = tcp ? bytes[13] : 0;
            size -= std::min(size, tcp ? 4U * (bytes[12] >> 4) : 8U);
        }
        payloadBytes = size;
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PACKET_HEAD_H
