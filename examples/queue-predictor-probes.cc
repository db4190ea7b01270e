// SPDX-License-Identifier: GPL-2.0-or-later
// Figures 2 to 5 of Tunnicliffe and Hosseinpour, "Mean and Standard Deviation Profiles for a
// Single-Server FIFO Queuing Node", with the exact profile beside the paper's. The paper gives
// neither the rate of its Pareto source nor the paths of figure 5, so these are ours.

#include "example-link.h"
#include "example-probe-path.h"

using namespace ns3;
using namespace ns3::queueing;

namespace
{

/// Prints a link's verdicts, and draws the mean and the deviation of its work after a probe.
void
ShowProfile(const FigureFlags& flags,
            LinkReport link,
            const std::string& meanFigure,
            const std::string& deviationFigure)
{
    link.name = "of " + meanFigure;
    link.measurements.clear();
    std::cout << '\n';
    Print(link, std::cout);
    for (const auto& [source, figure] : {std::pair{"probeMeanProfile", meanFigure},
                                         std::pair{"probeDeviationProfile", deviationFigure}})
    {
        if (std::optional<Curve> curve = link.FindCurve(source))
        {
            curve->name = figure;
            flags.Write(*curve);
        }
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine commandLine(__FILE__);
    FigureFlags flags;
    flags.Parse(commandLine, argc, argv);
    const uint32_t count = flags.quick ? 20 : 2000;

    for (const ExampleScenario& scenario : GetProbeScenarios())
    {
        ExampleProbePath path({scenario.hop});
        ShowProfile(flags,
                    path.MeasureProfile(scenario.probeBytes, count, scenario.spacingSeconds),
                    "tunnicliffe-2-" + scenario.name,
                    "tunnicliffe-3-" + scenario.name);
    }

    ExampleProbePath bursty({{1e6, 0, ""}});
    bursty.AddPareto(0.4, 100, 4);
    ShowProfile(flags,
                bursty.MeasureProfile(1500, count, 0.2),
                "tunnicliffe-4-mean",
                "tunnicliffe-4-deviation");

    // The means cannot tell these two paths apart, but the deviations can.
    std::map<std::string, Curve> figures;
    for (const std::vector<ExampleHop>& hops : GetLookalikePaths())
    {
        const LinkReport report =
            ExampleProbePath(hops).SweepPairs(flags.quick ? 5 : 1000, 0.2).GetReport();
        std::cout << '\n';
        Print(report, std::cout);
        for (const auto& [source, name] :
             {std::pair{"dispersionMean", "tunnicliffe-5-mean"},
              std::pair{"dispersionDeviation", "tunnicliffe-5-deviation"}})
        {
            const Curve curve = report.FindCurve(source).value();
            Curve& figure =
                figures.emplace(name, Curve{name, curve.title, curve.x, curve.y, {}}).first->second;
            for (Series series : curve.series)
            {
                series.name += hops.size() == 1 ? ", one hop" : ", two hops";
                figure.series.push_back(series);
            }
        }
    }
    for (const auto& [name, figure] : figures)
    {
        flags.Write(figure);
    }
    return 0;
}
