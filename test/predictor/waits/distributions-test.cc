// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/measure/outcomes/congestion-meter.h"
#include "../../../model/measure/outcomes/tails.h"
#include "../../../model/predictor/pointers.h"
#include "../../../model/predictor/waits/wait-predictions.h"
#include "../../../model/theory/waits/poisson-waits.h"
#include "../../../model/theory/waits/queue-lengths.h"
#include "../../support/bench.h"
#include "../../support/streams.h"

#include "ns3/config.h"
#include "ns3/qp-mg1k.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/udp-client-server-helper.h"
#include "ns3/uinteger.h"

#include <regex>

namespace ns3::queueing::test
{
namespace
{

/// Has the mean wait of M/D/1 at load 0.8 right, but says that every packet waits just that long.
class EvenWaitsPredictor : public QueuePredictor
{
  public:
    std::string GetName() const override
    {
        return "even";
    }

    Forecast Predict(const PredictorInput& input) override
    {
        Forecast forecast;
        forecast.predictions = {{"refined", "meanWait", Estimate{0.002, {}, {}}, 0.05},
                                {"refined", "meanQueue", Estimate{1.6, {}, {}}, 0.05},
                                {"refined", "throughput", Estimate{0.8 * IDEAL_BPS, {}, {}}, 0.05}};
        detail::AddWaitDistribution(GetName(), input, detail::WaitLaw({{0.002, 1}}), forecast);
        return forecast;
    }
};

/// Constant-rate packets of 1000 bytes, which take 0.8 ms each, into a FIFO over a device queue
/// of 1.
LinkReport
RunConstantRate(double load, const char* discSize, double seconds)
{
    Bench bench({"Fifo", discSize, "1p"});
    UdpClientHelper client(bench.sink);
    client.SetAttribute("MaxPackets", UintegerValue(1000000));
    client.SetAttribute("PacketSize", UintegerValue(970));
    client.SetAttribute("Interval", TimeValue(Seconds(0.0008 / load)));
    client.Install(bench.nodes.Get(0));
    return bench.Run(seconds);
}

} // namespace

QP_TEST("distributions", TheSystemHoldsWhatPollaczekAndKhinchineSay)
{
    const LinkReport report = OfferPoisson(Ideal({}), SizeLaw::Fixed(1000), 0.8, 100000, 1);
    for (const auto& [metric, truth] : {std::pair{"meanSojourn", 0.003}, {"meanInSystem", 2.4}})
    {
        m_context = metric;
        const Comparison comparison = report.FindRecommended(metric).value();
        QP_EXPECT_COVERS(comparison.predicted.value(), truth);
        QP_EXPECT_COVERS(comparison.measured.value(), truth);
    }
}

QP_TEST("distributions", BothDistributionsAgreeAndAreDrawnUnderEitherLimit)
{
    for (const WaitingRoom& room : {PacketRoom(20), ByteRoom(9000)})
    {
        const LinkReport report = OfferPoisson(Ideal(room), SizeLaw::Imix(), 0.8, 60000, 2);
        for (const char* metric :
             {"waitP50", "waitP95", "waitP99", "waitDistribution", "queueDistribution"})
        {
            m_context = metric;
            QP_EXPECT_VERDICT(report.FindRecommended(metric), "agrees");
        }
        for (const char* name : {"waitTail", "queueTail", "queueDistribution"})
        {
            m_context = name;
            const Curve curve = report.FindCurve(name).value();
            QP_EXPECT(!curve.series.front().measured && curve.series.back().measured);
            QP_EXPECT_BETWEEN(curve.series.back().points.size(), 10, 100);
        }
    }
}

QP_TEST("distributions", AWrongShapeDiffersThoughItsMeanAgrees)
{
    const LinkReport report =
        OfferPoisson({IDEAL_BPS, {}, {CreateObject<EvenWaitsPredictor>()}, {}},
                     SizeLaw::Fixed(1000),
                     0.8,
                     50000,
                     1);
    QP_EXPECT_VERDICT(report.Find("even", "refined", "meanWait"), "agrees");
    QP_EXPECT_VERDICT(report.Find("even", "refined", "waitDistribution"), "differs");
    QP_EXPECT_VERDICT(report.Find("even", "refined", "queueDistribution"), "differs");
}

QP_TEST("distributions", AMedianAtTheEdgeOfThoseThatDoNotWaitNeverDiffers)
{
    for (int seed = 1; seed <= 20; ++seed)
    {
        const LinkReport report =
            OfferPoisson(Ideal({}, "mg1k"), SizeLaw::Fixed(1000), 0.5, 5000, seed);
        QP_EXPECT(report.FindRecommended("waitP50").value().verdict != Verdict::DIFFERS);
    }
}

QP_TEST("distributions", TheQueueFollowsFromTheWaits)
{
    for (const auto& [sizes, k] : {std::pair{SizeLaw::Fixed(1000), 9}, {SizeLaw::Imix(), 500}})
    {
        const auto waits = detail::SolveMg1kWaits(sizes, 0.8, k, 1);
        const Mg1kSolution exact = SolveMg1k(sizes, 0.8, k);
        const auto queue = k == 9 ? detail::CountServicesInWait(waits, 1000, 1 - exact.idle)
                                  : detail::CountArrivalsInWait(waits, 0.8 / sizes.GetMean());
        double tail = 1 - exact.distribution[0];
        for (int n = 0; n < 8; ++n)
        {
            tail -= exact.distribution[n + 1];
            QP_EXPECT_CLOSE(queue.GetTail(n), tail, 0.01);
        }
    }
}

QP_TEST("distributions", ACountThatOverflowsIsKept)
{
    detail::AgingHistogram<5, uint8_t> histogram;
    for (int i = 0; i < 2000; ++i)
    {
        histogram.Add(3, 1);
        if (i % 450 == 0)
        {
            histogram.Age(i);
        }
    }
    QP_EXPECT_EQ(histogram.GetWeights(0).at(3), 2000);
}

QP_TEST("distributions", NoQuantilePassesTheLongestWait)
{
    const LinkReport report = RunConstantRate(2, "49p", 4);
    QP_EXPECT_CLOSE(report.FindRecommended("packetLoss").value().predicted->value, 0.5, 0.02);
    for (const char* metric : {"waitP50", "waitP95", "waitP99"})
    {
        m_context = metric;
        for (const Estimate& measured :
             {report.FindMeasured(metric).value(),
              report.Find("network", "refined", metric).value().measured.value()})
        {
            QP_EXPECT_BETWEEN(measured.value, 0.039, 0.04 + 1e-9);
            QP_EXPECT_BETWEEN(measured.high.value(), measured.value, 0.04 + 1e-9);
        }
        QP_EXPECT_VERDICT(report.FindRecommended(metric), "agrees");
    }
}

QP_TEST("distributions", TheNetworkIsComparedOverItsOwnStretch)
{
    // The queue takes 1 s of the 5 to fill, which a warm-up would leave out.
    const LinkReport report = RunConstantRate(1.5, "624p", 5);
    const Comparison median = report.Find("network", "refined", "waitP50").value();
    QP_EXPECT_EQ(median.fromSeconds.value(), 0);
    QP_EXPECT_CLOSE(median.predicted->value, 0.5, 0.04);
    QP_EXPECT_VERDICT(report.Find("network", "refined", "waitDistribution"), "agrees");
    const Curve tails = report.FindCurve("waitTail").value();
    const auto whole =
        std::find_if(tails.series.begin(), tails.series.end(), [](const Series& series) {
            return series.name == "measured, whole run";
        });
    QP_EXPECT(whole != tails.series.end() && whole->points.size() > 2);
    // Packet n of the 6250 that are sent waits n / 3 services, until the queue is full.
    QP_EXPECT_NEAR(whole->points.at(1).y.value,
                   1 - 3 * whole->points.at(1).x / 0.0008 / 6250,
                   0.002);
}

QP_TEST("distributions", NoReasonPointsToAModelThatDeclines)
{
    Bench bench({"Fifo", "9000B", "1p"});
    bench.AddPoisson(0.4, "imix");
    bench.AddPoisson(0.4, "imix").Start(Seconds(2));
    const LinkReport stepped = bench.Run(4);
    Simulator::Destroy();
    size_t pointers = 0;
    for (const LinkReport& report :
         {stepped,
          RunConstantRate(2, "49p", 2),
          OfferPoisson(Ideal(PacketRoom(20)), SizeLaw::Imix(), 0.7, 20000, 1, 4),
          OfferPoisson(Ideal(PacketRoom(20)), SizeLaw::Imix(), 2, 20000, 1, 4),
          OfferPoisson(Ideal(ByteRoom(9000), "mg1k"), SizeLaw::Imix(), 0.7, 2000, 1),
          OfferPoisson(Ideal({}), SizeLaw::Imix(), 1.5, 2000, 1)})
    {
        for (const Comparison& c : report.comparisons)
        {
            std::smatch match;
            if (std::regex_search(c.reason, match, std::regex("; use (?!the )([a-z0-9-]+)")))
            {
                m_context = c.reason;
                ++pointers;
                QP_EXPECT(std::any_of(report.comparisons.begin(),
                                      report.comparisons.end(),
                                      [&](const Comparison& other) {
                                          return other.predictor == match[1] && other.predicted;
                                      }));
            }
        }
    }
    QP_EXPECT(pointers > 0);
}

QP_TEST("distributions", APointerIsKeptRedirectedOrRemoved)
{
    const auto mended = [](const char* answering, bool recommended) {
        std::vector<Comparison> comparisons(2);
        comparisons[0].predictor = "mg1k";
        comparisons[0].reason = "bursty; use mva; run longer";
        comparisons[1].predictor = answering;
        comparisons[1].predicted = Estimate{1, {}, {}};
        comparisons[1].recommended = recommended;
        detail::MendPointers(comparisons);
        return comparisons[0].reason;
    };
    QP_EXPECT(mended("mva", false) == "bursty; use mva; run longer");
    QP_EXPECT(mended("network", true) == "bursty; use network; run longer");
    QP_EXPECT(mended("network", false) == "bursty; run longer");
}

QP_TEST("distributions", TheShareOfTimeAboveALevelEndsWithTheRun)
{
    // At load 3 the work grows by 2 s in each, so it passes 0.5 s after a quarter of this run.
    detail::CongestionMeter meter(0.5);
    for (int packet = 0; packet <= 1000; ++packet)
    {
        meter.Add({{packet * 0.001, 0.003, 1000}}, {{static_cast<float>(packet * 0.002), false}});
    }
    const Estimate share = meter.Measure(0, 0.5).tail.estimate.value();
    QP_EXPECT_NEAR(share.value, 0.75, 0.003);
    QP_EXPECT_BETWEEN(share.high.value(), share.value, 1);
}

QP_TEST("distributions", CoDelsLossAndWaitArePredicted)
{
    for (const char* disc : {"CoDel", "FqCoDel"})
    {
        m_context = disc;
        Bench bench({disc, "", "3p", "1Mbps"});
        bench.AddPoisson(0.88, disc[0] == 'C' ? "600:1,1400:1" : "1000");
        const LinkReport report = bench.Run(300);
        const Comparison loss = report.FindRecommended("packetLoss").value();
        QP_EXPECT(loss.predictor == "mg1k" && report.droppedPackets > 200);
        QP_EXPECT_COVERS(loss.measured.value(), loss.predicted->value);
        QP_EXPECT_VERDICT(report.FindRecommended("meanWait"), "agrees");
        QP_EXPECT_VERDICT(report.FindRecommended("waitDistribution"), "agrees");
        Simulator::Destroy();
    }
}

QP_TEST("distributions", CoDelsOwnSettingsAreUsed)
{
    Config::SetDefault("ns3::FqCoDelQueueDisc::Interval", StringValue("8ms"));
    Config::SetDefault("ns3::FqCoDelQueueDisc::Target", StringValue("3ms"));
    Bench bench({"default", "", "2p"});
    bench.AddPoisson(0.85);
    const Comparison loss = bench.Run(30).FindRecommended("packetLoss").value();
    QP_EXPECT(loss.measured->value > 0.003);
    QP_EXPECT_WITHIN_FACTOR(loss.predicted->value, loss.measured->value, 1.4);
}

QP_TEST("distributions", ACoDelThatFillsGetsNoFigureOfItsOwn)
{
    Bench bench({"FqCoDel", "10p", "1p"});
    bench.AddPoisson(0.95);
    QP_EXPECT(!bench.Run(5).Find("mg1k", "refined", "packetLoss"));
}

} // namespace ns3::queueing::test
