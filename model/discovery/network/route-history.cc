// SPDX-License-Identifier: GPL-2.0-or-later
#include "route-history.h"

#include "../../common/text.h"

namespace ns3::queueing::detail
{

void
RouteHistory::Update(const Path& out, const Path* back, double seconds, LinkTable& links)
{
    std::vector<LinkHistory*> crossed;
    const auto enter = [&](const Path& path) {
        std::vector<uint32_t> positions;
        for (const RouteHop& hop : path.hops)
        {
            crossed.push_back(&links.Get(hop.sender, seconds));
            crossed.back()->Use(hop.receiver, seconds);
            positions.push_back(crossed.back()->GetPosition());
        }
        for (const Ptr<NetDevice>& device : path.random)
        {
            AddCause(m_obstacles, "random ECMP routing gives it no single path");
            LinkHistory& link = links.Get(device, seconds);
            link.Use(nullptr, seconds);
            link.AddObstacle("random ECMP routing sends it an unknown share of a flow");
        }
        return path.arrives || path.pending ? positions : std::vector<uint32_t>{};
    };
    NetworkRoute route{(m_seconds + seconds) / 2, enter(out)};
    if (back)
    {
        route.back = enter(*back);
    }
    m_pending = out.pending || (back && back->pending);
    m_arrives = out.arrives && (!back || back->arrives);
    m_local = out.arrives && out.hops.empty();
    if (m_arrives || m_links.empty())
    {
        m_links = std::move(crossed);
    }
    if (m_provisional)
    {
        route.fromSeconds = 0;
        m_routes = {route};
        m_provisional = m_pending;
    }
    else if (m_pending)
    {
        return;
    }
    else if (route.out != m_routes.back().out || route.back != m_routes.back().back)
    {
        if (m_routes.size() < MOST_ROUTES)
        {
            m_routes.push_back(std::move(route));
        }
        else
        {
            AddCause(m_obstacles, Text("its route changed more than ", MOST_ROUTES, " times"));
        }
    }
    m_seconds = seconds;
}

void
RouteHistory::Describe(NetworkFlow& flow) const
{
    flow.routes = m_routes;
    flow.obstacles.insert(flow.obstacles.end(), m_obstacles.begin(), m_obstacles.end());
    if (m_provisional)
    {
        AddCause(
            flow.obstacles,
            "its routing protocol cannot be asked for the path, and no packet went all the way");
    }
}

} // namespace ns3::queueing::detail
