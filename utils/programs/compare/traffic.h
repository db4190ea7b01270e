// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_TRAFFIC_H
#define QP_UTILS_TRAFFIC_H

#include "bottleneck.h"

#include "ns3/trace-replay-source.h"

namespace ns3::queueing::programs
{

/// --traffic and the flags of each kind of traffic.
void AddTrafficFlags(Flags& flags);

/// The flags of --traffic=tcp.
void AddTcpTrafficFlags(Flags& flags);

/// The mean wire size of the traffic. That of a trace is not known yet, and taken to be full.
double GetMeanPacketBytes(const Flags& flags);

/// Adds senders behind node 0, each on an access link, with their sinks on node 1.
void InstallTcpTraffic(const Flags& flags, const Bottleneck& link, double seconds);

/// Puts the traffic on the link. Gives the source if it replays a trace.
Ptr<TraceReplaySource> InstallTraffic(const Flags& flags, const Bottleneck& link, double seconds);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_TRAFFIC_H
