// SPDX-License-Identifier: GPL-2.0-or-later
#include "fluid-link.h"

#include "../discs-alike.h"

#include <tuple>
#include <utility>

namespace ns3::queueing::detail
{

FluidLink::FluidLink(const NetworkLink& link, uint32_t priorities, Ledger& ledger, Luck& luck)
    : m_link(link),
      m_priorities(priorities),
      m_ledger(ledger),
      m_reaper(ledger, luck),
      m_device(link, ledger, luck)
{
    Configure();
}

void
FluidLink::Configure()
{
    const LinkState& state = m_link.states[m_state];
    QueueLimit limit = state.deviceQueue;
    if (state.byteQueueLimits && state.disc)
    {
        // They settle at what the wire needs between two completions.
        limit = {limit.inBytes ? 2 : std::min(limit.size, 2.0), false};
    }
    const bool plain = state.disc && IsPlainQueue(*state.disc, m_priorities) &&
                       state.disc->limit.inBytes == limit.inBytes && !IsHolding();
    const bool stepped = state.disc && !plain;
    limit.size += plain ? state.disc->limit.size : 0;
    m_device.Configure(state, limit, stepped);
    if (m_state > 0 && stepped && m_disc &&
        AreDiscsAlike(*m_link.states[m_state - 1].disc, *state.disc))
    {
        return;
    }
    if (IsHolding())
    {
        Grant all{m_clock, m_clock, -1, {}, 0, NANOSECOND, 0};
        m_disc->Release(all, m_released);
    }
    for (Hop* hop : m_hops)
    {
        hop->lane = SIZE_MAX;
    }
    m_disc = stepped ? MakeScheduler(*state.disc, m_link.mtu, m_reaper) : nullptr;
    m_buckets.clear();
    if (stepped && state.disc->algorithm.type == "ns3::TbfQueueDisc")
    {
        const Algorithm& bucket = state.disc->algorithm;
        m_buckets.emplace_back(bucket.Get("Rate", 1e6), bucket.Get("Burst", 125000));
        if (bucket.Get("PeakRate", 0) > 0)
        {
            m_buckets.emplace_back(bucket.Get("PeakRate", 0),
                                   std::max(bucket.Get("Mtu", 0), m_link.mtu));
        }
    }
    // What the old disc held moves to the new one.
    if (Batch held = m_released.GetBatch(); held.packets > 0)
    {
        if (m_disc)
        {
            m_disc->Admit(held, Offer(m_clock));
        }
        else
        {
            m_device.SendReleased(held, {m_clock, m_clock});
        }
        m_released.Clear();
    }
}

void
FluidLink::Accept(Hop& hop, const Parcel& parcel)
{
    hop.inbox.Push(parcel);
    if (!std::exchange(hop.listed, true))
    {
        m_busy.push_back(&hop);
        if (!std::exchange(hop.known, true))
        {
            m_hops.push_back(&hop);
        }
    }
}

void
FluidLink::Gather(double until)
{
    m_entries.clear();
    double earliest = UNLIMITED;
    size_t kept = 0;
    for (Hop* hop : m_busy)
    {
        double before = 0;
        for (Parcel parcel; hop->inbox.Take(until, parcel); before = parcel.time.to)
        {
            parcel.time = {std::max(parcel.time.from, before), std::max(parcel.time.to, before)};
            m_entries.push_back({hop, parcel});
            earliest = std::min(earliest, parcel.time.from);
        }
        hop->listed = !hop->inbox.IsEmpty();
        m_busy[kept] = hop;
        kept += hop->listed ? 1 : 0;
    }
    m_busy.resize(kept);
    // A hop that is shorter than a step can bring parcels after their time. They meet the queue a
    // little later, but keep their own times.
    for (size_t i = 0; earliest < m_clock && i < m_entries.size(); ++i)
    {
        Period& time = m_entries[i].parcel.time;
        // On a full channel they would have waited anyway, and a credit would grow with each round.
        if (m_device.TakesTurns())
        {
            m_entries[i].parcel.MoveTo({std::max(time.from, m_clock), std::max(time.to, m_clock)});
            continue;
        }
        const bool follows =
            i > 0 && m_entries[i - 1].hop == m_entries[i].hop && m_entries[i - 1].late > 0;
        m_entries[i].late = follows || time.from < m_clock ? m_clock - earliest : 0;
        time = {time.from + m_entries[i].late, time.to + m_entries[i].late};
        if (IsHolding() && !m_link.states[m_state].disc->bands.empty())
        {
            // Else the disc's clock would run ahead of the step, and make all other flows late too.
            time.to = std::min(time.to, std::max(until, m_clock));
            time.from = std::min(time.from, time.to);
        }
    }
    if (m_entries.size() > 1)
    {
        std::sort(m_entries.begin(), m_entries.end(), [](const Entry& a, const Entry& b) {
            return std::tie(a.parcel.time.from, a.parcel.end) <
                   std::tie(b.parcel.time.from, b.parcel.end);
        });
    }
}

size_t
FluidLink::Step(const Period& time)
{
    while (GetChangeSeconds() <= time.from + NANOSECOND)
    {
        ++m_state;
        Configure();
    }
    Gather(time.to);
    Entry* const end = m_entries.data() + m_entries.size();
    for (Entry* first = m_entries.data(); first != end;)
    {
        Entry* last = first + 1;
        for (double until = first->parcel.time.to; last != end && last->parcel.time.from <= until;
             ++last)
        {
            until = std::max(until, last->parcel.time.to);
        }
        Batch batch(first, last);
        Admit(batch);
        first = last;
    }
    if (IsHolding() && time.to > m_clock)
    {
        Serve(Offer(time.to));
    }
    return m_entries.size();
}

void
FluidLink::Admit(Batch& batch)
{
    m_ledger.Arrive(batch.time, batch.GetPackets());
    if (IsHolding() && batch.time.from > m_clock)
    {
        Serve(Offer(batch.time.from));
    }
    m_clock = std::max(m_clock, batch.time.from);
    const Grant grant = Offer(std::max(m_clock, batch.time.to));
    const int64_t excess = batch.packets - grant.Count(batch.GetSize());
    if (!m_disc)
    {
        const double fullShare = excess > 0 ? m_device.GetFullShare(batch, excess) : 1;
        m_reaper.Overflow(batch, excess, fullShare);
        m_device.Send(batch, fullShare);
    }
    else if (excess <= 0 && !IsHolding() && m_buckets.empty() && grant.clock <= batch.time.from)
    {
        m_disc->Bypass(batch);
        m_device.Send(batch);
    }
    else
    {
        m_disc->Admit(batch, grant);
        Serve(grant);
    }
    m_clock = grant.until;
}

Grant
FluidLink::Offer(double until)
{
    const double room = m_disc ? m_device.GetRoomSeconds() : 0;
    Grant grant = m_device.Offer({m_clock, until});
    grant.clock = std::clamp(room, m_clock, until);
    for (TokenBucket& bucket : m_buckets)
    {
        grant.tokens = std::min(grant.tokens, bucket.Allow(m_clock, until));
    }
    return grant;
}

void
FluidLink::Serve(Grant grant)
{
    m_disc->Release(grant, m_released);
    if (Batch batch = m_released.GetBatch(); batch.packets > 0)
    {
        Period earliest{m_clock, m_clock};
        for (TokenBucket& bucket : m_buckets)
        {
            earliest = {std::max(earliest.from, bucket.GetSeconds(batch.GetSize())),
                        std::max(earliest.to, bucket.GetSeconds(batch.bytes))};
            bucket.Spend(batch.bytes);
        }
        m_device.SendReleased(batch, earliest);
        m_released.Clear();
    }
    m_clock = grant.until;
}

LinkWork
FluidLink::GetComing(double until) const
{
    double packets = 0;
    double bytes = 0;
    for (const Hop* hop : m_busy)
    {
        hop->inbox.Count(until, packets, bytes);
    }
    return {packets, m_device.GetWork(packets, bytes)};
}

double
FluidLink::GetBacklogSeconds() const
{
    const HeldFrames& held = m_device.GetHeld();
    const auto packets = static_cast<double>(held.GetPackets());
    const double behind =
        m_disc && m_buckets.empty() ? static_cast<double>(m_disc->GetPackets()) : 0;
    return packets > 0 ? m_device.GetWork(packets, held.GetBytes()) * (1 + behind / packets) : 0;
}

void
FluidLink::GiveUp(double seconds)
{
    Batch frame = m_device.GetHeld().Take(1);
    m_reaper.Apply(frame, {1}, {seconds, seconds});
}

double
FluidLink::GetWakeSeconds() const
{
    double wake = m_device.IsWaiting() ? m_clock
                  : IsHolding()        ? m_device.GetRoomSeconds()
                                       : UNLIMITED;
    for (const Hop* hop : m_busy)
    {
        wake = std::min(wake, hop->inbox.GetNextSeconds());
    }
    return wake;
}

} // namespace ns3::queueing::detail
