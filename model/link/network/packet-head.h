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

    /// From a packet that starts with its transport header.
    PacketHead(const Ipv4Header& header, const Packet& packet);

    /// Likewise. An extension header may hide the protocol, so that is given.
    PacketHead(const Ipv6Header& header, const Packet& packet, uint8_t protocol);
};

/// Ipv4Header::GetTtl, at a fraction of its cost.
uint8_t ReadTtl(const Ipv4Header& header);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PACKET_HEAD_H
