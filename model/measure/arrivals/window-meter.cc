// SPDX-License-Identifier: GPL-2.0-or-later
#include "window-meter.h"

#include "../log-bins.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// Strides below this are sampled, in one stretch of packets in every THINNING.
constexpr size_t SAMPLED_LEVELS = 5;
constexpr uint64_t STRETCH = 512;
constexpr uint64_t THINNING = 16;
/// The marks that the longest sampled window needs before its stretch.
constexpr uint64_t LEAD_IN = 8 << (SAMPLED_LEVELS - 1);

/// The strides in the windows of a length.
uint64_t
GetStrides(size_t length)
{
    return length < 3 ? length + 1 : 4 + length % 3;
}

uint64_t
GetStride(size_t length)
{
    return length < 3 ? 1 : uint64_t{1} << (length / 3 - 1);
}

double
GetWindowPackets(size_t length)
{
    return static_cast<double>(GetStrides(length) * GetStride(length));
}

} // namespace

void
WindowMeter::Add(const std::vector<Arrival>& arrivals, bool closely)
{
    if (m_packets == 0 && !arrivals.empty())
    {
        m_origin = arrivals.front().time;
        double shortest = INFINITY;
        for (const Arrival& arrival : arrivals)
        {
            shortest = std::min(shortest, arrival.serviceSeconds);
        }
        m_binsPerSecond = 8 / std::max(shortest, 1e-12);
    }
    for (const Arrival& arrival : arrivals)
    {
        const uint64_t phase = m_packets % (STRETCH * THINNING);
        m_closely = phase == 0 ? closely || m_packets < 4 * STRETCH * THINNING : m_closely;
        const bool sampled = m_closely || phase < STRETCH;
        const bool marked = sampled || phase >= STRETCH * THINNING - LEAD_IN;
        const Mark mark{m_work, m_work - (arrival.time - m_origin)};
        for (size_t level = marked ? 0 : SAMPLED_LEVELS;
             m_packets % (uint64_t{1} << level) == 0 && m_packets >> level > 0;
             ++level)
        {
            Step(level, mark, m_closely || level >= SAMPLED_LEVELS ? 1 : sampled ? THINNING : 0);
        }
        m_work += arrival.serviceSeconds;
        ++m_packets;
    }
}

void
WindowMeter::Step(size_t level, const Mark& mark, double weight)
{
    if (level == m_levels.size())
    {
        m_levels.reserve(level + 1);
        m_levels.emplace_back(); // The first packet's mark is 0
    }
    Marks& marks = m_levels[level];
    const uint64_t now = m_packets >> level;
    marks[now % marks.size()] = mark;
    for (uint64_t strides = level == 0 ? 1 : 4; weight > 0 && strides <= std::min<uint64_t>(6, now);
         ++strides)
    {
        const Mark& start = marks[(now - strides) % marks.size()];
        const double excess = mark.excess - start.excess;
        // Packets that come back to back have none, but for the rounding of their times.
        if (excess * m_binsPerSecond > 1e-3)
        {
            const uint64_t half = strides / 2;
            const double bow = mark.excess - marks[(now - half) % marks.size()].excess -
                               excess * static_cast<double>(half) / static_cast<double>(strides);
            Bin& bin = GetBin(3 * level + strides - 1, excess);
            bin.windows += weight;
            bin.excess += weight * excess;
            bin.work += weight * (mark.work - start.work);
            bin.squaredBow += weight * bow * bow;
        }
    }
}

WindowMeter::Bin&
WindowMeter::GetBin(size_t length, double excess)
{
    if (length >= m_lengths.size())
    {
        m_lengths.reserve(length + 1);
        m_lengths.resize(length + 1);
    }
    auto& [first, bins] = m_lengths[length];
    const size_t bin =
        LogBins<2>::Of(static_cast<uint64_t>(std::min(excess * m_binsPerSecond, 1e18)));
    if (bins.empty() || bin < first)
    {
        const size_t more = bins.empty() ? 0 : first - bin;
        bins.reserve(bins.size() + more);
        bins.insert(bins.begin(), more, Bin{});
        first = bin;
    }
    if (bin - first >= bins.size())
    {
        bins.reserve(bin - first + 1);
        bins.resize(bin - first + 1);
    }
    return bins[bin - first];
}

std::vector<WindowClass>
WindowMeter::GetClasses() const
{
    std::vector<WindowClass> classes;
    for (size_t length = 0; length < m_lengths.size(); ++length)
    {
        const double packets = GetWindowPackets(length);
        const auto strides = static_cast<double>(GetStrides(length));
        // A Brownian bridge has this share of the path's variance at the point that was taken.
        const double part = std::floor(strides / 2) / strides;
        const double bowShare = part > 0 ? part * (1 - part) : 1;
        for (const Bin& bin : m_lengths[length].bins)
        {
            if (bin.windows > 0)
            {
                classes.push_back({packets,
                                   length > 0 ? GetWindowPackets(length - 1) : 0,
                                   GetWindowPackets(length + 1),
                                   bin.windows * static_cast<double>(GetStride(length)) /
                                       static_cast<double>(m_packets),
                                   bin.excess / bin.windows,
                                   bin.work / bin.windows / packets,
                                   bin.squaredBow / bin.windows / bowShare});
            }
        }
    }
    return classes;
}

} // namespace ns3::queueing::detail
