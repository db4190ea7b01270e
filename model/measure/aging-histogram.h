// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_AGING_HISTOGRAM_H
#define QP_DETAIL_AGING_HISTOGRAM_H

#include "log-bins.h"

#include <algorithm>
#include <array>
#include <limits>
#include <type_traits>
#include <vector>

namespace ns3::queueing::detail
{

/// A histogram in three generations, so that a warm-up can be left out afterwards.
template <int BITS, typename Weight>
class AgingHistogram
{
  public:
    using Bins = LogBins<BITS>; //!< Maps values to bins

    /// Adds weight to the bin of a value.
    void Add(uint64_t value, Weight weight)
    {
        const size_t bin = Bins::Of(value);
        std::vector<Weight>& weights = m_generations[0].weights;
        if (bin >= weights.size())
        {
            weights.reserve(bin + 16);
            weights.resize(bin + 1);
        }
        m_generations[0].AddTo(bin, weight);
    }

    /// Starts a generation, and merges the oldest two.
    void Age(double time)
    {
        Generation& oldest = m_generations[2];
        const Generation& older = m_generations[1];
        oldest.weights.reserve(older.weights.size());
        oldest.weights.resize(std::max(oldest.weights.size(), older.weights.size()));
        oldest.wraps.insert(oldest.wraps.end(), older.wraps.begin(), older.wraps.end());
        for (size_t bin = 0; bin < older.weights.size(); ++bin)
        {
            oldest.AddTo(bin, older.weights[bin]);
        }
        m_generations[1] = std::move(m_generations[0]);
        m_generations[0] = {time, {}, {}};
    }

    /// The weights of the generations that start at a time or later, and always of the newest.
    std::vector<double> GetWeights(double fromSeconds) const
    {
        std::vector<double> sum;
        for (size_t age = 0; age < CountSince(fromSeconds); ++age)
        {
            const Generation& generation = m_generations[age];
            sum.resize(std::max(sum.size(), generation.weights.size()));
            for (size_t bin = 0; bin < generation.weights.size(); ++bin)
            {
                sum[bin] += generation.weights[bin];
            }
            for (const size_t bin : generation.wraps)
            {
                sum[bin] += 1.0 + std::numeric_limits<Weight>::max();
            }
        }
        return sum;
    }

    /// The time from which those weights were gathered.
    double GetStart(double fromSeconds) const
    {
        return m_generations[CountSince(fromSeconds) - 1].start;
    }

  private:
    struct Generation
    {
        double start{0};
        std::vector<Weight> weights;
        std::vector<size_t> wraps; //!< A bin for each time that its count has overflowed

        void AddTo(size_t bin, Weight weight)
        {
            weights[bin] += weight;
            if (std::is_unsigned_v<Weight> && weights[bin] < weight)
            {
                wraps.push_back(bin);
            }
        }
    };

    size_t CountSince(double fromSeconds) const
    {
        size_t count = 1;
        while (count < m_generations.size() && m_generations[count].start >= fromSeconds)
        {
            ++count;
        }
        return count;
    }

    std::array<Generation, 3> m_generations; //!< Newest first
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_AGING_HISTOGRAM_H
