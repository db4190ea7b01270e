// SPDX-License-Identifier: GPL-2.0-or-later
#include "batch.h"

#include <stdexcept>

namespace ns3::queueing::detail
{

void
Reaper::Overflow(Batch& batch, int64_t packets, double fromShare)
{
    Strike(batch, {packets, fromShare}, Fate::DROP, batch.time);
}

int64_t
Reaper::Apply(Batch& batch, const QueueAction& action, const Period& time)
{
    int64_t lacking = 0;
    for (const auto& [amount, fate] : {std::pair{action.drops, Fate::DROP},
                                       {action.signals, Fate::SIGNAL},
                                       {action.marks, Fate::MARK}})
    {
        if (amount == 0)
        {
            continue;
        }
        if (!(amount > 0 && amount < 1e15))
        {
            throw std::runtime_error("the law of a queue disc gave no number of packets");
        }
        const int64_t packets = Nearest(m_luck.Round(amount));
        const int64_t struck = std::min(packets, batch.packets);
        Strike(batch, {struck, 0, struck < batch.packets ? m_luck.Draw() : 1}, fate, time);
        lacking += fate != Fate::MARK && batch.packets == 0 ? packets - struck : 0;
    }
    return lacking;
}

void
Reaper::Strike(Batch& batch, Hit hit, Fate fate, const Period& time)
{
    if (hit.packets <= 0)
    {
        return;
    }
    // Systematic sampling: each flow gets its share, to within one packet.
    const double share = static_cast<double>(hit.packets) / batch.GetPackets();
    const bool choice = batch.last - batch.first > 1 && hit.packets < batch.packets;
    const double offset = choice ? 1e-6 + 0.999998 * m_luck.Draw() : 0.5;
    double passed = 0;
    int64_t struck = 0;
    int64_t dropped = 0;
    for (Entry& entry : batch)
    {
        passed += entry.parcel.GetPackets();
        hit.packets =
            std::min(entry.parcel.packets, static_cast<int64_t>(passed * share + offset) - struck);
        if (hit.packets <= 0)
        {
            continue;
        }
        struck += hit.packets;
        if (fate != Fate::DROP && entry.hop->markable && entry.parcel.span > 0)
        {
            entry.hop->flow->OnMark(entry.parcel, hit);
            m_ledger.Mark(time, static_cast<double>(hit.packets));
        }
        else if (fate != Fate::MARK)
        {
            entry.hop->flow->OnLoss(*entry.hop, entry.parcel, hit);
            if (ClassAccount* account = entry.hop->stopAccount)
            {
                account->Drop(time, static_cast<double>(hit.packets));
            }
            entry.parcel.packets -= hit.packets;
            batch.bytes -= static_cast<double>(hit.packets) * entry.parcel.size;
            dropped += hit.packets;
        }
    }
    batch.packets -= dropped;
    if (dropped > 0)
    {
        m_ledger.Drop(time, static_cast<double>(dropped));
    }
}

} // namespace ns3::queueing::detail
