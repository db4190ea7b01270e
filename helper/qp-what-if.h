// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_WHAT_IF_H
#define QP_WHAT_IF_H

#include "ns3/qp-network-solution.h"
#include "ns3/qp-report.h"

namespace ns3::queueing
{

/**
 * Applies changes such as "0/1:rate=20Mbps", "control=Bbr" or "duration=1h". The manual's page
 * "What if" lists them. Throws std::invalid_argument, naming what is allowed, for a bad one.
 *
 * A new disc or congestion control is made once to read its defaults, and may then take one of the
 * random streams that ns-3 assigns by itself.
 */
Network ChangeNetwork(Network network, const std::vector<std::string>& changes);

/**
 * Predicts and diagnoses a network with no simulation. The report has no measurements, and its
 * counts are 0. Throws std::invalid_argument for a description that makes no sense or is too large.
 */
Report PredictNetwork(Network network, const NetworkEffort& effort = {});

/**
 * The two together, for the network of a report. The result keeps the report's settings and adds
 * the changes. Also throws std::invalid_argument if the report holds no network.
 */
Report WhatIf(const Report& report,
              const std::vector<std::string>& changes,
              const NetworkEffort& effort = {});

} // namespace ns3::queueing

#endif // QP_WHAT_IF_H
