// SPDX-License-Identifier: GPL-2.0-or-later
#include "scoreboard.h"

namespace ns3::queueing::detail
{

void
Scoreboard::Lose(int64_t slot, int64_t count)
{
    // Slots that are not yet sent stay out of it: the loss moves back among those on their way.
    count = std::min(count, m_sent - m_resolved - m_lost.Count(m_resolved, m_sent));
    slot = std::clamp(slot, m_resolved, m_sent);
    for (int64_t room = 0; (room = m_sent - slot - m_lost.Count(slot, m_sent)) < count;)
    {
        slot -= count - room;
    }
    m_lost.AddNew(slot, count);
}

void
Scoreboard::Mark(int64_t slot, int64_t count)
{
    m_marked.AddNew(std::max(slot, m_resolved), count);
}

void
Scoreboard::Send(const Run& run)
{
    m_sent += run.count;
    if (!m_runs.IsEmpty())
    {
        Run& last = m_runs.Back();
        if (last.repair == run.repair && last.segment + last.count == run.segment)
        {
            last.count += run.count;
            return;
        }
    }
    m_runs.Push(run);
}

void
Scoreboard::SendNew(int64_t count)
{
    Send({m_next, count, false});
    m_missing.Add(m_next, m_next + count);
    m_missingCount += count;
    m_next += count;
}

int64_t
Scoreboard::RepairBelow(int64_t end, int64_t count)
{
    int64_t sent = 0;
    while (sent < count && std::max(m_cursor, m_acked) < end)
    {
        const RangeSet::Range* hole = m_missing.FindAfter(m_cursor);
        if (hole == nullptr || hole->from >= end)
        {
            break;
        }
        const int64_t from = std::max(m_cursor, hole->from);
        m_cursor = std::min({hole->to, end, from + count - sent});
        Send({from, m_cursor - from, true});
        m_repaired.Add(from, m_cursor);
        sent += m_cursor - from;
    }
    return sent;
}

Scoreboard::News
Scoreboard::Resolve(int64_t until)
{
    Run& run = m_runs.Front();
    until = std::min(until, m_resolved + run.count);
    const auto startsHere = [&](const RangeSet& slots) {
        if (slots.IsEmpty())
        {
            return false;
        }
        const RangeSet::Range& first = slots.GetRanges().front();
        const bool here = first.from <= m_resolved;
        until = std::min(until, here ? first.to : first.from);
        return here;
    };
    News news;
    news.lost = startsHere(m_lost);
    news.marked = startsHere(m_marked);
    news.repair = run.repair;
    news.slots = until - m_resolved;
    if (news.marked)
    {
        m_marked.Remove(m_resolved, until);
    }
    if (news.lost)
    {
        m_lost.Remove(m_resolved, until);
    }
    else
    {
        news.delivered = m_missing.Remove(run.segment, run.segment + news.slots);
        m_missingCount -= news.delivered;
        m_highest = std::max(m_highest, run.segment + news.slots);
        news.advanced =
            (m_missing.IsEmpty() ? m_next : m_missing.GetRanges().front().from) - m_acked;
        m_acked += news.advanced;
        if (news.advanced > 0 && !m_repaired.IsEmpty())
        {
            m_repaired.Remove(0, m_acked);
        }
    }
    m_resolved = until;
    run.segment += news.slots;
    run.count -= news.slots;
    if (run.count == 0)
    {
        m_runs.Pop();
    }
    return news;
}

void
Scoreboard::DeclareBySack(int64_t threshold)
{
    const auto& holes = m_missing.GetRanges();
    int64_t top = m_highest;
    for (auto hole = holes.rbegin(); hole != holes.rend() && hole->to > m_lostBelow; ++hole)
    {
        if (hole->from >= top)
        {
            continue;
        }
        threshold -= top - hole->to;
        if (threshold <= 0)
        {
            m_lostBelow = hole->to;
            return;
        }
        top = hole->from;
    }
}

void
Scoreboard::DeclareAll()
{
    m_lostBelow = m_next;
    m_cursor = m_acked;
    m_repaired = {};
}

int64_t
Scoreboard::CountPipe() const
{
    // ns-3 counts a retransmission until the cumulative ACK passes it, even after its SACK.
    return m_missing.Count(m_lostBelow, m_next) + m_repaired.Count(0, m_cursor);
}

int64_t
Scoreboard::ForeseeAcked(int64_t until) const
{
    Scoreboard future = *this;
    while (future.m_resolved < std::min(until, m_sent))
    {
        future.Resolve(until);
    }
    return future.m_acked;
}

} // namespace ns3::queueing::detail
