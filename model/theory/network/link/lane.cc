// SPDX-License-Identifier: GPL-2.0-or-later
#include "lane.h"

namespace ns3::queueing::detail
{

PacketRun
Lane::Describe(const Batch& batch, const Period& time) const
{
    PacketRun run{batch.GetPackets(), batch.GetSize(), time.from, time.to};
    run.queuedBytes = m_packets > 0 ? m_bytes / static_cast<double>(m_packets) : run.meanBytes;
    int64_t markable = 0;
    int64_t scalable = 0;
    for (const Entry& entry : batch)
    {
        markable += entry.hop->markable ? entry.parcel.packets : 0;
        scalable += entry.hop->scalable ? entry.parcel.packets : 0;
    }
    run.markable = 2 * markable > batch.packets;
    run.scalable = 2 * scalable > batch.packets;
    return run;
}

void
Lane::Bypass(Batch& batch)
{
    if (m_law)
    {
        const PacketRun run = Describe(batch, batch.time);
        m_reaper.Apply(batch, m_law->Enter(run, m_reaper.GetLuck()), batch.time);
        m_reaper.Apply(batch, m_law->Leave(run, m_reaper.GetLuck()), batch.time);
    }
}

void
Lane::Admit(Batch& batch, const Grant& grant)
{
    const auto held = static_cast<double>(m_packets);
    const double size = batch.GetSize();
    Grant left = grant;
    double leaving = 0;
    double leavingBytes = 0;
    bool more = true;
    for (size_t i = 0; more && i <= m_groups.GetSize(); ++i)
    {
        const bool arriving = i == m_groups.GetSize();
        const double each =
            arriving ? size : m_groups[i].bytes / static_cast<double>(m_groups[i].packets);
        const int64_t count =
            std::min(left.Count(each), arriving ? INT64_MAX : m_groups[i].packets);
        left.Take(count, each);
        leaving += static_cast<double>(count);
        leavingBytes += static_cast<double>(count) * each;
        more = !arriving && count == m_groups[i].packets;
    }
    const double room = m_limit.inBytes ? std::floor((m_limit.size - m_bytes + leavingBytes) / size)
                                        : m_limit.size - held + leaving;
    if (m_law)
    {
        PacketRun run = Describe(batch, batch.time);
        run.firstQueue = held;
        run.lastQueue = std::max(0.0, held + std::min(run.packets - 1, room) - leaving);
        m_reaper.Apply(batch, m_law->Enter(run, m_reaper.GetLuck()), batch.time);
    }
    if (batch.GetPackets() > room)
    {
        const double excess = batch.GetPackets() - std::max(0.0, room);
        m_reaper.Overflow(batch,
                          Nearest(excess),
                          std::max(0.0, 1 - excess / std::max(1.0, batch.GetPackets() - leaving)));
        if (m_law)
        {
            m_law->Overflow(batch.time.to);
        }
    }
    size_t entries = 0;
    for (const Entry& entry : batch)
    {
        if (entry.parcel.packets > 0)
        {
            m_entries.Push(entry);
            ++entries;
        }
    }
    if (entries > 0)
    {
        m_groups.Push({batch.time, batch.packets, batch.bytes, entries});
        m_packets += batch.packets;
        m_bytes += batch.bytes;
    }
}

Batch
Lane::TakeHead(int64_t packets)
{
    Group& group = m_groups.Front();
    m_head.clear();
    const double cut = group.time.AtPoint(packets - 1, group.packets);
    int64_t left = packets;
    // First those that arrived by the cut, then any, since the group is not quite even.
    for (const double until :
         {packets < group.packets && group.entries > 1 ? cut : UNLIMITED, UNLIMITED})
    {
        for (size_t i = 0; left > 0 && i < group.entries; ++i)
        {
            Parcel& parcel = m_entries[i].parcel;
            const int64_t count = std::min(left, parcel.time.CountPoints(until, parcel.packets));
            if (count == 0)
            {
                continue;
            }
            left -= count;
            m_head.push_back(m_entries[i]);
            if (count < parcel.packets)
            {
                m_head.back().parcel = parcel.Split(count);
            }
            else
            {
                parcel.packets = 0;
            }
        }
    }
    Batch batch(m_head.data(), m_head.data() + m_head.size());
    batch.time = {group.time.from, cut};
    group.time.from = packets < group.packets ? group.time.AtPoint(packets, group.packets) : cut;
    group.packets -= packets;
    group.bytes -= batch.bytes;
    m_packets -= packets;
    m_bytes = m_packets > 0 ? m_bytes - batch.bytes : 0;
    while (group.entries > 0 && m_entries.Front().parcel.packets == 0)
    {
        m_entries.Pop();
        --group.entries;
    }
    m_groups.Pop(group.packets == 0 ? 1 : 0);
    return batch;
}

double
Lane::Release(Grant& grant, Released& released, double allowedBytes, double clock, double stride)
{
    double bytes = 0;
    while (m_packets > 0 && bytes < allowedBytes)
    {
        const Group& group = m_groups.Front();
        const double size = group.bytes / static_cast<double>(group.packets);
        const auto allowed =
            static_cast<int64_t>(std::ceil(std::min(1e15, (allowedBytes - bytes) / size)));
        const int64_t count = std::min({group.packets, grant.Count(size), allowed});
        if (count == 0)
        {
            break;
        }
        const Period waited = group.time;
        const int64_t together = group.packets;
        Batch batch = TakeHead(count);
        const double gap = stride * grant.GetService(size);
        if (m_law)
        {
            const double from = std::max({std::min(clock, grant.until), m_clock, batch.time.from});
            const Period time{
                from,
                std::max({from,
                          batch.time.to,
                          std::min(grant.until, from + gap * (batch.GetPackets() - 1))})};
            m_clock = time.to;
            // The packets of the step are all here already, but some of them arrive only later.
            const Group latest = m_groups.IsEmpty() || (m_groups.GetSize() == 1 && together > count)
                                     ? Group{waited, together, 0, 0}
                                     : m_groups.Back();
            const auto behind = [&](double seconds, int64_t all) {
                return static_cast<double>(std::max<int64_t>(
                    0,
                    all - latest.packets + latest.time.CountPoints(seconds, latest.packets)));
            };
            PacketRun run = Describe(batch, time);
            run.firstQueue = behind(time.from, m_packets + count - 1);
            run.lastQueue = behind(time.to, m_packets);
            run.firstSojourn = time.from - batch.time.from;
            run.lastSojourn = time.to - batch.time.to;
            QueueAction action = m_law->Leave(run, m_reaper.GetLuck());
            action.drops += static_cast<double>(m_owed);
            m_owed = m_reaper.Apply(batch, action, time);
            m_owed = m_packets > 1 ? m_owed : 0;
        }
        grant.Take(batch.packets, size);
        clock += gap * batch.GetPackets();
        bytes += batch.bytes;
        for (const Entry& entry : batch)
        {
            released.Add(entry);
        }
    }
    return bytes;
}

void
Lane::Shed(int64_t packets, const Period& time)
{
    while (packets > 0 && m_packets > 0)
    {
        Batch batch = TakeHead(std::min(packets, m_groups.Front().packets));
        packets -= batch.packets;
        m_reaper.Apply(batch, {batch.GetPackets()}, time);
    }
}

} // namespace ns3::queueing::detail
