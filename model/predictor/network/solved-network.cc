// SPDX-License-Identifier: GPL-2.0-or-later
#include "solved-network.h"

#include "../../common/text.h"
#include "../verdicts.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

void
MarkShares(SolvedNetwork& solved)
{
    std::vector<size_t> flowsOn(solved.crossings.size());
    std::vector<size_t> mostMet(solved.crossings.size());
    for (const NetworkFlow& flow : solved.network.flows)
    {
        if (flow.routes.empty())
        {
            continue;
        }
        const NetworkRoute& route = flow.routes.back();
        size_t met = 0;
        for (const uint32_t link : route.out)
        {
            met = std::max(met, solved.crossings[link].flows.size());
            mostMet[link] = std::max(mostMet[link], met);
        }
        // TCP also feels what lies ahead.
        for (const std::vector<uint32_t>* way : {&route.out, &route.back})
        {
            for (const uint32_t link : *way)
            {
                ++flowsOn[link];
                mostMet[link] = std::max(mostMet[link], flow.tcp ? met : 0);
            }
        }
    }
    for (size_t link = 0; link < flowsOn.size(); ++link)
    {
        solved.crossings[link].carriesAShare = mostMet[link] > flowsOn[link];
    }
}

} // namespace

double
GetWorkAllowance(uint64_t packetHops)
{
    return std::max(2e7, 10 * static_cast<double>(packetHops));
}

SolvedNetwork
SolveOrDecline(Network network, double maxWork, NetworkSolver solver)
{
    return SolveOrDecline(std::move(network), NetworkEffort{maxWork}, solver);
}

SolvedNetwork
SolveOrDecline(Network network, const NetworkEffort& effort, NetworkSolver solver)
{
    SolvedNetwork solved{std::move(network), {}, {}, {}, {}};
    const std::vector<NetworkLink>& links = solved.network.links;
    const std::vector<NetworkFlow>& flows = solved.network.flows;
    try
    {
        solved.solution = solver(solved.network, effort);
    }
    catch (const std::exception& error)
    {
        const std::string cause = Text("the solver failed: ", error.what());
        solved.solution.links.assign(links.size(), {{}, {cause}, {}});
        solved.solution.flows.assign(flows.size(), {{}, {cause}, {}});
    }

    solved.flowFigures = PredictFlowFigures(solved.network, solved.solution);
    solved.crossings.resize(links.size());
    for (uint32_t link = 0; link < links.size(); ++link)
    {
        solved.linksByName.emplace(links[link].name, link);
    }
    for (uint32_t flow = 0; flow < flows.size(); ++flow)
    {
        const bool tcp = flows[flow].tcp.has_value();
        for (const NetworkRoute& route : flows[flow].routes)
        {
            for (const uint32_t link : route.out)
            {
                SolvedNetwork::Crossing& crossing = solved.crossings.at(link);
                crossing.tcpData |= tcp;
                if (crossing.flows.empty() || crossing.flows.back() != flow)
                {
                    crossing.flows.push_back(flow);
                }
            }
            for (const uint32_t link : route.back)
            {
                solved.crossings.at(link).tcpAcks |= tcp;
            }
        }
    }
    MarkShares(solved);
    return solved;
}

std::string
JoinCauses(const std::vector<std::string>& causes)
{
    constexpr size_t MOST_CAUSES = 8;
    std::string text;
    for (size_t i = 0; i < std::min(causes.size(), MOST_CAUSES); ++i)
    {
        text = JoinReasons(text, causes[i]);
    }
    return causes.size() > MOST_CAUSES ? Text(text, "; and ", causes.size() - MOST_CAUSES, " more")
                                       : text;
}

} // namespace ns3::queueing::detail
