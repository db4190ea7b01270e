// SPDX-License-Identifier: GPL-2.0-or-later
#include "held-frames.h"

namespace ns3::queueing::detail
{

void
HeldFrames::Push(const Batch& batch, const Period& earliest)
{
    for (const Entry& entry : batch)
    {
        m_entries.Push(entry);
    }
    m_groups.Push({static_cast<size_t>(batch.last - batch.first),
                   batch.packets,
                   batch.GetSize(),
                   {std::max(earliest.from, batch.time.from), earliest.to},
                   batch.first->hop->acks});
    m_packets += batch.packets;
    m_bytes += batch.bytes;
}

Batch
HeldFrames::Take(int64_t packets)
{
    Group& group = m_groups.Front();
    const double share = static_cast<double>(packets) / static_cast<double>(group.packets);
    m_taken.clear();
    double passed = 0;
    int64_t taken = 0;
    for (size_t i = 0; i < group.entries; ++i)
    {
        Entry& entry = m_entries[i];
        passed += entry.parcel.GetPackets();
        // Rounded up, so that those which came first leave first.
        const auto due = static_cast<int64_t>(std::ceil(passed * share - 1e-6));
        const int64_t count = std::min(entry.parcel.packets, std::min(due, packets) - taken);
        if (count <= 0)
        {
            continue;
        }
        taken += count;
        m_taken.push_back(entry);
        if (count < entry.parcel.packets)
        {
            m_taken.back().parcel = entry.parcel.Split(count);
        }
        else
        {
            entry.parcel.packets = 0;
        }
    }
    const Batch batch(m_taken.data(), m_taken.data() + m_taken.size());
    m_packets -= taken;
    m_bytes = m_packets > 0 ? m_bytes - batch.bytes : 0;
    group.packets -= taken;
    if (group.packets == 0)
    {
        m_entries.Pop(group.entries);
        m_groups.Pop();
    }
    return batch;
}

} // namespace ns3::queueing::detail
