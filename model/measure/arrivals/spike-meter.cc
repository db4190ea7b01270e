// SPDX-License-Identifier: GPL-2.0-or-later
#include "spike-meter.h"

#include <gsl/gsl_cdf.h>

namespace ns3::queueing::detail
{
namespace
{

/// For each length of cluster, the most often that a run of Poisson arrivals is said to have one.
constexpr double FALSE_SPIKE_CHANCE = 1e-5;

/// In mean gaps: how far the rounding of timestamps may have drawn a cluster together.
constexpr double TIMESTAMP_SLACK = 0.1;

} // namespace

bool
SpikeMeter::Add(const std::vector<Arrival>& arrivals)
{
    bool denser = false;
    uint64_t packets = m_packets;
    const uint64_t first = m_skipped;
    for (const Arrival& arrival : arrivals)
    {
        for (size_t i = 0; packets >= first && i < GAPS.size(); ++i)
        {
            const double seconds = arrival.time - m_times[(packets - GAPS[i]) % m_times.size()];
            if (seconds < m_densest[i].seconds)
            {
                m_densest[i] = {GAPS[i] + 1, seconds, arrival.time};
                denser = true;
            }
        }
        m_times[packets++ % m_times.size()] = arrival.time;
    }
    m_packets = packets;
    return denser;
}

std::optional<SpikeMeter::Spike>
SpikeMeter::Find(double packetsPerSecond) const
{
    std::optional<Spike> spike;
    double least = FALSE_SPIKE_CHANCE;
    for (size_t i = 0; i < GAPS.size(); ++i)
    {
        // Poisson gaps add up to an Erlang time, and each packet is one try at a short one.
        const double meanGaps = m_densest[i].seconds * packetsPerSecond + TIMESTAMP_SLACK;
        if (const auto gaps = static_cast<double>(GAPS[i]); meanGaps > 0 && meanGaps < gaps)
        {
            const double chance =
                static_cast<double>(m_packets) * gsl_cdf_gamma_P(meanGaps, gaps, 1);
            if (chance < least)
            {
                least = chance;
                spike = m_densest[i];
            }
        }
    }
    return spike;
}

} // namespace ns3::queueing::detail
