// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../test/support/calibration.h"
#include "benchmark.h"

#include <set>

namespace ns3::queueing::benchmarks
{

QP_JOB(STUDY,
       DistributionVerdicts,
       "distributions",
       "of 200 runs of Poisson packets, those in which the distributions agree or anything differs")
{
    using Limit = WaitingRoom::Limit;
    const int seeds = options.quick ? 1 : 200;
    TextRows rows{{"sizes", "load", "buffer", "wait agrees", "queue agrees", "differs", "in"}};
    for (const char* sizes : {"1000", "imix"})
    {
        for (const auto& [load, room, name] :
             {std::tuple{0.1, WaitingRoom{}, "none"},
              std::tuple{0.5, WaitingRoom{}, "none"},
              std::tuple{0.8, WaitingRoom{}, "none"},
              std::tuple{0.7, WaitingRoom{Limit::BYTES, 7500}, "7500B"},
              std::tuple{0.95, WaitingRoom{Limit::BYTES, 9000}, "9000B"},
              std::tuple{1.5, WaitingRoom{Limit::BYTES, 15000}, "15000B"},
              std::tuple{2.0, WaitingRoom{Limit::PACKETS, 50}, "50p"}})
        {
            std::array<int, 3> counts{};
            std::set<std::string> metrics;
            for (int seed = 1; seed <= seeds; ++seed)
            {
                const LinkReport report = test::OfferPoisson(test::Ideal(room, "mg1k,geo-gx-1-k"),
                                                             SizeLaw::Parse(sizes),
                                                             load,
                                                             30000,
                                                             seed);
                bool differs = false;
                for (const Comparison& c : report.comparisons)
                {
                    const bool agrees = c.recommended && c.verdict == Verdict::AGREES;
                    counts[0] += agrees && c.metric == "waitDistribution" ? 1 : 0;
                    counts[1] += agrees && c.metric == "queueDistribution" ? 1 : 0;
                    if (c.recommended && c.verdict == Verdict::DIFFERS)
                    {
                        differs = true;
                        metrics.insert(c.metric);
                    }
                }
                counts[2] += differs ? 1 : 0;
            }
            rows.push_back(
                {sizes, Text(load), name, Text(counts[0]), Text(counts[1]), Text(counts[2]), ""});
            for (const std::string& metric : metrics)
            {
                rows.back().back() += metric + " ";
            }
        }
    }
    return rows;
}

QP_JOB(STUDY,
       WaitP99,
       "wait-p99",
       "the error of waitP99 for Poisson traffic on ns-3's default link")
{
    TextRows rows{{"sizes", "load 0.5", "0.6", "0.7", "0.8", "0.9"}};
    for (const char* sizes : {"1000", "imix"})
    {
        rows.push_back({sizes});
        for (const char* load : {"0.5", "0.6", "0.7", "0.8", "0.9"})
        {
            const Comparison p99 = Compare({"--queueDisc=default",
                                            Text("--sizes=", sizes),
                                            Text("--load=", load),
                                            options.quick ? "--duration=1s" : "--duration=100s",
                                            Text("--RngRun=", options.seed)})
                                       .FindRecommended("waitP99")
                                       .value();
            rows.back().push_back(Percent(p99.predicted->value / p99.measured->value - 1, true));
        }
    }
    return rows;
}

QP_JOB(STUDY,
       CoDelLoss,
       "codel",
       "Poisson traffic at CoDel and FqCoDel in ns-3, over 600000 packets")
{
    TextRows rows{{"disc",
                   "rate",
                   "device",
                   "sizes",
                   "load",
                   "loss",
                   "interval",
                   "predicted",
                   "wait",
                   "waitP99",
                   "differs"}};
    for (const auto& [disc, megabits, device, sizes, load] :
         {std::tuple{"fqcodel", 1.5, 100, "1200", 0.99},
          std::tuple{"fqcodel", 5.0, 100, "1500", 0.995},
          std::tuple{"fqcodel", 5.0, 10, "700", 0.93},
          std::tuple{"fqcodel", 0.5, 3, "400", 0.7},
          std::tuple{"fqcodel", 50.0, 4, "1500", 0.98},
          std::tuple{"fqcodel", 1.5, 25, "imix", 0.92},
          std::tuple{"codel", 20.0, 2, "1500", 0.95},
          std::tuple{"codel", 4.0, 1, "uniform:100:1400", 0.85}})
    {
        const double packets = options.quick ? 3000 : 6e5;
        const double seconds = packets * 8 * SizeLaw::Parse(sizes).GetMean() / (1e6 * megabits);
        const LinkReport report = Compare({Text("--queueDisc=", disc),
                                           Text("--rate=", 1000 * megabits, "kbps"),
                                           Text("--deviceQueue=", device, "p"),
                                           "--buffer=2000p",
                                           Text("--sizes=", sizes),
                                           Text("--load=", load),
                                           Text("--duration=", seconds, "s"),
                                           Text("--RngRun=", options.seed)});
        const auto error = [&report](const char* metric) {
            const std::optional<Comparison> c = report.Find("mg1k", "refined", metric);
            return c && c->predicted && c->measured->value > 0
                       ? Percent(c->predicted->value / c->measured->value - 1, true)
                       : "-";
        };
        const Estimate loss = report.FindMeasured("packetLoss").value();
        rows.push_back({disc,
                        Text(megabits, " Mbit/s"),
                        Text(device, "p"),
                        sizes,
                        Text(load),
                        Rounded(loss.value, 2),
                        Text(Rounded(*loss.low, 2), " to ", Rounded(*loss.high, 2)),
                        error("packetLoss"),
                        error("meanWait"),
                        error("waitP99"),
                        ""});
        for (const Comparison& c : report.comparisons)
        {
            rows.back().back() +=
                c.recommended && c.verdict == Verdict::DIFFERS ? c.metric + " " : "";
        }
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
