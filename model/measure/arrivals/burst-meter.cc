// SPDX-License-Identifier: GPL-2.0-or-later
#include "burst-meter.h"

#include "../log-bins.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

BurstMeter::BurstMeter(double originSeconds, double blockSeconds)
    : m_origin(originSeconds),
      m_tickSeconds(std::ldexp(blockSeconds, -TICK_BITS))
{
}

void
BurstMeter::Add(const std::vector<Arrival>& arrivals, bool findBursts)
{
    uint64_t bytes = 0;
    for (const Arrival& arrival : arrivals)
    {
        bytes += arrival.bytes;
    }
    m_bytes += static_cast<double>(bytes);
    m_packets += static_cast<double>(arrivals.size());
    const double ticksPerSecond = 1 / m_tickSeconds;
    for (size_t first = 0; findBursts && first < arrivals.size(); first += BATCH)
    {
        Gaps gaps;
        size_t count = std::min(BATCH, arrivals.size() - first);
        Gap gap = m_latest;
        for (size_t i = 0; i < count; ++i)
        {
            const Arrival& arrival = arrivals[first + i];
            gap.to =
                static_cast<int64_t>(std::min((arrival.time - m_origin) * ticksPerSecond, 1e18));
            gaps[HISTORY + i] = gap;
            gap = {gap.to, 0, gap.bytes + arrival.bytes, gap.packets + 1};
        }
        m_latest = gap;
        WidenSlices();
        for (size_t level = 0; count > 0; ++level)
        {
            count = Push(level, gaps, count);
        }
    }
}

void
BurstMeter::WidenSlices()
{
    for (; m_latest.from >> m_sliceBits >= 32; ++m_sliceBits)
    {
        for (Level& level : m_levels)
        {
            for (Peaks& peaks : level.peaks)
            {
                for (Entry& entry : peaks.entries)
                {
                    uint32_t joined = 0;
                    for (uint32_t left = entry.bursts.slices; left != 0; left &= left - 1)
                    {
                        joined |= 1U << (__builtin_ctz(left) / 2);
                    }
                    entry.bursts.slices = joined;
                }
            }
        }
    }
}

size_t
BurstMeter::Push(size_t level, Gaps& gaps, size_t count)
{
    const int64_t block = int64_t{1} << (TICK_BITS + level);
    // Whether a block ends, or a burst, cannot be foreseen, so neither is a branch.
    Gap* const first = &gaps[HISTORY];
    Gap* end = first;
    for (const Gap* gap = first; gap != first + count; ++gap)
    {
        const bool parts = (gap->from ^ gap->to) >= block;
        *end = *gap;
        end += parts;
    }
    if (end == first)
    {
        return 0;
    }
    m_levels.resize(std::max(m_levels.size(), level + 1));
    Level& here = m_levels[level];
    std::copy(here.recent.begin(), here.recent.end(), gaps.begin());
    std::copy(end - HISTORY, end, here.recent.begin());

    // The fullest windows end on a block that holds something, so the others need no look.
    const auto findStart = [block](const Gap* gap, int64_t blocks) {
        const int64_t before = (gap->from | (block - 1)) - blocks * block;
        return gap - 1 - (gap[-2].to > before) - (gap[-3].to > before) -
               (blocks > 3 ? gap[-4].to > before : 0);
    };
    std::array<const Gap*, BATCH + 1> crowded;
    size_t windows = 0;
    for (const Gap* gap = first; gap != end; ++gap)
    {
        crowded[windows] = gap;
        windows += gap->packets - findStart(gap, 4)->packets >= FEWEST_PACKETS;
    }
    const auto findBursts = [&](Peaks& peaks, int64_t blocks) {
        std::array<Window, BATCH + 1> seen;
        std::array<const Window*, BATCH + 1> bursts;
        size_t found = 0;
        const int64_t leastBytes = GetLeastBytes(blocks * block);
        seen[0] = peaks.candidate;
        const Window* candidate = seen.data();
        for (size_t i = 0; i < windows; ++i)
        {
            const Gap* const gap = crowded[i];
            const Gap* const start = findStart(gap, blocks);
            Window& window = seen[i + 1];
            window = {gap->from,
                      gap->from - start->to,
                      gap->bytes - start->bytes,
                      gap->packets - start->packets};
            const int64_t overlaps = candidate->end >= start->to;
            bursts[found] = candidate;
            found += (1 - overlaps) & (candidate->packets >= FEWEST_PACKETS) &
                     (candidate->bytes >= leastBytes);
            candidate += (&window - candidate) &
                         -static_cast<int64_t>(window.bytes > overlaps * candidate->bytes);
        }
        peaks.candidate = *candidate;
        for (size_t i = 0; i < found; ++i)
        {
            Count(peaks, *bursts[i]);
        }
    };
    findBursts(here.peaks[0], 3);
    findBursts(here.peaks[1], 4);
    return end - first;
}

