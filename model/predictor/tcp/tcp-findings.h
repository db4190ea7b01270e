// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_FINDINGS_H
#define QP_DETAIL_TCP_FINDINGS_H

#include "tcp-survey.h"

namespace ns3::queueing::detail
{

/// The curves of queue, wait, loss and throughput against time, each with one series.
std::vector<Curve> MakeTransientCurves(const std::vector<TransientMeans>& trajectory,
                                       const std::string& seriesName,
                                       bool measured);

/// The trajectory of a lone bottleneck in the terms of a network's solution.
LinkCourse ToLinkCourse(const TcpSolution& solution, double packetBytes);

/// The flows with their settings and shares. `predictedShares` may be empty.
Table MakeTcpFlowTable(const Network& network,
                       const TcpSurvey& survey,
                       const std::vector<double>& predictedShares,
                       const MeasuredFlows& measured);

/// The rest of what the model was given.
std::vector<Fact> DescribeTcpScenario(const TcpScenario& scenario, double seconds);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_FINDINGS_H
