// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_REFINED_H
#define QP_DETAIL_TCP_REFINED_H

#include "ns3/qp-network-solution.h"
#include "ns3/qp-tcp-model.h"

#include <functional>

namespace ns3::queueing::detail
{

/**
 * Stands in for SolveNetwork, and may first add what a TcpScenario cannot say. The first link is
 * the bottleneck, and the first flows are the scenario's TCP flows, in their order.
 */
using TcpNetworkSolver = std::function<NetworkSolution(Network&, const NetworkEffort&)>;

/// As the refined method of SolveTcp, with the caller's hand on the network.
TcpSolution SolveTcpNetwork(const TcpScenario& scenario,
                            double seconds,
                            double binSeconds,
                            const TcpNetworkSolver& solve);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_REFINED_H
