// SPDX-License-Identifier: GPL-2.0-or-later
#include "octave-cascade.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

constexpr int KEPT_SNAPSHOTS = 7;

} // namespace

OctaveCascade::OctaveCascade(double originSeconds, double slotSeconds)
    : m_origin(originSeconds),
      m_slotsPerSecond(1 / slotSeconds)
{
}

std::vector<OctaveCascade::Powers>
OctaveCascade::GetTotals(int levels) const
{
    std::vector<Powers> totals(levels);
    Powers sum;
    for (int level = 0; level < levels; ++level)
    {
        sum.squares += 2 * m_gains[level].squares;
        sum.cubes += 3 * m_gains[level].cubes;
        totals[level] = sum;
    }
    return totals;
}

void
OctaveCascade::TakeSnapshot(int level)
{
    m_snapshots.push_back({level, m_open, GetTotals(level + 1)});
    while (m_snapshots.front().level <= level - KEPT_SNAPSHOTS)
    {
        m_snapshots.pop_front();
    }
}

std::vector<Octave>
OctaveCascade::GetOctaves(double fromSeconds) const
{
    const int top = BitWidth(m_slot) - 1;
    const double fromSlot = std::clamp((fromSeconds - m_origin) * m_slotsPerSecond, 1.0, LAST_SLOT);
    const int first =
        std::max(top - KEPT_SNAPSHOTS + 1, static_cast<int>(std::ceil(std::log2(fromSlot))));
    if (first > top)
    {
        return {};
    }

    OctaveCascade closed = *this;
    std::vector<double> open; // the bytes in the unfinished block of each level
    for (int level = 0; level <= top + 1; ++level)
    {
        closed.Join(level);
        open.push_back(closed.m_open);
    }
    const std::vector<Powers> totals = closed.GetTotals(top + 1);
    const auto startOf = [&](int level) -> const Snapshot& {
        return *std::find_if(m_snapshots.begin(), m_snapshots.end(), [&](const Snapshot& snapshot) {
            return snapshot.level >= std::max(level, first);
        });
    };
    const auto blocksOf = [&](int level) {
        return static_cast<double>((m_slot >> level) - (int64_t{1} << std::max(0, first - level)));
    };
    const auto squaresOf = [&](int level, const Snapshot& start) {
        return totals[level].squares - open[level] * open[level] - start.totals[level].squares;
    };

    std::vector<Octave> octaves;
    for (int level = 0; level < top && blocksOf(level) >= 2; ++level)
    {
        const Snapshot& start = startOf(level);
        const double n = blocksOf(level);
        const double mean = (open[top + 1] - open[level] - start.bytes) / n;
        const double second = squaresOf(level, start) / n;
        const double third =
            (totals[level].cubes - std::pow(open[level], 3) - start.totals[level].cubes) / n;

        // (L - R)^2 = 2 (L^2 + R^2) - (L + R)^2, over the whole blocks of the next level.
        const Snapshot& pairStart = startOf(level + 1);
        const double pairs = blocksOf(level + 1);
        const double unpaired = open[level + 1] - open[level];
        const double differences = 2 * (squaresOf(level, pairStart) - unpaired * unpaired) -
                                   squaresOf(level + 1, pairStart);

        octaves.push_back({std::ldexp(1 / m_slotsPerSecond, level),
                           n,
                           mean,
                           std::max(0.0, second - mean * mean) * n / (n - 1),
                           third - 3 * mean * second + 2 * mean * mean * mean,
                           pairs >= 1 ? std::max(0.0, differences) / pairs : 0});
    }
    return octaves;
}

} // namespace ns3::queueing::detail
