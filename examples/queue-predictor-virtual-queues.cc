// SPDX-License-Identifier: GPL-2.0-or-later
// Figures 1 to 7 of Hu, Jiang and Nevin, "A Virtual Queue Approach for Online Estimation of Loss
// Probability Based on MVA Theory", with the refined method beside the paper's.

#include "example-link.h"

using namespace ns3;
using namespace ns3::queueing;

namespace
{

/// A series of a formula at evenly spaced values of its argument, or of its power of 10.
template <typename Formula>
Series
Sample(const std::string& name, double from, double to, bool powers, Formula formula)
{
    Series series{name, false, {}};
    for (int step = 0; step <= 40; ++step)
    {
        const double even = from + (to - from) * step / 40;
        const double x = powers ? std::pow(10, even) : even;
        series.points.push_back({x, {formula(x), {}, {}}});
    }
    return series;
}

/// Figures 1 to 3 are eq. 14.
void
WriteVarianceFigures(const FigureFlags& flags)
{
    const Axis ratio{"variance over that of counting", "1", true};
    const Axis tail{"P(Q > x)", "1", true};
    const Series least = Sample("best alpha", -10, -2, true, [](double p) {
        return GetVirtualQueueVarianceRatio(
            p,
            std::sqrt(std::log(p) / std::log(OPTIMAL_VIRTUAL_TAIL)));
    });
    Curve byAlpha{"virtual-queues-1", "Variance reduction by alpha", {"alpha", "1"}, ratio, {}};
    for (const int power : {4, 6, 8})
    {
        byAlpha.series.push_back(
            Sample("P = 1e-" + std::to_string(power), 1.05, 5, false, [=](double alpha) {
                return GetVirtualQueueVarianceRatio(std::pow(10, -power), alpha);
            }));
    }
    Curve fixed{"virtual-queues-3", "Variance reduction at fixed alpha", tail, ratio, {least}};
    for (const double alpha : {1.5, 2.5, 3.5})
    {
        fixed.series.push_back(
            Sample("alpha " + std::to_string(alpha).substr(0, 3), -10, -2, true, [=](double p) {
                return GetVirtualQueueVarianceRatio(p, alpha);
            }));
    }
    const Series counting =
        Sample("counting a tail of 0.01", -10, -2, true, [](double p) { return 99 * p / (1 - p); });
    flags.Write(byAlpha);
    flags.Write({"virtual-queues-2", "The least variance", tail, ratio, {least, counting}});
    flags.Write(fixed);
}

void
NoteEstimates(Curve* curve, const LinkReport& report)
{
    const double now = Simulator::Now().GetSeconds();
    const auto note = [&](Series& series, const char* predictor, const char* method) {
        if (const auto estimate = report.Find(predictor, method, "packetLoss")->predicted)
        {
            series.points.push_back({now, *estimate});
        }
    };
    note(curve->series[0], "virtual-queue", "published");
    note(curve->series[1], "mva", "refined");
}

/// Simulates 100 Mbit/s with the paper's audio or video, and notes the estimates as they settle.
LinkReport
Simulate(bool video, uint32_t buffer, double alpha, double seconds, Curve* settling)
{
    ExampleLink link("100Mbps", "ns3::FifoQueueDisc", std::to_string(buffer - 1) + "p");
    const WireSourceHelper audioSources = OnOffAggregateSourceHelper(link.sink);
    const WireSourceHelper videoSources = MmppAggregateSourceHelper(link.sink);
    (video ? videoSources : audioSources).Install(link.nodes.Get(0));

    const Ptr<QueuePredictorMonitor> monitor = link.predictors.Install(link.device);
    monitor->GetPredictor("virtual-queue")->SetAttribute("Alpha", DoubleValue(alpha));
    if (settling)
    {
        monitor->SetAttribute("Window", TimeValue(Seconds(seconds / 50)));
        monitor->TraceConnectWithoutContext("Report", MakeBoundCallback(&NoteEstimates, settling));
    }
    return link.Run(seconds);
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine commandLine(__FILE__);
    FigureFlags flags;
    flags.Parse(commandLine, argc, argv);
    WriteVarianceFigures(flags);

    for (const bool video : {false, true})
    {
        const std::string traffic = video ? "video" : "audio";
        const double seconds = flags.quick ? 0.05 : 10;
        Curve settling{video ? "virtual-queues-7" : "virtual-queues-6",
                       "Estimates as the window grows: " + traffic + ", 30 packets",
                       {"window", "s"},
                       {"packet loss", "1", true},
                       {{"three queues", false, {}}, {"mva refined", false, {}}}};
        Curve accuracy =
            Simulate(video, 30, 2.5, 3 * seconds, &settling).FindCurve("lossByBuffer").value();
        accuracy.name = video ? "virtual-queues-5" : "virtual-queues-4";
        accuracy.title = "Loss against buffer: " + traffic;
        for (const double alpha : {2.5, 3.0})
        {
            Series series{"three queues, alpha " + std::to_string(alpha).substr(0, 3), false, {}};
            for (const uint32_t buffer : {10, 25, 40})
            {
                const LinkReport report = Simulate(video, buffer, alpha, seconds, nullptr);
                if (const auto loss =
                        report.Find("virtual-queue", "published", "packetLoss")->predicted)
                {
                    series.points.push_back({1.0 * buffer, {loss->value, {}, {}}});
                }
            }
            accuracy.series.push_back(series);
        }
        flags.Write(accuracy);
        flags.Write(settling);
    }
    return 0;
}
