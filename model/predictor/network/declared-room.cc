// SPDX-License-Identifier: GPL-2.0-or-later
#include "declared-room.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

void
LimitDisc(NetworkDisc& disc, const QueueLimit& limit)
{
    disc.limit = limit;
    for (NetworkDisc& child : disc.children)
    {
        LimitDisc(child, limit);
    }
}

} // namespace

void
DeclareRoom(NetworkLink& link, const WaitingRoom& room)
{
    const bool inBytes = room.limit != WaitingRoom::Limit::PACKETS;
    const double frameBytes = link.mtu + link.framingBytes;
    for (LinkState& state : link.states)
    {
        const QueueLimit& device = state.deviceQueue;
        const double held = device.inBytes == inBytes ? device.size
                            : inBytes                 ? device.size * frameBytes
                                                      : device.size / frameBytes;
        if (state.disc && room.size > held)
        {
            LimitDisc(*state.disc, {room.size - held, inBytes});
        }
        else
        {
            state.disc.reset();
            state.deviceQueue = {room.size, inBytes};
        }
    }
}

} // namespace ns3::queueing::detail
