// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CONGESTION_METER_H
#define QP_DETAIL_CONGESTION_METER_H

#include "../batch-series.h"

#include "ns3/qp-findings.h"
#include "ns3/qp-link-description.h"

#include <array>

namespace ns3::queueing::detail
{

/// Counts the busy periods in which a link's work reaches each of some levels, and the time above.
class CongestionMeter
{
  public:
    static constexpr size_t LEVELS = 12;

    /// Each level is twice the one before.
    explicit CongestionMeter(double lowestSeconds);

    void Add(const std::vector<Arrival>& arrivals, const std::vector<Outcome>& outcomes);

    /// A level, in seconds of work.
    double GetLevel(size_t level) const;

    /// What happened at one level.
    struct Events
    {
        Measurement interval; //!< eventInterval; absent without an event
        Measurement tail;     //!< The share of the time above the level
        double count;
        double meanSojourn; //!< Seconds above the level in one event
    };

    Events Measure(size_t level, double hurst) const;

  private:
    static constexpr size_t ELAPSED = 2 * LEVELS;

    std::array<double, LEVELS + 1> m_levels{}; //!< The last is never reached
    double m_work{0};                          //!< Seconds, after the latest arrival
    size_t m_reached{0};                       //!< The number of levels, in this busy period
    double m_latest{-1};
    BatchSeries<2 * LEVELS + 1, 16> m_batches; //!< Events, then time above, then all time
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CONGESTION_METER_H
