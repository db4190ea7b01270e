// SPDX-License-Identifier: GPL-2.0-or-later
#include "check-network.h"

#include "../../../common/within.h"

#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

constexpr double LONGEST_SECONDS = 1e9;
constexpr double MOST_PACKETS = 1e15;

/// Checks values, and names their owner only if one fails.
struct Checker
{
    const std::string& owner;

    void Within(const char* what, double value, double least, double most = UNLIMITED) const
    {
        RequireWithin(what, value, least, most, owner);
    }

    void Check(const Algorithm& algorithm) const
    {
        for (const auto& [name, value] : algorithm.settings)
        {
            Within(name.c_str(), value, -UNLIMITED);
        }
    }

    void Check(const NetworkDisc& disc, int depth) const
    {
        Within("the depth of the discs", depth, 0, 8);
        Within("the disc's limit", disc.limit.size, 1);
        Check(disc.algorithm);
        for (const uint32_t band : disc.bands)
        {
            Within("a band", band, 0, 15);
        }
        for (const NetworkDisc& child : disc.children)
        {
            Check(child, depth + 1);
        }
    }

    void Check(const TcpSettings& tcp) const
    {
        Check(tcp.control);
        Within("the segment size", tcp.segmentBytes, 1, 65535);
        Within("the send buffer", tcp.sendBufferBytes, 1, 1e12);
        Within("the receive window", tcp.receiveWindowBytes, 1);
        Within("the initial window", tcp.initialWindow, 1, 1e9);
        Within("the initial threshold", tcp.initialThreshold, 0);
        Within("the segments for each ACK", tcp.segmentsPerAck, 1, 1e9);
        Within("the ACK timeout", tcp.ackTimeoutSeconds, 0);
        Within("the least timeout", tcp.minRtoSeconds, 0, LONGEST_SECONDS);
        Within("the SYN timeout", tcp.synTimeoutSeconds, 1e-6);
        Within("the duplicate ACKs", tcp.duplicateAcks, 1, 1e10);
        Within("the pacing ratio",
               std::min(tcp.pacingSlowStartRatio, tcp.pacingAvoidanceRatio),
               0.01);
        Within("the pacing rate", tcp.maxPacingBps, 1, 1e15);
    }
};

void
CheckLink(const NetworkLink& link)
{
    const std::string name = "link " + link.name;
    const Checker check{name};
    check.Within("the number of states", static_cast<double>(link.states.size()), 1);
    if (!link.obstacles.empty())
    {
        return;
    }
    check.Within("the MTU", link.mtu, 68, 1e9);
    check.Within("the framing", link.framingBytes, 0, 1e6);
    double from = -UNLIMITED;
    for (const LinkState& state : link.states)
    {
        check.Within("the time of a change", state.fromSeconds, from);
        from = &state == link.states.data() ? 0 : state.fromSeconds;
        check.Within("the rate", state.rateBps, 1, 1e15);
        check.Within("the delay", state.delaySeconds, 0, LONGEST_SECONDS);
        check.Within("the gap", state.gapSeconds, 0, LONGEST_SECONDS);
        check.Within("the device queue", state.deviceQueue.size, 0);
        check.Within("the error rate", state.errorRate, 0, 1);
        if (state.disc)
        {
            check.Check(*state.disc, 0);
        }
    }
}

void
CheckFlow(const NetworkFlow& flow, size_t links)
{
    const std::string name = "flow " + flow.name;
    const Checker check{name};
    for (const NetworkRoute& route : flow.routes)
    {
        for (const auto* path : {&route.out, &route.back})
        {
            for (const uint32_t link : *path)
            {
                check.Within("a link", link, 0, static_cast<double>(links) - 1);
            }
        }
    }
    check.Within("the priority", flow.priority, 0, 15);
    if (!flow.obstacles.empty())
    {
        return;
    }
    check.Within("the number of routes", static_cast<double>(flow.routes.size()), 1);
    check.Within("the opening time", flow.openSeconds, 0, LONGEST_SECONDS);
    check.Within("the closing time", flow.closeSeconds, flow.openSeconds);
    check.Within("the most bytes", flow.maxBytes, 0);
    check.Within("the IP header", flow.ipHeaderBytes, 0, 60);
    check.Within("the transport header", flow.transportHeaderBytes, 0, 1000);
    double from = 0;
    for (const Demand& demand : flow.demand)
    {
        const bool open = flow.tcp && demand.wantsMore;
        check.Within("the start of a demand", demand.fromSeconds, from, LONGEST_SECONDS);
        from = demand.fromSeconds;
        check.Within("the end of a demand",
                     demand.toSeconds,
                     from,
                     open ? UNLIMITED : LONGEST_SECONDS);
        check.Within("the size of a write", demand.writeBytes, 1e-3, 1e12);
        check.Within("the bytes of a demand",
                     demand.bytes,
                     0,
                     open ? UNLIMITED : MOST_PACKETS * std::min(demand.writeBytes, 100.0));
        check.Within("the variation of sizes", demand.sizeVariation, 0, 1e12);
        check.Within("the variation of gaps", demand.gapVariation, 0, 1e12);
    }
    if (flow.tcp)
    {
        check.Check(*flow.tcp);
    }
}

} // namespace

void
CheckNetwork(const Network& network, const NetworkEffort& effort)
{
    const std::string name = "the network";
    const Checker check{name};
    check.Within("the duration", network.seconds, 0, LONGEST_SECONDS);
    check.Within("the most work", effort.maxWork, 1);
    check.Within("the number of phases", effort.phases, 0, 1000);
    check.Within("the number of bins", effort.bins, 1, 10000);
    for (const NetworkLink& link : network.links)
    {
        CheckLink(link);
    }
    for (const NetworkFlow& flow : network.flows)
    {
        CheckFlow(flow, network.links.size());
    }
}

} // namespace ns3::queueing::detail
