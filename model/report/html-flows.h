// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HTML_FLOWS_H
#define QP_DETAIL_HTML_FLOWS_H

#include "html-plots.h"

#include "ns3/qp-flow-report.h"

#include <ostream>

namespace ns3::queueing::detail
{

/// The curves of the few flows that get a plot: the worst.
std::vector<const Curve*> ChooseFlowCurves(const std::vector<FlowReport>& flows);

/// The table of flows, and their congestion windows.
void PutFlows(const std::vector<FlowReport>& flows,
              const EmbeddedPlots& plots,
              std::ostream& stream);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HTML_FLOWS_H
