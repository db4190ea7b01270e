// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-unresponsive.h"

namespace ns3::queueing::detail
{
namespace
{

struct CountedStretch
{
    double from;
    double to;
    double packets;
    double bytes;
};

/// Joins a stretch to the one before, unless its count is too far off to be chance.
void
AppendStretch(std::vector<CountedStretch>& stretches, const CountedStretch& next, bool random)
{
    if (next.to <= next.from)
    {
        return;
    }
    if (!stretches.empty())
    {
        CountedStretch& last = stretches.back();
        const double ratio = (next.to - next.from) / (last.to - last.from);
        const double expected = last.packets * ratio;
        const double slack =
            1 + ratio + 0.05 * expected + (random ? 3 * std::sqrt(expected * (1 + ratio)) : 0);
        if (std::abs(next.packets - expected) <= slack)
        {
            last = {last.from, next.to, last.packets + next.packets, last.bytes + next.bytes};
            return;
        }
    }
    stretches.push_back(next);
}

} // namespace

UnresponsiveMeter::UnresponsiveMeter(double fromSeconds)
    : m_fromSeconds(fromSeconds)
{
}

void
UnresponsiveMeter::Add(const Arrival& arrival)
{
    auto& row = m_batches.At(arrival.time);
    row[PACKETS] += 1;
    row[BYTES] += arrival.bytes;
    if (m_firstSeconds < 0)
    {
        m_firstSeconds = m_lastSeconds = arrival.time;
    }
    const double gap = arrival.time - m_lastSeconds;
    m_gapChanges += std::abs(gap - m_lastGap);
    m_lastGap = gap;
    m_lastSeconds = arrival.time;
}

std::vector<UnresponsiveFlow>
UnresponsiveMeter::GetSchedule(const OutcomeMeter::Batches& link, double nowSeconds) const
{
    // Neighbouring gaps of a Poisson process differ by one mean gap, and even ones by nothing.
    const bool random = m_gapChanges > (m_lastSeconds - m_firstSeconds) / 2;
    std::vector<CountedStretch> stretches;
    for (size_t i = 0; i < link.GetRows().size() && link.GetStart(i + 1) <= m_fromSeconds; ++i)
    {
        const OutcomeMeter::Batches::Row& row = link.GetRows()[i];
        AppendStretch(stretches,
                      {link.GetStart(i),
                       link.GetStart(i + 1),
                       row[OutcomeMeter::OFFERED_PACKETS],
                       row[OutcomeMeter::OFFERED_BYTES]},
                      random);
    }
    if (!stretches.empty())
    {
        // The batch in which TCP began cannot be split, so the rate before it carries on.
        CountedStretch& last = stretches.back();
        const double longer = (m_fromSeconds - last.from) / (last.to - last.from);
        last = {last.from, m_fromSeconds, last.packets * longer, last.bytes * longer};
    }
    const size_t rows = m_batches.GetRows().size();
    for (size_t i = 0; i < rows; ++i)
    {
        const auto& row = m_batches.GetRows()[i];
        // A lone first packet must not look like a high rate over a short time.
        const double from =
            std::max({m_fromSeconds, m_batches.GetStart(i), m_firstSeconds - m_lastGap});
        AppendStretch(
            stretches,
            {from, std::min(nowSeconds, m_batches.GetStart(i + 1)), row[PACKETS], row[BYTES]},
            random);
    }
    std::vector<UnresponsiveFlow> schedule;
    for (const CountedStretch& stretch : stretches)
    {
        // A few packets, such as those of neighbour discovery, are no traffic.
        if (stretch.packets >= 10)
        {
            schedule.push_back({8 * stretch.bytes / (stretch.to - stretch.from),
                                stretch.bytes / stretch.packets,
                                stretch.from,
                                stretch.to < nowSeconds ? stretch.to : TcpFlow::NONE,
                                random});
        }
    }
    return schedule;
}

} // namespace ns3::queueing::detail
