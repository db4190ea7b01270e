// SPDX-License-Identifier: GPL-2.0-or-later
#include "burst-meter.h"

#include "../log-bins.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::queueing::detail
{

BurstMeter::BurstMeter(double originSeconds, double blockSeconds)
    : m_origin(originSeconds),
      m_blockSeconds(blockSeconds),
      m_latest(originSeconds)
{
}

double
BurstMeter::GetWindowSeconds(size_t level, size_t which) const
{
    return m_blockSeconds * static_cast<double>((3 + which) << level);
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
    m_searchedBytes += findBursts ? static_cast<double>(bytes) : 0;
    for (size_t first = 0; findBursts && first < arrivals.size(); first += BATCH)
    {
        Blocks blocks;
        size_t count = std::min(BATCH, arrivals.size() - first);
        for (size_t i = 0; i < count; ++i)
        {
            const Arrival& arrival = arrivals[first + i];
            blocks[i] = {
                static_cast<int64_t>(std::min((arrival.time - m_origin) / m_blockSeconds, 1e15)),
                arrival.bytes};
        }
        m_latest = arrivals[first + count - 1].time;
        for (size_t level = 0; count > 0; ++level)
        {
            count = Push(level, blocks, count);
        }
    }
}

size_t
BurstMeter::Push(size_t level, Blocks& blocks, size_t count)
{
    const int halving = level > 0 ? 1 : 0;
    if (level == m_levels.size())
    {
        m_levels.emplace_back().open.index = blocks[0].index >> halving;
    }
    Level& here = m_levels[level];
    // Whether a block ends, or a burst, cannot be foreseen, so neither is a branch.
    size_t closed = 0;
    Block open = here.open;
    for (size_t i = 0; i < count; ++i)
    {
        const Block next{blocks[i].index >> halving, blocks[i].bytes};
        const int64_t same = next.index == open.index;
        blocks[closed] = open;
        closed += 1 - same;
        open = {next.index, next.bytes + same * open.bytes};
    }
    here.open = open;

    // The fullest windows end on a block that holds something, so the others need no look.
    for (size_t which = 0; which < 2; ++which)
    {
        const auto length = static_cast<int64_t>(3 + which);
        Peaks& peaks = here.peaks[which];
        auto [third, second, first] = peaks.recent;
        Block candidate = peaks.candidate;
        std::array<int64_t, BATCH> bursts;
        size_t found = 0;
        for (size_t i = 0; i < closed; ++i)
        {
            const Block block = blocks[i];
            const int64_t before = block.index - length;
            const int64_t window = block.bytes + (first.index > before) * first.bytes +
                                   (second.index > before) * second.bytes +
                                   (third.index > before) * third.bytes;
            const int64_t overlaps = candidate.index > before;
            bursts[found] = candidate.bytes;
            found += 1 - overlaps;
            const int64_t rival = overlaps * candidate.bytes;
            candidate = {candidate.index + (window > rival) * (block.index - candidate.index),
                         std::max(window, rival)};
            third = std::exchange(second, std::exchange(first, block));
        }
        peaks.recent = {third, second, first};
        peaks.candidate = candidate;
        for (size_t i = 0; i < found; ++i)
        {
            Count(peaks, static_cast<double>(bursts[i]), GetWindowSeconds(level, which));
        }
    }
    return closed;
}

void
BurstMeter::Count(Peaks& peaks, double bytes, double seconds) const
{
    // A window below the mean rate overflows no link that can carry the traffic.
    if (bytes <= 0 ||
        (m_latest - m_origin > 64 * seconds && bytes * (m_latest - m_origin) < m_bytes * seconds))
    {
        return;
    }
    const size_t bin = LogBins<3>::Of(static_cast<uint64_t>(bytes));
    if (peaks.bins.empty() || bin < peaks.firstBin)
    {
        peaks.bins.insert(peaks.bins.begin(), peaks.bins.empty() ? 0 : peaks.firstBin - bin, Bin{});
        peaks.firstBin = bin;
    }
    if (bin - peaks.firstBin >= peaks.bins.size())
    {
        peaks.bins.reserve(bin - peaks.firstBin + 2);
        peaks.bins.resize(bin - peaks.firstBin + 1);
    }
    peaks.bins[bin - peaks.firstBin].bursts += 1;
    peaks.bins[bin - peaks.firstBin].bytes += bytes;
}

BurstMeter
BurstMeter::Closed() const
{
    BurstMeter closed = *this;
    Blocks blocks;
    size_t count = 0;
    // Up to the level at which one block holds the whole run.
    for (size_t level = 0;
         level < closed.m_levels.size() || (count > 0 && blocks[count - 1].index > 0);
         ++level)
    {
        blocks[count] = {INT64_MAX, 0};
        count = closed.Push(level, blocks, count + 1);
        for (size_t which = 0; which < 2; ++which)
        {
            Peaks& peaks = closed.m_levels[level].peaks[which];
            Count(peaks,
                  static_cast<double>(peaks.candidate.bytes),
                  GetWindowSeconds(level, which));
        }
    }
    return closed;
}

BurstMeter::Excess
BurstMeter::GetExcess(double bytesPerSecond, double storedBytes, double slack) const
{
    Excess most;
    for (size_t level = 0; level < m_levels.size(); ++level)
    {
        for (size_t which = 0; which < 2; ++which)
        {
            Excess excess{0, 0, GetWindowSeconds(level, which)};
            const double sent = bytesPerSecond * excess.seconds;
            const double absorbed = sent + storedBytes - slack * std::min(sent, storedBytes);
            const std::vector<Bin>& bins = m_levels[level].peaks[which].bins;
            for (auto bin = bins.rbegin();
                 bin != bins.rend() && bin->bytes >= bin->bursts * absorbed;
                 ++bin)
            {
                excess.share += (bin->bytes - bin->bursts * absorbed) / m_bytes;
                excess.bursts += bin->bursts;
            }
            most = excess.share > most.share ? excess : most;
        }
    }
    return most;
}

double
BurstMeter::GetLargestExcess(double bytesPerSecond, double slack) const
{
    double largest = 0;
    for (size_t level = 0; level < m_levels.size(); ++level)
    {
        for (size_t which = 0; which < 2; ++which)
        {
            if (const std::vector<Bin>& bins = m_levels[level].peaks[which].bins; !bins.empty())
            {
                const double sent = bytesPerSecond * GetWindowSeconds(level, which);
                const double excess = bins.back().bytes / bins.back().bursts - sent;
                largest = std::max(largest, std::min(excess / (1 - slack), excess + slack * sent));
            }
        }
    }
    return largest;
}

} // namespace ns3::queueing::detail
