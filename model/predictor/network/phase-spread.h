// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PHASE_SPREAD_H
#define QP_DETAIL_PHASE_SPREAD_H

#include "ns3/qp-findings.h"

namespace ns3::queueing::detail
{

/// The mean and the spread of a figure over the phases of a solution.
class PhaseSpread
{
  public:
    void Add(double value);

    size_t GetCount() const
    {
        return m_values.size();
    }

    double GetMean() const
    {
        return m_mean;
    }

    /// The variance of one run about the mean, whose own error is included; 0 for one phase.
    double GetVariance() const;

    /// The mean, with the range of 19 runs in 20. It is at least that of `leastVariance`.
    Estimate GetEstimate(double leastVariance = 0) const;

    /// The same range with the mean of the middle half, which one burst of loss does not move.
    Estimate GetTypical() const;

  private:
    std::vector<double> m_values;
    double m_mean{0};
    double m_squares{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PHASE_SPREAD_H
