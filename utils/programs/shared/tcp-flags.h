// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_TCP_FLAGS_H
#define QP_UTILS_TCP_FLAGS_H

#include "flags.h"

#include "ns3/qp-tcp-model.h"

namespace ns3::queueing::programs
{

/// The bytes that a segment gains on the wire: PPP, IPv4, and TCP with timestamps.
constexpr uint32_t TCP_HEADER_BYTES = 54;

/// The flags that describe TCP flows, alike in compare and solve.
void AddTcpFlowFlags(Flags& flags);

/**
 * The traffic that those flags describe, without the buffer.
 *
 * A flow's RTT is only its propagation delay, and its start is that of its application. Starts
 * are spread evenly, in an order that has nothing to do with the RTTs. A control that a
 * TcpScenario cannot describe stands as NewReno: GetTcpControls has the true one.
 */
TcpScenario GetTcpTraffic(const Flags& flags);

/// Says that --ceThreshold has no effect if no flow uses ECN.
void IgnoreIdleMarking(const Flags& flags);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_TCP_FLAGS_H
