// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NETWORK_FIGURES_H
#define QP_DETAIL_NETWORK_FIGURES_H

#include "../../../model/report/terminal-text.h"
#include "answer.h"

#include "ns3/qp-report.h"

namespace ns3::queueing::programs
{

/// One of the few figures by which two states of a network are set side by side.
struct KeyFigure
{
    std::string name;  //!< In JSON
    std::string label; //!< For people
    Comparison figure; //!< Without a prediction if the model has none

    /// The prediction with its unit, or "-".
    std::string Show() const;
};

/// The links with traffic: the longest queue first, and those without one by how busy they are.
std::vector<const LinkReport*> RankLinksByQueue(const Report& report);

/// The throughput, the mean and 99th percentile of the wait, the queue and the loss of a link.
std::vector<KeyFigure> GetKeyFigures(const LinkReport* link);

/// The mean goodput and delay of the flows, the least goodput and the longest transfer.
std::vector<KeyFigure> GetKeyFigures(const std::vector<FlowReport>& flows);

/// The key figures of the first link in rank and of the flows, as metrics after a prefix.
void AddKeyMetrics(const Report& report, const std::string& prefix, Answer& answer);

/// Every distinct warning of the key figures and cause of their absence.
std::vector<std::string> ListKeyWarnings(const Report& report);

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_NETWORK_FIGURES_H
