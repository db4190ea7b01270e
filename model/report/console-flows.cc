// SPDX-License-Identifier: GPL-2.0-or-later
#include "../common/text.h"
#include "report-files.h"
#include "terminal-text.h"
#include "wording.h"

#include <algorithm>
#include <set>

namespace ns3::queueing::detail
{

namespace
{

/// More flows than this are printed by kind.
constexpr size_t MOST_FLOW_LINES = 20;
constexpr size_t MOST_FLOW_REMARKS = 5;

using FlowLine = std::vector<const FlowReport*>;

std::vector<FlowLine>
ArrangeInLines(const std::vector<FlowReport>& flows)
{
    std::vector<FlowLine> lines;
    std::map<std::string, size_t> byKind;
    for (const FlowReport& flow : flows)
    {
        std::string kind = Text(flow.protocol,
                                " ",
                                flow.control,
                                " ",
                                flows.size() > MOST_FLOW_LINES ? 0 : lines.size());
        for (const auto& [name, value] : flow.settings)
        {
            kind += Text(" ", name, "=", value);
        }
        const size_t line = byKind.emplace(kind, lines.size()).first->second;
        lines.resize(byKind.size());
        lines[line].push_back(&flow);
    }
    return lines;
}

/// "predicted / measured", as means over the flows of a line.
std::string
ShowMeans(const FlowLine& line, const std::string& metric)
{
    std::array<double, 2> sums{};
    std::array<double, 2> counts{};
    std::string unit;
    for (const FlowReport* flow : line)
    {
        const Comparison* comparison = FindMetric(*flow, metric);
        for (size_t side = 0; comparison && side < 2; ++side)
        {
            if (const auto& estimate = side == 0 ? comparison->predicted : comparison->measured)
            {
                sums.at(side) += static_cast<double>(flow->count) * estimate->value;
                counts.at(side) += static_cast<double>(flow->count);
                unit = comparison->unit;
            }
        }
    }
    std::array<std::string, 2> shown;
    for (size_t side = 0; side < 2; ++side)
    {
        shown.at(side) = counts.at(side) > 0
                             ? WithUnit(sums.at(side) / counts.at(side), unit, unit == "1" ? 2 : 3)
                             : "-";
    }
    // The unit is said once if both share it.
    const size_t first = shown[0].find(' ');
    const size_t second = shown[1].find(' ');
    if (first != std::string::npos && second != std::string::npos &&
        shown[0].substr(first) == shown[1].substr(second))
    {
        shown[0].erase(first);
    }
    return counts[0] + counts[1] > 0 ? shown[0] + " / " + shown[1] : "";
}

std::string
ShowVerdicts(const FlowLine& line)
{
    std::map<Verdict, size_t> counts;
    for (const FlowReport* flow : line)
    {
        ++counts[GetWorstVerdict(flow->comparisons)];
    }
    std::string text;
    for (const auto& [verdict, count] : counts)
    {
        text += Text(text.empty() ? "" : ", ",
                     ToString(verdict),
                     counts.size() > 1 ? Text(" ", count) : "");
    }
    return text;
}

/// What differs, and each distinct warning or cause for which there is no prediction.
void
PrintFlowRemarks(const std::vector<FlowReport>& flows, std::ostream& stream)
{
    std::vector<std::string> differences;
    std::set<std::string> causes;
    for (const FlowReport& flow : flows)
    {
        for (const Comparison& c : flow.comparisons)
        {
            if (c.recommended && c.verdict == Verdict::DIFFERS)
            {
                Comparison brief = c;
                brief.reason = ShowReason(c);
                differences.push_back(ShowName(flow) + ": " + ShowDifference(brief));
            }
            if (c.verdict == Verdict::NOT_APPLICABLE || !c.warning.empty())
            {
                causes.insert(c.predicted ? "warning: " + c.warning
                                          : "not-applicable, " + c.reason);
            }
        }
    }
    for (const std::vector<std::string>& remarks :
         {differences, std::vector(causes.begin(), causes.end())})
    {
        for (size_t i = 0; i < std::min(remarks.size(), MOST_FLOW_REMARKS); ++i)
        {
            PrintWrapped("  -   ", remarks[i], stream);
        }
        if (remarks.size() > MOST_FLOW_REMARKS)
        {
            stream << Text("  -   and ",
                           remarks.size() - MOST_FLOW_REMARKS,
                           " more in the report file\n");
        }
    }
}

} // namespace

void
PrintFlows(const std::vector<FlowReport>& flows, std::ostream& stream)
{
    if (flows.empty())
    {
        return;
    }
    TextRows rows{{"flow", "kind"}};
    std::vector<const char*> metrics;
    for (const char* metric : FLOW_METRICS)
    {
        if (std::any_of(flows.begin(), flows.end(), [&](const FlowReport& flow) {
                return FindMetric(flow, metric);
            }))
        {
            metrics.push_back(metric);
            rows[0].emplace_back(metric);
        }
    }
    rows[0].emplace_back("verdict");
    for (const FlowLine& line : ArrangeInLines(flows))
    {
        FlowReport head = *line.front();
        if (line.size() > 1)
        {
            head.name = "mean of";
            std::for_each(line.begin() + 1, line.end(), [&](const FlowReport* flow) {
                head.count += flow->count;
            });
        }
        rows.push_back({ShowName(head), ShowKind(head)});
        for (const char* metric : metrics)
        {
            rows.back().push_back(ShowMeans(line, metric));
        }
        rows.back().push_back(ShowVerdicts(line));
    }
    stream << "\nFlows, predicted / measured\n";
    PrintColumns(rows, "  ", stream);
    PrintFlowRemarks(flows, stream);
    for (const std::string& note : ListFlowNotes(flows))
    {
        PrintWrapped("  Note: ", note, stream);
    }
}

} // namespace ns3::queueing::detail
