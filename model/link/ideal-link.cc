// SPDX-License-Identifier: GPL-2.0-or-later
#include "ideal-link.h"

namespace ns3::queueing::detail
{

IdealLink::IdealLink(double rateBps,
                     const WaitingRoom& room,
                     const std::vector<Ptr<QueuePredictor>>& predictors,
                     Declarations declared)
    : m_analysis(predictors, std::move(declared))
{
    m_analysis.GetLink().rateBps = rateBps;
    m_analysis.GetLink().tickSeconds = 1e-9;
    m_analysis.GetLink().room = room;
}

inline void
IdealLink::SendUntil(double time)
{
    // Half a tick absorbs the rounding of the sums of service times.
    for (; !m_waiting.empty() && m_busyUntil <= time + 5e-10; m_waiting.pop_front())
    {
        const Arrival& next = m_waiting.front();
        const double start = std::min(std::max(m_busyUntil, next.time), time);
        m_analysis.GetOutcomes().Send(start, next);
        m_busyUntil = start + next.serviceSeconds;
        m_waitingBytes -= next.bytes;
    }
}

void
IdealLink::Offer(double time, uint32_t bytes)
{
    if (!m_analysis.HasStarted())
    {
        m_analysis.Start(time);
    }
    SendUntil(time);
    const LinkDescription& link = m_analysis.GetLink();
    Arrival& known = m_known[bytes % m_known.size()];
    if (known.bytes != bytes)
    {
        known = {0, link.GetServiceSeconds(bytes), bytes};
    }
    const Arrival arrival{time, known.serviceSeconds, bytes};
    const bool dropped = link.room.limit == WaitingRoom::Limit::PACKETS
                             ? static_cast<double>(m_waiting.size()) >= link.room.size
                             : link.room.limit == WaitingRoom::Limit::BYTES &&
                                   m_waitingBytes + bytes > link.room.size;
    m_analysis.Offer(arrival, dropped);
    if (!dropped)
    {
        if (m_waiting.full())
        {
            m_waiting.set_capacity(2 * m_waiting.capacity() + 16);
        }
        m_waiting.push_back(arrival);
        m_waitingBytes += bytes;
    }
    if (m_analysis.IsBatchFull())
    {
        m_analysis.Flush();
    }
}

LinkReport
IdealLink::Finish()
{
    SendUntil(INFINITY);
    return m_analysis.GetReport(m_busyUntil);
}

} // namespace ns3::queueing::detail
