// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_POINTERS_H
#define QP_DETAIL_POINTERS_H

#include "ns3/qp-link-report.h"

namespace ns3::queueing::detail
{

/**
 * Mends the clauses "use mva", "use the refined method" and the like in the reasons of a link, once
 * all predictors have answered. A clause stays if the model that it names has a figure for the
 * metric and is not itself known to fail. If not, it names the recommended model, or goes.
 */
void MendPointers(std::vector<Comparison>& comparisons);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_POINTERS_H
