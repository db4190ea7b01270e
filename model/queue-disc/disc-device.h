// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DISC_DEVICE_H
#define QP_DETAIL_DISC_DEVICE_H

#include "ns3/net-device.h"
#include "ns3/qp-link-description.h"
#include "ns3/queue-disc.h"

namespace ns3::queueing::detail
{

/// The device of a root queue disc. Throws std::invalid_argument if it cannot be reached.
Ptr<NetDevice> GetDeviceOf(const QueueDisc& disc);

/// The link of a root queue disc. Throws std::invalid_argument unless it is point-to-point.
LinkDescription DescribeLinkOf(const QueueDisc& disc);

/// Refuses classes and filters, and gives the disc one FIFO of a size unless it has a queue.
void SetUpSingleQueue(QueueDisc& disc, QueueSize size);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DISC_DEVICE_H
