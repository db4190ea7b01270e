// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LUCK_H
#define QP_DETAIL_LUCK_H

#include "ns3/qp-queue-law.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <random>

namespace ns3::queueing::detail
{

/// The chance events of one phase.
class Luck final : public Chance
{
  public:
    explicit Luck(uint32_t phase)
        : m_phase(phase),
          m_engine(2654435761U * (phase + 1))
    {
    }

    /// The standard's distributions vary by library.
    double Draw() override
    {
        m_used = true;
        return (static_cast<double>(m_engine()) + 0.5) / 4294967296.0;
    }

    /// A whole number with the given mean, and the least variance.
    double Round(double mean)
    {
        const double whole = std::floor(mean);
        return whole == mean ? whole : std::floor(mean + Draw());
    }

    /// The number of independent trials that succeed; the trials need not be whole.
    double CountSuccesses(double trials, double chance) override
    {
        const double mean = trials * chance;
        if (mean > MANY || chance > 0.5)
        {
            const double noise = std::sqrt(12 * mean * std::max(0.0, 1 - chance)) * (Draw() - 0.5);
            return Round(std::clamp(mean + noise, 0.0, trials));
        }
        // Geometric gaps. The rest of a gap is kept, so that most calls need no draw.
        double count = 0;
        if (m_gap < 0)
        {
            m_gap = -std::log(Draw());
        }
        for (m_gap -= mean; m_gap < 0; ++count)
        {
            m_gap += chance - (1 - chance) * std::log(Draw());
        }
        return count;
    }

    uint32_t GetPhase() const
    {
        return m_phase;
    }

    /// Whether anything was left to chance, so that another phase could differ.
    bool WasUsed() const
    {
        return m_used;
    }

  private:
    static constexpr double MANY = 10;

    uint32_t m_phase;
    std::mt19937 m_engine;
    double m_gap{-1}; //!< Expected successes until the next one
    bool m_used{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LUCK_H
