// SPDX-License-Identifier: GPL-2.0-or-later
#include "plan.h"

#include "obstacles.h"

#include <boost/pending/disjoint_sets.hpp>

namespace ns3::queueing::detail
{

Plan
MakePlan(const Network& network, const NetworkEffort& effort, NetworkSolution& solution)
{
    Plan plan{network, {network.seconds, effort.bins}, FindLinkRoles(network), {}};
    plan.media = FindMedia(network);
    ShareMedia(network, plan.media, plan.roles);
    FindOwnObstacles(network, plan.roles, solution);
    plan.reach = SpreadObstacles(network, plan.roles, plan.media, solution);

    const size_t links = network.links.size();
    boost::disjoint_sets_with_storage<> sets(links + network.flows.size());
    std::vector<size_t> depth(links, SIZE_MAX);
    for (size_t flow = 0; flow < network.flows.size(); ++flow)
    {
        for (const NetworkRoute& route : network.flows[flow].routes)
        {
            size_t position = 0;
            for (const auto* path : {&route.out, &route.back})
            {
                for (const uint32_t link : *path)
                {
                    if (position++ < plan.reach[flow] && !plan.roles[link].transparent)
                    {
                        sets.union_set(links + flow, size_t{link});
                        depth[link] =
                            depth[link] == SIZE_MAX ? position : std::max(depth[link], position);
                    }
                }
            }
        }
    }
    for (const auto& [medium, stations] : plan.media)
    {
        for (const uint32_t link : stations)
        {
            sets.union_set(size_t{stations.front()}, size_t{link});
        }
    }
    std::map<size_t, Component> components;
    for (uint32_t link = 0; link < links; ++link)
    {
        if (depth[link] < SIZE_MAX)
        {
            components[sets.find_set(link)].links.push_back(link);
        }
    }
    for (uint32_t flow = 0; flow < network.flows.size(); ++flow)
    {
        if (plan.reach[flow] > 0)
        {
            components[sets.find_set(links + flow)].flows.push_back(flow);
        }
    }
    for (auto& [root, component] : components)
    {
        std::stable_sort(component.links.begin(),
                         component.links.end(),
                         [&](uint32_t a, uint32_t b) { return depth[a] < depth[b]; });
        std::stable_sort(component.flows.begin(),
                         component.flows.end(),
                         [&](uint32_t a, uint32_t b) {
                             return network.flows[a].openSeconds < network.flows[b].openSeconds;
                         });
        component.queuesTcp =
            !component.links.empty() &&
            std::any_of(component.flows.begin(), component.flows.end(), [&](uint32_t flow) {
                return network.flows[flow].tcp.has_value();
            });
        plan.components.push_back(std::move(component));
    }
    return plan;
}

} // namespace ns3::queueing::detail
