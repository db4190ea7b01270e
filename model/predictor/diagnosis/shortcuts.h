// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SHORTCUTS_H
#define QP_DETAIL_SHORTCUTS_H

#include "ns3/qp-network-solution.h"

namespace ns3::queueing::detail
{

/// Removes the flows that share no link or channel with a link, even by way of other flows.
void RemoveUnrelatedFlows(Network& network, uint32_t link);

/// What SolveUntilSteady found, and what it spent.
struct Shortcut
{
    std::vector<LinkCourse> courses{};
    double work{0};
};

/**
 * The courses of one link, from a solution of only the start of the run, whose steady end is
 * carried on. There are none unless all flows are bulk TCP, nothing else changes, and the link
 * settles in the first half of the run.
 */
Shortcut SolveUntilSteady(Network network, uint32_t link, double maxWork);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SHORTCUTS_H
