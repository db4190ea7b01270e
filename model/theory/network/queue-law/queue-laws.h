// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_QUEUE_LAWS_H
#define QP_DETAIL_QUEUE_LAWS_H

#include "ns3/qp-queue-law.h"

#include <memory>

namespace ns3::queueing::detail
{

/// The law of a queue disc, or of each of its flows' queues. Null if its exact type has none.
std::unique_ptr<QueueLaw> MakeQueueLaw(const Algorithm& disc);

std::unique_ptr<QueueLaw> MakeCoDel(const Algorithm& disc);
std::unique_ptr<QueueLaw> MakeRed(const Algorithm& disc);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_QUEUE_LAWS_H
