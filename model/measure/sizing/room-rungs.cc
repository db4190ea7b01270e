// SPDX-License-Identifier: GPL-2.0-or-later
#include "room-rungs.h"

#include <cmath>
#include <utility>

namespace ns3::queueing::detail
{

RoomRungs::RoomRungs(bool byPackets)
    : m_byPackets(byPackets),
      m_top(byPackets, GetSize(0), 1)
{
}

double
RoomRungs::GetSize(size_t rung) const
{
    return m_byPackets ? LogBins<3>::Lowest(rung + 1) : 8 * LogBins<3>::Lowest(rung + 8);
}

void
RoomRungs::SetTop(size_t rung)
{
    m_topRung = rung;
    m_top.Resize(GetSize(rung));
}

void
RoomRungs::Add(const Arrival* first, const Arrival* end)
{
    // The busy period that is in progress goes first. It cannot end before the link's backlog does.
    while (first != end && !m_top.IsIdleAt(first->time))
    {
        const Arrival* const next =
            std::partition_point(first, end, [this](const Arrival& arrival) {
                return !m_top.IsIdleAt(arrival.time);
            });
        Replay(std::exchange(first, next), next);
    }
    const Arrival* open =
        ForEachLongBusyPeriod({first, end},
                              m_byPackets,
                              GetSize(m_lowest),
                              1,
                              [this](Stretch busy) { Replay(busy.first, busy.second); });
    Replay(open, end);
}

void
RoomRungs::Replay(const Arrival* first, const Arrival* end)
{
    const Arrival* missed = first;
    const auto catchUp = [&](const Arrival* until) {
        for (size_t rung = m_lowest; rung < m_topRung && missed != until; ++rung)
        {
            m_rungs[rung].lost.Add(m_rungs[rung].fifo.Offer(missed, until));
        }
        missed = until;
    };
    for (const Arrival* arrival = first; arrival != end && m_lowest < m_end; ++arrival)
    {
        if (m_topRung > m_lowest && m_top.IsIdleAt(arrival->time))
        {
            catchUp(arrival);
            SetTop(m_lowest);
        }
        bool fits = true;
        while (fits && !m_top.Fits(*arrival))
        {
            catchUp(arrival);
            m_end = m_top.CountHeld() > MOST_HELD ? std::min(m_end, m_topRung) : m_end;
            fits = m_topRung < m_end;
            if (fits)
            {
                m_rungs.resize(std::max(m_rungs.size(), m_topRung + 1), {{m_byPackets, 0, 1}, {}});
                m_rungs[m_topRung].fifo.CopyFrom(m_top);
                SetTop(m_topRung + 1);
            }
        }
        if (fits)
        {
            m_top.Admit(*arrival);
        }
    }
    catchUp(end);
}

void
RoomRungs::GiveUp(const std::function<bool(const Volume&)>& isHopeless)
{
    for (; m_lowest < m_rungs.size() && isHopeless(m_rungs[m_lowest].lost); ++m_lowest)
    {
        m_rungs[m_lowest].fifo = {m_byPackets, 0, 1};
    }
    SetTop(std::max(m_topRung, m_lowest));
}

std::optional<double>
RoomRungs::Find(double least, const std::function<bool(const Volume&)>& meets) const
{
    for (size_t rung = m_lowest; rung < m_end; ++rung)
    {
        if (rung >= m_rungs.size() || (GetSize(rung + 1) > least && meets(m_rungs[rung].lost)))
        {
            return std::max(least, GetSize(rung));
        }
    }
    return std::nullopt;
}

} // namespace ns3::queueing::detail
