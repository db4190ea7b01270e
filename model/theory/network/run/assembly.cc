// SPDX-License-Identifier: GPL-2.0-or-later
#include "assembly.h"

#include "../even-draw.h"
#include "../sender/tcp-connection.h"
#include "../sender/udp-flow.h"

namespace ns3::queueing::detail
{

namespace
{

/**
 * Runs of TCP are chaotic, so each phase gives a route a slightly other round trip, by this share.
 * It goes by the links, since flows that take the same ones in opposite directions must keep the
 * same round trip. Each odd phase mirrors the one before, so that the changes cancel.
 */
double
GetJitter(const NetworkRoute& route, uint32_t phase)
{
    constexpr double JITTER = 0.003;
    std::minstd_rand::result_type seed = 0;
    for (const auto* path : {&route.out, &route.back})
    {
        for (const uint32_t link : *path)
        {
            seed += (link + 1) * (link + 1);
        }
    }
    std::minstd_rand engine(seed);
    engine.discard(3 + phase / 2);
    return (phase % 2 == 1 ? JITTER : -JITTER) *
           (2 * static_cast<double>(engine()) / std::minstd_rand::max() - 1);
}

} // namespace

Assembly::Assembly(const Plan& plan,
                   const Component& component,
                   std::vector<Ledger>& ledgers,
                   Luck& luck)
    : m_plan(plan),
      m_ledgers(ledgers)
{
    const Network& network = plan.network;
    const double shared = GetEvenDraw(0.3, luck.GetPhase());
    for (const uint32_t link : component.links)
    {
        m_byIndex[link] = &m_links.emplace_back(network.links[link],
                                                plan.roles[link].priorities,
                                                ledgers[link],
                                                luck);
        const std::optional<uint32_t>& medium = network.links[link].medium;
        SharedChannel* channel = nullptr;
        if (medium && plan.media.at(*medium).size() > 1)
        {
            channel = &m_channels.try_emplace(*medium, luck).first->second;
            channel->Add(m_links.back());
        }
        m_channelOfLink.push_back(channel);
    }
    // TCP, and a disc that drops early, react to the chance of random gaps.
    const bool reacts =
        component.queuesTcp ||
        std::any_of(component.links.begin(), component.links.end(), [&](uint32_t link) {
            const std::optional<NetworkDisc>& disc = network.links[link].states.front().disc;
            return disc && disc->bands.empty() && !IsPlainQueue(*disc, 1);
        });
    for (const uint32_t index : component.flows)
    {
        const NetworkFlow& flow = network.flows[index];
        if (flow.tcp)
        {
            m_flows.push_back(std::make_unique<TcpConnection>(flow,
                                                              network,
                                                              MakeWindowLaw(flow.tcp->control),
                                                              shared));
        }
        else
        {
            m_flows.push_back(
                std::make_unique<UdpFlow>(flow, network.seconds, reacts ? &luck : nullptr));
        }
        Hop data;
        data.flow = m_flows.back().get();
        data.binSeconds = plan.calendar.GetWidth();
        data.flowIndex = index;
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
            // A jitter would part a host's answer from the frame that it follows.
            const bool hosted = flow.tcp && Host(route, *m_flows.back());
            if (component.queuesTcp && way.back != nullptr && !hosted)
            {
                Hop* last = way.back;
                while (last->next != nullptr)
                {
                    last = last->next;
                }
                last->fixedSeconds += GetJitter(route, luck.GetPhase()) * way.roundTrip;
            }
            m_flows.back()->AddWay(way);
        }
    }
}

bool
Assembly::Host(const NetworkRoute& route, FluidFlow& flow)
{
    bool hosted = false;
    for (const auto* path : {&route.out, &route.back})
    {
        const std::optional<uint32_t> medium =
            path->empty() ? std::nullopt : m_plan.network.links[path->front()].medium;
        if (const auto found = medium ? m_channels.find(*medium) : m_channels.end();
            found != m_channels.end())
        {
            found->second.AddHost(flow);
            hosted = true;
        }
    }
    return hosted;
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
        ClassBook* const book = m_plan.classBooks[path[i]].get();
        ClassAccount* const account = book ? book->Enter(model.flowIndex, model.acks) : nullptr;
        if (m_plan.roles[path[i]].transparent)
        {
            hop->crossings.push_back(
                {&m_ledgers[path[i]], link.framingBytes, hop->fixedSeconds, account});
            hop->fixedSeconds += state.delaySeconds + link.framingBytes * perByte;
            hop->secondsPerByte += perByte;
            hop->slowestPerByte = std::max(hop->slowestPerByte, perByte);
            continue;
        }
        hop->stop = m_byIndex.at(path[i]);
        hop->stopLedger = &m_ledgers[path[i]];
        hop->stopAccount = account;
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
