// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_NETWORK_SENDERS_H
#define QP_UTILS_NETWORK_SENDERS_H

#include "scenario.h"

#include "ns3/application.h"

namespace ns3::queueing::benchmarks
{

/// The name of the socket factory of both ends.
std::string GetSocketFactory(const ScenarioFlows& flows);

/// Adds the application of one flow to its host, and numbers its random streams.
Ptr<Application> InstallSender(const ScenarioFlows& flows,
                               Ptr<Node> host,
                               const Address& peer,
                               int64_t& nextStream);

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_NETWORK_SENDERS_H
