// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_LOSS_TABLE_H
#define QP_UTILS_LOSS_TABLE_H

#include "ns3/qp-link-report.h"

namespace ns3::queueing::programs
{

/// The curve lossByBuffer in at most 12 rows: the buffers that lost something, then larger ones.
Table TabulateLoss(const Curve& curve);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_LOSS_TABLE_H
