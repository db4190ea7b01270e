// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/link/ideal-link.h"
#include "../../model/predictor/predictor-list.h"
#include "benchmark.h"

#include <algorithm>
#include <deque>

namespace ns3::queueing::benchmarks
{

QP_JOB(STUDY, FbmFit, "fbm-fit", "what the fit gives back from FbmSource: 5 seeds of 20,000 s")
{
    TextRows rows{{"H", "largest error in H", "in the variance", "rate covered", "fitted from"}};
    for (const double hurst : {0.5, 0.6, 0.7, 0.8, 0.9})
    {
        double hurstError = 0;
        double varianceError = 0;
        int covered = 0;
        std::string range;
        for (int seed = 1; seed <= (options.quick ? 1 : 5); ++seed)
        {
            detail::IdealLink link(1e7, {}, detail::CreatePredictors("fbm"));
            Generate(
                {"--traffic=fbm", "--load=0.2", Text("--hurst=", hurst), Text("--RngRun=", seed)},
                options.quick ? 100000 : 5000000,
                [&](double time, uint32_t bytes) { link.Offer(time, bytes); });
            const LinkReport report = link.Finish();
            const Estimate rate = report.FindFact("meanRate").value_or(Estimate{});
            hurstError =
                std::max(hurstError,
                         std::abs(report.FindFact("hurst").value_or(Estimate{}).value - hurst));
            varianceError = std::max(
                varianceError,
                std::abs(report.FindFact("variance").value_or(Estimate{}).value / 4e11 - 1));
            covered += rate.low <= 2e6 && 2e6 <= rate.high;
            for (const Fact& fact : report.findings.facts)
            {
                range =
                    fact.name == "hurst" ? fact.label.substr(fact.label.find("from") + 5) : range;
            }
        }
        rows.push_back(
            {Text(hurst), Rounded(hurstError, 2), Percent(varianceError), Text(covered), range});
    }
    return rows;
}

QP_JOB(STUDY,
       BurstyLoss,
       "bursty-loss",
       "recommended over measured byte loss, at loads 0.3-0.8 and 5-300 kB, where that is 1e-3 or "
       "more")
{
    std::vector<std::pair<std::string, std::vector<std::string>>> traffics{
        {"Pareto, 40 sources",
         {"--traffic=pareto", "--sources=40", "--shape=1.3", "--onTime=50ms", "--offTime=1s"}},
        {"Pareto, 8 sources",
         {"--traffic=pareto",
          "--sources=8",
          "--shape=1.7",
          "--peakRate=8Mbps",
          "--onTime=10ms",
          "--sizes=1500"}},
        {"on/off, 15 sources", {"--traffic=audio", "--sources=15", "--peakRate=1Mbps"}},
        {"MMPP, IMIX",
         {"--traffic=video",
          "--sources=3",
          "--stateRates=50,800,6000",
          "--generator=-2,1.9,0.1;8,-9,1;20,10,-30",
          "--sizes=imix"}},
        {"fBM", {"--traffic=fbm", "--load=0.2", "--step=20ms"}}};
    if (options.trace != "none")
    {
        traffics = {{options.trace, {"--traffic=trace", "--trace=" + options.trace}}};
    }
    TextRows rows{
        {"traffic", "cases", "lowest", "median", "highest", "within 2", "misses with a warning"}};
    for (const auto& [name, flags] : traffics)
    {
        std::vector<std::pair<double, uint32_t>> packets;
        double bytes = 0;
        Generate(flags, options.quick ? 5000 : 300000, [&](double time, uint32_t size) {
            packets.emplace_back(time, size);
            bytes += size;
        });
        std::vector<double> ratios;
        int missesWarned = 0;
        for (const double load : {0.3, 0.4, 0.5, 0.6, 0.7, 0.8})
        {
            for (const double buffer : {5e3, 1e4, 1.5e4, 3e4, 5e4, 7.5e4, 1e5, 1.5e5, 2e5, 3e5})
            {
                detail::IdealLink link(8 * bytes / packets.back().first / load,
                                       {WaitingRoom::Limit::BYTES, buffer},
                                       detail::CreatePredictors("geo-gx-1-k,mva"));
                for (const auto& [time, size] : packets)
                {
                    link.Offer(time, size);
                }
                const LinkReport report = link.Finish();
                const double measured = report.FindMeasured("byteLoss").value().value;
                if (measured < 1e-3)
                {
                    break;
                }
                const std::optional<Comparison> best = report.FindRecommended("byteLoss");
                ratios.push_back(best ? best->predicted->value / measured : 0);
                missesWarned +=
                    best && !best->warning.empty() && (ratios.back() < 0.5 || ratios.back() > 2);
            }
        }
        rows.push_back(SummarizeRatios(name, ratios));
        rows.back().push_back(Text(missesWarned));
    }

    return rows;
}

} // namespace ns3::queueing::benchmarks
