// SPDX-License-Identifier: GPL-2.0-or-later
#include "burst-meter.h"

#include "log-bins.h"

#include <algorithm>
#include <cmath>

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
    if (!findBursts)
    {
        uint64_t bytes = 0;
        for (const Arrival& arrival : arrivals)
        {
            bytes += arrival.bytes;
        }
        m_bytes += static_cast<double>(bytes);
        return;
    }
    for (const Arrival& arrival : arrivals)
    {
        m_bytes += arrival.bytes;
        m_latest = arrival.time;
        Push(0,
             static_cast<int64_t>(std::min((arrival.time - m_origin) / m_blockSeconds, 1e15)),
             arrival.bytes);
    }
}

void
BurstMeter::Push(size_t level, int64_t block, double bytes)
{
    if (level == m_levels.size())
    {
        m_levels.emplace_back().block = block;
    }
    if (const int64_t gap = block - m_levels[level].block; gap > 0)
    {
        CloseBlock(level);
        std::array<double, 4>& recent = m_levels[level].recent;
        recent = {0,
                  gap == 1 ? recent[0] : 0,
                  gap <= 2 ? recent[2 - gap] : 0,
                  gap <= 3 ? recent[3 - gap] : 0};
        m_levels[level].block = block;
    }
    m_levels[level].recent[0] += bytes;
}

void
BurstMeter::CloseBlock(size_t level)
{
    // The fullest windows end on a block that holds something, so the others need no look.
    Level& here = m_levels[level];
    double window = here.recent[0] + here.recent[1];
    for (size_t which = 0; which < 2; ++which)
    {
        Peaks& peaks = here.peaks[which];
        window += here.recent[2 + which];
        if (here.block >= peaks.candidateEnd + 3 + static_cast<int64_t>(which))
        {
            Count(peaks, GetWindowSeconds(level, which));
        }
        if (window > peaks.candidate)
        {
            peaks.candidate = window;
            peaks.candidateEnd = here.block;
        }
    }
    Push(level + 1, here.block / 2, here.recent[0]);
}

void
BurstMeter::Count(Peaks& peaks, double seconds) const
{
    const double bytes = peaks.candidate;
    peaks.candidate = 0;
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
    for (size_t level = 0; level < closed.m_levels.size(); ++level)
    {
        const bool top = level + 1 == closed.m_levels.size() && closed.m_levels[level].block == 0;
        closed.CloseBlock(level);
        for (size_t which = 0; which < 2; ++which)
        {
            closed.Count(closed.m_levels[level].peaks[which], GetWindowSeconds(level, which));
        }
        if (top)
        {
            break;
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
