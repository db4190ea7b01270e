// SPDX-License-Identifier: GPL-2.0-or-later
#include "html-flows.h"

#include "../common/text.h"
#include "html-parts.h"
#include "wording.h"

namespace ns3::queueing::detail
{

namespace
{

constexpr size_t MOST_PLOTTED_FLOWS = 8;

/// Those that differ from theory, and then those that get the least.
std::vector<const FlowReport*>
RankFlows(const std::vector<FlowReport>& flows)
{
    std::vector<const FlowReport*> ranked;
    ranked.reserve(flows.size());
    for (const FlowReport& flow : flows)
    {
        ranked.push_back(&flow);
    }
    const auto rank = [](const FlowReport* flow) {
        double goodput = UNLIMITED;
        // The flows of a sweep stay in the order of its setting.
        if (const Comparison* c = FindMetric(*flow, "goodput"); c && flow->settings.empty())
        {
            goodput = c->measured    ? c->measured->value
                      : c->predicted ? c->predicted->value
                                     : UNLIMITED;
        }
        return std::pair(!HasDifference(flow->comparisons), goodput);
    };
    std::stable_sort(ranked.begin(), ranked.end(), [&](const FlowReport* a, const FlowReport* b) {
        return rank(a) < rank(b);
    });
    return ranked;
}

} // namespace

std::vector<const Curve*>
ChooseFlowCurves(const std::vector<FlowReport>& flows)
{
    std::vector<const Curve*> curves;
    for (const FlowReport* flow : RankFlows(flows))
    {
        for (const Curve& curve : flow->findings.curves)
        {
            curves.push_back(&curve);
        }
    }
    curves.resize(std::min(curves.size(), MOST_PLOTTED_FLOWS));
    return curves;
}

void
PutFlows(const std::vector<FlowReport>& flows, const EmbeddedPlots& plots, std::ostream& stream)
{
    if (flows.empty())
    {
        return;
    }
    stream << "<h2>Flows, worst first</h2>\n<details><summary>Table of flows</summary>";
    {
        std::vector<std::string> columns{"flow"};
        std::transform(FLOW_METRICS.begin(),
                       FLOW_METRICS.end(),
                       std::back_inserter(columns),
                       ShowMetric);
        HtmlTable table(stream, "cards", columns);
        for (const FlowReport* flow : RankFlows(flows))
        {
            std::vector<std::string> cells{
                Text(Escaped(ShowName(*flow)), "<small>", Escaped(ShowKind(*flow)), "</small>")};
            for (const char* metric : FLOW_METRICS)
            {
                cells.push_back(PairCell(FindMetric(*flow, metric)));
            }
            table.AddRow(cells);
        }
    }
    stream << "</details>\n";
    for (const std::string& note : ListFlowNotes(flows))
    {
        stream << "<p class=\"note\">" << Escaped(note) << "</p>\n";
    }
    PutPlots(ChooseFlowCurves(flows), plots, stream);
}

} // namespace ns3::queueing::detail
