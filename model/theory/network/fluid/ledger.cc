// SPDX-License-Identifier: GPL-2.0-or-later
#include "ledger.h"

#include "../../waits/stream-mix.h"

#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/**
 * The law of the waits, from that of the fluid and the mean that it did not show. Where the second
 * is most of the wait, it is that of a few streams, which a packet meets about as often as the link
 * is busy.
 */
WaitLaw
JoinScales(const WaitLaw& fluid, double mean, double added, double load)
{
    const auto fit = [mean](const WaitLaw& law) {
        return law.GetMean() > 0 ? law.Stretch(mean / law.GetMean()) : law;
    };
    if (added < mean / 2)
    {
        return fit(fluid);
    }
    constexpr int FEW_STREAMS = 4;
    return fit(GetPeriodicWaitLaw(FEW_STREAMS, std::clamp(load, 0.01, 1.0)));
}

} // namespace

Ledger::Ledger(const Calendar& calendar, const PacketScale& scale)
    : m_bins(calendar.bins),
      m_seconds(calendar.seconds),
      m_width(calendar.GetWidth()),
      m_perSecond(1 / m_width),
      m_scale(scale)
{
}

template <typename Book>
void
Ledger::Spread(const Period& time, const Book& book)
{
    if (time.from >= m_seconds)
    {
        return;
    }
    for (auto index = static_cast<int64_t>(time.from * m_perSecond);
         index < static_cast<int64_t>(m_bins.size());
         ++index)
    {
        const double end = static_cast<double>(index + 1) * m_width;
        const Period part{std::max(time.from, end - m_width), std::min(time.to, end)};
        const bool whole = part.from == time.from && part.to == time.to;
        Bin& bin = m_bins[index];
        bin.active.Cover(part);
        book(bin,
             whole || time.to <= time.from ? 1 : part.GetLength() / time.GetLength(),
             end - part.At(0.5));
        if (time.to <= end || time.to <= time.from)
        {
            return;
        }
    }
}

void
Ledger::Arrive(const Period& time, double packets)
{
    Spread(time, [packets](Bin& bin, double share, double left) {
        bin.totals.offeredPackets += share * packets;
        bin.change += share * packets;
        bin.totals.queueArea += share * packets * left;
    });
}

void
Ledger::Drop(const Period& time, double packets)
{
    Spread(time, [packets](Bin& bin, double share, double left) {
        bin.totals.droppedPackets += share * packets;
        bin.change -= share * packets;
        bin.totals.queueArea -= share * packets * left;
    });
}

void
Ledger::Mark(const Period& time, double packets)
{
    Spread(time, [packets](Bin& bin, double share, double) {
        bin.totals.markedPackets += share * packets;
    });
}

void
Ledger::Send(const Period& time, double packets, double wireBytes, double wait)
{
    m_waits.Add(wait, time.from < m_seconds ? packets : 0);
    Spread(time, [=](Bin& bin, double share, double left) {
        bin.totals.sentPackets += share * packets;
        bin.totals.sentBytes += share * wireBytes;
        bin.totals.waitSeconds += share * packets * wait;
        bin.change -= share * packets;
        bin.totals.queueArea -= share * packets * left;
    });
}

void
Ledger::AddWait(const Period& time, double seconds)
{
    Spread(time, [seconds](Bin& bin, double share, double) {
        bin.totals.waitSeconds += share * seconds;
        bin.totals.queueArea += share * seconds;
    });
}

void
Ledger::Pass(const Period& time, double packets, double wireBytes)
{
    m_waits.Add(0, packets);
    Spread(time, [=](Bin& bin, double share, double) {
        bin.totals.offeredPackets += share * packets;
        bin.totals.sentPackets += share * packets;
        bin.totals.sentBytes += share * wireBytes;
    });
}

void
Ledger::AddSupply(const Supply& supply)
{
    const auto index = static_cast<size_t>(supply.time.At(0.5) * m_perSecond);
    if (index >= m_bins.size())
    {
        return;
    }
    Bin& bin = m_bins[index];
    const double work =
        (supply.bytes + supply.packets * m_scale.extraBytes) * m_scale.secondsPerByte;
    const double service = work / supply.packets;
    const double burst = supply.burstPackets / supply.packets;
    bin.work += work;
    bin.regularWork += work * work * std::max(0.0, 1 - supply.gapVariation);
    bin.burstWork += work * service * burst * (1 + supply.sizeVariation);
    bin.burstWait += work * (burst - 1) / 2;
}

double
Ledger::GetPacketScaleWait(const Bin& bin) const
{
    if (bin.work <= 0 || bin.totals.sentPackets <= 0)
    {
        return 0;
    }
    const StreamMix mix{bin.work * m_perSecond,
                        bin.regularWork * m_perSecond * m_perSecond,
                        bin.burstWork * m_perSecond / 2};
    // What chance builds up over a longer time than a bin is the fluid's to show.
    const double horizon = std::max(m_width, 200 * mix.residualWork / mix.load);
    const double longest = mix.load > 0.9 ? GetChanceWait(1, mix.residualWork, horizon) : UNLIMITED;
    return (m_scale.mixShare > 0 ? bin.totals.sentPackets * m_scale.mixShare *
                                       std::min(mix.GetMeanWait(m_scale.room), longest)
                                 : 0) +
           m_scale.burstShare * bin.burstWait *
               std::min(1.0, bin.totals.sentPackets / std::max(1.0, bin.totals.offeredPackets));
}

LinkCourse
Ledger::Close(double& addedWait) const
{
    LinkCourse course;
    course.bins.reserve(m_bins.size());
    double waiting = 0;
    double added = 0;
    double sent = 0;
    double waited = 0;
    double busy = 0;
    for (size_t i = 0; i < m_bins.size(); ++i)
    {
        const Bin& bin = m_bins[i];
        LinkTotals totals = bin.totals;
        totals.queueArea = std::max(0.0, totals.queueArea + waiting * m_width);
        Period active = bin.active;
        const double start = static_cast<double>(i) * m_width;
        active.from = waiting > 0.5 ? start : active.from;
        waiting += bin.change;
        active.to = waiting > 0.5 ? start + m_width : active.to;
        if (active.from > active.to)
        {
            continue;
        }
        const double full = m_scale.room < UNLIMITED ? m_scale.room * m_width : UNLIMITED;
        const double more = std::max(0.0,
                                     std::min(GetPacketScaleWait(bin), full) -
                                         std::max(totals.waitSeconds, totals.queueArea));
        totals.waitSeconds += more;
        totals.queueArea += more;
        added += more;
        sent += totals.sentPackets;
        waited += totals.waitSeconds;
        busy += more * std::min(1.0, bin.work * m_perSecond);
        course.bins.push_back({active.from, active.to, totals});
    }
    addedWait = sent > 0 ? added / sent : 0;
    if (waited > 0 && sent > 0)
    {
        course.waits = ToTails(
            JoinScales(m_waits.GetLaw(), waited / sent, addedWait, added > 0 ? busy / added : 0));
    }
    return course;
}

} // namespace ns3::queueing::detail
