// SPDX-License-Identifier: GPL-2.0-or-later
#include "inquiry.h"

#include "../../common/text.h"
#include "../network/phase-spread.h"
#include "shortcuts.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::queueing::detail
{

namespace
{

std::optional<LinkEvidence>
PredictEvidence(const std::vector<LinkCourse>& courses)
{
    if (courses.empty())
    {
        return std::nullopt;
    }
    std::vector<LinkEvidence> phases;
    for (const LinkCourse& course : courses)
    {
        const LinkTotals totals = course.Between(0, UNLIMITED);
        const double seconds = course.bins.empty()
                                   ? 0
                                   : course.bins.back().toSeconds - course.bins.front().fromSeconds;
        if (seconds > 0 && totals.sentPackets > 0)
        {
            phases.push_back(
                {totals.queueArea / seconds,
                 totals.waitSeconds / totals.sentPackets,
                 totals.droppedPackets / totals.offeredPackets,
                 8 * totals.sentBytes / seconds,
                 totals.offeredPackets,
                 std::max(0.0,
                          totals.offeredPackets - totals.droppedPackets - totals.sentPackets)});
        }
    }
    LinkEvidence typical;
    for (const auto figure : {&LinkEvidence::meanQueue,
                              &LinkEvidence::meanWait,
                              &LinkEvidence::packetLoss,
                              &LinkEvidence::throughput,
                              &LinkEvidence::offeredPackets,
                              &LinkEvidence::backlogPackets})
    {
        PhaseSpread spread;
        for (const LinkEvidence& phase : phases)
        {
            spread.Add(phase.*figure);
        }
        typical.*figure = spread.GetTypical().value;
    }
    return typical;
}

/// Phases that take different turns, such as a timeout in one, leave no single figure to state.
bool
DoWaitsAgree(const std::vector<LinkCourse>& courses)
{
    double least = UNLIMITED;
    double most = 0;
    for (const LinkCourse& course : courses)
    {
        const double waited = course.Between(0, UNLIMITED).waitSeconds;
        least = std::min(least, waited);
        most = std::max(most, waited);
    }
    return most <= 2 * least;
}

/// Means over the phases; all 0 for a flow that is declined.
FlowFigures
PredictEvidenceOfFlow(const SolvedNetwork& solved, uint32_t flow)
{
    const std::vector<FlowFigures>& phases = solved.flowFigures[flow];
    const auto count = static_cast<double>(phases.size());
    FlowFigures mean = phases.empty() ? FlowFigures{} : phases.front();
    for (const auto figure : {&FlowFigures::deliveredBytes,
                              &FlowFigures::packets,
                              &FlowFigures::activeSeconds,
                              &FlowFigures::goodput})
    {
        mean.*figure = 0;
        for (const FlowFigures& phase : phases)
        {
            mean.*figure += phase.*figure / count;
        }
    }
    return mean;
}

} // namespace

Inquiry::Inquiry(const SolvedNetwork& solved, const RunEvidence& run, double maxWork)
    : m_solved(solved),
      m_run(run),
      m_workLeft(maxWork)
{
    std::set<uint32_t> flows;
    for (uint32_t link = 0; link < solved.network.links.size(); ++link)
    {
        const auto measured = run.links.find(link);
        m_linkEvidence.push_back(
            measured != run.links.end()
                ? measured->second
                : PredictEvidence(solved.solution.links[link].courses).value_or(LinkEvidence{}));
        if ((measured != run.links.end() || !run.flows) && m_linkEvidence.back().offeredPackets > 0)
        {
            m_links.push_back(link);
            flows.insert(solved.crossings[link].flows.begin(), solved.crossings[link].flows.end());
        }
    }
    std::stable_sort(m_links.begin(), m_links.end(), [this](uint32_t a, uint32_t b) {
        return GetLink(a).meanQueue > GetLink(b).meanQueue;
    });
    for (uint32_t flow = 0; flow < solved.network.flows.size(); ++flow)
    {
        m_flowEvidence.push_back(run.flows ? run.flows->figures[flow]
                                           : PredictEvidenceOfFlow(solved, flow));
    }
    // A handful of packets shows nothing, and a lump of flows has no settings of its own.
    constexpr double FEWEST_PACKETS = 10;
    std::copy_if(flows.begin(), flows.end(), std::back_inserter(m_flows), [&](uint32_t flow) {
        return !GetPath(flow).empty() && !solved.network.flows[flow].demand.empty() &&
               GetFlow(flow).packets >= FEWEST_PACKETS &&
               (!run.flows || run.flows->records[flow].count == 1);
    });
}

double
Inquiry::GetCapacity(uint32_t link) const
{
    const LinkState& state = GetState(link);
    const bool bucket = state.disc && state.disc->algorithm.type == "ns3::TbfQueueDisc";
    return bucket ? std::min(state.rateBps, state.disc->algorithm.Get("Rate", 1e6)) : state.rateBps;
}

uint32_t
Inquiry::GetTightest(uint32_t flow) const
{
    const std::vector<uint32_t>& path = GetPath(flow);
    // Of links that are about as tight, the one with the queue is the bottleneck.
    const auto spare = [this](uint32_t link) {
        return std::max(0.05 * GetCapacity(link), GetCapacity(link) - GetLink(link).throughput) /
               (1 + GetLink(link).meanQueue / 10);
    };
    return *std::min_element(path.begin(), path.end(), [&](uint32_t a, uint32_t b) {
        return spare(a) < spare(b);
    });
}

double
Inquiry::GetRoundTrip(uint32_t index, bool queued) const
{
    const NetworkFlow& flow = GetNetwork().flows[index];
    const NetworkRoute& route = flow.routes.back();
    double seconds = 0;
    for (const auto* path : {&route.out, &route.back})
    {
        const double payload = path == &route.out && flow.tcp ? flow.tcp->segmentBytes : 0;
        for (const uint32_t link : *path)
        {
            seconds += GetState(link).delaySeconds +
                       8 * (payload + flow.ipHeaderBytes + flow.transportHeaderBytes) /
                           GetState(link).rateBps +
                       (queued ? GetLink(link).meanWait : 0);
        }
    }
    return seconds;
}

std::vector<Inquiry::Flows>
Inquiry::Gather(const std::function<bool(uint32_t)>& test) const
{
    std::map<uint32_t, Flows> byLink;
    for (const uint32_t flow : m_flows)
    {
        if (test(flow))
        {
            byLink[GetTightest(flow)].push_back(flow);
        }
    }
    std::vector<Flows> groups;
    groups.reserve(byLink.size());
    for (auto& [link, flows] : byLink)
    {
        groups.push_back(std::move(flows));
    }
    std::stable_sort(groups.begin(), groups.end(), [](const Flows& a, const Flows& b) {
        return a.size() > b.size();
    });
    return groups;
}

std::optional<Network>
Inquiry::StartTry(const Change& change)
{
    if (m_triesLeft == 0 || m_workLeft < m_solved.solution.work / 4)
    {
        return std::nullopt;
    }
    --m_triesLeft;
    Network network = GetNetwork();
    change(network);
    return network;
}

SolvedNetwork
Inquiry::Solve(Network network)
{
    SolvedNetwork changed = SolveOrDecline(std::move(network), m_workLeft);
    m_workLeft -= changed.solution.work;
    return changed;
}

std::optional<LinkEvidence>
Inquiry::TryForLink(const Change& change, uint32_t link)
{
    // A model that warns of this link has no figure to promise.
    const auto sound = [link](const SolvedNetwork& solved) {
        return !solved.solution.links[link].courses.empty() &&
               solved.solution.links[link].warnings.empty();
    };
    std::optional<Network> network = sound(m_solved) ? StartTry(change) : std::nullopt;
    if (!network)
    {
        return std::nullopt;
    }
    RemoveUnrelatedFlows(*network, link);
    const Shortcut shortcut = SolveUntilSteady(*network, link, m_workLeft);
    // A shortcut that fails must not leave the whole solution short of work, so it is charged last.
    std::vector<LinkCourse> courses = shortcut.courses;
    if (courses.empty())
    {
        const SolvedNetwork changed = Solve(std::move(*network));
        courses = sound(changed) ? changed.solution.links[link].courses : courses;
    }
    m_workLeft -= shortcut.work;
    return DoWaitsAgree(courses) ? PredictEvidence(courses) : std::nullopt;
}

std::optional<std::vector<FlowFigures>>
Inquiry::TryForFlows(const Change& change, const Flows& flows)
{
    const auto sound = [&flows](const SolvedNetwork& solved) {
        return std::all_of(flows.begin(), flows.end(), [&](uint32_t flow) {
            return !solved.flowFigures[flow].empty() &&
                   solved.solution.flows[flow].warnings.empty();
        });
    };
    std::optional<Network> network = sound(m_solved) ? StartTry(change) : std::nullopt;
    if (!network)
    {
        return std::nullopt;
    }
    const SolvedNetwork changed = Solve(std::move(*network));
    if (!sound(changed))
    {
        return std::nullopt;
    }
    std::vector<FlowFigures> figures;
    figures.reserve(flows.size());
    for (const uint32_t flow : flows)
    {
        figures.push_back(PredictEvidenceOfFlow(changed, flow));
    }
    return figures;
}

std::optional<Remedy>
Inquiry::TryForGoodput(const Change& change,
                       const Flows& flows,
                       const std::string& setting,
                       double value)
{
    const std::optional<std::vector<FlowFigures>> figures = TryForFlows(change, flows);
    if (!figures)
    {
        return std::nullopt;
    }
    Remedy remedy{setting, value, "goodput"};
    for (const FlowFigures& one : *figures)
    {
        remedy.expected += one.goodput / static_cast<double>(flows.size());
    }
    // A smaller gain is within the model's error.
    return remedy.expected > 1.05 * GetMeanGoodput(flows) ? std::optional(remedy) : std::nullopt;
}

std::string
NameFlows(const Inquiry::Flows& flows)
{
    return flows.size() == 1 ? "this flow" : Text("each of ", flows.size(), " flows");
}

std::string
ShowBitRate(double bitsPerSecond)
{
    return WithUnit(bitsPerSecond, "bit/s");
}

std::string
ShowPercent(double share)
{
    return Rounded(100 * share, 2) + "%";
}

double
RoundUpToTwoDigits(double value)
{
    const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
    return unit * std::ceil(value / unit);
}

} // namespace ns3::queueing::detail
