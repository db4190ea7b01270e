// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"
#include "../support/streams.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/mva-predictor.h"
#include "ns3/string.h"
#include "ns3/wire-source-helper.h"

namespace ns3::queueing::test
{

QP_TEST("rare-loss", AMeasuredCurveGivesALossTooRareToCount)
{
    const LinkReport report =
        OfferPoisson(Ideal(PacketRoom(40)), SizeLaw::Fixed(1000), 0.8, 3000000, 1);
    const Comparison refined = report.Find("mva", "refined", "packetLoss").value();
    QP_EXPECT_EQ(report.droppedPackets, 0);
    QP_EXPECT_COVERS(refined.predicted.value(), 5.6787e-9);
    QP_EXPECT_BETWEEN(*refined.predicted->high / *refined.predicted->low, 1.2, 3);
    QP_EXPECT(refined.warning.empty());
    QP_EXPECT_CONTAINS(refined.reason, "too rare to count");
    // The three queues tend to 2.8e-9 on M/D/1, by its closed form.
    QP_EXPECT_COVERS(
        report.Find("virtual-queue", "published", "packetLoss").value().predicted.value(),
        2.8e-9);
}

QP_TEST("rare-loss", OneRunSizesTheBufferAndTheRate)
{
    detail::Declarations declared{0.8 * IDEAL_BPS, {}, {}, 5.8e-9};
    const LinkReport report =
        OfferPoisson(Ideal(PacketRoom(40), "mva", declared), SizeLaw::Fixed(1000), 0.8, 50000, 1);
    QP_EXPECT_EQ(report.FindFact("bufferForTarget").value().value, 40);
    QP_EXPECT_CLOSE(report.FindFact("rateForTarget").value().value, IDEAL_BPS, 0.003);
    QP_EXPECT_BETWEEN(report.FindCurve("lossByBuffer").value().series.at(0).points.back().y.value,
                      3e-13,
                      1e-12);
}

QP_TEST("rare-loss", VideoInNs3FollowsTheCountedLoss)
{
    Bench bench({"none", "", "30p", "100Mbps"});
    const MmppAggregateSourceHelper video(bench.sink);
    video.Install(bench.nodes.Get(0));
    video.AssignStreams(bench.nodes, 0);
    const LinkReport report = bench.Run(3);
    QP_EXPECT_COVERS(report.FindFact("load").value(), 0.8114);
    const Estimate loss = report.Find("mva", "refined", "packetLoss").value().predicted.value();
    QP_EXPECT_BETWEEN(5.706e-6, *loss.low, *loss.high);
}

QP_TEST("rare-loss", ADeclaredCurveIsRecommendedAndHasNoSamplingError)
{
    Bench bench({"none", "", "20p", "100Mbps"});
    DynamicCast<MvaPredictor>(bench.monitor->GetPredictor("mva"))
        ->Declare(OnOffSources().GetCurve());
    OnOffAggregateSourceHelper(bench.sink).Install(bench.nodes.Get(0));
    const Comparison loss = bench.Run(0.1).FindRecommended("packetLoss").value();
    QP_EXPECT_CLOSE(loss.predicted.value().value, 2.8e-5, 0.05);
    QP_EXPECT(!loss.predicted->low);
}

QP_TEST("rare-loss", ADominantTimeBeyondTheRunIsWarnedOf)
{
    const LinkReport report =
        OfferPoisson(Ideal(PacketRoom(300)), SizeLaw::Fixed(1000), 0.95, 20000, 1);
    QP_EXPECT_CONTAINS(report.Find("mva", "refined", "packetLoss").value().warning,
                       "too long for this run");
    QP_EXPECT_CONTAINS(report.FindRecommended("packetLoss").value().reason, "warning");
}

QP_TEST("rare-loss", TuningBringsTheThirdQueueToTheOptimum)
{
    Config::SetDefault("ns3::VirtualQueuePredictor::TuneAlpha", BooleanValue(true));
    Config::SetDefault("ns3::VirtualQueuePredictor::Alpha", DoubleValue(1.2));
    const LinkReport report =
        OfferPoisson(Ideal(PacketRoom(40), "virtual-queue"), SizeLaw::Fixed(1000), 0.8, 1000000, 1);
    QP_EXPECT_BETWEEN(report.FindFact("virtualTail").value().value, 0.16, 0.25);
    QP_EXPECT_WITHIN_FACTOR(report.comparisons.at(0).predicted.value().value, 5.6787e-9, 10);
}

QP_TEST("rare-loss", OnlyTheLastWholeWindowCounts)
{
    // At 800 packets/s the runs end near 45 s, 55 s and 65 s.
    Config::SetDefault("ns3::VirtualQueuePredictor::Window", StringValue("20s"));
    const auto loss = [](int packets) {
        const LinkReport report = OfferPoisson(Ideal(PacketRoom(20), "virtual-queue"),
                                               SizeLaw::Fixed(1000),
                                               0.8,
                                               packets,
                                               1);
        return report.comparisons.at(0).predicted.value().value;
    };
    QP_EXPECT_EQ(loss(44000), loss(36000));
    QP_EXPECT(loss(52000) != loss(44000));
}

QP_TEST("rare-loss", OverloadAndPeriodicTrafficGetAReason)
{
    const LinkReport overloaded =
        OfferPoisson(Ideal(PacketRoom(20)), SizeLaw::Fixed(1000), 1.3, 20000, 1);
    detail::IdealLink link = Ideal(PacketRoom(20));
    for (int i = 0; i < 20000; ++i)
    {
        link.Offer(i * 0.00137, 1000);
    }
    const LinkReport periodic = link.Finish();
    for (const char* predictor : {"mva", "virtual-queue"})
    {
        QP_EXPECT_CONTAINS(overloaded.Find(predictor, "published", "packetLoss").value().reason,
                           "needs it below 1");
        QP_EXPECT_CONTAINS(periodic.Find(predictor, "published", "packetLoss").value().reason,
                           "no variance");
    }
    QP_EXPECT_VERDICT(overloaded.FindRecommended("packetLoss"), "agrees");
}

QP_TEST("rare-loss", AnAlphaOfOneIsRefused)
{
    Config::SetDefault("ns3::VirtualQueuePredictor::Alpha", DoubleValue(1));
    QP_EXPECT_ERROR(Ideal(PacketRoom(20)), "virtual-queue: Alpha is 1, but must be above 1");
}

QP_TEST("rare-loss", PredictionsDoNotChangeWithTheOutcomes)
{
    // The same arrivals and declared buffer, on links that in fact lose a lot and nothing.
    const detail::Declarations declared{{}, {}, PacketRoom(25)};
    for (const int batch : {1, 6})
    {
        const auto run = [&](double packets) {
            return OfferPoisson(Ideal(PacketRoom(packets), "all", declared),
                                SizeLaw::Imix(),
                                0.7,
                                60000,
                                5,
                                batch);
        };
        const LinkReport lossy = run(3);
        const LinkReport lossless = run(100000);
        QP_EXPECT(lossy.droppedPackets > 1000 && lossless.droppedPackets == 0);
        for (size_t i = 0; i < lossy.comparisons.size(); ++i)
        {
            const Comparison& other = lossless.comparisons.at(i);
            QP_EXPECT_EQ(lossy.comparisons[i].predicted.value_or(Estimate{}).value,
                         other.predicted.value_or(Estimate{}).value);
            QP_EXPECT_EQ(lossy.comparisons[i].recommended, other.recommended);
        }
    }
}

} // namespace ns3::queueing::test
