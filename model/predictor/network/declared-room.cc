// SPDX-License-Identifier: GPL-2.0-or-later
#include "declared-room.h"

#include <algorithm>

namespace ns3::queueing::detail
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

double
GetDeviceRoom(const NetworkLink& link, const LinkState& state, bool inBytes)
{
    const double frameBytes = link.mtu + link.framingBytes;
    const QueueLimit& device = state.deviceQueue;
    return device.inBytes == inBytes ? device.size
           : inBytes                 ? device.size * frameBytes
                                     : device.size / frameBytes;
}

void
DeclareRoom(NetworkLink& link, const WaitingRoom& room)
{
    const bool inBytes = room.limit != WaitingRoom::Limit::PACKETS;
    for (LinkState& state : link.states)
    {
        const double held = GetDeviceRoom(link, state, inBytes);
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
