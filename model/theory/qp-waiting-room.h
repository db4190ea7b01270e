// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_WAITING_ROOM_H
#define QP_WAITING_ROOM_H

#include <cstdint>

namespace ns3::queueing
{

/// All the room for waiting packets on a link, whichever queues hold it.
struct WaitingRoom
{
    /// The rule by which the queue that drops admits a packet.
    enum class Limit
    {
        NONE,      //!< Always
        PACKETS,   //!< If fewer than `size` packets wait
        BYTES,     //!< If the waiting bytes, with this packet, are at most `size`
        THRESHOLD, //!< If the waiting bytes, without this packet, are at most `size`
        BACKLOG    //!< If all unsent bytes, with this packet and the wire, are at most `size`
    };

    Limit limit{Limit::NONE};   //!< The rule
    double size{0};             //!< Packets or bytes, as the rule has it
    double extraPackets{0};     //!< Held by a device queue behind a limit in bytes
    double extraBytes{0};       //!< Held by a device queue that stops above this many bytes
    uint32_t uncountedBytes{0}; //!< Framing of each packet that a limit in bytes does not see
};

} // namespace ns3::queueing

#endif // QP_WAITING_ROOM_H
