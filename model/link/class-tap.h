// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CLASS_TAP_H
#define QP_DETAIL_CLASS_TAP_H

#include "../predictor/link-analysis.h"

#include "ns3/net-device.h"

namespace ns3::queueing::detail
{

/**
 * Has an analysis measure each band of a priority disc, or each flow under flow queueing, until its
 * poll is taken away. No packet is listened to before a second band is in use, or before packets
 * wait in a disc that has several flows.
 */
void WatchClasses(Ptr<NetDevice> device, LinkAnalysis& analysis);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CLASS_TAP_H
