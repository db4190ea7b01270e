// SPDX-License-Identifier: GPL-2.0-or-later
#include "../common/text.h"
#include "html-flows.h"
#include "html-links.h"
#include "html-map.h"
#include "html-parts.h"
#include "html-summary.h"
#include "report-files.h"

namespace ns3::queueing::detail
{

namespace
{

constexpr const char* PAGE_HEAD = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Queue predictor report</title>
<style>
body{font:15px/1.45 system-ui,sans-serif;color:#1c2228;background:#fff;max-width:74rem;margin:0 auto;padding:1rem;overflow-wrap:anywhere}
h1{font-size:1rem;margin:0;color:#55606b}h2{font-size:1.15rem;margin:1.5rem 0 .4rem}.lead{font-size:1.25rem;font-weight:600;margin:.2rem 0 .8rem}
.scroll{overflow-x:auto}table{border-collapse:collapse;width:100%;overflow-wrap:normal}table.narrow{width:auto}
th,td{text-align:left;vertical-align:top;padding:.3rem .6rem;border-bottom:1px solid #dfe3e8}
th{background:#f3f5f7;font-weight:600}td:first-child{overflow-wrap:anywhere;min-width:10em}
small,.quiet{color:#55606b}td small{display:block;white-space:nowrap}.best td:nth-child(2){font-weight:600}
.v{padding:.05rem .4rem;border-radius:.3rem;white-space:nowrap;font-size:.85rem;background:#e9ecef}
.agrees{background:#d5f0dc;color:#0b5323}.differs{background:#fbdcd8;color:#8f1408}.inconclusive{background:#fdf0c8;color:#624800}
.note{border-left:4px solid #e69f00;padding:.2rem .6rem;background:#fffaf0}
details{border-top:1px solid #c9ced4;padding:.5rem 0}summary{cursor:pointer;font-weight:600}
.plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,28rem),1fr));gap:1rem;margin:1rem 0}img{width:100%}
td:first-child small{white-space:normal;font-weight:400;max-width:22rem}summary small{font-weight:400}.remark{margin:.3rem .6rem;font-size:.9rem}
.rest{border:0;padding:0 .6rem}.rest summary{font-weight:400;font-size:.9rem}.more>details,[id^=link]>details{margin-left:1rem}[id^=link]{scroll-margin-top:4rem}
.pair{white-space:nowrap}.remark+.scroll,.rest+.scroll{margin-top:1rem}
.map{display:block;width:100%;margin:auto}.map text{font:12px monospace;text-anchor:middle;fill:#1c2228}.map a[href]:hover path{stroke-width:8}
.map rect{fill:#fff;stroke:#55606b}.box rect{fill:#f3f5f7}.medium rect{fill:#dfe3e8;stroke-width:3}
.agrees rect{fill:#d5f0dc;stroke:#0b5323}.differs rect{fill:#fbdcd8;stroke:#8f1408;stroke-width:2}.inconclusive rect{fill:#fdf0c8;stroke:#624800}
.legend{margin:.3rem 0}.legend span{white-space:nowrap;margin-left:.6rem}.legend+p{margin:0;font-size:.9rem}
@media(max-width:42rem){.cards thead{display:none}.cards tr{display:block;padding:.4rem 0;border-bottom:1px solid #dfe3e8}
.cards td{display:block;border:0;padding:.1rem 0}.cards td:first-child{font-weight:600}.cards td:empty{display:none}
.cards td+td small{display:inline;margin-left:.4rem;white-space:normal}.cards td+td::before{content:attr(data-name) ": ";color:#55606b}}
</style></head><body>
<h1>Queue predictor report</h1>
)";

} // namespace

void
WriteHtml(const Report& head, const LinkSource& source, std::ostream& stream)
{
    SummaryBuilder builder;
    HtmlLinks links;
    source([&](const LinkReport& link) {
        builder.Add(link);
        links.Add(link);
    });
    links.Finish();
    const Summary summary = builder.Finish(head);

    std::vector<const Curve*> curves = links.ChooseCurves();
    for (const auto& more : {PointersTo(head.curves), ChooseFlowCurves(head.flows)})
    {
        curves.insert(curves.end(), more.begin(), more.end());
    }
    const EmbeddedPlots plots = DrawEmbeddedPlots(curves);

    stream << PAGE_HEAD;
    PutSummary(summary, head.settings, stream);
    if (head.network)
    {
        PutMap(MakeMapGraph(*head.network,
                            [&](const std::string& name) { return links.GetMapFigures(name); }),
               stream);
    }
    else
    {
        stream << "<p class=\"quiet\">There is no map, because the report does not describe a "
                  "network.</p>\n";
    }
    stream << (plots.problem.empty() ? ""
                                     : "<p class=\"note\">" + Escaped(plots.problem) + "</p>\n");
    PutPlots(PointersTo(head.curves), plots, stream);
    links.Put(summary, plots, stream);
    PutFlows(head.flows, plots, stream);

    stream << "<details><summary>Settings</summary><p>" << ListSettings(head.settings)
           << "</p></details>\n<p class=\"quiet\">Ranges are 95% intervals. "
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
