// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NETWORK_SWEEP_H
#define QP_DETAIL_NETWORK_SWEEP_H

#include "../../../model/report/terminal-text.h"
#include "answer.h"

#include "ns3/qp-network-solution.h"
#include "ns3/qp-report.h"

namespace ns3::queueing::programs
{

/// A network solved for each value of one setting.
struct NetworkSweep
{
    Report report; //!< As after a merge: links and flows carry their value, and it has curves
    Answer answer{"refined"};           //!< The key figures as VALUE:METRIC
    detail::TextRows table{};           //!< A row for each value
    std::vector<std::string> buffers{}; //!< What those came to that were given as times
};

/// The axis for the values of a setting, with the unit in which they are written.
Axis MakeSweptAxis(const std::string& name, const std::vector<std::string>& values);

/// Solves for each value of a change such as 0/1:rate=5Mbps,10Mbps, after the other changes.
NetworkSweep SweepNetwork(const Report& saved,
                          const std::vector<std::string>& changes,
                          const std::string& swept,
                          const NetworkEffort& effort);

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_NETWORK_SWEEP_H
