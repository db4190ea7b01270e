// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_COMPONENT_RUN_H
#define QP_DETAIL_COMPONENT_RUN_H

#include "assembly.h"

namespace ns3::queueing::detail
{

/// The work that a solution may take, and has taken.
struct Budget
{
    double most;
    double spent{0};
    bool coarsened{false}; //!< Steps were made longer to stay within it
};

/// Thrown when the budget is spent.
struct BudgetSpent : std::exception
{
};

/**
 * Takes one component through the whole run, for one phase. Writes to the ledgers of its links and
 * to the courses of its flows. The windows of those whose course has room for one are recorded.
 */
void RunComponent(const Plan& plan,
                  const Component& component,
                  std::vector<Ledger>& ledgers,
                  std::vector<FlowCourse>& courses,
                  Luck& luck,
                  Budget& budget);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_COMPONENT_RUN_H
