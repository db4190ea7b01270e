// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PACKETS_HELD_H
#define QP_DETAIL_PACKETS_HELD_H

#include "ns3/qp-network.h"

namespace ns3::queueing::detail
{

/// How many packets of a mean size a limit holds. A limit in bytes need not hold a whole number.
inline double
GetPacketsHeld(const QueueLimit& limit, double meanBytes)
{
    return limit.inBytes ? limit.size / meanBytes : limit.size;
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PACKETS_HELD_H
