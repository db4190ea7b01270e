// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../examples/example-link.h"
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

} // namespace ns3::queueing::benchmarks
