// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../examples/example-probe-path.h"
#include "../support/bench.h"

namespace ns3::queueing::test
{
namespace
{

std::optional<Comparison>
FindWorkAfterProbe(const LinkReport& link, const char* method = "refined")
{
    return link.Find("probe-transient", method, "stdWorkAfterProbe");
}

/// Probes a Bench's link at load 0.5 for 20 s.
LinkReport
ProbeBench(const Wiring& wiring, const std::string& spacing, const Time& gap = Seconds(0))
{
    Bench bench(wiring);
    bench.device->SetInterframeGap(gap);
    bench.AddPoisson(0.5);
    PacketProbeHelper probes(
        InetSocketAddress(InetSocketAddress::ConvertFrom(bench.sink).GetIpv4(), 7000));
    probes.SetAttribute("TrainLength", UintegerValue(1));
    probes.SetAttribute("Spacing", StringValue(spacing));
    probes.Install(bench.nodes.Get(0), bench.nodes.Get(1));
    probes.AssignStreams(50);
    bench.Run(10);
    return bench.Run(20);
}

} // namespace

QP_TEST("probe-link", TheRefinedProfileLiesWithinTheMeasuredIntervals)
{
    for (const auto& [name, hop, probeBytes, spacing] : GetProbeScenarios())
    {
        const LinkReport link = ExampleProbePath({hop}).MeasureProfile(probeBytes, 600, spacing);
        QP_EXPECT_COVERS(*link.FindFact("crossLoad"), hop.load);
        QP_EXPECT(FindWorkAfterProbe(link)->recommended);
        // The declared traffic, so that the check does not rest on the predictor's own fit.
        const ProbeProfile truth({hop.rateBps, hop.load, SizeLaw::Parse(hop.sizes)}, probeBytes);
        for (const auto& [curveName, moment] :
             {std::pair{"probeMeanProfile", &TimeMoments::meanSeconds},
              std::pair{"probeDeviationProfile", &TimeMoments::deviationSeconds}})
        {
            const Curve curve = link.FindCurve(curveName).value();
            QP_EXPECT(curve.series.size() == 3 && curve.series[2].points.size() > 12);
            for (size_t i = 0; i < curve.series[2].points.size(); ++i)
            {
                const auto& [time, measured] = curve.series[2].points[i];
                m_context = name + " " + curveName + " at " + std::to_string(time);
                QP_EXPECT_COVERS(measured, truth.GetExact(time).*moment);
                QP_EXPECT_COVERS(measured, curve.series[1].points[i].y.value);
            }
        }
    }
}

QP_TEST("probe-link", ThePapersDeviationDiffersForLargePackets)
{
    const LinkReport link = ExampleProbePath({{1e6, 0.4, "1500"}}).MeasureProfile(1500, 8000, 0.2);
    QP_EXPECT_VERDICT(FindWorkAfterProbe(link), "agrees");
    QP_EXPECT_VERDICT(FindWorkAfterProbe(link, "published"), "differs");
    QP_EXPECT_CONTAINS(FindWorkAfterProbe(link, "published")->reason, "Gaussian");
}

QP_TEST("probe-link", ProbesAreRecognisedUnderTheDefaultDisc)
{
    const LinkReport link = ProbeBench({}, "20ms");
    QP_EXPECT_VERDICT(FindWorkAfterProbe(link), "agrees");
}

QP_TEST("probe-link", AGapBetweenFramesCountsAsWork)
{
    const LinkReport link = ProbeBench({}, "40ms", MicroSeconds(200));
    QP_EXPECT_COVERS(*link.FindFact("crossLoad"), 0.625);
    // Pollaczek and Khinchine's mean for services of 1 ms, and the probe's own 1.4 ms.
    const Curve curve = link.FindCurve("probeMeanProfile").value();
    const double expected = 0.625 * 1e-3 / (2 * 0.375) + 1.4e-3;
    QP_EXPECT_CLOSE(curve.series[1].points[0].y.value, expected, 0.04);
    QP_EXPECT_COVERS(curve.series[2].points[0].y, expected);
}

QP_TEST("probe-link", ProbesTooCloseTogetherAreNamed)
{
    const Comparison work = FindWorkAfterProbe(ProbeBench({}, "3ms")).value();
    QP_EXPECT_CONTAINS(work.reason, "raise the sender's Spacing");
    QP_EXPECT(!work.recommended);
}

QP_TEST("probe-link", ASmallBufferIsNamed)
{
    QP_EXPECT_CONTAINS(FindWorkAfterProbe(ProbeBench({"Fifo", "1p", "1p"}, "20ms"))->reason,
                       "can outgrow 2 packets");
}

QP_TEST("probe-link", ParetoCrossTrafficIsNamedAndNotRecommended)
{
    ExampleProbePath path({{1e6, 0, ""}});
    path.AddPareto(0.4, 100, 4);
    const Comparison work = FindWorkAfterProbe(path.MeasureProfile(1500, 200, 0.2)).value();
    QP_EXPECT_CONTAINS(work.reason, "burstier than Poisson");
    QP_EXPECT(work.predicted && !work.recommended);
}

QP_TEST("probe-link", ALinkWithoutProbesIsNotApplicable)
{
    Bench bench;
    bench.AddPoisson(0.5);
    const LinkReport link = bench.Run(0.5);
    QP_EXPECT_VERDICT(FindWorkAfterProbe(link), "not-applicable");
    QP_EXPECT(!link.FindCurve("probeMeanProfile"));
}

QP_TEST("probe-link", AnIdleLinkAgreesAndANearlyIdleOneIsInconclusive)
{
    const LinkReport idle = ExampleProbePath({{3e6, 0, ""}}).MeasureProfile(1500, 200, 0.1);
    QP_EXPECT_VERDICT(FindWorkAfterProbe(idle), "agrees");
    QP_EXPECT_VERDICT(idle.FindRecommended("meanWorkAfterProbe"), "agrees");
    const LinkReport quiet =
        ExampleProbePath({{3e6, 0.001, "1500"}}).MeasureProfile(1500, 200, 0.5);
    QP_EXPECT_VERDICT(FindWorkAfterProbe(quiet), "inconclusive");
}

QP_TEST("probe-link", AnOverloadedLinkHasNoProfile)
{
    const LinkReport link = ExampleProbePath({{1e6, 1.5, "1000"}}).MeasureProfile(1500, 50, 0.1);
    QP_EXPECT_VERDICT(FindWorkAfterProbe(link), "not-applicable");
    QP_EXPECT_CONTAINS(FindWorkAfterProbe(link)->reason, "no equilibrium");
}

QP_TEST("probe-link", FragmentsOnALaterHopAreNamedAndStillReceived)
{
    ExampleProbePath path({{1e6, 0, ""}, {1e6, 0.2, "500"}});
    path.devices.Get(1)->SetMtu(1000);
    const LinkReport report = path.SweepPairs(2, 0.1).GetReport();
    QP_EXPECT_CONTAINS(report.Find("probe-transient", "refined", "meanGap")->reason, "fragments");
    QP_EXPECT_EQ(report.sentPackets, 40U);
}

QP_TEST("probe-link", ALoadedPathHasSeparateCapacityAndAvailableBandwidth)
{
    const LinkReport report =
        ExampleProbePath({{1e8, 0, ""}, {1e6, 0.3, "800"}}).SweepPairs(500, 0.15).GetReport();
    m_context = NotesOf(report);
    QP_EXPECT_COVERS(report.FindFact("capacity").value(), 1e6);
    QP_EXPECT_COVERS(report.FindFact("availableBandwidth").value(), 7e5);
    QP_EXPECT(report.FindFact("availableBandwidth")->high < report.FindFact("capacity")->low);
    QP_EXPECT_VERDICT(report.FindRecommended("meanGap"), "agrees");
    QP_EXPECT_VERDICT(report.FindRecommended("stdGap"), "agrees");
}

QP_TEST("probe-link", InferenceWithholdsItsFiguresIfTheQueueCannotRecover)
{
    const LinkReport report =
        ExampleProbePath({{1e6, 0.4, "800"}}).SweepPairs(300, 0.025).GetReport();
    m_context = NotesOf(report);
    QP_EXPECT(!report.FindFact("capacity") && !report.FindFact("availableBandwidth"));
    QP_EXPECT_CONTAINS(NotesOf(report), "Spacing");
}

} // namespace ns3::queueing::test
