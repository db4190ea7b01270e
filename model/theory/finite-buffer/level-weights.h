// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LEVEL_WEIGHTS_H
#define QP_DETAIL_LEVEL_WEIGHTS_H

#include <cstddef>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * Unnormalised probabilities of the levels of a queue, found from the bottom up by level crossing.
 *
 * The recursion only adds and multiplies, so the smallest tails keep their relative accuracy.
 * Weights are rescaled as they grow; those that fall below about 1e-290 of the largest become 0.
 */
class LevelWeights
{
  public:
    /**
     * Solves v[n] = empty * source[n] + sum over d >= 1 of kernel[d] * v[n - d] for n < count.
     * Once v has become geometric the rest is filled in directly, at constant cost per level.
     * That is to full precision, or to about 1e-5 in a fifth of the time if `rough`.
     */
    LevelWeights(const std::vector<double>& source,
                 const std::vector<double>& kernel,
                 size_t count,
                 size_t capacity,
                 bool rough = false);

    /// Adds the next level.
    void Append(double weight);

    /// The weight of the empty state, which lies below level 0.
    double GetEmpty() const
    {
        return m_weights[0];
    }

    /// The weight of a level.
    double operator[](size_t level) const
    {
        return m_weights[level + 1];
    }

    /// The empty state and then every level, scaled to sum to 1. Leaves this object unusable.
    std::vector<double> TakeDistribution();

  private:
    /// The slope of log v over the last `span` levels.
    double GetLogRatio(size_t span) const;
    bool IsGeometric(size_t span, double tolerance) const;
    void FillGeometric(size_t span, size_t count);
    void Scale(double factor);

    std::vector<double> m_weights; //!< The empty state, then the levels
    size_t m_firstNonZero{0};      //!< Rescaling skips what has underflowed
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LEVEL_WEIGHTS_H
