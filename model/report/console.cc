// SPDX-License-Identifier: GPL-2.0-or-later
#include "../common/text.h"
#include "../predictor/waits/tail-curves.h"
#include "console-summary.h"
#include "report-files.h"
#include "terminal-text.h"
#include "wording.h"

#include <algorithm>
#include <utility>

namespace ns3::queueing
{
namespace detail
{
namespace
{

/// The position of a text in a list, from 1; the text is added if it is new.
size_t
NumberIn(std::vector<std::string>& list, const std::string& text)
{
    const auto position =
        static_cast<size_t>(std::find(list.begin(), list.end(), text) - list.begin());
    if (position == list.size())
    {
        list.push_back(text);
    }
    return position + 1;
}

/// The marks of a comparison's reason and warning, each of which is printed once however often it
/// is used.
std::string
Footnotes(std::vector<std::string>& footnotes, const Comparison& comparison)
{
    const size_t warning =
        comparison.warning.empty() ? std::string::npos : comparison.reason.rfind("warning: ");
    std::string marks;
    if (warning > 0 && !comparison.reason.empty())
    {
        marks = Text(" [", NumberIn(footnotes, comparison.reason.substr(0, warning - 2)), "]");
    }
    return warning == std::string::npos
               ? marks
               : Text(marks, " [", NumberIn(footnotes, comparison.reason.substr(warning)), "]");
}

bool
FollowsFromMeans(const std::string& metric)
{
    return metric.rfind("waitP", 0) == 0 || IsDistribution(metric) || metric == "meanSojourn" ||
           metric == "meanInSystem";
}

/// One block for each metric: the measurement, and under it every prediction.
void
PrintComparisons(const LinkReport& link, std::vector<std::string> reasons, std::ostream& stream)
{
    TextRows rows{{"metric", "  source", "value (95% interval)", "verdict"}};
    for (const std::string& metric : ListMetrics(link))
    {
        const size_t first = rows.size();
        // What follows from a model's mean is shown for the recommended model alone.
        const bool brief = FollowsFromMeans(metric) && link.FindRecommended(metric);
        std::string shown;
        const auto showMeasured = [&](const std::optional<Estimate>& estimate, const auto& item) {
            if (const std::string text = ShowEstimate(estimate, item.unit);
                estimate && text != shown)
            {
                rows.push_back({"",
                                "  measured",
                                shown = text,
                                ShowStretch(item.fromSeconds, item.toSeconds)});
            }
        };
        for (const Comparison& c : link.comparisons)
        {
            if (c.metric == metric && c.predicted && (c.recommended || !brief))
            {
                showMeasured(c.measured, c);
                rows.push_back({"",
                                (c.recommended ? "* " : "  ") + c.predictor + " " + c.method,
                                ShowEstimate(c.predicted, c.unit),
                                ToString(c.verdict) + Footnotes(reasons, c)});
            }
        }
        for (const Measurement& measurement : link.measurements)
        {
            if (measurement.metric == metric && rows.size() == first)
            {
                showMeasured(measurement.estimate, measurement);
            }
        }
        if (rows.size() > first)
        {
            rows[first][0] = metric;
        }
    }
    if (rows.size() > 1)
    {
        stream << '\n';
        PrintColumns(rows, "  ", stream);
    }
    stream << '\n';
    if (std::any_of(link.comparisons.begin(), link.comparisons.end(), [](const Comparison& c) {
            return c.recommended;
        }))
    {
        stream << "  *   recommended, from the traffic and the configuration\n";
    }
    for (size_t i = 0; i < reasons.size(); ++i)
    {
        PrintWrapped(Text("  [", i + 1, "] "), reasons[i], stream);
    }
    for (const Abstention& abstention : GatherAbstentions(link))
    {
        PrintWrapped("  -   ",
                     abstention.who + ": " + ToString(abstention.verdict) + ", " +
                         abstention.reason,
                     stream);
    }
}

void
PrintTable(const Table& table, std::ostream& stream)
{
    constexpr size_t MOST_ROWS = 12;
    TextRows rows{{""}};
    rows[0].insert(rows[0].end(), table.columns.begin(), table.columns.end());
    for (size_t i = 0; i < std::min(MOST_ROWS, table.rows.size()); ++i)
    {
        rows.push_back({table.rows[i].label});
        for (const std::optional<double>& value : table.rows[i].values)
        {
            rows.back().push_back(value ? Rounded(*value) : "-");
        }
    }
    if (table.rows.size() > MOST_ROWS)
    {
        rows.push_back({Text("and ", table.rows.size() - MOST_ROWS, " more in the report file")});
    }
    stream << "\n  " << Printable(table.title) << '\n';
    PrintColumns(rows, "  ", stream);
}

/// Of two directions "FILE: from A" and "FILE: to A", a narrow column must keep the second's end.
Summary
NameFileOnce(Summary summary)
{
    if (std::vector<SummaryLink>& links = summary.links; links.size() == 2)
    {
        const size_t end = links[1].name.rfind(": ");
        if (end != std::string::npos && links[0].name != links[1].name &&
            links[0].name.compare(0, end + 2, links[1].name, 0, end + 2) == 0)
        {
            links[1].title.erase(0, end + 2);
        }
    }
    return summary;
}

} // namespace

void
PrintLinks(const LinkSource& links, std::ostream& stream)
{
    constexpr size_t MOST_NAMES = 10;

    struct Quiet
    {
        std::string names;
        size_t count{0};
    };

    std::map<std::string, Quiet> quiet; // by reason
    bool printed = false;
    links([&](const LinkReport& link) {
        if (!IsIdle(link))
        {
            stream << (std::exchange(printed, true) ? "\n" : "");
            Print(link, stream);
            return;
        }
        Quiet& group = quiet[ShowWhyQuiet(link)];
        if (++group.count <= MOST_NAMES)
        {
            group.names += (group.count > 1 ? ", " : "") + link.name;
        }
    });
    stream << (printed && !quiet.empty() ? "\n" : "");
    for (const auto& [reason, group] : quiet)
    {
        const std::string more =
            group.count > MOST_NAMES ? Text(" and ", group.count - MOST_NAMES, " more") : "";
        PrintWrapped(group.count > 1 ? "Links " : "Link ",
                     group.names + more + ": " + reason,
                     stream);
    }
    if (!printed && quiet.empty())
    {
        stream << "No link was watched: call Install before the run.\n";
    }
}

} // namespace detail

void
Print(const Report& report, std::ostream& stream)
{
    detail::PrintSummary(detail::NameFileOnce(detail::Summarise(report)), stream);
}

void
PrintDetails(const Report& report, std::ostream& stream)
{
    detail::PrintLinks(detail::LinksOf(report), stream);
    detail::PrintFlows(report.flows, stream);
    detail::PrintDiagnoses(report.diagnoses, stream);
}

void
Print(const LinkReport& link, std::ostream& stream)
{
    using namespace detail;
    stream << Printable("Link " + ShowName(link) + ": " + ShowConfiguration(link)) << "\n  "
           << (link.offeredPackets > 0 || IsIdle(link) ? ShowCounts(link) : "not simulated")
           << '\n';
    for (const std::string& note : link.findings.notes)
    {
        PrintWrapped("  Note: ", note, stream);
    }
    std::vector<std::string> footnotes;
    TextRows facts;
    for (const Fact& fact : link.findings.facts)
    {
        const std::string mark =
            fact.remark.empty() ? "" : Text(" [", NumberIn(footnotes, fact.remark), "]");
        facts.push_back(
            {fact.label,
             (fact.estimate ? ShowEstimate(fact.estimate, fact.unit) : "no figure") + mark});
    }
    stream << (facts.empty() ? "" : "\n");
    PrintColumns(facts, "  ", stream);
    PrintComparisons(link, std::move(footnotes), stream);
    for (const Table& table : link.findings.tables)
    {
        PrintTable(table, stream);
    }
}

} // namespace ns3::queueing
