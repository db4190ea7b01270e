// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_TCP_NETWORK_H
#define QP_UTILS_TCP_NETWORK_H

#include "../shared/flags.h"

#include "ns3/qp-network.h"

namespace ns3::queueing::programs
{

/// The first flag that asks for more of the bottleneck than a TcpScenario can say, or nothing.
std::string FindFlagBeyondScenarioLink(const Flags& flags);

/// The same for the flows.
std::string FindFlagBeyondScenarioFlows(const Flags& flags);

/// Adds what those flags ask for to the network of the scenario, as compare would set it up.
void CompleteNetwork(const Flags& flags, Network& network);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_TCP_NETWORK_H
