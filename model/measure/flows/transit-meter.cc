// SPDX-License-Identifier: GPL-2.0-or-later
#include "transit-meter.h"

#include <algorithm>

namespace ns3::queueing::detail
{

bool
TransitMeter::DeliverOutOfTurn(uint32_t id, double seconds)
{
    // Losses come in short runs, so look a little ahead before looking back, and far ahead last.
    constexpr uint64_t NEAR = 16;
    constexpr uint64_t FARTHEST_BACK = 256;
    const auto lookAhead = [&](uint64_t from, uint64_t to) {
        for (uint64_t number = from; number < to; ++number)
        {
            if (At(number).id == id)
            {
                Count(At(number), seconds);
                m_next = number + 1;
                return true;
            }
        }
        return false;
    };
    const uint64_t near = std::min(m_next + NEAR, m_sent);
    if (lookAhead(m_next, near))
    {
        return true;
    }
    const uint64_t kept = std::min({FARTHEST_BACK, m_next, m_capacity - (m_sent - m_next)});
    for (uint64_t back = 1; back <= kept; ++back)
    {
        if (Entry& entry = At(m_next - back); entry.id == id)
        {
            const bool first = !entry.delivered;
            if (first)
            {
                Count(entry, seconds);
            }
            return first;
        }
    }
    return lookAhead(near, m_sent);
}

void
TransitMeter::MakeRoom(double seconds)
{
    // A flow that loses everything must not fill the memory. No usual buffer holds a minute.
    const double hopeless = seconds - std::max(60.0, 3 * m_longestSeconds);
    if (m_capacity == MOST_PACKETS || (m_capacity > 0 && At(m_next).seconds < hopeless))
    {
        ++m_next;
        return;
    }
    std::vector<Entry> larger(std::max<uint64_t>(8, 2 * m_capacity), Entry{0, 0, true});
    for (uint64_t number = m_next; number < m_sent; ++number)
    {
        larger[number & (larger.size() - 1)] = At(number);
    }
    m_ring = std::move(larger);
    m_capacity = m_ring.size();
}

void
TransitMeter::Fill(FlowRecord& record, double seconds) const
{
    // Nothing overtakes the last packets of a flow, so only their age can show that they are lost.
    // Where nothing has arrived yet, address resolution may be retrying, which takes up to 3 s.
    const double overdue = seconds - (m_delivered > 0 ? std::max(0.5, 3 * m_longestSeconds) : 3);
    uint64_t settled = m_next;
    while (settled < m_sent && m_ring[settled & (m_capacity - 1)].seconds < overdue)
    {
        ++settled;
    }
    record.deliveredPackets = m_delivered;
    record.lostPackets = settled - m_delivered;
    record.delaySeconds = m_delaySeconds;
}

} // namespace ns3::queueing::detail
