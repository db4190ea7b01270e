// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_READ_DISC_H
#define QP_DETAIL_READ_DISC_H

#include "../../common/causes.h"

#include "ns3/qp-network.h"
#include "ns3/queue-disc.h"

namespace ns3::queueing::detail
{

/// A size as the description has it.
QueueLimit ToLimit(QueueSize size);

/// A disc and those below it. A disc that only hosts predictors is left out.
NetworkDisc ReadDisc(QueueDisc& disc, Causes& obstacles);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_READ_DISC_H
