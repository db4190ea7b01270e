// SPDX-License-Identifier: GPL-2.0-or-later
#include "shortcuts.h"

#include "../network/solved-network.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// Slow start, and the timeout that often follows it, take the first half of this.
constexpr double SETTLING_SECONDS = 5;
/// Fewer hold too few cycles of the window for two stretches to be alike.
constexpr double SETTLING_ROUND_TRIPS = 200;
/// For each flow. Those with a small share of a link stay in timeouts for long.
constexpr double SETTLING_SEGMENTS = 2000;

/// From the start of the last flow to the end of all, if nothing outside TCP changes in between.
std::optional<std::pair<double, double>>
FindUnchangingStretch(const Network& network)
{
    double from = 0;
    double firstEnd = network.seconds;
    double lastEnd = 0;
    const auto isFixed = [&network](uint32_t link) {
        const std::vector<LinkState>& states = network.links[link].states;
        return states.size() == 1 && states[0].errorRate == 0;
    };
    for (const NetworkFlow& flow : network.flows)
    {
        if (!flow.tcp || flow.routes.size() != 1 || flow.demand.size() != 1 ||
            !flow.demand[0].wantsMore ||
            std::min(flow.demand[0].bytes, flow.maxBytes) < UNLIMITED ||
            !std::all_of(flow.routes[0].out.begin(), flow.routes[0].out.end(), isFixed) ||
            !std::all_of(flow.routes[0].back.begin(), flow.routes[0].back.end(), isFixed))
        {
            return std::nullopt;
        }
        const double end = std::min({flow.demand[0].toSeconds, flow.closeSeconds, network.seconds});
        from = std::max({from, flow.openSeconds, flow.demand[0].fromSeconds});
        firstEnd = std::min(firstEnd, end);
        lastEnd = std::max(lastEnd, end);
    }
    return std::abs(lastEnd - firstEnd) <= 0.02 * (firstEnd - from)
               ? std::optional(std::pair{from, firstEnd})
               : std::nullopt;
}

double
GetSettlingSeconds(const Network& network, double rateBps)
{
    double seconds = SETTLING_SECONDS;
    double bits = 0;
    for (const NetworkFlow& flow : network.flows)
    {
        double oneWay = 0;
        for (const uint32_t link : flow.routes[0].out)
        {
            oneWay += network.links[link].states[0].delaySeconds;
        }
        seconds = std::max(seconds, SETTLING_ROUND_TRIPS * 2 * oneWay);
        bits += flow.tcp ? 8 * SETTLING_SEGMENTS * flow.tcp->segmentBytes : 0;
    }
    return std::max(seconds, bits / rateBps);
}

bool
AreWithinShare(double a, double b, double share)
{
    return std::abs(a - b) <= share * std::max(a, b);
}

/// Carries the second half of a stretch on to the end of the run, if its two quarters are alike.
bool
ExtendIfSteady(LinkCourse& course, double from, double to, double end)
{
    const double quarter = (to - from) / 4;
    const LinkTotals third = course.Between(to - 2 * quarter, to - quarter);
    const LinkTotals fourth = course.Between(to - quarter, to);
    const LinkTotals half = course.Between(to - 2 * quarter, to);
    // Without a signal of congestion, a window may still be creeping up to its next loss.
    if (half.droppedPackets + half.markedPackets < 0.5 ||
        !AreWithinShare(third.waitSeconds, fourth.waitSeconds, 0.1) ||
        !AreWithinShare(third.sentBytes, fourth.sentBytes, 0.03))
    {
        return false;
    }
    LinkTotals rest;
    rest.Add(half, (end - to) / (2 * quarter));
    course.bins.push_back({to, end, rest});
    return true;
}

} // namespace

void
RemoveUnrelatedFlows(Network& network, uint32_t link)
{
    boost::disjoint_sets_with_storage<> groups(network.links.size() + network.flows.size());
    std::map<uint32_t, size_t> firstOnMedium;
    for (size_t i = 0; i < network.links.size(); ++i)
    {
        if (const std::optional<uint32_t> medium = network.links[i].medium)
        {
            groups.union_set(i, firstOnMedium.emplace(*medium, i).first->second);
        }
    }
    for (size_t i = 0; i < network.flows.size(); ++i)
    {
        for (const NetworkRoute& route : network.flows[i].routes)
        {
            for (const auto* path : {&route.out, &route.back})
            {
                for (const size_t crossed : *path)
                {
                    groups.union_set(network.links.size() + i, crossed);
                }
            }
        }
    }
    std::vector<NetworkFlow> related;
    for (size_t i = 0; i < network.flows.size(); ++i)
    {
        if (groups.find_set(network.links.size() + i) == groups.find_set(size_t{link}))
        {
            related.push_back(std::move(network.flows[i]));
        }
    }
    network.flows = std::move(related);
}

Shortcut
SolveUntilSteady(Network network, uint32_t link, double maxWork)
{
    const auto stretch = FindUnchangingStretch(network);
    if (!stretch)
    {
        return {};
    }
    const auto [from, end] = *stretch;
    Shortcut shortcut;
    // Each attempt starts from time 0, so one that would save little is not made.
    for (double length = GetSettlingSeconds(network, network.links[link].states[0].rateBps);
         from + length <= end / 2 && shortcut.work < maxWork / 2;
         length *= 2)
    {
        network.seconds = from + length;
        SolvedNetwork start = SolveOrDecline(network, NetworkEffort{maxWork - shortcut.work, 2});
        shortcut.work += start.solution.work;
        std::vector<LinkCourse>& courses = start.solution.links[link].courses;
        if (courses.size() < 2 || !start.solution.links[link].warnings.empty())
        {
            break;
        }
        if (ExtendIfSteady(courses[0], from, network.seconds, end) &&
            ExtendIfSteady(courses[1], from, network.seconds, end))
        {
            // Two phases that differ are too few to give a typical figure.
            if (AreWithinShare(courses[0].Between(0, end).waitSeconds,
                               courses[1].Between(0, end).waitSeconds,
                               0.1))
            {
                shortcut.courses = std::move(courses);
            }
            break;
        }
    }
    return shortcut;
}

} // namespace ns3::queueing::detail
