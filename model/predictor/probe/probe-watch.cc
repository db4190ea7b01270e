// SPDX-License-Identifier: GPL-2.0-or-later
#include "probe-watch.h"

namespace ns3::queueing::detail
{

std::vector<double>
MakeProbeGrid(double probeSeconds)
{
    std::vector<double> grid{0, probeSeconds / 4, probeSeconds / 2, 3 * probeSeconds / 4};
    for (int step = 0; step <= 32; ++step)
    {
        grid.push_back(probeSeconds * std::exp2(step / 4.0));
    }
    return grid;
}

ProbeArrivals::ProbeArrivals(const Arrival& firstProbe)
    : m_first(firstProbe),
      m_latestProbeSeconds(firstProbe.time)
{
}

void
ProbeArrivals::Add(const Arrival& arrival, ProbeRole role)
{
    const double elapsed = arrival.time - m_latestProbeSeconds;
    if (m_train == 1)
    {
        m_reachSeconds = std::max(m_reachSeconds, elapsed);
    }
    if (role == ProbeRole::CROSS)
    {
        if (!m_cross)
        {
            m_cross.emplace(8 * m_first.bytes / m_first.serviceSeconds, arrival.time);
        }
        else if (!m_crossAtSilence && m_longestPauseSeconds > 0 &&
                 elapsed > 10 * m_longestPauseSeconds)
        {
            m_crossAtSilence = m_cross->Summarize();
        }
        m_one.assign(1, arrival);
        m_cross->Add(m_one);
        return;
    }
    if (role == ProbeRole::LEADER && m_train > 0)
    {
        m_pauseSeconds = std::min(m_pauseSeconds, elapsed);
        m_longestPauseSeconds = std::max(m_longestPauseSeconds, elapsed);
        m_train = 0;
    }
    m_longestTrain = std::max(m_longestTrain, ++m_train);
    m_latestProbeSeconds = arrival.time;
    m_crossAtSilence.reset();
}

std::optional<TrafficSummary>
ProbeArrivals::SummarizeCross() const
{
    return m_crossAtSilence || !m_cross ? m_crossAtSilence : m_cross->Summarize();
}

ProbeWorkMeter::ProbeWorkMeter(double probeSeconds)
    : m_grid(MakeProbeGrid(probeSeconds)),
      m_work(m_grid.size()),
      m_next(m_grid.size())
{
}

void
ProbeWorkMeter::Add(const Arrival& arrival, const Outcome& outcome, ProbeRole role)
{
    // Between arrivals the work only drains, so the readings can wait for the next packet.
    for (; m_next < m_grid.size() && m_leaderSeconds + m_grid[m_next] <= arrival.time; ++m_next)
    {
        m_work[m_next].Add(std::max(0.0, m_emptySeconds - m_grid[m_next]));
    }
    if (role != ProbeRole::CROSS)
    {
        m_next = role == ProbeRole::LEADER && !outcome.dropped ? 0 : m_grid.size();
        m_leaderSeconds = arrival.time;
    }
    m_emptySeconds = arrival.time - m_leaderSeconds + outcome.workSeconds +
                     (outcome.dropped ? 0 : arrival.serviceSeconds);
}

} // namespace ns3::queueing::detail
