// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_RUN_AVERAGE_H
#define QP_DETAIL_RUN_AVERAGE_H

#include "ns3/qp-findings.h"

#include <cstdint>

namespace ns3::queueing::detail
{

/// The mean of a figure over independent runs, with an interval from their spread.
class RunAverage
{
  public:
    void Add(const Estimate& estimate);

    uint64_t GetRuns() const
    {
        return m_runs;
    }

    /// One run keeps its own interval. Runs that all counted nothing share their upper bounds.
    std::optional<Estimate> GetMean() const;

    /// The same on a logarithmic scale, for estimates whose errors are factors.
    std::optional<Estimate> GetGeometricMean() const;

  private:
    /// Welford's running mean and sum of squared deviations.
    struct Moments
    {
        void Add(double value, uint64_t count);
        double GetHalfWidth(uint64_t count) const;

        double mean{0};
        double squares{0};
    };

    uint64_t m_runs{0};
    Estimate m_first;
    Moments m_values;
    Moments m_logs;
    double m_squaredWidths{0}; //!< Of the runs' own intervals, above the value
    double m_least{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_RUN_AVERAGE_H
