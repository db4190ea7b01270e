// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_QUEUE_LAWS_H
#define QP_DETAIL_QUEUE_LAWS_H

#include "ns3/qp-queue-law.h"

namespace ns3::queueing::detail
{

std::unique_ptr<QueueLaw> MakeCobalt(const Algorithm& disc);
std::unique_ptr<QueueLaw> MakeCoDel(const Algorithm& disc);
std::unique_ptr<QueueLaw> MakePie(const Algorithm& disc);
std::unique_ptr<QueueLaw> MakeRed(const Algorithm& disc);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_QUEUE_LAWS_H
