// SPDX-License-Identifier: GPL-2.0-or-later
#include "../common/text.h"
#include "../common/type-names.h"
#include "summary.h"
#include "wording.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

/// With more flows than this they are grouped, and with more groups only by their kind.
constexpr size_t MOST_FLOW_GROUPS = 6;

enum class Grouping
{
    NONE,
    BY_BOTTLENECK,
    BY_KIND
};

/// The worst of the summary's bottlenecks that a flow crosses, or "".
std::string
FindBottleneck(const FlowReport& flow, const Summary& summary)
{
    for (const SummaryLink& link : summary.links)
    {
        if (link.bottleneck && std::count(flow.links.begin(), flow.links.end(), link.name) > 0)
        {
            return link.name;
        }
    }
    return "";
}

std::string
NameKind(const FlowReport& flow)
{
    if (!flow.control.empty())
    {
        return WithoutScope(flow.control);
    }
    if (flow.protocol == "1" || flow.protocol == "58")
    {
        return "icmp";
    }
    return (ParseNumber(flow.protocol) ? "protocol " : "") + flow.protocol;
}

std::vector<FlowGroup>
GroupFlows(const std::vector<FlowReport>& flows, const Summary& summary, Grouping grouping)
{
    std::vector<FlowGroup> groups;
    std::map<std::tuple<std::string, std::string, bool, size_t>, size_t> positions;
    for (size_t i = 0; i < flows.size(); ++i)
    {
        const FlowReport& flow = flows[i];
        const std::string via =
            grouping == Grouping::BY_BOTTLENECK ? FindBottleneck(flow, summary) : "";
        const std::string suffix =
            (via.empty() ? "" : " via " + via) + ShowName(flow).substr(flow.name.size());
        const std::string kind = NameKind(flow);
        // Flows without a prediction stay apart, so that both means of a group are of the same
        // flows.
        const bool predicted = std::any_of(flow.comparisons.begin(),
                                           flow.comparisons.end(),
                                           [](const Comparison& c) { return c.recommended; });
        const auto [entry, isNew] = positions.emplace(
            std::tuple(kind, suffix, predicted, grouping == Grouping::NONE ? i : 0),
            groups.size());
        FlowGroup& group = isNew ? groups.emplace_back() : groups[entry->second];
        group.kind = kind;
        group.count += flow.count;
        group.members.push_back(i);
        group.title = group.count == 1 ? ShowName(flow) : ShowCount(group.count, "flow") + suffix;
    }
    return groups;
}

/// The means of a metric: over the flows that have both figures, if any has.
Comparison
AverageFlows(const std::vector<FlowReport>& flows, const FlowGroup& group, const char* metric)
{
    const bool paired = std::any_of(group.members.begin(), group.members.end(), [&](size_t i) {
        const Comparison* c = FindMetric(flows[i], metric);
        return c && c->predicted && c->measured;
    });
    Comparison mean;
    mean.metric = metric;
    for (const auto side : {&Comparison::predicted, &Comparison::measured})
    {
        double sum = 0;
        double count = 0;
        for (const size_t i : group.members)
        {
            const Comparison* c = FindMetric(flows[i], metric);
            if (!c || (paired && !(c->predicted && c->measured)))
            {
                continue;
            }
            if (const std::optional<Estimate>& figure = c->*side)
            {
                sum += static_cast<double>(flows[i].count) * figure->value;
                count += static_cast<double>(flows[i].count);
                mean.unit = c->unit;
            }
        }
        if (count > 0)
        {
            mean.*side = Estimate{sum / count, {}, {}};
        }
    }
    return mean;
}

void
JudgeGroup(const std::vector<FlowReport>& flows, FlowGroup& group)
{
    std::map<Verdict, uint64_t> counts;
    for (const size_t i : group.members)
    {
        counts[GetWorstVerdict(flows[i].comparisons)] += flows[i].count;
    }
    for (const Verdict verdict :
         {Verdict::NOT_APPLICABLE, Verdict::AGREES, Verdict::INCONCLUSIVE, Verdict::DIFFERS})
    {
        if (counts[verdict] > 0)
        {
            group.verdict = verdict;
            group.withVerdict = counts[verdict];
        }
    }
}

/// One example of a difference in each metric, and then each cause of a refusal or a warning.
std::vector<std::string>
ListFlowRemarks(const std::vector<FlowReport>& flows)
{
    std::vector<std::string> remarks;
    for (const char* metric : FLOW_METRICS)
    {
        std::string example;
        uint64_t count = 0;
        for (const FlowReport& flow : flows)
        {
            const Comparison* c = FindMetric(flow, metric);
            if (!c || !c->recommended || c->verdict != Verdict::DIFFERS)
            {
                continue;
            }
            if (count == 0)
            {
                const std::string reason = ShowReason(*c);
                example = Text(ShowName(flow),
                               " (",
                               ShowPair(*c),
                               ")",
                               reason.empty() ? "" : ": ",
                               reason,
                               ".");
            }
            count += flow.count;
        }
        if (count > 0)
        {
            remarks.push_back(Text("The ",
                                   ShowMetric(metric),
                                   " differs for ",
                                   count > 1 ? ShowCount(count, "flow") + ", such as " : "",
                                   example));
        }
    }
    std::map<std::pair<std::string, std::string>, uint64_t> causes;
    for (const FlowReport& flow : flows)
    {
        std::set<std::pair<std::string, std::string>> own;
        for (const Comparison& c : flow.comparisons)
        {
            if (c.predicted && !c.warning.empty())
            {
                own.emplace("Warning on ", c.warning);
            }
            else if (!c.predicted && c.verdict == Verdict::NOT_APPLICABLE && !c.reason.empty())
            {
                own.emplace("No prediction for ", c.reason);
            }
        }
        for (const auto& cause : own)
        {
            causes[cause] += flow.count;
        }
    }
    for (const auto& [cause, count] : causes)
    {
        remarks.push_back(Text(cause.first, ShowCount(count, "flow"), ": ", cause.second, "."));
    }
    return remarks;
}

} // namespace

void
SummariseFlows(const std::vector<FlowReport>& flows, Summary& summary)
{
    summary.flows =
        GroupFlows(flows,
                   summary,
                   flows.size() > MOST_FLOW_GROUPS ? Grouping::BY_BOTTLENECK : Grouping::NONE);
    if (summary.flows.size() > MOST_FLOW_GROUPS)
    {
        summary.flows = GroupFlows(flows, summary, Grouping::BY_KIND);
    }
    for (FlowGroup& group : summary.flows)
    {
        for (const char* metric : FLOW_METRICS)
        {
            group.cells.push_back({ShowMetric(metric), AverageFlows(flows, group, metric)});
        }
        JudgeGroup(flows, group);
    }
    std::stable_partition(summary.flows.begin(), summary.flows.end(), [](const FlowGroup& group) {
        return group.verdict == Verdict::DIFFERS;
    });
    summary.flowRemarks = ListFlowRemarks(flows);
}

} // namespace ns3::queueing::detail
