// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_AGING_HISTOGRAM_H
#define QP_DETAIL_AGING_HISTOGRAM_H

#include "log-bins.h"

#include <array>
#include <vector>

namespace ns3::queueing::detail
{

/// A histogram in three generations, so that a warm-up can be left out afterwards.
template <int BITS>
class AgingHistogram
{
  public:
    using Bins = LogBins<BITS>; //!< Maps values to bins

    /// Adds weight to the bin of a value.
    void Add(uint64_t value, double weight)
    {
        const size_t bin = Bins::Of(value);
        std::vector<double>& weights = m_generations[0].weights;
        if (bin >= weights.size())
        {
            weights.reserve(bin + 16);
            weights.resize(bin + 1);
        }
        weights[bin] += weight;
    }

    /// Starts a generation, and merges the oldest two.
    void Age(double time)
    {
        AddTo(m_generations[2].weights, m_generations[1].weights);
        m_generations[1] = std::move(m_generations[0]);
        m_generations[0] = {time, {}};
    }

    /// The weights of the generations that start at a time or later, and always of the newest.
    std::vector<double> GetWeights(double fromSeconds) const
    {
        std::vector<double> sum = m_generations[0].weights;
        for (size_t age = 1; age < m_generations.size(); ++age)
        {
            if (m_generations[age].start >= fromSeconds)
            {
                AddTo(sum, m_generations[age].weights);
            }
        }
        return sum;
    }

  private:
    struct Generation
    {
        double start{0};
        std::vector<double> weights;
    };

    static void AddTo(std::vector<double>& sum, const std::vector<double>& weights)
    {
        sum.reserve(weights.size());
        sum.resize(std::max(sum.size(), weights.size()));
        for (size_t bin = 0; bin < weights.size(); ++bin)
        {
            sum[bin] += weights[bin];
        }
    }

    std::array<Generation, 3> m_generations; //!< Newest first
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_AGING_HISTOGRAM_H
