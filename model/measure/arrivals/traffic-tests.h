// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TRAFFIC_TESTS_H
#define QP_DETAIL_TRAFFIC_TESTS_H

#include "spike-meter.h"

#include "ns3/qp-traffic-summary.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// A step in the rate of a series of equal batches.
struct Step
{
    size_t at;     //!< The first batch after the step
    double before; //!< Mean per batch
    double after;  //!< Mean per batch
};

/// The clearest step, if it stands out from the noise and from slow drift.
std::optional<Step> FindStep(const std::vector<double>& batches);

/// How the variance-time curve departs from that of Poisson arrivals, or "" if it does not.
std::string TestVariance(const TrafficSummary& traffic);

/// How the third cumulant exceeds that of Poisson arrivals, or "" if it does not. That shows spikes
/// which are too small to stand out one by one.
std::string TestSkew(const std::vector<Octave>& octaves, const SizeLaw& sizes);

/// How the arrivals depart from Poisson ones, or "" if they do not.
std::string TestPoisson(const TrafficSummary& traffic, const SpikeMeter& spikes);

/// Whether neighbouring blocks differ far more than Poisson ones do, which no step in load can
/// cause.
bool IsBurstyThroughout(const TrafficSummary& traffic);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TRAFFIC_TESTS_H
