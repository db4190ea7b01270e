// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/double.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wire-source-helper.h"

#include <cmath>

namespace ns3::queueing::test
{

QP_TEST("application", OnOffSourcesStartInTheirStationaryState)
{
    // 1e5 audio sources send 400,000 packets/s; the number on varies by 0.55%.
    for (const double shape : {0.0, 1.5})
    {
        Bench bench({"none", "", "1p"});
        OnOffAggregateSourceHelper source(bench.sink);
        source.SetAttribute("Sources", UintegerValue(100000));
        source.SetAttribute("ParetoShape", DoubleValue(shape));
        source.Install(bench.nodes.Get(0));
        source.AssignStreams(bench.nodes, 0);
        QP_EXPECT_CLOSE(bench.Run(0.03).offeredPackets, 12000, 4 / std::sqrt(12000));
        QP_EXPECT_CLOSE(bench.Run(0.25).offeredPackets, 100000, 4 * 0.0055);
        Simulator::Destroy();
    }
}

QP_TEST("application", ParetoOnTimesHaveTheMeanThatIsGiven)
{
    // One packet for each 10 ms of on time; a shape of 2.5 gives the mean an error of 1% here.
    Bench bench({"none", "", "1p"});
    OnOffAggregateSourceHelper source(bench.sink);
    source.SetAttribute("Sources", UintegerValue(1));
    source.SetAttribute("OnTime", StringValue("30ms"));
    source.SetAttribute("OffTime", StringValue("50ms"));
    source.SetAttribute("PeakRate", StringValue("400kbps"));
    source.SetAttribute("ParetoShape", DoubleValue(2.5));
    source.Install(bench.nodes.Get(0));
    source.AssignStreams(bench.nodes, 0);
    QP_EXPECT_CLOSE(bench.Run(800).offeredPackets, 30000, 0.035);
}

QP_TEST("application", AParetoShapeOfOneIsRefused)
{
    Bench bench;
    OnOffAggregateSourceHelper source(bench.sink);
    source.SetAttribute("ParetoShape", DoubleValue(1));
    source.Install(bench.nodes.Get(0));
    QP_EXPECT_ERROR(bench.Start(), "the Pareto shape is 1, but must be above 1");
}

QP_TEST("application", MmppSourcesHaveTheRateAndVarianceOfTheirGenerator)
{
    Bench bench({"none", "", "1p"});
    MmppAggregateSourceHelper source(bench.sink);
    source.SetAttribute("Sources", UintegerValue(10));
    source.SetAttribute("Rates", StringValue("500,0"));
    source.SetAttribute("Generator", StringValue("-40,40;10,-10"));
    source.Install(bench.nodes.Get(0));
    source.AssignStreams(bench.nodes, 0);
    const LinkReport report = bench.Run(60);
    QP_EXPECT_COVERS(report.FindFact("load").value(), 1000 * 188 * 8 / 1e7);
    const Series curve = report.FindCurve("varianceTime").value().series.back();
    for (const auto& [t, dispersion] : curve.points)
    {
        // An interrupted Poisson process, whose rate has a variance of 40,000 and a mean of 100.
        const double exact = 1 + 2 * 400 * (50 * t + std::expm1(-50 * t)) / (2500 * t);
        QP_EXPECT_WITHIN_FACTOR(dispersion.value,
                                exact,
                                std::pow(*dispersion.high / dispersion.value, 3));
    }
}

} // namespace ns3::queueing::test
