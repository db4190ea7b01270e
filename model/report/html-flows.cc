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

std::string
MakeFlowCell(const Comparison* comparison)
{
    if (!comparison)
    {
        return "";
    }
    return Text("<span title=\"",
                Escaped(comparison->reason),
                "\">",
                Escaped(ShowValue(comparison->predicted, comparison->unit)),
                " ",
                Badge(comparison->verdict),
                "</span><small>measured ",
                Escaped(ShowValue(comparison->measured, comparison->unit)),
                comparison->warning.empty() ? "" : "; has a warning",
                "</small>");
}

std::vector<const FlowReport*>
DifferingFirst(const std::vector<FlowReport>& flows)
{
    std::vector<const FlowReport*> ranked;
    ranked.reserve(flows.size());
    for (const FlowReport& flow : flows)
    {
        ranked.push_back(&flow);
    }
    std::stable_partition(ranked.begin(), ranked.end(), [](const FlowReport* flow) {
        return HasDifference(flow->comparisons);
    });
    return ranked;
}

} // namespace

std::vector<const Curve*>
ChooseFlowCurves(const std::vector<FlowReport>& flows)
{
    std::vector<const Curve*> curves;
    for (const FlowReport* flow : DifferingFirst(flows))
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
    stream << "<h2>Flows</h2>\n"
           << (flows.size() <= 20 ? "<details open>" : "<details>")
           << "<summary>Predicted and measured, flow by flow</summary>";
    {
        std::vector<std::string> columns{"flow"};
        columns.insert(columns.end(), FLOW_METRICS.begin(), FLOW_METRICS.end());
        HtmlTable table(stream, "cards", columns);
        for (const FlowReport* flow : DifferingFirst(flows))
        {
            std::vector<std::string> cells{
                Text(Escaped(ShowName(*flow)), "<small>", Escaped(ShowKind(*flow)), "</small>")};
            for (const char* metric : FLOW_METRICS)
            {
                cells.push_back(MakeFlowCell(FindMetric(*flow, metric)));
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
