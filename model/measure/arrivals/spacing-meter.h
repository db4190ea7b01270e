// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SPACING_METER_H
#define QP_DETAIL_SPACING_METER_H

#include "ns3/qp-link-description.h"

#include <array>
#include <cmath>
#include <optional>
#include <vector>

namespace ns3::queueing::detail
{

/// Finds out whether something upstream, such as a link, holds the arrivals to a peak rate.
class SpacingMeter
{
  public:
    /// Counts packets, in order of time. It costs nothing once enough have come close together.
    void Add(const std::vector<Arrival>& arrivals)
    {
        for (size_t i = 0; m_faster.back() <= MOST_STRAYS && i < arrivals.size(); ++i)
        {
            const double gap = arrivals[i].time - m_latest;
            for (size_t peak = 0; peak < PEAKS.size(); ++peak)
            {
                m_faster[peak] += 1.001 * PEAKS[peak] * gap < arrivals[i].serviceSeconds;
            }
            m_latest = arrivals[i].time;
        }
    }

    /// Whether not one packet has come faster than the link sends.
    bool IsNeverFaster() const
    {
        return m_faster.front() == 0;
    }

    /// A bound on the rate of the arrivals, over the link's, if they keep to one that Poisson
    /// arrivals of this load would often have passed.
    std::optional<double> GetPeakLoad(double packets, double load) const
    {
        for (size_t peak = 0; peak < PEAKS.size(); ++peak)
        {
            const double expected = -packets * std::expm1(-load / PEAKS[peak]);
            if (m_faster[peak] <= MOST_STRAYS && 20 * (m_faster[peak] + 2) < expected)
            {
                return PEAKS[peak];
            }
        }
        return std::nullopt;
    }

  private:
    static constexpr std::array<double, 2> PEAKS{1, 1.5};
    static constexpr double MOST_STRAYS = 50; //!< Such as the node's own control packets

    std::array<double, PEAKS.size()> m_faster{}; //!< Packets that came faster than each peak
    double m_latest{-INFINITY};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SPACING_METER_H
