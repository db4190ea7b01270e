// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_QUEUE_SPLIT_H
#define QP_DETAIL_QUEUE_SPLIT_H

#include "ns3/qp-link-report.h"
#include "ns3/qp-waiting-room.h"

namespace ns3::queueing::detail
{

/**
 * Adds the facts meanDeviceQueue and meanDiscQueue, which sum to the measured meanQueue. A disc
 * keeps only what the device has no room for, so they follow from the queue's distribution. A room
 * in bytes is taken to hold packets of the mean size.
 */
void AddQueueSplit(const WaitingRoom& device, LinkReport& report);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_QUEUE_SPLIT_H
