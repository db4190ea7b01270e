// SPDX-License-Identifier: GPL-2.0-or-later
#include "open-waits.h"

#include "../link/contention.h"
#include "../link/scheduler.h"

namespace ns3::queueing::detail
{

namespace
{

/// Sizes or loads beyond the range of a formula leave the link its stepped course, and the others
/// theirs.
template <typename... Arguments>
std::optional<OpenLink>
TryOpenLink(Arguments&&... arguments)
{
    try
    {
        return SolveOpenLink(std::forward<Arguments>(arguments)...);
    }
    catch (const std::exception&)
    {
        return std::nullopt;
    }
}

/// Scales all that a link carries.
void
ScaleCourse(LinkCourse& course, double factor)
{
    for (LinkCourse::Bin& bin : course.bins)
    {
        bin.totals.Add(LinkTotals(bin.totals), factor - 1);
    }
}

} // namespace

OpenWaits::OpenWaits(const Plan& plan, double maxWork, NetworkSolution& solution)
    : m_plan(plan),
      m_journeys(plan.network.flows.size())
{
    // A link is ready when all its flows have reached it over links that are clear.
    const Network& network = plan.network;
    std::vector<size_t> expected(network.links.size());
    std::vector<std::vector<Visit>> visits(network.links.size());
    for (uint32_t flow = 0; flow < network.flows.size(); ++flow)
    {
        const std::vector<NetworkRoute>& routes = network.flows[flow].routes;
        for (const NetworkRoute& route : routes)
        {
            for (const uint32_t link : route.out)
            {
                ++expected[link];
            }
        }
        if (routes.size() == 1 && !routes[0].out.empty() && !network.flows[flow].tcp &&
            plan.reach[flow] > 0)
        {
            visits[routes[0].out[0]].push_back({flow});
        }
    }
    std::vector<uint32_t> ready;
    for (uint32_t link = 0; link < visits.size(); ++link)
    {
        if (expected[link] > 0 && visits[link].size() == expected[link])
        {
            ready.push_back(link);
        }
    }
    CatchUpCache cache;
    double workLeft = maxWork;
    for (size_t i = 0; i < ready.size(); ++i)
    {
        const uint32_t link = ready[i];
        // Packets that arrive at once are served in the order of their flows.
        std::sort(visits[link].begin(), visits[link].end(), [](const Visit& a, const Visit& b) {
            return a.flow < b.flow;
        });
        // The book of a link's classes heeds the limit of each band.
        NetworkLink described = network.links[link];
        if (plan.classBooks[link])
        {
            described.states.front().disc->children.clear();
        }
        std::optional<OpenLink> solved =
            CanSolve(link, solution)
                ? TryOpenLink(network, described, visits[link], plan.calendar, cache, workLeft)
                : std::nullopt;
        const std::optional<NetworkDisc>& disc = network.links[link].states.front().disc;
        if (!solved ||
            (solved->nearsDrops && disc && disc->bands.empty() && !IsPlainQueue(*disc, 1)))
        {
            ShareAtBucket(link, visits[link], workLeft);
            continue;
        }
        PassOn(link, *solved, visits);
        for (const Visit& visit : visits[link])
        {
            const std::vector<uint32_t>& path = network.flows[visit.flow].routes[0].out;
            if (visit.hop + 1 < path.size() &&
                visits[path[visit.hop + 1]].size() == expected[path[visit.hop + 1]])
            {
                ready.push_back(path[visit.hop + 1]);
                expected[ready.back()] = 0;
            }
        }
        m_courses[link] = std::move(solved->course);
    }
    solution.work += maxWork - workLeft;
}

bool
OpenWaits::CanSolve(uint32_t index, const NetworkSolution& solution) const
{
    const NetworkLink& link = m_plan.network.links[index];
    const LinkState& state = link.states.front();
    if (m_plan.roles[index].tcp || link.states.size() > 1 || DiffersFromWire(m_plan, index) ||
        !state.up || !solution.links[index].obstacles.empty())
    {
        return false;
    }
    if (!state.disc || IsPlainQueue(*state.disc, m_plan.roles[index].priorities))
    {
        return true;
    }
    const LinkTotals totals = solution.links[index].courses.back().Between(0, UNLIMITED);
    return state.disc->algorithm.type != "ns3::TbfQueueDisc" &&
           totals.droppedPackets + totals.markedPackets < 0.5;
}

void
OpenWaits::ShareAtBucket(uint32_t index, const std::vector<Visit>& visits, double& workLeft)
{
    NetworkLink link = m_plan.network.links[index];
    LinkState& state = link.states.front();
    if (visits.size() < 2 || link.states.size() > 1 || m_plan.roles[index].tcp || !state.disc ||
        state.disc->algorithm.type != "ns3::TbfQueueDisc" ||
        !(state.disc->children.empty() ||
          IsPlainQueue(state.disc->children[0], m_plan.roles[index].priorities)))
    {
        return;
    }
    state.rateBps = std::clamp(state.disc->algorithm.Get("Rate", 1e6), 1.0, state.rateBps);
    state.deviceQueue = {0};
    link.framingBytes = 0;
    CatchUpCache cache;
    const std::optional<OpenLink> solved =
        TryOpenLink(m_plan.network, link, visits, m_plan.calendar, cache, workLeft);
    double kept = 0;
    double byFluid = 0;
    for (size_t i = 0; solved && i < visits.size(); ++i)
    {
        kept += solved->passages[i].kept;
        byFluid += solved->passages[i].keptByFluid;
    }
    for (size_t i = 0; kept > 0 && i < visits.size(); ++i)
    {
        if (const OpenLink::Passage& passage = solved->passages[i]; passage.keptByFluid > 0)
        {
            m_journeys[visits[i].flow].thinning[index] =
                passage.kept / passage.keptByFluid * byFluid / kept;
        }
    }
}

void
OpenWaits::PassOn(uint32_t index, const OpenLink& solved, std::vector<std::vector<Visit>>& visits)
{
    const NetworkLink& link = m_plan.network.links[index];
    const LinkState& state = link.states.front();
    double waited = 0;
    double kept = 0;
    for (const OpenLink::Passage& passage : solved.passages)
    {
        waited += passage.packetWait;
        kept += passage.kept;
    }
    for (size_t i = 0; i < solved.passages.size(); ++i)
    {
        const OpenLink::Passage& passage = solved.passages[i];
        Visit visit = visits[index][i];
        const double wait = passage.kept > 0 ? passage.packetWait / passage.kept : 0;
        Journey& journey = m_journeys[visit.flow];
        if (passage.kept > 0)
        {
            journey.hops += m_plan.classBooks[index] || passage.fragmented ? 0 : 1;
            journey.delay += passage.delay / passage.kept - state.gapSeconds + state.delaySeconds;
            journey.ownWait += wait - waited / kept;
        }
        if (passage.kept != passage.keptByFluid && !passage.fragmented)
        {
            journey.thinning[index] = passage.kept / passage.keptByFluid;
        }
        const std::vector<uint32_t>& path = m_plan.network.flows[visit.flow].routes[0].out;
        // Errors that count bytes thin each size differently, which a visit cannot say.
        const bool bySize = state.errorRate > 0 && state.errorUnit != LinkState::ErrorUnit::PACKET;
        if (solved.clear && !bySize && ++visit.hop < path.size())
        {
            const double perByte = 8 / state.rateBps;
            visit.fixedSeconds += state.delaySeconds + link.framingBytes * perByte +
                                  (passage.fragmented ? std::min(wait, passage.mostWait) : wait);
            visit.waitedSeconds += wait;
            visit.secondsPerByte += perByte;
            visit.slowestPerByte = std::max(visit.slowestPerByte, perByte);
            visit.jitterSeconds += std::max(0.0, passage.mostWait - passage.leastWait);
            visit.pass *=
                (passage.packets > 0 ? passage.kept / passage.packets : 1) * (1 - state.errorRate);
            visits[path[visit.hop]].push_back(visit);
        }
    }
}

void
OpenWaits::Apply(NetworkSolution& solution,
                 std::vector<double>& addedWaits,
                 std::vector<FlowCourse>& flows) const
{
    const auto meanWait = [](const LinkCourse& course) {
        const LinkTotals totals = course.Between(0, UNLIMITED);
        return totals.sentPackets > 0 ? totals.waitSeconds / totals.sentPackets : 0;
    };
    for (const auto& [link, own] : m_courses)
    {
        LinkCourse& course = solution.links[link].courses.back();
        addedWaits[link] += meanWait(own) - meanWait(course);
        course = own;
    }
    // The stepped courses behind a link carry what a fluid would have kept there.
    std::vector<std::pair<double, double>> carried(addedWaits.size());
    for (size_t i = 0; i < flows.size(); ++i)
    {
        const std::vector<NetworkRoute>& routes = m_plan.network.flows[i].routes;
        FlowCourse& course = flows[i];
        const Journey& journey = m_journeys[i];
        double factor = 1;
        double added = 0;
        for (size_t hop = 0; !routes.empty() && hop < routes[0].out.size(); ++hop)
        {
            const uint32_t link = routes[0].out[hop];
            carried[link].first += course.deliveredPackets;
            carried[link].second += course.deliveredPackets * factor;
            const auto found = journey.thinning.find(link);
            added += addedWaits[link];
            factor *= found == journey.thinning.end() ? 1 : found->second;
        }
        factor = std::min(factor, 1 + course.lostPackets / std::max(1.0, course.deliveredPackets));
        course.lostPackets += (1 - factor) * course.deliveredPackets;
        course.deliveredPackets *= factor;
        course.deliveredBytes *= factor;
        // The caller adds the links' waits to each flow.
        const bool whole = journey.hops > 0 && journey.hops == routes[0].out.size();
        course.delaySeconds =
            whole ? course.deliveredPackets * (journey.delay - added)
                  : factor * course.delaySeconds + course.deliveredPackets * journey.ownWait;
    }
    for (uint32_t link = 0; link < carried.size(); ++link)
    {
        if (const auto [before, after] = carried[link];
            before != after && m_courses.count(link) == 0)
        {
            ScaleCourse(solution.links[link].courses.back(), after / before);
        }
    }
}

} // namespace ns3::queueing::detail
