// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_INTERVALS_H
#define QP_DETAIL_INTERVALS_H

#include "ns3/qp-findings.h"
#include "ns3/qp-traffic-summary.h"

#include <cstddef>
#include <vector>

namespace ns3::queueing::detail
{

constexpr double NORMAL_975 = 1.959963984540054; //!< The 97.5% point of the normal law

/// The 97.5% point of Student's law.
double Student975(double degreesOfFreedom);

/// The correlation of neighbours in a series with mean 0.
double LagOneCorrelation(const std::vector<double>& residuals);

/// The Hurst parameter for which intervals must allow: 1/2 unless the memory is clearly long.
double GetIntervalHurst(const TrafficSummary& traffic);

/// A ratio of two sums over batches in time.
struct BatchRatio
{
    double value{0};     //!< 0 if the denominator is
    double halfWidth{0}; //!< Of the 95% interval
    double numerator{0};
    double denominator{0};
    size_t activeBatches{0}; //!< Those whose numerator is not 0
    bool settled{false};     //!< The batches are many, and long against the process's memory
};

/**
 * Batch means, corrected for the correlation that is left between batches. A Hurst parameter
 * above 1/2 widens the interval as long memory demands.
 */
BatchRatio EstimateRatio(const std::vector<double>& numerators,
                         const std::vector<double>& denominators,
                         double hurst = 0.5);

/// The interval of a quantity that cannot be negative, symmetric in its logarithm.
Estimate PositiveInterval(double value, double halfWidth);

/// The interval of the mean of a Poisson count, which need not be whole; 0 gives an upper bound.
Estimate CountInterval(double count);

/// About how many packets are lost together: one overflow lasts until the queue drifts back down.
double ExpectedClump(const TrafficSummary& traffic, double longestQueue);

/**
 * The interval of the share of rare events that come in clumps. While few batches hold any,
 * the clumps are taken to weigh at least `priorClump` (variance over mean of the count).
 */
Estimate RareShareInterval(const BatchRatio& ratio, double priorClump);

/**
 * How many leading batches to cut as warm-up, by MSER (White, 1997): at most a quarter. A queue
 * starts empty, so a start that lies above the rest is a burst and is kept.
 */
size_t FindWarmUp(const std::vector<double>& sums, const std::vector<double>& durations);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_INTERVALS_H
