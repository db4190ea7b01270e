// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROBE_MOMENTS_H
#define QP_DETAIL_PROBE_MOMENTS_H

#include "ns3/qp-findings.h"
#include "ns3/qp-path-inference.h"

#include <array>

namespace ns3::queueing::detail
{

/// The mean and deviation of one time for each probe, with intervals, in fixed memory.
class ProbeMoments
{
  public:
    void Add(double seconds);

    double GetCount() const
    {
        return m_sums[0];
    }

    /// Absent with fewer than two values. The interval allows for correlation between probes.
    std::optional<Estimate> GetMean() const;
    std::optional<Estimate> GetDeviation() const;

    /**
     * Whether the intervals can be trusted: there are 100 values, and the variance does not rest on
     * a few of them. Values that never vary will do only if `mayBeConstant`.
     */
    bool IsSettled(bool mayBeConstant) const;

    /// The variance of the mean, by batch means, over what independent values would give.
    double GetInflation() const;

    /// The central moments. Needs a value.
    DispersionSample ToSample(double inputGapSeconds) const;

  private:
    /// The variance of the mean of `linear x + square x^2`, by batch means; 0 with too few batches.
    double GetBatchVariance(double linear, double square) const;

    double m_origin{0};             //!< The first value; sums about it lose little to round-off
    std::array<double, 5> m_sums{}; //!< Of the powers 0 to 4
    std::vector<std::array<double, 2>> m_batches; //!< Sums of the powers 1 and 2 in full batches
    std::array<double, 2> m_open{};               //!< The same in the batch that is filling
    uint64_t m_openCount{0};
    uint64_t m_batchSize{1};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PROBE_MOMENTS_H
