// SPDX-License-Identifier: GPL-2.0-or-later
#include "obstacles.h"

#include "../link/backoff.h"
#include "../link/scheduler.h"
#include "../window-law/law-notes.h"

#include "ns3/qp-window-law.h"

namespace ns3::queueing::detail
{

namespace
{

/// More causes than this tell a reader nothing, and would take quadratic room.
constexpr size_t MOST_OBSTACLES = 8;

constexpr const char* HOW_TO_ADD = " (the example queue-predictor-own-law shows how to add one)";

/// Warns for a flow and for the links that its data crosses.
void
AddWeakness(const NetworkFlow& flow,
            size_t index,
            const std::string& weakness,
            NetworkSolution& solution)
{
    solution.flows[index].warnings.push_back(weakness);
    for (const NetworkRoute& route : flow.routes)
    {
        for (const uint32_t link : route.out)
        {
            AddCause(solution.links[link].warnings, weakness);
        }
    }
}

/// A user's maker of laws may throw.
template <typename Test>
bool
Holds(const Test& test)
{
    try
    {
        return test();
    }
    catch (...)
    {
        return false;
    }
}

void
CheckDisc(const NetworkDisc& disc, bool root, std::vector<std::string>& obstacles)
{
    if (!Holds([&disc] { return IsKnownDisc(disc); }))
    {
        AddCause(obstacles,
                 "the model has no law for the queue disc " + disc.algorithm.type + HOW_TO_ADD);
    }
    if (!root && disc.algorithm.type == "ns3::TbfQueueDisc")
    {
        AddCause(obstacles, "the model has no token bucket below another queue disc");
    }
    for (const NetworkDisc& child : disc.children)
    {
        CheckDisc(child, false, obstacles);
    }
}

/// Passes causes on until nothing changes.
class Spreader
{
  public:
    Spreader(const Network& network,
             const std::vector<LinkRole>& roles,
             const Media& media,
             NetworkSolution& solution)
        : m_network(network),
          m_roles(roles),
          m_media(media),
          m_solution(solution),
          m_users(roles.size()),
          m_linkCauses(roles.size()),
          m_flowCauses(network.flows.size()),
          m_reach(network.flows.size(), SIZE_MAX)
    {
        for (size_t flow = 0; flow < network.flows.size(); ++flow)
        {
            ForLinks(flow, [&](uint32_t link, size_t position) {
                m_users[link].emplace_back(flow, position);
            });
        }
    }

    std::vector<size_t> Run()
    {
        for (size_t link = 0; link < m_roles.size(); ++link)
        {
            Name("link " + m_network.links[link].name,
                 m_solution.links[link].obstacles,
                 m_linkCauses[link]);
            if (!m_linkCauses[link].empty())
            {
                m_pending.push_back(link);
            }
        }
        for (size_t flow = 0; flow < m_reach.size(); ++flow)
        {
            Name("flow " + m_network.flows[flow].name,
                 m_solution.flows[flow].obstacles,
                 m_flowCauses[flow]);
            if (!m_flowCauses[flow].empty())
            {
                DeclineFrom(flow, 0);
            }
        }
        while (!m_pending.empty())
        {
            const size_t link = m_pending.back();
            m_pending.pop_back();
            PassOverChannel(link);
            for (const auto& [flow, position] : m_users[link])
            {
                const NetworkFlow& described = m_network.flows[flow];
                const size_t reach = described.tcp || described.routes.size() > 1 ? 0 : position;
                if (Pass(m_linkCauses[link],
                         m_flowCauses[flow],
                         m_solution.flows[flow].obstacles) ||
                    reach < m_reach[flow])
                {
                    DeclineFrom(flow, reach);
                }
            }
        }
        return m_reach;
    }

  private:
    template <typename Visit>
    void ForLinks(size_t flow, const Visit& visit) const
    {
        for (const NetworkRoute& route : m_network.flows[flow].routes)
        {
            size_t position = 0;
            for (const auto* path : {&route.out, &route.back})
            {
                for (const uint32_t link : *path)
                {
                    visit(link, position++);
                }
            }
        }
    }

