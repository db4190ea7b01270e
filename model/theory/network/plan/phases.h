// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PHASES_H
#define QP_DETAIL_PHASES_H

#include "plan.h"

namespace ns3::queueing::detail
{

/// How many phases a network gets, unless the first two agree.
uint32_t CountPhases(const Plan& plan);

/// Whether the first two phases are so alike that more of them would add nothing.
bool DoPhasesAgree(const Plan& plan, const NetworkSolution& solution);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PHASES_H
