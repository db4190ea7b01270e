// SPDX-License-Identifier: GPL-2.0-or-later
#include "../common/text.h"
#include "html-flows.h"
#include "html-parts.h"
#include "report-files.h"
#include "wording.h"

#include <algorithm>

namespace ns3::queueing::detail
{
namespace
{

constexpr size_t MOST_PLOTTED_LINKS = 16;

constexpr const char* PAGE_HEAD = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Queue predictor report</title>
<style>
body{font:15px/1.45 system-ui,sans-serif;color:#1c2228;background:#fff;max-width:74rem;margin:0 auto;padding:1rem;overflow-wrap:anywhere}
h1{font-size:1.5rem;margin:.3rem 0}h2{font-size:1.15rem;margin:1.5rem 0 .4rem}h3{font-size:1rem;margin:1.2rem 0 .3rem}
.scroll{overflow-x:auto}table{border-collapse:collapse;width:100%;overflow-wrap:normal}table.narrow{width:auto}
th,td{text-align:left;vertical-align:top;padding:.3rem .6rem;border-bottom:1px solid #dfe3e8}
th{background:#f3f5f7;font-weight:600}td:first-child{overflow-wrap:anywhere;min-width:8.5em}
small,.quiet{color:#55606b}td small{display:block;white-space:nowrap}.best td:nth-child(2){font-weight:600}
.v{padding:.05rem .4rem;border-radius:.3rem;white-space:nowrap;font-size:.85rem;background:#e9ecef}
.agrees{background:#d5f0dc;color:#0b5323}.differs{background:#fbdcd8;color:#8f1408}.inconclusive{background:#fdf0c8;color:#624800}
.note{border-left:4px solid #e69f00;padding:.2rem .6rem;background:#fffaf0}
details{border-top:1px solid #c9ced4;padding:.5rem 0}summary{cursor:pointer;font-weight:600}
.plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,28rem),1fr));gap:1rem;margin:1rem 0}img{width:100%}
@media(max-width:42rem){.cards thead{display:none}.cards tr{display:block;padding:.4rem 0;border-bottom:1px solid #dfe3e8}
.cards td{display:block;border:0;padding:.1rem 0}.cards td:first-child{font-weight:600}.cards td:empty{display:none}
.cards td+td::before{content:attr(data-name) ": ";color:#55606b}}
</style></head><body>
<h1>Queue predictor report</h1>
)";

std::vector<const Curve*>
PointersTo(const std::vector<Curve>& curves)
{
    std::vector<const Curve*> pointers;
    pointers.reserve(curves.size());
    for (const Curve& curve : curves)
    {
        pointers.push_back(&curve);
    }
    return pointers;
}

/// A measurement above the stretch of time that it covers.
template <typename Item>
std::string
MeasuredFigure(const std::optional<Estimate>& estimate, const Item& item)
{
    const std::string stretch = ShowStretch(item.fromSeconds, item.toSeconds);
    return Figure(estimate, item.unit) +
           (stretch.empty() ? "" : "<small>" + Escaped(stretch) + "</small>");
}

/// The recommended comparisons, or all of them with the measurements that have none.
void
PutComparisons(const LinkReport& link, bool all, std::ostream& stream)
{
    HtmlTable table(stream,
                    "cards",
                    {"metric", "predictor", "predicted", "measured", "verdict", "why"});
    for (const std::string& metric : ListMetrics(link))
    {
        bool shown = false;
        for (const Comparison& c : link.comparisons)
        {
            if (c.metric == metric && c.predicted && (all || c.recommended))
            {
                table.AddRow({Escaped(metric),
                              Escaped(c.predictor + " " + c.method),
                              Figure(c.predicted, c.unit),
                              MeasuredFigure(c.measured, c),
                              Badge(c.verdict),
                              Escaped(c.reason)},
                             all && c.recommended);
                shown = true;
            }
        }
        for (const Measurement& m : link.measurements)
        {
            if (m.metric == metric && m.estimate && !shown &&
                (all || metric == "packetLoss" || metric == "meanWait"))
            {
                table.AddRow({Escaped(metric), "none", "", MeasuredFigure(m.estimate, m), "", ""});
            }
        }
    }
}

/// One row for each link that had packets, with its three main metrics.
void
PutOverview(const std::vector<LinkReport>& links, std::ostream& stream)
{
    HtmlTable table(stream, "cards", {"link", "load", "packetLoss", "meanWait", "throughput"});
    for (size_t i = 0; i < links.size(); ++i)
    {
        const LinkReport& link = links[i];
        std::vector<std::string> cells{
            Text("<a href=\"#link", i, "\">", Escaped(ShowName(link)), "</a>"),
            Escaped(ShowValue(link.FindFact("load"), "1"))};
        for (const auto& [metric, unit] : {std::pair{"packetLoss", "1"},
                                           std::pair{"meanWait", "s"},
                                           std::pair{"throughput", "bit/s"}})
        {
            const std::optional<Comparison> best = link.FindRecommended(metric);
            const std::string measured =
                "measured " +
                Escaped(ShowValue(best ? best->measured : link.FindMeasured(metric), unit));
            cells.push_back(best ? Text(Escaped(ShowValue(best->predicted, unit)),
                                        " ",
                                        Badge(best->verdict),
                                        "<small>",
                                        measured,
                                        best->warning.empty() ? "" : "; has a warning",
                                        "</small>")
                                 : "<span class=\"quiet\">" + measured + "</span>");
        }
        table.AddRow(cells);
    }
}

void
PutLinkDetails(const LinkReport& link, const EmbeddedPlots& plots, std::ostream& stream)
{
    stream << "<p class=\"quiet\">" << ShowCounts(link) << "</p>\n";
    for (const std::string& note : link.findings.notes)
    {
        stream << "<p class=\"note\">" << Escaped(note) << "</p>\n";
    }
    PutComparisons(link, false, stream);
    PutPlots(PointersTo(link.findings.curves), plots, stream);
    {
        HtmlTable facts(stream, "cards", {"finding", "value", "remark"});
        for (const Fact& fact : link.findings.facts)
        {
            facts.AddRow({Escaped(fact.label),
                          Escaped(ShowEstimate(fact.estimate, fact.unit)),
                          Escaped(fact.remark)});
        }
    }
    for (const Table& table : link.findings.tables)
    {
        stream << "<details><summary>" << Escaped(table.title) << "</summary>";
        std::vector<std::string> columns{""};
        columns.insert(columns.end(), table.columns.begin(), table.columns.end());
        {
            HtmlTable html(stream, "narrow", columns);
            for (const Table::Row& row : table.rows)
            {
                std::vector<std::string> cells{Escaped(row.label)};
                for (const std::optional<double>& value : row.values)
                {
                    cells.push_back(value ? Rounded(*value) : "");
                }
                html.AddRow(cells);
            }
        }
        stream << "</details>\n";
    }
    stream << "<details><summary>Every predictor</summary>";
    PutComparisons(link, true, stream);
    for (const Abstention& abstention : GatherAbstentions(link))
    {
        stream << "<p>" << Badge(abstention.verdict) << ' '
               << Escaped(abstention.who + ": " + abstention.reason) << "</p>\n";
    }
    stream << "</details>\n";
}

/// The curves of the report itself, of some flows, and of the links that differ or carry the most.
std::vector<const Curve*>
ChooseCurves(const Report& head, const std::vector<LinkReport>& links)
{
    std::vector<const LinkReport*> ranked;
    ranked.reserve(links.size());
    for (const LinkReport& link : links)
    {
        ranked.push_back(&link);
    }
    std::stable_sort(ranked.begin(), ranked.end(), [](const LinkReport* a, const LinkReport* b) {
        return std::pair(HasDifference(a->comparisons), a->offeredPackets) >
               std::pair(HasDifference(b->comparisons), b->offeredPackets);
    });
    std::vector<const Curve*> curves = ChooseFlowCurves(head.flows);
    const auto add = [&curves](const std::vector<Curve>& more) {
        for (const Curve& curve : more)
        {
            curves.push_back(&curve);
        }
    };
    add(head.curves);
    for (size_t i = 0; i < std::min(ranked.size(), MOST_PLOTTED_LINKS); ++i)
    {
        add(ranked[i]->findings.curves);
    }
    return curves;
}

} // namespace

void
WriteHtml(const Report& head, const LinkSource& source, std::ostream& stream)
{
    std::vector<LinkReport> links;
    std::map<std::string, std::string> quiet; // names, by reason
    std::map<Verdict, size_t> counts;
    source([&](const LinkReport& link) {
        if (link.offeredPackets == 0)
        {
            std::string& names = quiet[ShowWhyQuiet(link)];
            names += (names.empty() ? "" : ", ") + ShowName(link);
            return;
        }
        links.push_back(link);
        for (const Comparison& comparison : link.comparisons)
        {
            counts[comparison.verdict] += comparison.recommended ? 1 : 0;
        }
    });
    for (const FlowReport& flow : head.flows)
    {
        for (const Comparison& comparison : flow.comparisons)
        {
            counts[comparison.verdict] += comparison.recommended ? 1 : 0;
        }
    }
    std::stable_partition(links.begin(), links.end(), [](const LinkReport& link) {
        return HasDifference(link.comparisons);
    });
    const EmbeddedPlots plots = DrawEmbeddedPlots(ChooseCurves(head, links));

    stream << PAGE_HEAD << "<p>Recommended predictions:";
    for (const Verdict verdict : {Verdict::AGREES, Verdict::DIFFERS, Verdict::INCONCLUSIVE})
    {
        stream << " &nbsp;" << counts[verdict] << "&nbsp;" << Badge(verdict);
    }
    stream << "</p>\n"
           << (plots.problem.empty() ? ""
                                     : "<p class=\"note\">" + Escaped(plots.problem) + "</p>\n");
    PutPlots(PointersTo(head.curves), plots, stream);
    if (links.size() > 1)
    {
        PutOverview(links, stream);
        stream << "<h2>Links</h2>\n";
    }
    if (links.size() > MOST_PLOTTED_LINKS)
    {
        stream << "<p class=\"quiet\">Plots are drawn for the " << MOST_PLOTTED_LINKS
               << " links that differ or carry the most. "
               << "<code>queue-predictor-report --figures=FOLDER</code> draws all of them from a "
                  "JSON report.</p>\n";
    }
    for (size_t i = 0; i < links.size(); ++i)
    {
        stream << (links.size() <= 2 ? "<details open>" : "<details>") << "<summary>"
               << Escaped("Link " + ShowName(links[i]) + ": " + ShowConfiguration(links[i]))
               << "</summary><div id=\"link" << i << "\">\n";
        PutLinkDetails(links[i], plots, stream);
        stream << "</div></details>\n";
    }
    for (const auto& [reason, names] : quiet)
    {
        stream << "<details><summary>" << Escaped("Other links: " + reason) << "</summary><p>"
               << Escaped(names) << "</p></details>\n";
    }
    PutFlows(head.flows, plots, stream);

    stream << "<details><summary>Settings</summary><p>";
    for (const auto& [name, value] : head.settings)
    {
        stream << "<code>" << Escaped(name) << '=' << Escaped(value) << "</code> ";
    }
    stream << "</p></details>\n<p class=\"quiet\">Small figures are 95% intervals. "
           << Escaped(Text("queue-predictor ",
                           head.version,
                           ", ns-",
                           head.ns3,
                           ", ",
                           head.runs > 1 ? Text(head.runs, " runs")
                                         : Text("seed ", head.seed, ", run ", head.run)))
           << ".</p></body></html>\n";
}

} // namespace ns3::queueing::detail
