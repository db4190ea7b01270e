// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_BOTTLENECK_H
#define QP_UTILS_BOTTLENECK_H

#include "../shared/flags.h"

#include "ns3/inet-socket-address.h"
#include "ns3/node-container.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/queue-disc.h"

namespace ns3::queueing::programs
{

/// Two nodes and the link between them, from node 0 to node 1.
struct Bottleneck
{
    NodeContainer nodes;
    Ptr<NetDevice> device;
    double rateBps;
    InetSocketAddress sink;     //!< Takes UDP on node 1
    Ptr<QueueDisc> timedDisc{}; //!< The disc, if it has a timer that never stops
};

/// --rate, --buffer, and --queueDisc with its settings.
void AddBottleneckFlags(Flags& flags);

/// Builds the link so that --buffer is all of its waiting room.
Bottleneck BuildBottleneck(const Flags& flags);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_BOTTLENECK_H
