// SPDX-License-Identifier: GPL-2.0-or-later
#include "media.h"

#include "../link/backoff.h"

namespace ns3::queueing::detail
{

namespace
{

/// For each link, the IP bytes of its smallest packets.
std::vector<double>
FindSmallestPackets(const Network& network)
{
    std::vector<double> smallest(network.links.size(), UNLIMITED);
    ForEachCrossing(network, [&](const NetworkFlow& flow, uint32_t link, bool acks) {
        if (network.links[link].medium)
        {
            double payload = acks ? 0 : flow.tcp ? flow.tcp->segmentBytes : network.links[link].mtu;
            for (const Demand& demand : flow.demand)
            {
                payload = std::min(payload, demand.writeBytes);
            }
            smallest[link] =
                std::min(smallest[link], payload + flow.ipHeaderBytes + flow.transportHeaderBytes);
        }
    });
    return smallest;
}

} // namespace

Media
FindMedia(const Network& network)
{
    std::vector<bool> crossed(network.links.size());
    ForEachCrossing(network,
                    [&](const NetworkFlow&, uint32_t link, bool) { crossed[link] = true; });
    Media media;
    for (uint32_t link = 0; link < crossed.size(); ++link)
    {
        if (crossed[link] && network.links[link].medium)
        {
            media[*network.links[link].medium].push_back(link);
        }
    }
    return media;
}

void
ShareMedia(const Network& network, const Media& media, std::vector<LinkRole>& roles)
{
    if (media.empty())
    {
        return;
    }
    const std::vector<double> smallest = FindSmallestPackets(network);
    for (const auto& [medium, links] : media)
    {
        double busy = 0;
        bool transparent = true;
        for (const uint32_t index : links)
        {
            const NetworkLink& link = network.links[index];
            const LinkState& state = link.states.front();
            const double gapBytes =
                GetCsmaGap(state.gapSeconds, state.delaySeconds) * state.rateBps / 8;
            const double frame = smallest[index] + link.framingBytes;
            roles[index].scale.extraBytes =
                link.framingBytes + gapBytes + std::max(0.0, LEAST_ETHERNET_FRAME_BYTES - frame);
            busy += roles[index].mostBps / state.rateBps * (1 + gapBytes / frame);
            transparent =
                transparent && roles[index].transparent && frame >= LEAST_ETHERNET_FRAME_BYTES;
        }
        // Back-off leaves the channel idle while frames wait, so a queue stands
        // well below load 1.
        for (const uint32_t index : links)
        {
            roles[index].transparent = transparent && busy <= 0.5;
            roles[index].twoWay = roles[index].twoWay || (roles[index].tcp && busy > 1);
        }
    }
    // ACKs that have waited for their turn come all at once, and the sender
    // answers them so.
    for (const NetworkFlow& flow : network.flows)
    {
        for (const NetworkRoute& route : flow.routes)
        {
            if (!route.out.empty() &&
                std::any_of(route.back.begin(), route.back.end(), [&](uint32_t link) {
                    return network.links[link].medium && !roles[link].transparent;
                }))
            {
                roles[route.out.front()].transparent = false;
            }
        }
    }
}

} // namespace ns3::queueing::detail
