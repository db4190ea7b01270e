// SPDX-License-Identifier: GPL-2.0-or-later
#include "../model/common/within.h"
#include "../model/theory/network/plan/check-network.h"
#include "what-if-change.h"

namespace ns3::queueing::detail
{

namespace
{

/// Names and causes are copied into the report of each link and flow that they bear on.
void
CheckTextsOf(const std::string& name, std::initializer_list<const std::vector<std::string>*> lists)
{
    RequireWithin("the length of a name in the network", static_cast<double>(name.size()), 0, 200);
    for (const std::vector<std::string>* causes : lists)
    {
        RequireWithin("the number of remarks", static_cast<double>(causes->size()), 0, 100, name);
        for (const std::string& cause : *causes)
        {
            RequireWithin("the length of a remark",
                          static_cast<double>(cause.size()),
                          0,
                          1000,
                          name);
        }
    }
}

} // namespace

void
CheckSavedNetwork(const Network& network)
{
    const auto limit = [](const char* what, size_t count, size_t most) {
        RequireWithin(what, static_cast<double>(count), 0, static_cast<double>(most));
    };
    limit("the number of links", network.links.size(), 50000);
    limit("the number of flows", network.flows.size(), 50000);
    size_t states = 0;
    for (const NetworkLink& link : network.links)
    {
        CheckTextsOf(link.name, {&link.obstacles});
        states += link.states.size();
    }
    limit("the number of states of all links", states, 200000);
    size_t stretches = 0;
    size_t hops = 0;
    for (const NetworkFlow& flow : network.flows)
    {
        CheckTextsOf(flow.name, {&flow.obstacles, &flow.warnings});
        CheckTextsOf(flow.tcp ? flow.tcp->control.type : flow.protocol, {});
        stretches += flow.demand.size();
        for (const NetworkRoute& route : flow.routes)
        {
            // IP's time to live allows no more.
            limit("the number of links on a route",
                  std::max(route.out.size(), route.back.size()),
                  255);
            hops += 1 + route.out.size() + route.back.size();
        }
    }
    limit("the number of stretches of demand of all flows", stretches, MOST_WHAT_IF_STRETCHES);
    limit("the number of hops of all routes", hops, 1000000);
    CheckNetwork(network, {});
}

} // namespace ns3::queueing::detail
