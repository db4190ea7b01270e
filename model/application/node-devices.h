// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NODE_DEVICES_H
#define QP_DETAIL_NODE_DEVICES_H

#include "ns3/node.h"
#include "ns3/point-to-point-net-device.h"

#include <vector>

namespace ns3::queueing::detail
{

/// The point-to-point devices of a node.
std::vector<Ptr<PointToPointNetDevice>> GetPointToPointDevices(const Node& node);

/// The rate that all those devices share. Throws std::invalid_argument if there is no such rate.
double GetOnlyRate(const Node& node);

/// Throws std::invalid_argument for more than a packet per clock tick, where time would stand
/// still.
void RequirePacketRate(double packetsPerSecond);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NODE_DEVICES_H
