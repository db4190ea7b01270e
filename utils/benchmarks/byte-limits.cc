// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../examples/example-link.h"
#include "../../test/support/byte-fifo-count.h"
#include "benchmark.h"

namespace ns3::queueing::benchmarks
{

QP_JOB(STUDY,
       ByteLimits,
       "byte-limits",
       "geo-gx-1-k against ns-3's FifoQueueDisc in bytes, over a device queue of 1 packet")
{
    TextRows rows{{"sizes",
                   "load",
                   "limit",
                   "byte loss",
                   "its 95% interval",
                   "published: bytes",
                   "packets",
                   "refined: bytes",
                   "packets"}};
    for (const auto& [sizes, load, limit] : {std::tuple{"uniform:30:80", 0.8, 200},
                                             std::tuple{"uniform:30:80", 0.8, 500},
                                             std::tuple{"uniform:30:80", 0.95, 1000},
                                             std::tuple{"imix", 0.5, 3000},
                                             std::tuple{"imix", 0.7, 7500},
                                             std::tuple{"imix", 0.95, 15000},
                                             std::tuple{"imix", 1.2, 15000},
                                             std::tuple{"1500", 0.8, 15000},
                                             std::tuple{"64:1,1500:1", 0.8, 7500},
                                             std::tuple{"64:9,1500:1", 0.8, 4500}})
    {
        ExampleLink link("10Mbps", "ns3::FifoQueueDisc", Text(limit, "B"));
        PoissonSourceHelper source(link.sink);
        source.SetAttribute("Load", DoubleValue(load));
        source.SetAttribute("Sizes", StringValue(sizes));
        source.Install(link.nodes.Get(0));
        source.AssignStreams(link.nodes, 0);
        const LinkReport report = link.Run((options.quick ? 1e4 : 1.5e6) *
                                           SizeLaw::Parse(sizes).GetMean() * 8 / 1e7 / load);
        const Estimate measured = report.FindMeasured("byteLoss").value();
        std::vector<std::string>& row = rows.emplace_back();
        row = {sizes,
               Text(load),
               Text(limit, "B"),
               Rounded(measured.value, 2),
               Percent(*measured.high / measured.value - 1)};
        for (const char* method : {"published", "refined"})
        {
            for (const char* metric : {"byteLoss", "packetLoss"})
            {
                const Comparison comparison = report.Find("geo-gx-1-k", method, metric).value();
                row.push_back(
                    Percent(comparison.predicted->value / comparison.measured->value - 1, true));
            }
        }
    }
    return rows;
}

QP_JOB(STUDY,
       RandomByteLimits,
       "byte-limits-random",
       "refined geo-gx-1-k against counts of 20,000 drops, on random FIFOs that lose 1e-3 or more")
{
    test::Variates variates(2);
    const std::array figures{&GeoGx1kSolution::byteLoss,
                             &GeoGx1kSolution::packetLoss,
                             &GeoGx1kSolution::meanWaitBytes};
    std::array<std::vector<double>, figures.size()> errors;
    for (int trial = 0; errors[0].size() < (options.quick ? 3U : 300U); ++trial)
    {
        const detail::ByteFifo fifo = test::RandomByteFifo(variates);
        if (test::CountByteFifo(fifo, 1e9, 3e5, trial).byteLoss >= 1e-3)
        {
            const GeoGx1kSolution counted = test::CountByteFifo(fifo, 2e4, 1e7, trial);
            const GeoGx1kSolution solved = detail::SolveByteFifo(fifo).value();
            for (size_t i = 0; i < figures.size(); ++i)
            {
                errors.at(i).push_back(solved.*figures.at(i) / counted.*figures.at(i) - 1);
            }
        }
    }
    TextRows rows{{"metric", "lowest", "5th percentile", "median", "95th percentile", "highest"}};
    for (size_t i = 0; i < figures.size(); ++i)
    {
        std::vector<double>& sorted = errors.at(i);
        std::sort(sorted.begin(), sorted.end());
        rows.push_back({std::array{"byte loss", "packet loss", "mean wait"}.at(i)});
        for (const size_t percent : {0, 5, 50, 95, 100})
        {
            rows.back().push_back(Percent(sorted[percent * (sorted.size() - 1) / 100], true));
        }
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
