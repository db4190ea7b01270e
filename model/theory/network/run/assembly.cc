// SPDX-License-Identifier: GPL-2.0-or-later
#include "assembly.h"

#include "../sender/tcp-connection.h"
#include "../sender/udp-flow.h"
#include "../window-law/window-laws.h"

namespace ns3::queueing::detail
{

Assembly::Assembly(const Plan& plan,
                   const Component& component,
                   std::vector<Ledger>& ledgers,
                   Luck& luck)
    : m_plan(plan),
      m_ledgers(ledgers)
{
    const Network& network = plan.network;
    Luck timing(1000 + (luck.GetPhase() + 1) / 2);
    const bool varied = luck.GetPhase() > 0 && component.queuesTcp;
    for (const uint32_t link : component.links)
    {
        m_byIndex[link] = &m_links.emplace_back(network.links[link],
                                                plan.roles[link].priorities,
                                                ledgers[link],
                                                luck);
    }
    for (const uint32_t index : component.flows)
    {
        const NetworkFlow& flow = network.flows[index];
        if (flow.tcp)
        {
            m_flows.push_back(
                std::make_unique<TcpConnection>(flow, network, MakeWindowLaw(flow.tcp->control)));
        }
        else
        {
            m_flows.push_back(std::make_unique<UdpFlow>(flow,
                                                        network.seconds,
                                                        component.queuesTcp ? &luck : nullptr));
        }
        Hop data;
        data.flow = m_flows.back().get();
        data.binSeconds = plan.calendar.GetWidth();
        Hop acks = data;
        acks.acks = true;
        data.priority = flow.priority;
        data.markable = flow.tcp && flow.tcp->ecn;
        data.scalable = data.markable && flow.tcp->scalableEcn;
        const double headers = flow.ipHeaderBytes + flow.transportHeaderBytes;
        for (const NetworkRoute& route : flow.routes)
        {
            Way way{route.fromSeconds};
            const size_t count = std::min(route.out.size(), plan.reach[index]);
            way.out = Lay(data,
                          route.out,
                          count,
                          headers + (flow.tcp ? flow.tcp->segmentBytes : 0),
                          way.roundTrip);
            way.back =
                Lay(acks, route.back, flow.tcp ? route.back.size() : 0, headers, way.roundTrip);
            for (size_t i = 0; i < count; ++i)
            {
                way.mtu = std::min(way.mtu, network.links[route.out[i]].mtu);
            }
            if (varied && way.back != nullptr)
            {
                // Runs of TCP are chaotic, so each phase is given slightly different timing.
                constexpr double JITTER = 0.003; // Of the round trip
                Hop* last = way.back;
                while (last->next != nullptr)
                {
                    last = last->next;
                }
                // Each even phase mirrors the one before, so that the changes cancel.
                last->fixedSeconds += (luck.GetPhase() % 2 == 1 ? 1 : -1) * JITTER * way.roundTrip *
                                      (2 * timing.Draw() - 1);
            }
            m_flows.back()->AddWay(way);
        }
    }
}

Hop*
Assembly::Lay(const Hop& model,
              const std::vector<uint32_t>& path,
              size_t count,
              double size,
              double& seconds)
{
    if (count == 0)
    {
        return nullptr;
    }
    Hop* const first = &m_hops.emplace_back(model);
    Hop* hop = first;
    for (size_t i = 0; i < count; ++i)
    {
        const NetworkLink& link = m_plan.network.links[path[i]];
        const LinkState& state = link.states.front();
        const double perByte = 8 / state.rateBps;
        seconds += state.delaySeconds + (size + link.framingBytes) * perByte;
        if (m_plan.roles[path[i]].transparent)
        {
            hop->crossings.push_back({&m_ledgers[path[i]], link.framingBytes, hop->fixedSeconds});
            hop->fixedSeconds += state.delaySeconds + link.framingBytes * perByte;
            hop->secondsPerByte += perByte;
            hop->slowestPerByte = std::max(hop->slowestPerByte, perByte);
            continue;
        }
        hop->stop = m_byIndex.at(path[i]);
        hop->stopLedger = &m_ledgers[path[i]];
        hop->next = &m_hops.emplace_back(model);
        hop = hop->next;
    }
    hop->stop = model.flow;
    return first;
}

void
Assembly::Close()
{
    for (Hop& hop : m_hops)
    {
        hop.Book(0);
    }
}

} // namespace ns3::queueing::detail