int64_t
BurstMeter::GetLeastBytes(int64_t windowTicks) const
{
    // A window below the mean rate overflows no link that can carry the traffic.
    return m_latest.from / 64 > windowTicks ? m_latest.bytes / (m_latest.from / windowTicks) : 0;
}

uint16_t&
BurstMeter::Peaks::FindSlot(uint32_t key)
{
    // Knuth's multiplicative hash.
    size_t at = uint64_t{key * 2654435769U} * slots.size() >> 32;
    while (slots[at] != 0 && entries[slots[at] - 1].key != key)
    {
        at = (at + 1) & (slots.size() - 1);
    }
    return slots[at];
}

void
BurstMeter::Count(Peaks& peaks, const Window& burst) const
{
    if (3 * peaks.entries.size() >= peaks.slots.size())
    {
        peaks.slots.assign(std::max<size_t>(16, 2 * peaks.slots.size()), 0);
        for (size_t i = 0; i < peaks.entries.size(); ++i)
        {
            peaks.FindSlot(peaks.entries[i].key) = static_cast<uint16_t>(i + 1);
        }
    }
    const auto key =
        static_cast<uint32_t>(LogBins<3>::Of(burst.bytes) << 8 | LogBins<2>::Of(burst.packets));
    uint16_t& slot = peaks.FindSlot(key);
    if (slot == 0)
    {
        peaks.entries.push_back({{}, key});
        slot = static_cast<uint16_t>(peaks.entries.size());
    }
    BurstClass& bursts = peaks.entries[slot - 1].bursts;
    bursts.count += bursts.count < UINT32_MAX ? 1 : 0;
    const float share = 1 / static_cast<float>(bursts.count);
    bursts.bytes += share * (static_cast<float>(burst.bytes) - bursts.bytes);
    bursts.packets += share * (static_cast<float>(burst.packets) - bursts.packets);
    bursts.seconds +=
        share *
        (static_cast<float>(static_cast<double>(burst.ticks) * m_tickSeconds) - bursts.seconds);
    bursts.slices |= 1U << (burst.end >> m_sliceBits);
}

BurstCensus
BurstMeter::TakeCensus() const
{
    BurstCensus census{{},
                       m_packets,
                       m_bytes,
                       m_bytes > 0 ? static_cast<double>(m_latest.bytes) / m_bytes : 0};
    BurstMeter closed = *this;
    // Up to the level at which a window holds the whole run.
    for (size_t level = 0; level == 0 || m_latest.from >> (TICK_BITS + level) > 0; ++level)
    {
        Gaps gaps;
        gaps[HISTORY] = {m_latest.from, INT64_MAX, m_latest.bytes, m_latest.packets};
        closed.Push(level, gaps, 1);
        for (const int64_t blocks : {3, 4})
        {
            Peaks& peaks = closed.m_levels[level].peaks[blocks - 3];
            const int64_t ticks = blocks << (TICK_BITS + level);
            if (peaks.candidate.packets >= FEWEST_PACKETS)
            {
                closed.Count(peaks, peaks.candidate);
            }
            BurstScale& scale = census.scales.emplace_back(
                BurstScale{static_cast<double>(ticks) * m_tickSeconds, {}});
            scale.classes.reserve(peaks.entries.size());
            for (const Entry& entry : peaks.entries)
            {
                scale.classes.push_back(entry.bursts);
            }
        }
    }
    return census;
}

} // namespace ns3::queueing::detail
