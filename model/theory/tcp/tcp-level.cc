// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-level.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

namespace ns3::queueing::detail
{
namespace
{

/// Beyond this many deviations a normal tail is taken as 0.
constexpr double LEVEL_TAIL = 5;

double
ChanceAboveZero(double mean, double deviation)
{
    const double z = mean / deviation;
    return std::abs(z) > LEVEL_TAIL ? z > 0 : gsl_cdf_ugaussian_P(z);
}

/// The mean of the positive part of a normal variable.
double
MeanExcess(double mean, double deviation)
{
    const double z = mean / deviation;
    return std::abs(z) > LEVEL_TAIL
               ? std::max(0.0, mean)
               : deviation * gsl_ran_ugaussian_pdf(z) + mean * gsl_cdf_ugaussian_P(z);
}

} // namespace

TcpLevel::TcpLevel(const TcpScenario& scenario)
    : m_capacity(scenario.rateBps / 8 / scenario.packetBytes),
      m_bufferPackets(scenario.bufferPackets),
      m_unseenPackets(scenario.red ? scenario.red->unseenPackets : 0),
      m_red(scenario.red)
{
}

void
TcpLevel::Reset(double rttSeconds)
{
    m_idle = m_capacity * rttSeconds;
    m_level = -m_idle;
    m_overflows = m_earlyDrops = {};
    m_outcome = {};
}

const TcpLevel::Outcome&
TcpLevel::Step(const Demand& demand)
{
    const double seconds = demand.seconds;
    const double rtt = demand.rttSeconds;
    const double end = demand.fromSeconds + seconds;
    // A burst is cut short unless all of it fits, so a full queue is one burst short on average.
    const double buffer = std::max(0.5, m_bufferPackets / demand.packetsPerSegment - demand.burst);
    const double arrivals = std::max(0.0, demand.clocked * seconds + demand.gained);
    // RED spares arrivals while its disc holds fewer than two packets.
    const double chance = m_red.GetDropChance();
    const double early =
        chance > 0
            ? arrivals * chance * ChanceAboveZero(m_level - m_unseenPackets - 1.5, demand.deviation)
            : 0;

    // A packet that RED dropped is out of the network until its sender replaces it.
    m_level += (1 - m_outcome.recentLoss) * demand.clocked * seconds + demand.gained -
               (m_capacity - m_idle / rtt) * seconds - early + m_earlyDrops.Release(end);
    m_overflows.Release(end);
    const double excess = MeanExcess(m_level - buffer, demand.deviation);
    const double overflow = std::clamp(excess - m_overflows.GetTotal(), 0.0, arrivals - early);
    m_overflows.Add(demand.fromSeconds + rtt, end + rtt, overflow);
    m_earlyDrops.Add(demand.fromSeconds + rtt, end + rtt, early);
    m_idle = MeanExcess(-m_level, demand.deviation);

    const double unnoticed = std::max(0.0, m_overflows.GetTotal() + m_earlyDrops.GetTotal());
    m_outcome.queue = std::clamp(m_level + m_idle - m_overflows.GetTotal(), 0.0, buffer);
    m_outcome.queueSpread =
        demand.deviation * (ChanceAboveZero(m_level, demand.deviation) -
                            ChanceAboveZero(m_level - buffer, demand.deviation));
    m_outcome.drops = overflow + early;
    m_outcome.busy = std::clamp(1 - m_idle / (m_capacity * rtt), 0.0, 1.0);
    m_outcome.recentLoss = unnoticed / (unnoticed + m_outcome.busy * m_capacity * rtt + 1e-9);
    m_outcome.overflowShare = std::clamp(m_overflows.GetTotal() / (unnoticed + 1e-9), 0.0, 1.0);
    // RED ages its average over idle time as if packets had come.
    m_red.Observe(std::max(arrivals, m_capacity * seconds) * demand.packetsPerSegment,
                  m_outcome.queue * demand.packetsPerSegment);
    return m_outcome;
}

} // namespace ns3::queueing::detail
