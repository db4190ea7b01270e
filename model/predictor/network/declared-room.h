// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DECLARED_ROOM_H
#define QP_DETAIL_DECLARED_ROOM_H

#include "ns3/qp-network.h"
#include "ns3/qp-waiting-room.h"

namespace ns3::queueing::detail
{

/// Sets the limit of a disc, and of each disc below it.
void LimitDisc(NetworkDisc& disc, const QueueLimit& limit);

/// What the device queue holds, in bytes or in packets of the largest size.
double GetDeviceRoom(const NetworkLink& link, const LinkState& state, bool inBytes);

/// Gives a link the waiting room that the user declared, in packets or bytes, at all times. The
/// queue that drops takes up the difference.
void DeclareRoom(NetworkLink& link, const WaitingRoom& room);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DECLARED_ROOM_H
