// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/predictor/verdicts.h"
#include "../support/bench.h"
#include "../support/calibration.h"

namespace ns3::queueing::test
{

QP_TEST("calibration", IntervalsCoverAndExactTheoryRarelyDiffers)
{
    // At a true 95%, fewer than 87 of 100 has a chance of 0.05%. At 2%, over 6 has one of 0.4%.
    for (const CalibrationCase& link : {CalibrationCase{SizeLaw::Fixed(1000), 0.9, 11, 15000},
                                        CalibrationCase{SizeLaw::Imix(), 0.5, 12, 15000}})
    {
        const Calibration result = Calibrate(link, 100);
        for (size_t i = 0; i < result.trusted.size(); ++i)
        {
            m_context = Calibration::METRICS.at(i);
            QP_EXPECT_BETWEEN(result.trusted.at(i), 90, 100);
            QP_EXPECT_BETWEEN(result.covered.at(i), 0.87 * result.trusted.at(i), 100);
        }
        QP_EXPECT_BETWEEN(result.differs, 0, 6);
    }
}

QP_TEST("calibration", ARunTooShortForItsLoadIsInconclusive)
{
    const Calibration result = Calibrate({SizeLaw::Fixed(1000), 0.98, 1000, 3000}, 40);
    QP_EXPECT_BETWEEN(result.agrees + result.differs, 0, 1);
}

QP_TEST("calibration", RunsThatAreOnlyJustLongEnoughCoverToo)
{
    // About one run in four is trusted here. At a true 95%, under 85% of 60 has a chance of 0.1%.
    const Calibration result = Calibrate({SizeLaw::Fixed(1000), 0.8, 15, 2300}, 400);
    // The last metric is waitP99, and such a run has too few excursions to show it.
    QP_EXPECT_BETWEEN(result.trusted.back(), 0, 8);
    for (size_t i = 0; i + 1 < result.trusted.size(); ++i)
    {
        m_context = Calibration::METRICS.at(i);
        QP_EXPECT_BETWEEN(result.trusted.at(i), 60, 200);
        QP_EXPECT_BETWEEN(result.covered.at(i), 0.85 * result.trusted.at(i), 200);
    }
}

QP_TEST("calibration", PlantedFaultsDiffer)
{
    const SizeLaw sizes = SizeLaw::Fixed(1000);
    QP_EXPECT_EQ(Calibrate({sizes, 0.9, 11, 200000, 2}, 3).differs, 3);
    QP_EXPECT_EQ(Calibrate({sizes, 0.99, 100, 200000, 2}, 3).differs, 3);
    QP_EXPECT_EQ(Calibrate({sizes, 0.9, 11, 200000, 0, 0.03}, 3).differs, 3);
    QP_EXPECT_EQ(Calibrate({sizes, 0.9, 11, 200000, 0, 0, 2}, 3).differs, 3);
}

QP_TEST("calibration", EachVerdictFollowsFromIntervalAndTolerance)
{
    const auto judge =
        [](double predicted, double tolerance, const Estimate& measured, bool settled) {
            const Measurement measurement{"meanWait", "s", measured, settled};
            return std::optional(
                detail::Judge("p",
                              {"refined", "meanWait", Estimate{predicted, {}, {}}, tolerance},
                              &measurement,
                              10,
                              1e4));
        };
    const Estimate tight{1, 0.9, 1.1};
    QP_EXPECT_VERDICT(judge(1.09, 0, tight, true), "agrees");
    QP_EXPECT_VERDICT(judge(1.15, 0, tight, true), "inconclusive");
    QP_EXPECT_VERDICT(judge(1.3, 0, tight, true), "differs");
    QP_EXPECT_CONTAINS(VerdictOf(judge(1.3, 0.2, tight, true)),
                       "<agrees> only within the model's tolerance of 20%");
    QP_EXPECT_VERDICT(judge(1.3, 0, tight, false), "inconclusive");
    QP_EXPECT_VERDICT(judge(NAN, 0, tight, true), "not-applicable");
    QP_EXPECT_CONTAINS(judge(1, 0, {1, 0.5, 2}, true)->reason, "too wide to tell: simulate about");
}

QP_TEST("calibration", AModelKnownNotToHoldDiffersOutsideThePlainInterval)
{
    const auto judge = [](double predicted, bool settled) {
        Prediction prediction{"published", "meanWait", Estimate{predicted, {}, {}}};
        prediction.violation = "the arrivals are not Poisson";
        const Measurement measurement{"meanWait", "s", Estimate{1, 0.9, 1.1}, settled};
        return std::optional(detail::Judge("p", prediction, &measurement, 10, 1e4));
    };
    QP_EXPECT_VERDICT(judge(1.09, true), "agrees");
    QP_EXPECT_VERDICT(judge(1.15, true), "differs");
    QP_EXPECT_VERDICT(judge(1.15, false), "inconclusive");
    QP_EXPECT_VERDICT(judge(1.3, false), "differs");
}

QP_TEST("calibration", RandomLinksKeepTheLawsOfQueueing)
{
    Variates variates(11);
    for (int trial = 0; trial < 60; ++trial)
    {
        m_context = std::to_string(trial);
        const auto size = [&] {
            return static_cast<uint32_t>(std::exp(3 + 6 * variates.Uniform()));
        };
        const SizeLaw sizes({{size(), 1}, {size(), variates.Uniform()}});
        const double load = std::exp(4 * variates.Uniform() - 3);
        const double packets = std::ceil(std::exp(6 * variates.Uniform()));
        const WaitingRoom room =
            trial % 2 == 0 ? PacketRoom(packets) : ByteRoom(packets * sizes.GetLargest());
        const int offered = static_cast<int>(std::exp(10 * variates.Uniform()));
        const LinkReport report =
            OfferPoisson(Ideal(room), sizes, load, offered, trial, 1 + trial % 3 * (trial % 5));
        QP_EXPECT_EQ(report.sentPackets + report.droppedPackets + report.backlogPackets, offered);

        std::map<std::string, int> recommended;
        for (const Comparison& comparison : report.comparisons)
        {
            QP_EXPECT((recommended[comparison.metric] += comparison.recommended) <= 1);
            QP_EXPECT(comparison.reason.find("finite") == std::string::npos &&
                      comparison.reason.find("nan ") == std::string::npos);
            for (const std::optional<Estimate>& estimate :
                 {comparison.predicted, comparison.measured})
            {
                if (estimate)
                {
                    QP_EXPECT_BETWEEN(estimate->value,
                                      estimate->low.value_or(0),
                                      estimate->high.value_or(1e300));
                }
            }
        }
        const Comparison wait = report.Find("mg1k", "published", "meanWait").value();
        if (wait.settled && offered > 5000 && wait.measured->value > 0)
        {
            // Little's law; the packets at the two ends of the stretch are all that can break it.
            const double carried = report.FindFact("load")->value * 1e6 /
                                   report.FindFact("meanSize")->value *
                                   (1 - report.FindMeasured("packetLoss")->value);
            QP_EXPECT_CLOSE(report.FindMeasured("meanQueue")->value,
                            carried * wait.measured->value,
                            0.05);
        }
    }
}

} // namespace ns3::queueing::test
