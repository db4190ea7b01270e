// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_GROUPS_H
#define QP_DETAIL_TCP_GROUPS_H

#include "ns3/qp-tcp-model.h"

#include <cstddef>

namespace ns3::queueing::detail
{

/// Flows that are alike enough to share one distribution of windows.
struct TcpGroup
{
    TcpFlow typical;             //!< Its start and stop mean nothing
    std::vector<size_t> members; //!< Positions in the scenario
};

/**
 * Sorts flows into groups, which are made wider until there are few of them.
 * Throws std::invalid_argument if the flows have too many different settings.
 */
std::vector<TcpGroup> GroupTcpFlows(const TcpScenario& scenario);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_GROUPS_H
