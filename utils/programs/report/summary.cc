// SPDX-License-Identifier: GPL-2.0-or-later
#include "summary.h"

#include "../../../model/common/spelling.h"
#include "../../../model/common/text.h"
#include "../../../model/report/console-summary.h"
#include "../../../model/report/report-merger.h"
#include "../../../model/report/terminal-text.h"
#include "../../../model/report/wording.h"
#include "../shared/common-flags.h"
#include "../shared/progress.h"
#include "../solve/network-sweep.h"

#include "ns3/qp-figure.h"

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace ns3::queueing::programs
{
namespace
{

using namespace detail;

/// The swept setting to plot against: the one asked for, or the numeric one with the most values.
std::string
ChooseAbscissa(const Flags& flags, const Report& report)
{
    std::map<std::string, std::set<double>> values;
    for (const LinkReport& link : report.links)
    {
        for (const auto& [name, text] : link.settings)
        {
            if (const std::optional<double> value = ParseAnyQuantity(text); value && name != "ns3")
            {
                values[name].insert(*value);
            }
        }
    }
    if (flags.Has("x"))
    {
        std::vector<std::string> names;
        names.reserve(values.size());
        for (const auto& [name, numbers] : values)
        {
            names.push_back(name);
        }
        Require(values.count(flags.GetText("x")) > 0,
                "--x",
                flags.GetText("x"),
                "a setting whose numeric value differs between the reports" +
                    SuggestWord(flags.GetText("x"), names));
        return flags.GetText("x");
    }
    const auto most =
        std::max_element(values.begin(), values.end(), [](const auto& a, const auto& b) {
            return a.second.size() < b.second.size();
        });
    return most == values.end() ? "" : most->first;
}

/// The recommended prediction and the measurement of a metric, for up to six links and settings.
Curve
SweepCurve(const Report& report, const std::string& abscissa, const std::string& metric)
{
    constexpr size_t MOST_PAIRS = 6;
    std::vector<std::string> values;
    for (const LinkReport& link : report.links)
    {
        if (link.settings.count(abscissa) > 0)
        {
            values.push_back(link.settings.at(abscissa));
        }
    }
    Curve curve{metric + "By-" + abscissa,
                metric + " against " + abscissa,
                {abscissa, MakeSweptAxis(abscissa, values).unit},
                {metric, "1", metric.find("Loss") != std::string::npos},
                {}};
    std::map<std::string, size_t> firstSeries;
    for (const LinkReport& link : report.links)
    {
        const std::optional<double> x =
            ParseAnyQuantity(link.settings.count(abscissa) > 0 ? link.settings.at(abscissa) : "");
        std::string label = link.name == report.links[0].name ? "" : " " + link.name;
        for (const auto& [name, value] : link.settings)
        {
            label += name == abscissa ? "" : Text(" ", name, "=", value);
        }
        if (!x || IsIdle(link) ||
            (firstSeries.count(label) == 0 && firstSeries.size() == MOST_PAIRS))
        {
            continue;
        }
        const auto [entry, isNew] = firstSeries.emplace(label, curve.series.size());
        if (isNew)
        {
            curve.series.insert(curve.series.end(),
                                {{"predicted" + label, false, {}}, {"measured" + label, true, {}}});
        }
        const std::optional<Comparison> best = link.FindRecommended(metric);
        if (best)
        {
            curve.series[entry->second].points.push_back({*x, *best->predicted});
            curve.y.unit = best->unit;
        }
        if (const std::optional<Estimate> measured =
                best ? best->measured : link.FindMeasured(metric))
        {
            curve.series[entry->second + 1].points.push_back({*x, *measured});
        }
    }
    return curve;
}

/// Orders links by their settings, numbers by value, so that tables and lines run one way.
void
SortBySettings(std::vector<LinkReport>& links)
{
    std::stable_sort(links.begin(), links.end(), [](const LinkReport& a, const LinkReport& b) {
        return std::lexicographical_compare(
            a.settings.begin(),
            a.settings.end(),
            b.settings.begin(),
            b.settings.end(),
            [](const auto& left, const auto& right) {
                return std::pair(ParseAnyQuantity(left.second), left.second) <
                       std::pair(ParseAnyQuantity(right.second), right.second);
            });
    });
}

/// The links of a sweep that matter in some setting; if none does, all that are in use.
std::vector<const LinkReport*>
ChooseSweptLinks(const Report& report, bool all)
{
    std::set<std::string> names;
    for (const LinkReport& link : report.links)
    {
        if (const SummaryLink summary = SummariseLink(link);
            !all && (summary.bottleneck || summary.verdict == Verdict::DIFFERS))
        {
            names.insert(link.name);
        }
    }
    std::vector<const LinkReport*> links;
    for (const LinkReport& link : report.links)
    {
        if (!IsIdle(link) && (names.empty() || names.count(link.name) > 0))
        {
            links.push_back(&link);
        }
    }
    return links;
}

std::vector<std::string>
MakeSweepRow(const LinkReport& link, const std::string& metric)
{
    const std::optional<Comparison> best = link.FindRecommended(metric);
    if (!best)
    {
        return {ShowName(link),
                Text(link.runs),
                "-",
                ShowEstimate(link.FindMeasured(metric), "1"),
                "no recommendation"};
    }
    return {ShowName(link),
            Text(link.runs),
            ShowRange(best->predicted, *best),
            ShowRange(best->measured, *best),
            Text(best->measured ? ToString(best->verdict) : "-",
                 best->warning.empty() ? "" : ", warning")};
}

/// A table for each metric. Without `details` they fit one screen together.
void
PrintSweep(const Report& report, const std::vector<std::string>& metrics, bool details)
{
    constexpr size_t MOST_TABLES = 8;
    const std::vector<const LinkReport*> links = ChooseSweptLinks(report, details);
    const size_t tables = details ? metrics.size() : std::min(metrics.size(), MOST_TABLES);
    const size_t shown =
        details ? links.size() : std::min(links.size(), (SUMMARY_LINES - 1) / tables - 2);
    for (size_t table = 0; table < tables; ++table)
    {
        TextRows rows{{metrics[table], "runs", "predicted", "measured", "verdict"}};
        for (size_t i = 0; i < shown; ++i)
        {
            rows.push_back(MakeSweepRow(*links[i], metrics[table]));
        }
        if (details)
        {
            std::cout << '\n';
            PrintColumns(rows, "", std::cout);
            continue;
        }
        for (const std::string& line : FitColumns(rows, ""))
        {
            std::cout << line << '\n';
        }
        std::cout << '\n';
    }
    if (!details)
    {
        std::cout << Text("These are ",
                          shown,
                          " of ",
                          ShowCount(report.links.size(), "row"),
                          tables < metrics.size() ? Text(" for ", tables, " of the metrics") : "",
                          ". --details prints all, with the models and the reasons.\n");
    }
}

/// Visits each curve with the path of its figure, without the ending. No two get the same.
void
ForEachFigure(const Report& report,
              const std::string& folder,
              const std::function<void(const Curve&, const std::string&)>& visit)
{
    std::set<std::string> taken;
    const auto write = [&](const Curve& curve, const std::string& prefix) {
        const std::string name = ToFileName(prefix + curve.name);
        std::string unique = name;
        for (size_t number = taken.size() + 1; !taken.insert(unique).second; ++number)
        {
            unique = Text(name, "-", number);
        }
        visit(curve, folder + "/" + unique);
    };
    for (const Curve& curve : report.curves)
    {
        write(curve, "");
    }
    for (size_t i = 0; i < report.links.size(); ++i)
    {
        for (Curve curve : report.links[i].findings.curves)
        {
            const bool several = report.links.size() > 1;
            curve.title += several ? ": " + ShowName(report.links[i]) : "";
            write(curve,
                  several ? Text(i + 1, "-", ShowName(report.links[i]).substr(0, 80), "-") : "");
        }
    }
    for (size_t i = 0; i < report.flows.size(); ++i)
    {
        for (const Curve& curve : report.flows[i].findings.curves)
        {
            write(curve, Text("flow-", i + 1, "-"));
        }
    }
}

} // namespace

void
AddSummaryFlags(Flags& flags)
{
    flags.Add("x", "auto", "The swept setting to plot against");
    flags.Add("metrics", "packetLoss,meanWait", "The metrics to tabulate and plot for a sweep");
    flags.Add("figures", "none", "A folder for every plot, each with its data and gnuplot script");
    flags.Add("figureFormat", "svg", "svg or pdf");
    AddPrintFlags(flags);
}

void
CheckSummaryFlags(const Flags& flags,
                  const std::string& reportPath,
                  const std::vector<NamedFile>& inputs)
{
    flags.GetChoice("figureFormat", {"svg", "pdf"});
    CheckPrintFlags(flags);
    const NamedFile figures = GetFileOf(flags, "figures", "--figures");
    RequireNoClash({{"--report", reportPath}, figures, GetStandardOutput()}, inputs);
    if (flags.Has("figures"))
    {
        std::error_code ignored;
        Require(!figures.path.empty() && (!std::filesystem::exists(figures.path, ignored) ||
                                          std::filesystem::is_directory(figures.path, ignored)),
                "--figures",
                "'" + figures.path + "'",
                "a folder");
    }
    else
    {
        flags.Ignore("figureFormat", "without --figures");
    }
    if (!reportPath.empty())
    {
        CheckReportPath(reportPath);
    }
}

Report
MergeReports(const std::vector<std::string>& paths)
{
    if (paths.size() == 1)
    {
        return ReadReportOrInput(paths[0]);
    }
    ReportMerger merger;
    Progress progress("merging");
    size_t used = 0;
    for (const std::string& path : paths)
    {
        Report report = ReadReportOrInput(path);
        const bool merged = report.runs > 1;
        if (!merged && merger.Add(std::move(report)))
        {
            ++used;
            progress.Update(static_cast<double>(used) / paths.size(), Text(used, " reports"));
        }
        else
        {
            std::cerr << Printable("skipped " + path)
                      << (merged ? ": it is itself a merge\n"
                                 : ": it repeats the settings, seed and run of another\n");
        }
    }
    Require(used > 0, "the number of reports of single runs", used, "at least 1");
    return merger.Finish();
}

int
PublishSummary(const Flags& flags,
               Report report,
               const std::string& reportPath,
               const std::vector<NamedFile>& inputs)
{
    const std::vector<std::string> metrics = Split(flags.GetText("metrics"), ',');
    const bool swept = !report.links.empty() && !report.links[0].settings.empty();
    const std::string abscissa = ChooseAbscissa(flags, report);
    if (swept)
    {
        const std::vector<std::string> known = ListMetrics(report.links[0]);
        SortBySettings(report.links);
        report.curves.clear();
        for (const std::string& metric : metrics)
        {
            Require(std::count(known.begin(), known.end(), metric) > 0,
                    "a metric",
                    "'" + metric + "'",
                    "one that the reports have, such as packetLoss" + SuggestWord(metric, known));
            if (!abscissa.empty())
            {
                report.curves.push_back(SweepCurve(report, abscissa, metric));
            }
        }
    }
    else
    {
        flags.Ignore("metrics", "here, since no setting differs between the runs");
    }
    const std::string ending = "." + flags.GetText("figureFormat");
    if (flags.Has("figures"))
    {
        std::vector<NamedFile> outputs{{"--report", reportPath}, GetStandardOutput()};
        ForEachFigure(report, flags.GetText("figures"), [&](const Curve&, const std::string& stem) {
            for (const std::string& file : {stem + ending, stem + ".csv", stem + ".gp"})
            {
                outputs.push_back({"the figure", file});
            }
        });
        RequireNoClash(outputs, inputs);
        if (outputs.size() == 2)
        {
            flags.Ignore("figures", "here, since the report has no curve");
        }
    }
    if (!swept || flags.GetSwitch("details"))
    {
        PrintAsAsked(flags, report);
    }
    if (swept)
    {
        PrintSweep(report, metrics, flags.GetSwitch("details"));
    }
    if (!reportPath.empty())
    {
        WriteReport(report, reportPath);
        std::cout << "Wrote " << Printable(reportPath) << ".\n";
    }
    if (flags.Has("figures"))
    {
        ForEachFigure(report,
                      flags.GetText("figures"),
                      [&](const Curve& curve, const std::string& stem) {
                          std::cout << Printable(WriteFigure(curve, stem + ending)) << '\n';
                      });
    }
    return Validate(flags, report);
}

} // namespace ns3::queueing::programs
