// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PACKET_FIELDS_H
#define QP_DETAIL_PACKET_FIELDS_H

#include "ns3/packet.h"
#include "ns3/queue-item.h"

#include <array>
#include <cstdint>
#include <tuple>

namespace ns3::queueing::detail
{

/// The five fields that name a flow. An IPv4 address fills the first four bytes.
struct FlowKey
{
    std::array<uint8_t, 16> source{};
    std::array<uint8_t, 16> destination{};
    uint16_t sourcePort{0};
    uint16_t destinationPort{0};
    uint8_t protocol{0}; //!< 0 if the packet is not IP

    auto Tie() const
    {
        return std::tie(sourcePort, destinationPort, protocol, source, destination);
    }

    bool operator==(const FlowKey& other) const
    {
        return Tie() == other.Tie();
    }

    bool operator<(const FlowKey& other) const
    {
        return Tie() < other.Tie();
    }
};

/// What the headers of a packet say.
struct PacketFields
{
    static constexpr uint8_t TCP = 6;
    static constexpr uint8_t UDP = 17;

    FlowKey flow;
    bool ipv6{false};
    uint8_t trafficClass{0};             //!< With the ECN bits
    uint32_t transportBytes{0};          //!< Transport header and payload; 0 in a later fragment
    std::array<uint8_t, 48> transport{}; //!< Their first bytes
};

/// A packet at some place in the link, whose headers are read only on demand.
struct PacketView
{
    const QueueDiscItem* item; //!< In a queue disc; otherwise null
    const Packet* packet;      //!< Without an item: starts with the IP header after `framingBytes`
    uint32_t framingBytes;

    /// Reads the headers, and changes nothing.
    PacketFields Read() const;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PACKET_FIELDS_H