    static void Name(const std::string& owner, const Causes& own, Causes& named)
    {
        for (const std::string& cause : own)
        {
            named.push_back(std::string(owner).append(": ").append(cause));
        }
    }

    static bool Pass(const Causes& from, Causes& to, Causes& shown)
    {
        const size_t before = to.size();
        for (const std::string& cause : from)
        {
            if (to.size() < MOST_OBSTACLES && std::find(to.begin(), to.end(), cause) == to.end())
            {
                to.push_back(cause);
                shown.push_back(cause);
            }
        }
        return to.size() > before;
    }

    void PassOverChannel(size_t link)
    {
        const std::optional<uint32_t>& medium = m_network.links[link].medium;
        if (!medium || m_users[link].empty())
        {
            return;
        }
        for (const uint32_t other : m_media.at(*medium))
        {
            if (other != link &&
                Pass(m_linkCauses[link], m_linkCauses[other], m_solution.links[other].obstacles))
            {
                m_pending.push_back(other);
            }
        }
    }

    void DeclineFrom(size_t flow, size_t reach)
    {
        m_reach[flow] = std::min(m_reach[flow], reach);
        ForLinks(flow, [&](uint32_t link, size_t position) {
            if (position >= m_reach[flow] &&
                Pass(m_flowCauses[flow], m_linkCauses[link], m_solution.links[link].obstacles) &&
                !m_roles[link].transparent)
            {
                m_pending.push_back(link);
            }
        });
    }

    const Network& m_network;
    const std::vector<LinkRole>& m_roles;
    const Media& m_media;
    NetworkSolution& m_solution;
    std::vector<std::vector<std::pair<size_t, size_t>>> m_users; //!< Flows, and where on their path
    std::vector<Causes> m_linkCauses; //!< With the name of where they arose
    std::vector<Causes> m_flowCauses;
    std::vector<size_t> m_reach;
    std::vector<size_t> m_pending;
};

} // namespace

void
FindOwnObstacles(const Network& network,
                 const std::vector<LinkRole>& roles,
                 NetworkSolution& solution)
{
    for (size_t i = 0; i < network.links.size(); ++i)
    {
        const NetworkLink& link = network.links[i];
        auto& obstacles = solution.links[i].obstacles = link.obstacles;
        for (const LinkState& state : link.states)
        {
            if (state.listedErrors > 0)
            {
                AddCause(roles[i].tcp ? obstacles : solution.links[i].warnings,
                         "the model leaves out the packets that ns3::ListErrorModel loses");
            }
            if (state.disc)
            {
                CheckDisc(*state.disc, true, obstacles);
            }
        }
        if (link.medium && link.states.front().delaySeconds > GIVE_UP_SECONDS / 2)
        {
            AddCause(obstacles,
                     "the model does not cover a CSMA channel whose delay is near the half second "
                     "after which a device gives a frame up");
        }
    }
    for (size_t i = 0; i < network.flows.size(); ++i)
    {
        const NetworkFlow& flow = network.flows[i];
        solution.flows[i].obstacles = flow.obstacles;
        solution.flows[i].warnings = flow.warnings;
        if (flow.tcp && !Holds([&flow] { return MakeWindowLaw(flow.tcp->control) != nullptr; }))
        {
            AddCause(solution.flows[i].obstacles,
                     "the model has no law for the congestion control " + flow.tcp->control.type +
                         HOW_TO_ADD);
        }
        const LawNotes notes = flow.tcp ? GetWindowLawNotes(flow.tcp->control.type) : LawNotes{};
        if (!notes.departure.empty())
        {
            solution.flows[i].notes.push_back("in ns-3, " + notes.departure);
        }
        if (!notes.weakness.empty())
        {
            AddWeakness(flow, i, notes.weakness, solution);
        }
    }
}

std::vector<size_t>
SpreadObstacles(const Network& network,
                const std::vector<LinkRole>& roles,
                const Media& media,
                NetworkSolution& solution)
{
    return Spreader(network, roles, media, solution).Run();
}

} // namespace ns3::queueing::detail
