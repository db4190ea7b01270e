// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PACKET_HEADERS_H
#define QP_DETAIL_PACKET_HEADERS_H

#include "../packet-source.h"
#include "host-address.h"

namespace ns3::queueing::detail
{

/// What tells the direction and the protocol of a packet, whatever the format of its file.
struct PacketHeaders
{
    enum class Medium : uint8_t
    {
        ANY,
        POINT_TO_POINT, //!< The link has two sides, so every packet goes from one to the other
        UNREAD          //!< A link type whose headers are not known here
    };

    /// Whether it is for many receivers.
    bool IsForGroup() const
    {
        return (destinationMac >> 40 & 1) != 0 || destination.IsGroup();
    }

    HostAddress source;
    HostAddress destination;
    uint64_t sourceMac{0}; //!< Zero if missing
    uint64_t destinationMac{0};
    PacketEnds::Way way{PacketEnds::Way::UNKNOWN};
    Medium medium{Medium::ANY};
    bool tcp{false};
};

/// Reads a captured frame as far as it goes, or the ends that a text file gave.
PacketHeaders ReadHeaders(const RawPacket& packet);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PACKET_HEADERS_H
