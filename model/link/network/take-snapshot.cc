// SPDX-License-Identifier: GPL-2.0-or-later
#include "take-snapshot.h"

#include "../../common/ns3-version.h"
#include "../../common/text.h"

namespace ns3::queueing::detail
{

namespace
{

/// The most packets that a flow and its ACKs can have brought to each link.
void
AddExpectedPackets(const WatchedFlow& watched,
                   const NetworkFlow& flow,
                   const std::vector<NetworkLink>& links,
                   std::vector<double>& packets)
{
    // Headers and options, and a connection's SYNs, FINs and their repeats.
    constexpr double MOST_HEADER_BYTES = 100;
    constexpr double CONTROL_PACKETS = 16;
    const double sent = static_cast<double>(watched.transit.GetSent()) + CONTROL_PACKETS;
    const double bytes = watched.largestBytes + flow.ipHeaderBytes + flow.transportHeaderBytes;
    std::map<uint32_t, double> most;
    for (const NetworkRoute& route : flow.routes)
    {
        double fragments = 1;
        for (const uint32_t link : route.out)
        {
            if (const double mtu = links[link].mtu; bytes > mtu)
            {
                fragments *= std::ceil(bytes / std::max(8.0, mtu - MOST_HEADER_BYTES));
            }
            most[link] = std::max(most[link], sent * fragments);
        }
        for (const uint32_t link : route.back)
        {
            // An ACK for each segment, and one more when the application reads it.
            most[link] = std::max(most[link], 2 * sent);
        }
    }
    for (const auto& [link, count] : most)
    {
        packets[link] += count;
    }
}

/// Tunnels, routed multicast and nodes that the watch never saw bring packets of no known flow.
void
NameStrayPackets(const LinkHistory& history, double expected, NetworkLink& link)
{
    // ARP and neighbour discovery need some room.
    const auto seen = static_cast<double>(history.CountPackets());
    const double allowed = 1.05 * expected + 20 + 4 * history.CountNeighbours();
    if (seen > allowed)
    {
        AddCause(link.obstacles,
                 Text("at least ",
                      std::ceil(seen - expected),
                      " of its ",
                      seen,
                      " packets are of no flow that is known to cross it"));
    }
}

} // namespace

NetworkSnapshot
TakeSnapshot(FlowTable& table, double seconds)
{
    NetworkSnapshot snapshot;
    Network& network = snapshot.network;
    network.seconds = seconds;
    network.ns3Minor = NS3_MINOR;
    const std::deque<LinkHistory>& links = table.GetPoller().GetLinks().GetAll();
    for (const LinkHistory& link : links)
    {
        network.links.push_back(link.Describe());
    }
    std::vector<double> expected(links.size());
    std::vector<bool> crossedByIp(links.size());
    std::vector<size_t> ofFrames;
    for (const WatchedFlow& watched : table.GetFlows())
    {
        if (!watched.IsFlow())
        {
            continue;
        }
        NetworkFlow& flow = network.flows.emplace_back();
        watched.Describe(flow, snapshot.records.emplace_back(), seconds);
        if (flow.routes.empty())
        {
            flow.routes.emplace_back();
        }
        AddExpectedPackets(watched, flow, network.links, expected);
        const NetworkRoute& route = flow.routes.front();
        snapshot.packetHops +=
            watched.transit.GetSent() * (2 * route.out.size() + route.back.size()) / 2;
        if (!watched.name.empty())
        {
            ofFrames.push_back(network.flows.size() - 1);
            continue;
        }
        for (const LinkHistory* link : watched.route.GetLinks())
        {
            crossedByIp[link->GetPosition()] = true;
        }
    }
    for (const size_t position : ofFrames)
    {
        // Such frames pass by the queue disc.
        const uint32_t link = network.flows[position].routes.front().out.front();
        for (LinkState& state : network.links[link].states)
        {
            if (state.disc && crossedByIp[link])
            {
                AddCause(network.flows[position].warnings,
                         "its frames pass by the queue disc, but are taken to go through it");
            }
            else
            {
                state.disc.reset();
            }
        }
    }
    for (size_t i = 0; i < links.size(); ++i)
    {
        NameStrayPackets(links[i], expected[i], network.links[i]);
    }
    return snapshot;
}

} // namespace ns3::queueing::detail
