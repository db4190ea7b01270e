// SPDX-License-Identifier: GPL-2.0-or-later
#include "window-meter.h"

#include "../log-bins.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::queueing::detail
{

namespace
{

/// The windows of these levels may be sampled, by the stretch of packets in which they start.
constexpr size_t SAMPLED_LEVELS = 5;
constexpr uint64_t STRETCH = 128;
constexpr uint64_t MOST_SKIPPED = 62;
/// A close look skips nothing of so many packets, and then 4 more stretches for each as many again.
constexpr uint64_t CLOSE_PACKETS = 65536;
constexpr uint64_t LONG_STRIDE = 1 << SAMPLED_LEVELS;
/// The packets after a stretch in which its marks leave the rings.
constexpr uint64_t LEAD_OUT = 4 * LONG_STRIDE;

/// In the finest bins. Packets that come back to back have none, but for the rounding of times.
constexpr double LEAST_EXCESS = 1e-3;

/// By the strides in a window, the share of it that follows the mark nearest to its middle.
constexpr std::array<double, 7> MIDWAY{0, 0, 1.0 / 2, 1.0 / 3, 1.0 / 2, 2.0 / 5, 1.0 / 2};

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
        double work = 0;
        for (const Arrival& arrival : arrivals)
        {
            work += arrival.serviceSeconds;
        }
        m_binsPerSecond = 8 * static_cast<double>(arrivals.size()) / std::max(work, 1e-12);
    }
    for (size_t i = 0; !m_crowded && i < arrivals.size(); ++i)
    {
        m_crowded = (m_freeAt - arrivals[i].time) * m_binsPerSecond > LEAST_EXCESS;
        m_freeAt = arrivals[i].time + arrivals[i].serviceSeconds;
    }
    const bool all = closely && m_crowded && m_packets < CLOSE_PACKETS;
    const uint64_t spacing = closely ? 4 * m_packets / CLOSE_PACKETS : 1 + m_packets / STRETCH / 2;
    for (size_t i = 0; i < arrivals.size();)
    {
        // A burst that asks for a close look cannot wait for the next stretch.
        if (m_packets % STRETCH == 0 || (all && m_weight != 1))
        {
            StartStretch(all ? 0 : std::clamp<uint64_t>(spacing, 1, MOST_SKIPPED));
        }
        const bool marked = m_packets < m_markedUntil;
        const double excess = m_work - (arrivals[i].time - m_origin);
        for (size_t level = marked ? 0 : SAMPLED_LEVELS;
             m_packets % (uint64_t{1} << level) == 0 && m_packets >> level > 0;
             ++level)
        {
            Step(level, {m_work, excess, level < SAMPLED_LEVELS ? m_weight : 1});
        }
        const size_t count =
            marked ? 1
                   : std::min<size_t>(arrivals.size() - i, LONG_STRIDE - m_packets % LONG_STRIDE);
        double work = 0;
        for (const size_t end = i + count; i < end; ++i)
        {
            work += arrivals[i].serviceSeconds;
        }
        m_work += work;
        m_packets += count;
    }
}

void
WindowMeter::StartStretch(uint64_t mostSkipped)
{
    const uint64_t stretch = m_packets / STRETCH;
    // A sampled stretch stands for those that were skipped before it. A burst stands for itself.
    m_skipped = mostSkipped == 0 || !m_crowded ? 0 : m_skipped + 1;
    m_weight = mostSkipped == 0 ? 1 : 0;
    if (m_skipped > mostSkipped)
    {
        m_weight = static_cast<double>(std::exchange(m_skipped, 0));
    }
    m_markedUntil = m_weight > 0 ? (stretch + 1) * STRETCH + LEAD_OUT : m_markedUntil;
    m_weights += m_weight;
    m_squaredWeights += m_weight * m_weight;
}

void
WindowMeter::Step(size_t level, const Mark& mark)
{
    if (level >= m_levels.size())
    {
        m_levels.reserve(level + 1);
        m_levels.resize(level + 1);
        m_levels[level][0].weight = 1; // The first packet's mark
    }
    Marks& marks = m_levels[level];
    const uint64_t now = m_packets >> level;
    marks[now % marks.size()] = mark;
    for (uint64_t strides = level == 0 ? 1 : 4; strides <= 6; ++strides)
    {
        const Mark& start = marks[(now - strides) % marks.size()];
        const double excess = mark.excess - start.excess;
        if (excess * m_binsPerSecond > LEAST_EXCESS && start.weight > 0)
        {
            const double bow = mark.excess - marks[(now - strides / 2) % marks.size()].excess -
                               excess * MIDWAY[strides];
            Bin& bin = GetBin(3 * level + strides - 1, excess);
            bin.windows = static_cast<uint32_t>(std::min(4e9, bin.windows + start.weight));
            const double share = start.weight / bin.windows;
            bin.excess += static_cast<float>(share * (excess - bin.excess));
            bin.work += static_cast<float>(share * (mark.work - start.work - bin.work));
            bin.squaredBow += static_cast<float>(share * (bow * bow - bin.squaredBow));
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
    // The excess of longer windows spreads more widely, so their finest bins can be wider.
    const auto units = static_cast<int64_t>(std::min(excess * m_binsPerSecond, 1e18));
    const size_t bin = LogBins<2>::Of(units >> (length / 9));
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
        const uint64_t stride = GetStride(length);
        // The windows on the grid stand for all those that fit in the run.
        const uint64_t onGrid = (m_packets - 1) / stride + 1 - GetStrides(length);
        const auto all = static_cast<double>(m_packets);
        double standsFor = (all - packets) / static_cast<double>(onGrid);
        double thinning = 1;
        if (stride < LONG_STRIDE && m_weights > 0)
        {
            // The sample must also stand for what was skipped since its last stretch.
            const uint64_t skipped =
                m_skipped > 0 ? (m_skipped - 1) * STRETCH + m_packets % STRETCH : 0;
            standsFor *= all / std::max(1.0, all - static_cast<double>(skipped));
            thinning = m_squaredWeights / m_weights;
        }
        // A Brownian bridge has this share of the path's variance at the point that was taken.
        const double part = MIDWAY.at(GetStrides(length));
        const double bowShare = part > 0 ? part * (1 - part) : 1;
        for (const Bin& bin : m_lengths[length].bins)
        {
            if (bin.windows > 0)
            {
                classes.push_back({packets,
                                   length > 0 ? GetWindowPackets(length - 1) : 0,
                                   GetWindowPackets(length + 1),
                                   bin.windows * standsFor / all,
                                   bin.windows / static_cast<double>(GetStrides(length)) / thinning,
                                   bin.excess,
                                   bin.work / packets,
                                   bin.squaredBow / bowShare});
            }
        }
    }
    return classes;
}

} // namespace ns3::queueing::detail
