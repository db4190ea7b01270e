// SPDX-License-Identifier: GPL-2.0-or-later
#include "rate-rungs.h"

#include <cmath>
#include <utility>

namespace ns3::queueing::detail
{

RateRungs::RateRungs(bool byPackets, double size, double least, double most)
    : m_byPackets(byPackets),
      m_size(size),
      m_fifo(byPackets, size, 1),
      m_least(least),
      m_most(most)
{
}

double
RateRungs::GetRate(size_t rung) const
{
    return m_least * std::exp2(static_cast<double>(rung) / 16);
}

const Arrival*
RateRungs::Replay(size_t rung, Stretch stretch, bool whole, std::vector<Stretch>& lossy)
{
    const Arrival* start = stretch.first;
    Volume lost;
    const auto close = [&](const Arrival* end) {
        m_lost.resize(std::max(m_lost.size(), rung + 1));
        m_lost[rung].Add(std::exchange(lost, {}));
        lossy.emplace_back(start, end);
    };
    for (const Arrival* arrival = stretch.first; arrival != stretch.second; ++arrival)
    {
        if (lost.packets > 0 && m_fifo.IsIdleAt(arrival->time))
        {
            close(arrival);
        }
        start = m_fifo.IsIdleAt(arrival->time) ? arrival : start;
        m_fifo.Fits(*arrival) ? m_fifo.Admit(*arrival) : lost.Add(*arrival);
    }
    if (whole && lost.packets > 0)
    {
        close(stretch.second);
    }
    return whole ? stretch.second : start;
}

size_t
RateRungs::Take(const std::vector<Arrival>& arrivals, bool last)
{
    const Stretch all{arrivals.data(), arrivals.data() + arrivals.size()};
    std::vector<Stretch> lossy;
    size_t taken = 0;
    for (;; m_lowest += 2)
    {
        if (GetRate(m_lowest) > m_most)
        {
            return arrivals.size();
        }
        lossy.clear();
        const double slowness = 1 / GetRate(m_lowest);
        m_fifo.Restart(slowness);
        const Arrival* open =
            ForEachLongBusyPeriod(all, m_byPackets, m_size, slowness, [&](Stretch busy) {
                Replay(m_lowest, busy, true, lossy);
            });
        taken = Replay(m_lowest, {open, all.second}, last, lossy) - all.first;
        if (2 * taken >= arrivals.size())
        {
            break;
        }
    }
    for (size_t rung = m_lowest + 1; !lossy.empty() && GetRate(rung) <= m_most; ++rung)
    {
        m_fifo.Restart(1 / GetRate(rung));
        for (const Stretch& stretch : std::exchange(lossy, {}))
        {
            Replay(rung, stretch, true, lossy);
        }
    }
    return taken;
}

void
RateRungs::Skip(const std::vector<Arrival>& arrivals,
                const std::function<bool(const Volume&)>& isHopeless)
{
    for (size_t rung = 8; GetRate(m_lowest) <= m_most; rung += 8)
    {
        m_fifo.Restart(1 / GetRate(rung));
        if (!isHopeless(m_fifo.Offer(arrivals.data(), arrivals.data() + arrivals.size())))
        {
            return;
        }
        m_lowest = rung + 1;
    }
}

void
RateRungs::GiveUp(const std::function<bool(const Volume&)>& isHopeless)
{
    while (m_lowest < m_lost.size() && isHopeless(m_lost[m_lowest]))
    {
        ++m_lowest;
    }
}

std::optional<double>
RateRungs::Find(double least, const std::function<bool(const Volume&)>& meets) const
{
    for (size_t rung = m_lowest; GetRate(rung) <= m_most; ++rung)
    {
        if (GetRate(rung + 1) > least && (rung >= m_lost.size() || meets(m_lost[rung])))
        {
            return std::max(least, GetRate(rung));
        }
    }
    return std::nullopt;
}

} // namespace ns3::queueing::detail
