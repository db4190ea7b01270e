// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-network-solution.h"

#include "../../common/text.h"
#include "link/contention.h"
#include "plan/check-network.h"
#include "plan/obstacles.h"
#include "plan/phases.h"
#include "run/component-run.h"
#include "waits/open-waits.h"

namespace ns3::queueing
{

namespace
{

using namespace detail;

void
Decline(const Network& network,
        const Component& component,
        const std::string& cause,
        NetworkSolution& solution)
{
    for (const uint32_t flow : component.flows)
    {
        AddCause(solution.flows[flow].obstacles, cause);
        for (const NetworkRoute& route : network.flows[flow].routes)
        {
            for (const auto* path : {&route.out, &route.back})
            {
                for (const uint32_t link : *path)
                {
                    AddCause(solution.links[link].obstacles, cause);
                }
            }
        }
    }
}

void
WarnOfLongSteps(const Component& component, NetworkSolution& solution)
{
    const std::string warning =
        "the network is large for the time allowed, and was solved with longer steps";
    for (const uint32_t flow : component.flows)
    {
        AddCause(solution.flows[flow].warnings, warning);
    }
    for (const uint32_t link : component.links)
    {
        AddCause(solution.links[link].warnings, warning);
    }
}

/// Adds one course to each link and flow. Returns whether another phase could differ.
bool
SolvePhase(Plan& plan,
           uint32_t phase,
           const NetworkEffort& effort,
           std::optional<OpenWaits>& openWaits,
           NetworkSolution& solution)
{
    const Network& network = plan.network;
    std::vector<Ledger> ledgers;
    ledgers.reserve(network.links.size());
    for (size_t i = 0; i < network.links.size(); ++i)
    {
        ledgers.emplace_back(Calendar{network.seconds, i < effort.binnedLinks ? effort.bins : 1},
                             plan.roles[i].scale);
    }
    std::vector<FlowCourse> courses(network.flows.size());
    for (size_t i = 0, recorded = 0; i < courses.size() && recorded < effort.windows; ++i)
    {
        courses[i].window.resize(network.flows[i].tcp ? effort.bins : 0);
        recorded += network.flows[i].tcp ? 1 : 0;
    }
    plan.classBooks =
        ClassBook::OpenAll(network, plan.roles, {network.seconds, effort.bins}, effort.binnedLinks);
    Luck luck(phase);
    for (Component& component : plan.components)
    {
        // A later phase starts only if it is likely to fit, and is then not cut short.
        Budget budget{phase == 0 ? effort.maxWork : solution.work + 4 * effort.maxWork,
                      solution.work};
        try
        {
            RunComponent(plan, component, ledgers, courses, luck, budget);
            if (budget.coarsened)
            {
                WarnOfLongSteps(component, solution);
            }
        }
        catch (const BudgetSpent&)
        {
            Decline(network,
                    component,
                    Text("the network is too large to solve in the time allowed: ",
                         component.flows.size(),
                         " flows share ",
                         component.links.size(),
                         " queues"),
                    solution);
            component = {};
        }
        catch (const std::exception& error)
        {
            Decline(network, component, Text("the model failed: ", error.what()), solution);
            component = {};
        }
        catch (...)
        {
            Decline(network, component, "the model failed: a law threw an exception", solution);
            component = {};
        }
        solution.work = budget.spent;
    }
    std::vector<double> addedWaits(ledgers.size());
    for (size_t i = 0; i < ledgers.size(); ++i)
    {
        solution.links[i].courses.push_back(ledgers[i].Close(addedWaits[i]));
    }
    if (!openWaits)
    {
        openWaits.emplace(plan, effort.maxWork / 2, solution);
    }
    openWaits->Apply(solution, addedWaits, courses);
    for (size_t i = 0; i < ledgers.size(); ++i)
    {
        if (plan.classBooks[i])
        {
            plan.classBooks[i]->Close(solution.links[i].courses.back(),
                                      openWaits->Has(i),
                                      addedWaits[i],
                                      courses);
        }
    }
    AddContention(plan, solution, addedWaits);
    for (size_t i = 0; i < courses.size(); ++i)
    {
        if (!network.flows[i].routes.empty())
        {
            for (const uint32_t link : network.flows[i].routes.front().out)
            {
                courses[i].delaySeconds += courses[i].deliveredPackets * addedWaits[link];
            }
        }
        solution.flows[i].courses.push_back(std::move(courses[i]));
    }
    const auto queuesTcp = [](const Component& component) { return component.queuesTcp; };
    return luck.WasUsed() || std::any_of(plan.components.begin(), plan.components.end(), queuesTcp);
}

} // namespace

void
LinkTotals::Add(const LinkTotals& other, double weight)
{
    offeredPackets += weight * other.offeredPackets;
    droppedPackets += weight * other.droppedPackets;
    markedPackets += weight * other.markedPackets;
    sentPackets += weight * other.sentPackets;
    sentBytes += weight * other.sentBytes;
    waitSeconds += weight * other.waitSeconds;
    queueArea += weight * other.queueArea;
}

LinkTotals
LinkCourse::Between(double fromSeconds, double toSeconds) const
{
    LinkTotals sum;
    const auto before = [fromSeconds](const Bin& bin) { return bin.toSeconds < fromSeconds; };
    for (auto bin = std::partition_point(bins.begin(), bins.end(), before);
         bin != bins.end() && bin->fromSeconds <= toSeconds;
         ++bin)
    {
        const double length = bin->toSeconds - bin->fromSeconds;
        const double covered =
            std::min(toSeconds, bin->toSeconds) - std::max(fromSeconds, bin->fromSeconds);
        sum.Add(bin->totals, length > 0 ? std::max(0.0, covered) / length : 1);
    }
    return sum;
}

NetworkSolution
SolveNetwork(const Network& network, const NetworkEffort& wanted)
{
    CheckNetwork(network, wanted);
    constexpr size_t MOST_BINS = 1000000;
    NetworkEffort effort = wanted;
    const size_t binned =
        std::clamp<size_t>(network.links.size(), 1, std::max(1U, wanted.binnedLinks));
    effort.bins = std::clamp<size_t>(MOST_BINS / binned, 1, wanted.bins);
    NetworkSolution solution{std::vector<Outlook<LinkCourse>>(network.links.size()),
                             std::vector<Outlook<FlowCourse>>(network.flows.size()),
                             network.seconds / effort.bins};
    Plan plan = MakePlan(network, effort, solution);
    const uint32_t phases = effort.phases > 0 ? effort.phases : CountPhases(plan);
    std::optional<OpenWaits> openWaits;
    for (uint32_t phase = 0; phase < phases; ++phase)
    {
        if (!SolvePhase(plan, phase, effort, openWaits, solution) ||
            solution.work * (phase + 2) > effort.maxWork * (phase + 1) ||
            (phase == 1 && effort.phases == 0 && DoPhasesAgree(plan, solution)))
        {
            break;
        }
    }
    const auto dropDeclined = [](auto& outlooks) {
        for (auto& outlook : outlooks)
        {
            outlook.courses.resize(outlook.obstacles.empty() ? outlook.courses.size() : 0);
        }
    };
    dropDeclined(solution.links);
    dropDeclined(solution.flows);
    return solution;
}

} // namespace ns3::queueing
