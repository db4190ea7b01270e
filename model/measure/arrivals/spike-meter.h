// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SPIKE_METER_H
#define QP_DETAIL_SPIKE_METER_H

#include "ns3/qp-link-description.h"

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * Finds clusters of packets that Poisson arrivals would not make. A few of them hardly move the
 * variance, yet they decide a small loss.
 *
 * It keeps the shortest time that 8, 16, 32 and 64 gaps in a row have taken. The first packets of a
 * simulation are left out, since sources that start together often send theirs at once.
 */
class SpikeMeter
{
  public:
    /// Packets in a row.
    struct Spike
    {
        size_t packets{0};
        double seconds{INFINITY}; //!< From the first to the last
        double atSeconds{0};      //!< When the last one came
    };

    explicit SpikeMeter(bool capture)
        : m_skipped(capture ? 0 : 512)
    {
        m_times.fill(-INFINITY);
    }

    /// Counts packets, in order of time. Tells whether they are the densest so far.
    bool Add(const std::vector<Arrival>& arrivals);

    /// The least likely cluster, unless Poisson arrivals of this rate might have made it.
    std::optional<Spike> Find(double packetsPerSecond) const;

  private:
    static constexpr std::array<size_t, 4> GAPS{8, 16, 32, 64};

    std::array<double, GAPS.back()> m_times{}; //!< A ring of the latest arrivals
    std::array<Spike, GAPS.size()> m_densest{};
    uint64_t m_skipped;
    uint64_t m_packets{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SPIKE_METER_H
