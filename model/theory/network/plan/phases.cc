// SPDX-License-Identifier: GPL-2.0-or-later
#include "phases.h"

#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

constexpr uint32_t USUAL_PHASES = 4;

bool
AreAlike(double a, double b, double share, double margin)
{
    return std::abs(a - b) <= share * std::max(a, b) + margin;
}

} // namespace

uint32_t
CountPhases(const Plan& plan)
{
    const auto errs = [](const NetworkLink& link) {
        return std::any_of(link.states.begin(), link.states.end(), [](const LinkState& state) {
            return state.errorRate > 0;
        });
    };
    if (std::any_of(plan.network.links.begin(), plan.network.links.end(), errs))
    {
        return 4 * USUAL_PHASES;
    }
    // The queues of two directions can settle in mirror images of each other.
    const auto twoWay = [](const LinkRole& role) { return role.twoWay && !role.transparent; };
    return std::any_of(plan.roles.begin(), plan.roles.end(), twoWay) ? 2 * USUAL_PHASES
                                                                     : USUAL_PHASES;
}

bool
DoPhasesAgree(const Plan& plan, const NetworkSolution& solution)
{
    if (CountPhases(plan) > USUAL_PHASES)
    {
        return false;
    }
    // A fifth of the tolerances to which a run is held.
    for (const Component& component : plan.components)
    {
        for (const uint32_t link : component.links)
        {
            const LinkTotals a = solution.links[link].courses[0].Between(0, UNLIMITED);
            const LinkTotals b = solution.links[link].courses[1].Between(0, UNLIMITED);
            if (!AreAlike(a.queueArea, b.queueArea, 0.04, 0.02 * plan.network.seconds) ||
                !AreAlike(a.droppedPackets, b.droppedPackets, 0.1, 1) ||
                !AreAlike(a.sentBytes, b.sentBytes, 0.01, 0))
            {
                return false;
            }
        }
        for (const uint32_t flow : component.flows)
        {
            const std::vector<FlowCourse>& courses = solution.flows[flow].courses;
            if (!AreAlike(courses[0].deliveredBytes, courses[1].deliveredBytes, 0.05, 0) ||
                !AreAlike(courses[0].lastSeconds, courses[1].lastSeconds, 0.04, 0))
            {
                return false;
            }
        }
    }
    return true;
}

} // namespace ns3::queueing::detail
