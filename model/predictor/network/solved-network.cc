// SPDX-License-Identifier: GPL-2.0-or-later
#include "solved-network.h"

#include "../../common/text.h"
#include "../verdicts.h"

#include <algorithm>

namespace ns3::queueing::detail
{

double
GetWorkAllowance(uint64_t packetHops)
{
    return std::max(2e7, 10 * static_cast<double>(packetHops));
}

SolvedNetwork
SolveOrDecline(Network network, double maxWork, NetworkSolver solver)
{
    SolvedNetwork solved{std::move(network), {}, {}, {}, {}};
    const std::vector<NetworkLink>& links = solved.network.links;
    const std::vector<NetworkFlow>& flows = solved.network.flows;
    try
    {
        NetworkEffort effort;
        effort.maxWork = maxWork;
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
