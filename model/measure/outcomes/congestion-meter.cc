// SPDX-License-Identifier: GPL-2.0-or-later
#include "congestion-meter.h"

#include "../intervals.h"

namespace ns3::queueing::detail
{

CongestionMeter::CongestionMeter(double lowestSeconds)
{
    for (size_t level = 0; level <= LEVELS; ++level)
    {
        m_levels[level] =
            level < LEVELS ? std::ldexp(lowestSeconds, static_cast<int>(level)) : INFINITY;
    }
}

double
CongestionMeter::GetLevel(size_t level) const
{
    return m_levels.at(level);
}

void
CongestionMeter::Add(const std::vector<Arrival>& arrivals, const std::vector<Outcome>& outcomes)
{
    auto& batch = m_batches.At(arrivals.back().time);
    batch[ELAPSED] += arrivals.back().time - (m_latest < 0 ? arrivals.front().time : m_latest);
    m_latest = arrivals.back().time;
    size_t reached = m_reached;
    const double lowest = m_levels[0];
    for (size_t i = 0; i < arrivals.size(); ++i)
    {
        const double before = outcomes[i].workSeconds;
        const double after = before + arrivals[i].serviceSeconds;
        reached = before > 0 ? reached : 0;
        if (after < lowest || outcomes[i].dropped)
        {
            continue;
        }
        // Work drains in real time, so what a packet adds above a level is time spent above it.
        for (size_t level = 0; after >= m_levels[level]; ++level)
        {
            batch[LEVELS + level] += after - std::max(before, m_levels[level]);
            if (level == reached)
            {
                batch[reached++] += 1;
            }
        }
    }
    m_reached = reached;
    m_work = outcomes.back().workSeconds +
             (outcomes.back().dropped ? 0 : arrivals.back().serviceSeconds);
}

CongestionMeter::Events
CongestionMeter::Measure(size_t level, double hurst) const
{
    const size_t rows = m_batches.GetRows().size();
    const std::vector<double> elapsed = m_batches.GetColumn(ELAPSED, 0, rows);
    const BatchRatio rate = EstimateRatio(m_batches.GetColumn(level, 0, rows), elapsed, hurst);
    // The work that lies above the level at the last arrival drains after the stretch has ended.
    std::vector<double> seconds = m_batches.GetColumn(LEVELS + level, 0, rows);
    double undrained = std::max(0.0, m_work - m_levels.at(level));
    for (size_t row = rows; row-- > 0;)
    {
        const double taken = std::min(undrained, seconds[row]);
        seconds[row] -= taken;
        undrained -= taken;
    }
    const BatchRatio above = EstimateRatio(seconds, elapsed, hurst);
    const bool settled = rate.numerator >= 10 && rate.activeBatches >= 4;
    Events events{{"eventInterval", "s", {}, settled},
                  {"tail", "1", {}, settled},
                  rate.numerator,
                  0};
    if (rate.numerator > 0 && rate.denominator > 0)
    {
        // Events come in clusters, so they are never more even than a Poisson count.
        const double cluster =
            std::max(1.0,
                     std::pow(rate.halfWidth * rate.denominator / NORMAL_975, 2) / rate.numerator);
        const Estimate count = CountInterval(rate.numerator / cluster);
        const double interval = 1 / rate.value;
        const double longest = interval * count.value / std::max(*count.low, count.value / 100);
        events.interval.estimate = {interval, interval * count.value / *count.high, longest};
        const double share = std::min(1.0, above.value);
        events.tail.estimate = PositiveInterval(
            share,
            std::max(above.halfWidth, NORMAL_975 * share * std::sqrt(2 / rate.numerator)));
        events.tail.estimate->high = std::min(1.0, *events.tail.estimate->high);
        events.meanSojourn = above.numerator / rate.numerator;
    }
    return events;
}

} // namespace ns3::queueing::detail
