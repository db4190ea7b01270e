// SPDX-License-Identifier: GPL-2.0-or-later
#include "html-summary.h"

#include "../common/text.h"
#include "html-links.h"
#include "html-parts.h"
#include "wording.h"

namespace ns3::queueing::detail
{

namespace
{

constexpr size_t MOST_SUMMARY_ROWS = 5;
constexpr size_t MOST_OPEN_REMARKS = 3;
constexpr size_t MOST_OPEN_DIAGNOSES = 5;

/// Items that are HTML already. All but the first few are folded away.
void
PutFoldedList(const std::vector<std::string>& items,
              size_t open,
              const char* style,
              const char* rest,
              std::ostream& stream)
{
    for (size_t i = 0; i < items.size(); ++i)
    {
        if (i == open)
        {
            stream << "<details class=\"rest\"><summary>" << rest << " (" << items.size() - open
                   << ")</summary>";
        }
        stream << "<p class=\"" << style << "\">" << items[i] << "</p>\n";
    }
    stream << (items.size() > open ? "</details>\n" : "");
}

std::string
MakeHeadline(const Summary& summary)
{
    if (summary.links.empty())
    {
        return "No link has figures.";
    }
    const std::string first = Escaped(summary.links.front().title);
    if (summary.links.front().title != summary.links.front().name)
    {
        return Text("The worst point of the sweep is link ", first, ".");
    }
    if (summary.bottlenecks == 0)
    {
        return summary.links.front().Find("throughput")
                   ? Text("No link is a bottleneck; the busiest is ", first, ".")
                   : "";
    }
    return summary.bottlenecks == 1 ? Text("The bottleneck is link ", first, ".")
                                    : Text("There are ",
                                           ShowCount(summary.bottlenecks, "bottleneck"),
                                           "; the worst is link ",
                                           first,
                                           ".");
}

/// What the table says of a link in words.
void
AddLinkRemarks(const SummaryLink& link, std::vector<std::string>& remarks)
{
    const std::string lead = "<b>" + Escaped(link.title) + "</b> ";
    for (const std::string& remark : link.remarks)
    {
        remarks.push_back(lead + Escaped(remark));
    }
    for (const Fact& fact : link.facts)
    {
        remarks.push_back(lead + Escaped(Text(fact.label,
                                              ": ",
                                              ShowEstimate(fact.estimate, fact.unit),
                                              fact.remark.empty() ? "" : "; ",
                                              fact.remark)));
    }
    for (const auto& [label, c] : link.classes)
    {
        remarks.push_back(lead + Escaped(Text(label, ", predicted / measured: ", ShowPair(c))) +
                          (c.predicted && c.measured ? " " + Badge(c.verdict) : ""));
    }
}

void
PutSummaryLinks(const Summary& summary, std::ostream& stream)
{
    const size_t shown = std::min(summary.links.size(), MOST_SUMMARY_ROWS);
    std::vector<std::string> columns{"link"};
    std::vector<std::string> metrics;
    for (size_t i = 0; i < shown; ++i)
    {
        for (const auto& [label, c] : summary.links[i].cells)
        {
            if (std::find(metrics.begin(), metrics.end(), c.metric) == metrics.end())
            {
                metrics.push_back(c.metric);
                columns.push_back(label);
            }
        }
    }
    std::vector<std::string> remarks;
    if (shown > 0)
    {
        HtmlTable table(stream, "cards", columns);
        for (size_t i = 0; i < shown; ++i)
        {
            const SummaryLink& link = summary.links[i];
            std::vector<std::string> cells{
                Text("<a href=\"#",
                     GetLinkAnchor(link.position),
                     "\">",
                     Escaped(link.title),
                     "</a>",
                     link.rateBps > 0 ? ", " + WithUnit(link.rateBps, "bit/s", 4) : "",
                     "<small>",
                     Escaped(link.queues),
                     link.split.empty() ? "" : "; ",
                     Escaped(link.split),
                     "</small>")};
            for (const std::string& metric : metrics)
            {
                cells.push_back(PairCell(link.Find(metric)));
            }
            table.AddRow(cells);
            AddLinkRemarks(link, remarks);
        }
    }
    PutFoldedList(remarks, MOST_OPEN_REMARKS, "remark", "More remarks", stream);

    const size_t more = summary.links.size() - shown + summary.linksLeftOut;
    std::string others = more == 0 ? "" : WithCommas(more) + " busy or unlike theory";
    for (const QuietLinks& quiet : summary.quiet)
    {
        const bool declined =
            quiet.reason != LIGHT_LINKS && quiet.reason != ACK_LINKS && quiet.reason != IDLE_LINKS;
        others += Text(others.empty() ? "" : "; ",
                       WithCommas(quiet.titles.size()),
                       declined ? " without figures, because " : " ",
                       Escaped(quiet.reason));
    }
    stream << (others.empty() ? "" : "<p class=\"remark\">Other links: " + others + ".</p>\n");
}

void
PutSummaryFlows(const Summary& summary, std::ostream& stream)
{
    if (summary.flows.empty())
    {
        return;
    }
    constexpr size_t MOST_GROUPS = 6;
    {
        std::vector<std::string> columns{"flow"};
        std::vector<size_t> metrics; // those for which some flow has a figure
        for (size_t i = 0; i < FLOW_METRICS.size(); ++i)
        {
            if (std::any_of(summary.flows.begin(),
                            summary.flows.end(),
                            [i](const FlowGroup& group) {
                                return group.cells.at(i).comparison.predicted ||
                                       group.cells.at(i).comparison.measured;
                            }))
            {
                metrics.push_back(i);
                columns.push_back(ShowMetric(FLOW_METRICS.at(i)));
            }
        }
        if (summary.measured)
        {
            columns.emplace_back("verdict");
        }
        HtmlTable table(stream, "cards", columns);
        for (size_t i = 0; i < std::min(summary.flows.size(), MOST_GROUPS); ++i)
        {
            const FlowGroup& group = summary.flows[i];
            std::vector<std::string> cells{Text(Escaped(group.title),
                                                "<small>",
                                                Escaped(group.kind),
                                                group.count > 1 ? ", means by flow" : "",
                                                "</small>")};
            for (const size_t metric : metrics)
            {
                cells.push_back(PairCell(&group.cells.at(metric).comparison, false));
            }
            cells.push_back(Badge(group.verdict) + (group.withVerdict < group.count
                                                        ? Text("<small>",
                                                               WithCommas(group.withVerdict),
                                                               " of ",
                                                               WithCommas(group.count),
                                                               "</small>")
                                                        : ""));
            table.AddRow(cells);
        }
    }
    std::vector<std::string> remarks;
    if (summary.flows.size() > MOST_GROUPS)
    {
        remarks.emplace_back("The table of flows below has the others.");
    }
    std::transform(summary.flowRemarks.begin(),
                   summary.flowRemarks.end(),
                   std::back_inserter(remarks),
                   Escaped);
    PutFoldedList(remarks, MOST_OPEN_REMARKS, "remark", "More remarks", stream);
}

} // namespace

void
PutSummary(const Summary& summary,
           const std::map<std::string, std::string>& settings,
           std::ostream& stream)
{
    stream << "<p class=\"lead\">" << MakeHeadline(summary)
           << (summary.differing > 0 ? Text(" The run differs from theory on ",
                                            ShowCount(summary.differing, "link"),
                                            ".")
                                     : "")
           << (summary.measured || summary.links.empty()
                   ? ""
                   : " These are predictions; nothing was simulated.")
           << (summary.runs > 1 && summary.measured
                   ? " The report merges " + ShowCount(summary.runs, "run") + "."
                   : "")
           << "</p>\n";
    if (summary.measured)
    {
        stream << "<p class=\"quiet\">Each prediction comes with its verdict and with what the run "
                  "measured.</p>\n";
    }
    else if (!settings.empty())
    {
        // The changes of a what-if are among them.
        stream << "<p>Settings: " << ListSettings(settings) << "</p>\n";
    }
    PutSummaryLinks(summary, stream);
    PutSummaryFlows(summary, stream);
    std::vector<std::string> diagnoses;
    diagnoses.reserve(summary.diagnoses.size());
    for (const Diagnosis& diagnosis : summary.diagnoses)
    {
        diagnoses.push_back(Text(Escaped(diagnosis.text),
                                 " <small>",
                                 Escaped(diagnosis.code),
                                 ", ",
                                 Escaped(diagnosis.subject),
                                 "</small>"));
    }
    stream << (diagnoses.empty() ? "" : "<h2>Diagnoses</h2>\n");
    PutFoldedList(diagnoses, MOST_OPEN_DIAGNOSES, "note", "More diagnoses", stream);
}

} // namespace ns3::queueing::detail
