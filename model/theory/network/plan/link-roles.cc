// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-roles.h"

#include "../packets-held.h"

#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

constexpr uint32_t NO_LINK = UINT32_MAX;

/// Room for the burst of a TCP sender whose default buffer is acknowledged all at once.
constexpr double BURST_PACKETS = 256;

/// The most that some flows bring to a link, in bit/s.
struct Bound
{
    double each{0};   //!< Summed over the flows
    double shared{0}; //!< What their common bottleneck allows
    double flows{0};
};

/// All that comes to a link over one other link, by the link that limits it.
using Inlet = std::map<std::pair<uint32_t, bool>, Bound>;

struct Intake
{
    std::map<uint32_t, Inlet> inlets;
    double flows{0};
    double unspread{0}; //!< Summed over the flows
    double neededRoom{1};
    bool tcpData{false};
    bool acks{false};
};

double
GetFastest(const NetworkLink& link)
{
    double rate = link.obstacles.empty() ? 0 : UNLIMITED;
    for (const LinkState& state : link.states)
    {
        rate = std::max(rate, state.rateBps);
    }
    return rate;
}

double
GetPeakBps(const NetworkFlow& flow)
{
    constexpr double MOST_FRAMING = 26;
    double peak = flow.obstacles.empty() ? 0 : UNLIMITED;
    for (const Demand& demand : flow.demand)
    {
        const double headers = (flow.ipHeaderBytes + flow.transportHeaderBytes + MOST_FRAMING) *
                               std::ceil(demand.writeBytes / 1472);
        const double bits = 8 * demand.bytes * (1 + headers / demand.writeBytes);
        if (demand.bytes > 1.5 * demand.writeBytes)
        {
            peak = std::max(peak, bits / (demand.toSeconds - demand.fromSeconds));
        }
    }
    return peak;
}

double
GetRoom(const NetworkLink& link)
{
    const LinkState& state = link.states.front();
    return GetPacketsHeld(state.deviceQueue, link.mtu) +
           (state.disc ? GetPacketsHeld(state.disc->limit, link.mtu) : 0);
}

bool
IsPassive(const NetworkLink& link)
{
    const LinkState& state = link.states.front();
    return link.states.size() == 1 && link.obstacles.empty() && state.up && state.errorRate == 0 &&
           !(state.disc && state.disc->algorithm.type == "ns3::TbfQueueDisc");
}

void
AddRoute(const NetworkFlow& flow,
         const NetworkRoute& route,
         const std::vector<double>& rates,
         std::vector<Intake>& intakes)
{
    if (route.out.empty())
    {
        return;
    }
    const uint32_t slowest =
        *std::min_element(route.out.begin(), route.out.end(), [&](uint32_t a, uint32_t b) {
            return rates[a] < rates[b];
        });
    const double peak = flow.tcp ? UNLIMITED : GetPeakBps(flow);
    double ackShare = 0;
    if (flow.tcp)
    {
        const double ack = flow.ipHeaderBytes + flow.transportHeaderBytes + 30;
        ackShare = ack / (ack + std::min(flow.tcp->segmentBytes,
                                         flow.demand.empty() ? UNLIMITED
                                                             : flow.demand.front().writeBytes));
    }
    for (const bool acks : {false, true})
    {
        uint32_t previous = NO_LINK;
        double narrowest = UNLIMITED;
        bool behind = acks;
        for (const uint32_t link : acks ? route.back : route.out)
        {
            Intake& intake = intakes[link];
            Bound& bound = intake.inlets[previous][{slowest, acks}];
            // Before its bottleneck, TCP sends at most twice as fast as that, in slow start.
            const double before = flow.tcp ? 2 * rates[slowest] : UNLIMITED;
            bound.shared =
                std::max(bound.shared, behind ? rates[slowest] * (acks ? ackShare : 1) : before);
            bound.each += peak;
            ++bound.flows;
            ++intake.flows;
            (acks ? intake.acks : intake.tcpData) |= flow.tcp.has_value();
            intake.unspread += std::max(0.0, 1 - rates[link] / narrowest);
            intake.neededRoom =
                std::max(intake.neededRoom,
                         acks ? 4 : (flow.tcp && narrowest > rates[link] ? BURST_PACKETS : 100));
            narrowest = std::min(narrowest, rates[link]);
            behind = behind || link == slowest;
            previous = link;
        }
    }
}

} // namespace

std::vector<LinkRole>
FindLinkRoles(const Network& network)
{
    std::vector<double> rates;
    std::transform(network.links.begin(),
                   network.links.end(),
                   std::back_inserter(rates),
                   GetFastest);
    std::vector<Intake> intakes(rates.size());
    std::vector<LinkRole> roles(rates.size());
    for (const NetworkFlow& flow : network.flows)
    {
        for (const NetworkRoute& route : flow.routes)
        {
            AddRoute(flow, route, rates, intakes);
            for (const uint32_t link : route.out)
            {
                roles[link].priorities |= 1U << flow.priority;
            }
            for (const uint32_t link : route.back)
            {
                roles[link].priorities |= 1U;
            }
        }
    }
    for (size_t i = 0; i < roles.size(); ++i)
    {
        const NetworkLink& link = network.links[i];
        const Intake& intake = intakes[i];
        double total = 0;
        double spaced = 0;
        for (const auto& [from, inlet] : intake.inlets)
        {
            double sum = 0;
            double flows = 0;
            for (const auto& [limiter, bound] : inlet)
            {
                sum += std::min(bound.each, bound.shared);
                flows += bound.flows;
            }
            const double inletBps = from == NO_LINK ? UNLIMITED : rates[from];
            total += std::min(sum, inletBps);
            spaced +=
                flows * flows / (intake.flows * intake.flows) * std::min(1.0, rates[i] / inletBps);
        }
        const LinkState& state = link.states.front();
        roles[i].transparent = IsPassive(link) && total <= rates[i] &&
                               (intake.flows == 0 || GetRoom(link) >= intake.neededRoom);
        roles[i].mostBps = total;
        roles[i].tcp = intake.tcpData || intake.acks;
        roles[i].twoWay = intake.tcpData && intake.acks;
        roles[i].scale = {8 / state.rateBps,
                          link.framingBytes + state.gapSeconds * state.rateBps / 8,
                          GetRoom(link),
                          intake.flows > 0 ? intake.unspread / intake.flows : 1,
                          1 - spaced};
    }
    return roles;
}

} // namespace ns3::queueing::detail
