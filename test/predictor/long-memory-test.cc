// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/measure/intervals.h"
#include "../../model/measure/outcomes/congestion-meter.h"
#include "../../model/theory/long-memory/fgn-generator.h"
#include "../support/bench.h"
#include "../support/streams.h"

#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wire-source-helper.h"

#include <gsl/gsl_cdf.h>
#include <utility>

namespace ns3::queueing::test
{

QP_TEST("long-memory", TheSourceGivesBackItsParameters)
{
    for (const double hurst : {0.5, 0.79})
    {
        m_context = std::to_string(hurst);
        Bench bench({"none", "", "100000p", "2857143bps"});
        bench.device->SetMtu(9000);
        bench.monitor->GetPredictor("fbm")->SetAttribute("Level", DoubleValue(1e6));
        FbmSourceHelper source(bench.sink);
        source.SetAttribute("Hurst", DoubleValue(hurst));
        source.SetAttribute("PacketSize", UintegerValue(8000));
        source.Install(bench.nodes.Get(0));
        source.AssignStreams(bench.nodes, 0);
        const LinkReport report = bench.Run(3000);
        QP_EXPECT_COVERS(report.FindFact("hurst").value(), hurst);
        QP_EXPECT_COVERS(report.FindFact("variance").value(), 4e11);
        QP_EXPECT_COVERS(report.FindFact("meanRate").value(), 2e6);
        if (hurst > 0.5)
        {
            // The first row of fbm-simulated.csv.
            const Comparison events = report.FindRecommended("eventInterval").value();
            QP_EXPECT_COVERS(events.measured.value(), 113.9);
            QP_EXPECT_BETWEEN(113.9, events.predicted->low.value(), events.predicted->high.value());
        }
        Simulator::Destroy();
    }
}

namespace
{

/// The refined time between events at a level, for 800 s of fBM at 2 Mbit/s with H = 0.7.
Comparison
CompareFbmAtLevel(double levelBits, double rateBps)
{
    const auto predictors = detail::CreatePredictors("fbm");
    predictors.at(0)->SetAttribute("Level", DoubleValue(levelBits));
    detail::IdealLink link(rateBps, {}, predictors);
    Variates variates(1);
    detail::FgnGenerator noise(0.7, [&] { return gsl_cdf_ugaussian_Pinv(variates.Uniform()); });
    double owed = 0;
    for (int step = 0; step < 8000; ++step)
    {
        // Steps of 0.1 s, in packets of 2000 bytes.
        owed += (2e5 + std::sqrt(4e11) * std::pow(0.1, 0.7) * noise.Next()) / 16000;
        const int packets = std::max(0, static_cast<int>(owed));
        owed -= packets;
        for (int i = 0; i < packets; ++i)
        {
            link.Offer(0.1 * (step + 1.0 * i / packets), 2000);
        }
    }
    return link.Finish().Find("fbm", "refined", "eventInterval").value();
}

} // namespace

QP_TEST("long-memory", AShallowLevelIsRecommendedOnlyWithinTheFittedTimeScales)
{
    // Both scores are about 1.1, and the deviation grows to the levels in 2.5 s and 0.7 s.
    const Comparison events = CompareFbmAtLevel(1.2e6, 2.25e6);
    QP_EXPECT(events.recommended);
    QP_EXPECT_COVERS(events.measured.value(), events.predicted.value().value);
    QP_EXPECT_CONTAINS(CompareFbmAtLevel(5e5, 2.35e6).reason, "below the time scales");
}

QP_TEST("long-memory", ALevelBeyondTheMeasuredRangeGetsAWarning)
{
    QP_EXPECT_CONTAINS(CompareFbmAtLevel(2e7, 4e6).warning, "too deep");
}

QP_TEST("long-memory", ABusyPeriodIsOneEventHoweverOftenItCrosses)
{
    // The first busy period is above 2 s for 1 s and then for 0.5 s, and the second for 3 s.
    detail::CongestionMeter meter(2);
    meter.Add({{0, 3, 1}, {2, 1.5, 1}, {2, 9, 1}, {10, 5, 1}, {20, 1, 1}},
              {{0, false}, {1, false}, {2.5, true}, {0, false}, {0, false}});
    const detail::CongestionMeter::Events events = meter.Measure(0, 0.5);
    QP_EXPECT_EQ(events.count, 2);
    QP_EXPECT_CLOSE(events.meanSojourn, 4.5 / 2, 1e-12);
    QP_EXPECT_CLOSE(events.interval.estimate.value().value, 10, 1e-12);
    QP_EXPECT_EQ(meter.Measure(1, 0.5).count, 1);
}

QP_TEST("long-memory", IntervalsWidenToCoverTheMean)
{
    Variates variates(1);
    int covered[2] = {0, 0};
    for (int run = 0; run < 200; ++run)
    {
        detail::FgnGenerator noise(0.85,
                                   [&] { return gsl_cdf_ugaussian_Pinv(variates.Uniform()); });
        std::vector<double> batches(96);
        std::generate(batches.begin(), batches.end(), [&] { return 10 + noise.Next(); });
        for (const bool widened : {false, true})
        {
            const detail::BatchRatio mean =
                detail::EstimateRatio(batches, std::vector<double>(96, 1), widened ? 0.85 : 0.5);
            covered[widened] += std::abs(mean.value - 10) < mean.halfWidth;
        }
    }
    QP_EXPECT_BETWEEN(covered[0], 0, 150);
    QP_EXPECT_BETWEEN(covered[1], 180, 200); // 95% of 200, less three deviations
}

QP_TEST("long-memory", TrafficWithAKneeIsNotTakenForAPowerLaw)
{
    // Poisson arrivals whose rate swings with a period of 2 s.
    Variates variates(1);
    detail::IdealLink link = Ideal(PacketRoom(1000));
    for (double time = 0; time < 100; time += variates.Exponential() / 900)
    {
        if (variates.Uniform() < (1 + 0.8 * std::sin(M_PI * time)) / 2)
        {
            link.Offer(time, 1000);
        }
    }
    QP_EXPECT_CONTAINS(link.Finish().Find("fbm", "refined", "eventInterval").value().reason,
                       "does not scale");
}

QP_TEST("long-memory", ALevelWithinPacketNoiseGetsNoRecommendation)
{
    // A short run of audio looks like long memory, but its queue is made by single packets.
    Bench bench({"none", "", "30p"});
    OnOffAggregateSourceHelper source(bench.sink);
    source.SetAttribute("Sources", UintegerValue(560));
    source.Install(bench.nodes.Get(0));
    source.AssignStreams(bench.nodes, 0);
    const LinkReport report = bench.Run(30);
    QP_EXPECT(!report.FindRecommended("eventInterval"));
    QP_EXPECT_CONTAINS(report.Find("fbm", "refined", "eventInterval").value().reason,
                       "chance timing of packets");
}

QP_TEST("long-memory", HeavyTailedBurstsGetALossWithinAFactorOfTwo)
{
    for (const double buffer : {8e3, 60e3, 250e3})
    {
        // Trains of Pareto length at 5 times the link's rate, with a load near 0.3.
        Variates variates(7);
        detail::IdealLink link = Ideal(ByteRoom(buffer));
        for (double time = 0; time < 300; time += variates.Exponential() / 40)
        {
            for (double left = std::min(3000.0, 2 * std::exp(variates.Exponential() / 1.3));
                 left > 0;
                 --left)
            {
                link.Offer(time += 2e-4, 1000);
            }
        }
        const LinkReport report = link.Finish();
        const Comparison loss = report.FindRecommended("byteLoss").value();
        QP_EXPECT_CONTAINS(loss.predictor, "mva");
        QP_EXPECT_WITHIN_FACTOR(loss.predicted.value().value,
                                1.0 * report.droppedBytes / report.offeredBytes,
                                2);
    }
}

namespace
{

/// 15 s at load 0.1, but for 3000 packets that come at 3 times the rate of the link.
LinkReport
ReportOnOneLongBurst(double bufferBytes = 5e4)
{
    Variates variates(3);
    detail::IdealLink link = Ideal(ByteRoom(bufferBytes));
    bool hasBurst = false;
    for (double time = 0; time < 15; time += variates.Exponential() / 10)
    {
        const bool isLong = time > 7 && !std::exchange(hasBurst, true);
        for (int left = isLong ? 3000 : 10; left > 0; --left)
        {
            link.Offer(time += 1e-3 / 3, 1000);
        }
    }
    return link.Finish();
}

} // namespace

QP_TEST("long-memory", TheWorstBurstGetsTheBufferThatHoldsIt)
{
    // The link sends a third of the burst while it lasts.
    QP_EXPECT_WITHIN_FACTOR(ReportOnOneLongBurst().FindFact("bufferForWorstBurst").value().value,
                            2e6,
                            1.2);
}

QP_TEST("long-memory", NoBufferIsSizedBeyondAllThatABurstyRunBrought)
{
    const LinkReport report = ReportOnOneLongBurst();
    // The model's own figure would pass the whole run, which leaves what the one burst needs.
    QP_EXPECT_WITHIN_FACTOR(report.FindFact("bufferForTarget").value().value, 2e6, 1.15);
    const Curve curve = report.FindCurve("lossByBuffer").value();
    QP_EXPECT_CLOSE(curve.series.front().points.back().x, report.offeredBytes, 1e-6);
}

QP_TEST("long-memory", TheThroughputsIntervalEndsAtTheRateOfTheLink)
{
    QP_EXPECT_CLOSE(ReportOnOneLongBurst(5e6).FindMeasured("throughput").value().high.value(),
                    IDEAL_BPS,
                    1e-6);
}

} // namespace ns3::queueing::test
