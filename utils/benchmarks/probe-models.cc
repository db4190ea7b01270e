// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../examples/example-probe-path.h"
#include "../../test/support/probe-tandem.h"
#include "benchmark.h"

namespace ns3::queueing::benchmarks
{
namespace
{

/// How a model's series lies against the measured one, which is the curve's last.
std::string
CompareProfile(const Curve& curve, size_t model)
{
    const std::vector<Series::Point>& measured = curve.series.back().points;
    int inside = 0;
    double worst = 0;
    double peak = 0;
    for (size_t i = 0; i < measured.size(); ++i)
    {
        const Estimate& seen = measured[i].y;
        const double value = curve.series[model].points[i].y.value;
        inside += *seen.low <= value && value <= *seen.high;
        worst = std::abs(value - seen.value) > std::abs(worst) ? value - seen.value : worst;
        peak = std::max(peak, seen.value);
    }
    return Text(inside, " of ", measured.size(), ", ", Percent(worst / peak, true));
}

} // namespace

QP_JOB(STUDY,
       ProbeProfiles,
       "probe-profiles",
       "Work after a probe in ns-3: times within the 95% interval, and worst error over the peak")
{
    TextRows rows{{"scenario", "refined mean", "deviation", "published mean", "deviation"}};
    const uint32_t count = options.quick ? 20 : 10000;
    const auto add = [&](const std::string& name, const LinkReport& link) {
        const std::optional<Curve> mean = link.FindCurve("probeMeanProfile");
        const std::optional<Curve> deviation = link.FindCurve("probeDeviationProfile");
        if (mean && deviation)
        {
            rows.push_back({name,
                            CompareProfile(*mean, 1),
                            CompareProfile(*deviation, 1),
                            CompareProfile(*mean, 0),
                            CompareProfile(*deviation, 0)});
        }
    };
    for (const auto& [name, hop, probeBytes, spacing] : GetProbeScenarios())
    {
        add(name, ExampleProbePath({hop}).MeasureProfile(probeBytes, count, spacing));
    }
    ExampleProbePath bursty({{1e6, 0, ""}});
    bursty.AddPareto(0.4, 100, 4);
    add("Pareto", bursty.MeasureProfile(1500, count / 2, 0.2));
    return rows;
}

QP_JOB(STUDY, ProbeGaps, "probe-gaps", "Worst error of a pair's gap, over its simulated deviation")
{
    const auto hop = [](double rateBps, double load, const char* sizes) {
        return ProbedHop{rateBps, load, SizeLaw::Parse(sizes)};
    };
    const std::vector<std::pair<const char*, std::vector<ProbedHop>>> paths{
        {"one hop, IMIX (the simulation's noise)", {hop(1e6, 0.5, "imix")}},
        {"IMIX, IMIX", {hop(2e6, 0.7, "imix"), hop(1e6, 0.3, "imix")}},
        {"576 B, 100 B, 1500 B",
         {hop(2e6, 0.7, "576"), hop(1e6, 0.3, "100"), hop(1e6, 0.4, "1500")}},
        {"1500 B, 100 B", {hop(1e6, 0.3, "1500"), hop(1e6, 0.5, "100")}},
        {"1500 B at load 0.1, 100 B", {hop(1e6, 0.1, "1500"), hop(1e6, 0.5, "100")}}};
    const std::vector<double> inputs = test::MakeSweepGaps();
    TextRows rows{{"cross traffic", "mean", "deviation"}};
    for (const auto& [name, path] : paths)
    {
        const auto gaps = PredictPairGaps(path, 1500, inputs);
        const auto seen = test::SimulateTandem(path, 1500, inputs, options.quick ? 500 : 200000, 0);
        double mean = 0;
        double deviation = 0;
        for (size_t i = 0; i < inputs.size(); ++i)
        {
            const double unit = std::sqrt(seen[i].variance);
            mean = std::max(mean, std::abs(gaps[i].meanSeconds - seen[i].meanSeconds) / unit);
            deviation = std::max(deviation, std::abs(gaps[i].deviationSeconds / unit - 1));
        }
        rows.push_back({name, Percent(mean), Percent(deviation)});
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
