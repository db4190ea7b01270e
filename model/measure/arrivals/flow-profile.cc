// SPDX-License-Identifier: GPL-2.0-or-later
#include "flow-profile.h"

#include "../log-bins.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

FlowProfile::FlowProfile(double slotSeconds, double memorySeconds)
    : m_slotSeconds(slotSeconds),
      m_memorySeconds(memorySeconds)
{
}

void
FlowProfile::AddPacket(Flow& flow, double time, uint32_t bytes)
{
    // A slow link keeps its past until it has enough packets to go on.
    if (time > m_faded + m_memorySeconds / 16 && GetPackets() > 2000)
    {
        Fade(time);
    }
    auto& [binPackets, binBytes] = m_sizes[LogBins<3>::Of(bytes)];
    binPackets += 1;
    binBytes += bytes;

    const auto slot = static_cast<int64_t>(std::min(time / m_slotSeconds, 1e18));
    std::fill_n(flow.open.begin(), std::min<size_t>(OCTAVES, BitWidth(slot ^ flow.slot)), 0);
    flow.slot = slot;
    for (size_t octave = 0; octave < OCTAVES; ++octave)
    {
        const double before = flow.open[octave];
        const double after = flow.open[octave] += bytes;
        m_squares[octave] += bytes * (before + after);
        m_cubes[octave] += bytes * (before * before + before * after + after * after);
    }
}

void
FlowProfile::Fade(double time)
{
    const double kept = std::exp(-1.0 / 16);
    m_faded = time;
    m_flowSeconds *= kept;
    for (auto& [bin, sums] : m_sizes)
    {
        sums.first *= kept;
        sums.second *= kept;
    }
    for (size_t octave = 0; octave < OCTAVES; ++octave)
    {
        m_squares[octave] *= kept;
        m_cubes[octave] *= kept;
    }
}

void
FlowProfile::AddFlowSeconds(double flowSeconds)
{
    m_flowSeconds += flowSeconds;
}

double
FlowProfile::GetPackets() const
{
    double packets = 0;
    for (const auto& [bin, sums] : m_sizes)
    {
        packets += sums.first;
    }
    return m_flowSeconds > 0 ? packets : 0;
}

TrafficCurve
FlowProfile::GetCurve(double flows) const
{
    std::vector<SizeLaw::Atom> atoms;
    double bytes = 0;
    for (const auto& [bin, sums] : m_sizes)
    {
        if (sums.first > 1e-9)
        {
            atoms.push_back(
                {static_cast<uint32_t>(std::lround(sums.second / sums.first)), sums.first});
            bytes += sums.second;
        }
    }
    const double rate = bytes / m_flowSeconds;
    TrafficCurve curve{SizeLaw(std::move(atoms)), flows * rate, {}};
    for (size_t octave = 0; octave < OCTAVES; ++octave)
    {
        const double seconds = std::ldexp(m_slotSeconds, static_cast<int>(octave));
        const double blocks = m_flowSeconds / seconds;
        const double mean = rate * seconds;
        const double second = m_squares[octave] / blocks;
        // Blocks that outlast the flows are only part filled, and understate the variance.
        if (octave > 0 && (blocks < 30 || second < mean * mean))
        {
            break;
        }
        const double variance = flows * std::max(0.0, second - mean * mean);
        const double third =
            flows * (m_cubes[octave] / blocks - 3 * mean * second + 2 * mean * mean * mean);
        curve.scales.push_back(
            {seconds, variance, third - curve.GetImpliedThirdCumulant(seconds, variance)});
    }
    return curve;
}

} // namespace ns3::queueing::detail
