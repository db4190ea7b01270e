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

/// What a link did in each batch.
std::vector<TransientMeans> MeasureTrajectory(const OutcomeMeter::Batches& batches, double seconds);

/// The means from time 0 on, with intervals for how much they vary between runs.
std::vector<Measurement> MeasureWholeRun(const OutcomeMeter::Batches& batches, double seconds);

/// The flows with their settings and shares. `predictedShares` may be empty.
Table MakeTcpFlowTable(const TcpSurvey& survey,
                       const std::vector<double>& predictedShares,
                       const std::vector<double>& acknowledgedBytes);

/// The rest of what the model was given.
std::vector<Fact> DescribeTcpScenario(const TcpScenario& scenario, double seconds);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_FINDINGS_H
