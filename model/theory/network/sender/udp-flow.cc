// SPDX-License-Identifier: GPL-2.0-or-later
#include "udp-flow.h"

#include "schedule.h"

namespace ns3::queueing::detail
{

void
UdpFlow::Step(double until)
{
    for (; m_stretch < m_flow.demand.size(); ++m_stretch, m_sent = 0)
    {
        const Demand& demand = m_flow.demand[m_stretch];
        const Schedule schedule(demand);
        const int64_t due = schedule.CountUntil(until);
        if (due > m_sent)
        {
            Demand sized = demand;
            sized.writeBytes = demand.bytes / static_cast<double>(schedule.writes);
            Send(sized,
                 {schedule.GetSeconds(m_sent), schedule.GetSeconds(due - 1)},
                 Vary(due - m_sent, demand.gapVariation));
            m_sent = due;
        }
        if (due < schedule.writes)
        {
            m_wakeSeconds = schedule.GetSeconds(due);
            return;
        }
    }
    m_done = true;
}

double
UdpFlow::GetTurnSeconds(double now) const
{
    for (size_t i = m_stretch; i < m_flow.demand.size(); ++i)
    {
        if (const Demand& demand = m_flow.demand[i]; demand.toSeconds > now + NANOSECOND)
        {
            return demand.fromSeconds > now + NANOSECOND ? demand.fromSeconds : demand.toSeconds;
        }
    }
    return UNLIMITED;
}

int64_t
UdpFlow::Vary(int64_t count, double gapVariation)
{
    if (m_luck == nullptr || gapVariation == 0)
    {
        return count;
    }
    constexpr double RARE = 1e-3;
    const auto mean = static_cast<double>(count);
    const double poisson = m_luck->CountSuccesses(mean / RARE, RARE);
    return Nearest(m_luck->Round(mean + (poisson - mean) * std::sqrt(std::min(1.0, gapVariation))));
}

void
UdpFlow::Send(const Demand& demand, const Period& time, int64_t count)
{
    if (count == 0)
    {
        return;
    }
    const Way& way = GetWay(time.from);
    const auto datagrams = static_cast<double>(count);
    if (way.out == nullptr)
    {
        m_course.lostPackets += datagrams;
        return;
    }
    m_fragments = CountFragments(demand.writeBytes, way.mtu);
    for (Hop* hop = way.out; hop != nullptr; hop = hop->next)
    {
        hop->supply.gapVariation = demand.gapVariation;
        hop->supply.sizeVariation = demand.sizeVariation;
    }
    const double size =
        (demand.writeBytes + m_flow.transportHeaderBytes) / m_fragments + m_flow.ipHeaderBytes;
    way.out->Post({count > 1 ? time : Period{time.from, time.from},
                   Nearest(datagrams * m_fragments),
                   size,
                   count,
                   0,
                   0,
                   static_cast<float>(m_fragments)});
}

void
UdpFlow::Accept(Hop& /* hop */, const Parcel& parcel)
{
    Parcel arrived = parcel;
    if (!CutAtEnd(arrived))
    {
        return;
    }
    const double datagrams = arrived.GetPackets() * arrived.usable / m_fragments;
    m_course.deliveredPackets += datagrams;
    m_course.deliveredBytes +=
        datagrams *
        std::max(0.0,
                 (arrived.size - m_flow.ipHeaderBytes) * m_fragments - m_flow.transportHeaderBytes);
    m_course.delaySeconds += datagrams * arrived.age;
    m_course.lastSeconds = std::max(m_course.lastSeconds, arrived.time.to);
}

void
UdpFlow::OnLoss(const Hop& /* hop */, Parcel& parcel, const Hit& hit)
{
    const double kept = 1 - static_cast<double>(hit.packets) / parcel.GetPackets();
    const double others = m_fragments > 1 ? std::pow(kept, m_fragments - 1) : 1;
    m_course.lostPackets += parcel.GetPackets() * parcel.usable / m_fragments * (1 - kept * others);
    parcel.usable *= static_cast<float>(others);
}

} // namespace ns3::queueing::detail
