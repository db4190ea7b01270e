// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TAIL_CURVES_H
#define QP_DETAIL_TAIL_CURVES_H

#include "ns3/qp-findings.h"

namespace ns3::queueing::detail
{

/// The curve waitTail: the share of the packets that wait longer than a time.
Curve WaitTailCurve(Series series);

/// The curve queueTail: the share of the time in which more than a number of packets wait.
Curve QueueTailCurve(Series series);

/// Whether a metric is waitDistribution or queueDistribution, which are gaps between two tails.
bool IsDistribution(const std::string& metric);

/// The measured or the predicted tail behind such a metric, or null.
const Series* FindTail(const Findings& findings, const std::string& metric, bool measured);

/**
 * The largest share by which a measured tail lies outside the band of a predicted one: Kolmogorov's
 * distance, less what the model allows itself. The interval holds for all points together.
 */
Estimate MeasureGap(const Series& predicted, const Series& measured);

/// Leaves the measured tails with no more points than a plot needs, and a tail of 0 with none.
void ThinTails(Findings& findings);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TAIL_CURVES_H
