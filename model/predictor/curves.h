// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CURVES_H
#define QP_DETAIL_CURVES_H

#include "ns3/qp-findings.h"
#include "ns3/qp-traffic-summary.h"
#include "ns3/qp-waiting-room.h"

namespace ns3::queueing::detail
{

/// A predicted distribution as a series of at most about 60 points above 1e-9.
Series ThinOut(const std::string& name, const std::vector<double>& distribution);

/// The curve queueDistribution.
Curve QueueDistributionCurve(Series series);

/// The curve lossByBuffer, for a limit in packets or in bytes.
Curve LossCurve(WaitingRoom::Limit limit, std::vector<Series> series);

/// The curve varianceTime: the measured dispersion beside that of Poisson arrivals.
Curve VarianceTimeCurve(const TrafficSummary& traffic);

/// A series at an abscissa within its range, by a line or an exponential between its points.
std::optional<Estimate> Interpolate(const Series& series, double x, bool logarithmic);

/// Moves findings in. Curves of one name are joined, and the first fact of a name stays.
void Merge(Findings& into, Findings from);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CURVES_H
