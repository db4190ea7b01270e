// SPDX-License-Identifier: GPL-2.0-or-later
// Table 1 and the comparison (figures 14 to 16) of Jin, Bali, Duncan, Al-ammam and Frost,
// "Empirical Study of a Queueing System with fBM Traffic", simulated packet by packet.

#include "example-link.h"

#include <iomanip>

using namespace ns3;
using namespace ns3::queueing;

namespace
{

constexpr double MEAN_BPS = 2e6;
constexpr double VARIANCE = 4e11;

/// Gives the link's events at levels from 1/64 to 32 times the one that is named.
LinkReport
Simulate(double hurst, double load, double levelBits, double seconds)
{
    ExampleLink link(std::to_string(std::lround(MEAN_BPS / load)) + "bps",
                     "ns3::FifoQueueDisc",
                     "10000000p");
    DynamicCast<PointToPointNetDevice>(link.device)->SetMtu(9000);
    FbmSourceHelper source(link.sink);
    source.SetAttribute("Hurst", DoubleValue(hurst));
    source.SetAttribute("PacketSize", UintegerValue(5000)); // small against the levels, and quick
    source.Install(link.nodes.Get(0));
    source.AssignStreams(link.nodes, 0); // the same traffic at every level
    link.predictors.SetAttribute("Predictors", StringValue("fbm"));
    link.predictors.Install(link.device)
        ->GetPredictor("fbm")
        ->SetAttribute("Level", DoubleValue(levelBits));
    return link.Run(seconds);
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine commandLine(__FILE__);
    FigureFlags flags;
    flags.Parse(commandLine, argc, argv);
    const double seconds = flags.quick ? 200 : 50000;

    for (const auto& [name, hurst, load] : {std::tuple{"fbm-14", 0.79, 0.7},
                                            std::tuple{"fbm-15", 0.6, 0.8},
                                            std::tuple{"fbm-16", 0.85, 0.7}})
    {
        Series measured{"simulated", true, {}};
        std::map<double, std::vector<std::optional<double>>> rows;
        for (const double levelBits : {1e6, 1.25e6, 1.5e6})
        {
            const LinkReport report = Simulate(hurst, load, levelBits, seconds);
            for (const Table& table : report.findings.tables)
            {
                const Series events = report.FindCurve("congestionEvents")->series.back();
                for (size_t i = 0; i < table.rows.size(); ++i)
                {
                    if (events.points[i].x >= 5e5 && events.points[i].x <= 5e6)
                    {
                        measured.points.push_back(events.points[i]);
                        rows[events.points[i].x] = table.rows[i].values;
                    }
                }
            }
        }
        std::sort(measured.points.begin(), measured.points.end(), [](const auto& a, const auto& b) {
            return a.x < b.x;
        });

        // Table 1 sets the first column beside the second over the third, which is an identity
        // when all three come from one run. The predictions beside them are the real test.
        std::cout << "\nH " << hurst << ", load " << load
                  << "\n    level (bit)   interval (s) time above (s)           tail      "
                     "published        refined\n";
        for (const auto& [level, values] : rows)
        {
            const FbmQueue queue(MEAN_BPS, VARIANCE, hurst, MEAN_BPS / load, level);
            for (const double value : {level,
                                       *values[2],
                                       *values[3],
                                       *values[4],
                                       queue.GetPublishedInterval(),
                                       queue.GetRefinedInterval()})
            {
                std::cout << std::setw(15) << std::setprecision(4) << value;
            }
            std::cout << '\n';
        }

        Curve curve{
            name,
            "Time between congestion events, H = " + std::to_string(hurst).substr(0, 4),
            {"level", "bit"},
            {"mean interval", "s", true},
            {{"refined", false, {}}, {"published", false, {}}, {"1 / tail", false, {}}, measured}};
        for (int step = 2; step <= 20; ++step)
        {
            const double level = step * 2.5e5;
            const FbmQueue queue(MEAN_BPS, VARIANCE, hurst, MEAN_BPS / load, level);
            curve.series[0].points.push_back({level, {queue.GetRefinedInterval(), {}, {}}});
            curve.series[1].points.push_back({level, {queue.GetPublishedInterval(), {}, {}}});
            curve.series[2].points.push_back({level, {1 / queue.GetNarayanTail(), {}, {}}});
        }
        flags.Write(curve);
    }
    return 0;
}
