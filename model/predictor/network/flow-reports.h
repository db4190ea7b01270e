// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLOW_REPORTS_H
#define QP_DETAIL_FLOW_REPORTS_H

#include "link-caveats.h"
#include "solved-network.h"

#include "ns3/qp-flow-report.h"

namespace ns3::queueing::detail
{

/// So many flows are reported one by one, and the later ones in groups.
constexpr size_t MOST_SINGLE_FLOWS = 1000;

/**
 * Compares the flows whose data crosses one of some links. A group holds the flows of one protocol
 * and congestion control that have the same tightest link. `caveats` is by the position of the
 * link.
 */
std::vector<FlowReport> MakeFlowReports(const SolvedNetwork& solved,
                                        const MeasuredFlows& measured,
                                        const std::vector<uint32_t>& links,
                                        const std::map<uint32_t, LinkCaveats>& caveats = {});

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLOW_REPORTS_H
