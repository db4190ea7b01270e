// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OCTAVE_CASCADE_H
#define QP_DETAIL_OCTAVE_CASCADE_H

#include "../log-bins.h"

#include "ns3/qp-traffic-summary.h"

#include <array>
#include <deque>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * The moments of the bytes per block, for blocks of 1, 2, 4, ... slots, at one merge per packet.
 *
 * Blocks form a binary tree. When two halves that hold L and R bytes join, the sum of squares at
 * that level and all above gains 2LR, and the sum of cubes 3LR(L + R). An empty half adds nothing,
 * so idle time costs nothing.
 */
class OctaveCascade
{
  public:
    /// Slots of this length start at the origin.
    OctaveCascade(double originSeconds, double slotSeconds);

    /// Counts a packet. Times must not fall.
    void Add(double time, double bytes)
    {
        const auto slot =
            static_cast<int64_t>(std::min((time - m_origin) * m_slotsPerSecond, LAST_SLOT));
        const int level = BitWidth(slot ^ m_slot);
        m_slot = slot;
        Join(level);
        if (m_depth == 0 && level > 0)
        {
            TakeSnapshot(level - 1);
        }
        m_pending[++m_depth] = {m_open, level};
        m_open = bytes;
        m_gains[0].squares += bytes * bytes / 2;
        m_gains[0].cubes += bytes * bytes * bytes / 3;
    }

    /**
     * Every octave with two whole blocks or more, leaving out what came before a time. The start
     * is rounded up to a power of two, and is never in the first 1/128 of the run.
     */
    std::vector<Octave> GetOctaves(double fromSeconds) const;

  private:
    static constexpr int LEVELS = 48;
    static constexpr double LAST_SLOT = static_cast<double>((1ULL << (LEVELS - 1)) - 1);

    struct Powers
    {
        double squares{0};
        double cubes{0};
    };

    /// A finished left half, which joins what follows at a level.
    struct Half
    {
        double bytes{0};
        int level{LEVELS};
    };

    /// The totals at slot 2^level, where every block up to that level ends.
    struct Snapshot
    {
        int level;
        double bytes;
        std::vector<Powers> totals;
    };

    /// Joins all pending halves up to a level into the open block.
    void Join(int level)
    {
        for (; m_pending[m_depth].level <= level; --m_depth)
        {
            const Half& left = m_pending[m_depth];
            const double product = left.bytes * m_open;
            m_open += left.bytes;
            m_gains[left.level].squares += product;
            m_gains[left.level].cubes += product * m_open;
        }
    }

    /// The sums of squares and cubes over the blocks of each level below `levels`.
    std::vector<Powers> GetTotals(int levels) const;
    void TakeSnapshot(int level);

    double m_origin;
    double m_slotsPerSecond;
    int64_t m_slot{0};
    double m_open{0};
    size_t m_depth{0};
    std::array<Half, LEVELS + 2> m_pending{}; //!< Entry 0 never joins
    std::array<Powers, LEVELS> m_gains{};     //!< Sums of LR and LR(L + R) by level
    std::deque<Snapshot> m_snapshots;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OCTAVE_CASCADE_H
