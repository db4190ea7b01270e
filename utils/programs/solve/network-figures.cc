// SPDX-License-Identifier: GPL-2.0-or-later
#include "network-figures.h"

#include "../../../model/common/causes.h"
#include "../../../model/report/wording.h"

namespace ns3::queueing::programs
{

namespace
{

using detail::AddCause;

Comparison
FindLinkFigure(const LinkReport* link, const std::string& metric)
{
    return (link ? link->Find("network", "refined", metric) : std::nullopt).value_or(Comparison{});
}

double
GetPredictedOrZero(const Comparison& comparison)
{
    return comparison.predicted ? comparison.predicted->value : 0;
}

enum class Pooling
{
    MEAN,
    LEAST,
    MOST
};

/// A metric over the flows that have it. One that the model declines leaves no figure.
Comparison
PoolFlows(const std::vector<FlowReport>& flows, const std::string& metric, Pooling pooling)
{
    Comparison pooled;
    double count = 0;
    double value = 0;
    for (const FlowReport& flow : flows)
    {
        const Comparison* own = detail::FindMetric(flow, metric);
        if (own && own->verdict == Verdict::NOT_APPLICABLE)
        {
            return *own;
        }
        if (!own || !own->predicted)
        {
            continue;
        }
        const double next = own->predicted->value;
        const auto weight = static_cast<double>(flow.count);
        value = count == 0                  ? next
                : pooling == Pooling::MEAN  ? value + (next - value) * weight / (count + weight)
                : pooling == Pooling::LEAST ? std::min(value, next)
                                            : std::max(value, next);
        count += weight;
        pooled.metric = metric;
        pooled.unit = own->unit;
        pooled.warning = pooled.warning.empty() ? own->warning : pooled.warning;
        pooled.predicted = Estimate{value, {}, {}};
    }
    return pooled;
}

std::vector<KeyFigure>
GetAllKeyFigures(const Report& report)
{
    const std::vector<const LinkReport*> ranked = RankLinksByQueue(report);
    std::vector<KeyFigure> figures = GetKeyFigures(ranked.empty() ? nullptr : ranked.front());
    const std::vector<KeyFigure> ofFlows = GetKeyFigures(report.flows);
    figures.insert(figures.end(), ofFlows.begin(), ofFlows.end());
    return figures;
}

} // namespace

std::string
KeyFigure::Show() const
{
    return figure.predicted ? detail::ShowFigure(figure.predicted->value, figure) : "-";
}

std::vector<const LinkReport*>
RankLinksByQueue(const Report& report)
{
    std::vector<std::pair<std::pair<double, double>, const LinkReport*>> keyed;
    for (const LinkReport& link : report.links)
    {
        if (!link.comparisons.empty())
        {
            // Less than a packet in the queue says less than how busy a link is.
            const double queue = GetPredictedOrZero(FindLinkFigure(&link, "meanQueue"));
            const double busy = GetPredictedOrZero(FindLinkFigure(&link, "throughput")) /
                                std::max(1.0, link.rateBps);
            keyed.push_back({{queue > 1 ? queue : 0, busy}, &link});
        }
    }
    std::stable_sort(keyed.begin(), keyed.end(), [](const auto& a, const auto& b) {
        return a.first > b.first;
    });
    std::vector<const LinkReport*> links;
    links.reserve(keyed.size());
    for (const auto& [key, link] : keyed)
    {
        links.push_back(link);
    }
    return links;
}

std::vector<KeyFigure>
GetKeyFigures(const LinkReport* link)
{
    return {{"throughput", "throughput", FindLinkFigure(link, "throughput")},
            {"meanWait", "mean wait", FindLinkFigure(link, "meanWait")},
            {"waitP99", "99% wait", FindLinkFigure(link, "waitP99")},
            {"meanQueue", "mean queue", FindLinkFigure(link, "meanQueue")},
            {"packetLoss", "loss", FindLinkFigure(link, "packetLoss")}};
}

std::vector<KeyFigure>
GetKeyFigures(const std::vector<FlowReport>& flows)
{
    return {{"goodput", "mean goodput", PoolFlows(flows, "goodput", Pooling::MEAN)},
            {"leastGoodput", "least goodput", PoolFlows(flows, "goodput", Pooling::LEAST)},
            {"meanDelay", "mean delay", PoolFlows(flows, "meanDelay", Pooling::MEAN)},
            {"completionTime",
             "longest finished transfer",
             PoolFlows(flows, "completionTime", Pooling::MOST)}};
}

void
AddKeyMetrics(const Report& report, const std::string& prefix, Answer& answer)
{
    for (const auto& [name, label, figure] : GetAllKeyFigures(report))
    {
        answer.Add(prefix + name,
                   figure.unit,
                   figure.predicted ? std::optional(figure.predicted->value) : std::nullopt,
                   figure.reason.empty() ? "no link or flow has it" : figure.reason);
    }
}

std::vector<std::string>
ListKeyWarnings(const Report& report)
{
    std::vector<std::string> warnings;
    for (const auto& [name, label, figure] : GetAllKeyFigures(report))
    {
        AddCause(warnings,
                 figure.verdict == Verdict::NOT_APPLICABLE ? figure.reason : figure.warning);
    }
    return warnings;
}

} // namespace ns3::queueing::programs
