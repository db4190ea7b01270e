// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TAILS_H
#define QP_DETAIL_TAILS_H

#include "../aging-histogram.h"

#include "ns3/qp-findings.h"

namespace ns3::queueing::detail
{

using WaitHistogram = AgingHistogram<5, uint32_t>; //!< Packets by wait in byte times, rounded up
using QueueHistogram = AgingHistogram<5, double>;  //!< Seconds by number of waiting packets

/// The quantiles of the wait that a report gives, with the share of the packets below each.
constexpr std::array<std::pair<const char*, double>, 3> WAIT_QUANTILES{
    {{"waitP50", 0.5}, {"waitP95", 0.95}, {"waitP99", 0.99}}};

/// A measured distribution: the share that lies beyond the top of each bin of a histogram.
class MeasuredTail
{
  public:
    /// Nothing was measured.
    MeasuredTail() = default;

    /**
     * The weights are by LogBins<5> of whole multiples of `unit`. No value is above `largest`.
     * The sample is `total` in all; what the weights leave of it, or exceed it by, lies at 0.
     */
    MeasuredTail(const std::vector<double>& weights, double total, double unit, double largest);

    /**
     * Gives the shares intervals, as Woodruff does: those of as many independent samples as would
     * fix the mean within this half width, and at most `samples`. The half width comes from batch
     * means, so this allows for the correlation of neighbours.
     */
    void SetErrorOfMean(double halfWidth, double samples);

    /// The value that a share does not pass. Its interval holds the whole of its bin.
    std::optional<Estimate> GetQuantile(double share) const;

    /// Whether an independent sample lies beyond a quantile. Else the largest value is no bound.
    bool Reaches(double share) const
    {
        return m_samples * (1 - share) >= 1;
    }

    /// One point for each bin.
    Series GetSeries(const std::string& name) const;

  private:
    /// Wilson's interval, which holds near 0 and 1 too.
    Estimate GetInterval(double share) const;
    /// The first bin beyond which at most a share lies.
    size_t FindBin(double tail) const;

    std::vector<double> m_tops;
    std::vector<double> m_tails;
    double m_samples{0}; //!< Independent ones; 0 for no intervals
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TAILS_H
