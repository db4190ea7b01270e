// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"

#include "ns3/qp-geo-gx-1-k.h"
#include "ns3/qp-mg1k.h"
#include "ns3/qp-mva.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::test
{

QP_TEST("mva", DeclaredCurvesGiveTheTrueLoss)
{
    for (const Row& row : ReadRows("rare-loss.csv"))
    {
        m_context = row.line;
        const std::string& traffic = row.fields.at("traffic");
        const TrafficCurve curve = traffic == "audio" ? OnOffSources().GetCurve()
                                   : traffic == "video"
                                       ? MmppSources().GetCurve()
                                       : TrafficCurve::Poisson(SizeLaw::Fixed(500), 1e7);
        QP_EXPECT_CLOSE(curve.bytesPerSecond / 12.5e6, row["load"], 1e-4);
        // The deepest counted row has 341 drops, and so an error of about 16%.
        const WaitingRoom room{WaitingRoom::Limit::PACKETS, row["buffer_packets"]};
        QP_EXPECT_WITHIN_FACTOR(MvaModel(curve, 12.5e6).GetRefined(room).packetLoss,
                                row["loss"],
                                1.2);
    }
}

QP_TEST("mva", PublishedMatchesItsClosedFormForPoisson)
{
    // The tail is exp(-2 x (1 - load) / load), at the dominant time x / (1 - load).
    const MvaModel model(TrafficCurve::Poisson(SizeLaw::Fixed(1000), 800), 1000);
    const MvaLoss loss = model.GetPublished({WaitingRoom::Limit::PACKETS, 40});
    QP_EXPECT_CLOSE(loss.exponent, 20, 1e-3);
    QP_EXPECT_CLOSE(loss.dominantSeconds, 200, 0.06);
    QP_EXPECT_CLOSE(loss.packetLoss, 7.0e-10, 0.03);
}

QP_TEST("mva", RefinedFollowsTheExactSolversForImix)
{
    const SizeLaw sizes = SizeLaw::Imix();
    for (const double load : {0.5, 0.8, 0.98})
    {
        const MvaModel model(TrafficCurve::Poisson(sizes, load), 1);
        for (const double packets : {3.0, 30.0, 90.0})
        {
            const double x = std::round(packets / (2 - 2 * load));
            m_context = std::to_string(load) + " " + std::to_string(x);
            QP_EXPECT_WITHIN_FACTOR(model.GetRefined({WaitingRoom::Limit::PACKETS, x}).packetLoss,
                                    SolveMg1k(sizes, load, x + 1).packetLoss,
                                    1.2);
        }
    }
    QP_EXPECT_WITHIN_FACTOR(MvaModel(TrafficCurve::Poisson(sizes, 0.8), 1)
                                .GetRefined({WaitingRoom::Limit::BACKLOG, 50001})
                                .byteLoss,
                            SolveGeoGx1k(sizes, 0.8, 50000, DropPolicy::WHOLE).byteLoss,
                            1.2);
}

QP_TEST("mva", SkewAtShortTimesDoesNotHideLongMemory)
{
    // The variance grows like t^1.8, and only the tabulated times are skewed.
    TrafficCurve plain{SizeLaw::Fixed(1000), 6e5, {}};
    TrafficCurve skewed = plain;
    for (int octave = -10; octave <= 0; ++octave)
    {
        const double seconds = std::exp2(octave);
        const double variance = 6e8 * seconds + 1e11 * std::pow(seconds, 1.8);
        plain.scales.push_back({seconds, variance});
        skewed.scales.push_back({seconds, variance, 3 * std::pow(variance, 1.5)});
    }
    for (const double bytes : {1e7, 3e7, 1e8, 3e8})
    {
        m_context = std::to_string(bytes);
        // Norros's dominant time, H x / ((1 - H) (c - m)), is far beyond those.
        const WaitingRoom room{WaitingRoom::Limit::BYTES, bytes};
        const MvaLoss loss = MvaModel(skewed, 1e6).GetRefined(room);
        QP_EXPECT_WITHIN_FACTOR(loss.dominantSeconds, 9 * bytes / 4e5, 1.5);
        QP_EXPECT_CLOSE(loss.byteLoss, MvaModel(plain, 1e6).GetRefined(room).byteLoss, 0.01);
    }
}

QP_TEST("mva", SourcesThatCannotOutrunTheLinkLoseNothing)
{
    // Three sources of 3 Mbit/s can bring three packets at once.
    const TrafficCurve curve = OnOffSources{3, 0.2, 0.6, 3e6}.GetCurve();
    const auto lossOf = [&](double rateBps, double packets) {
        return MvaModel(curve, rateBps / 8)
            .GetRefined({WaitingRoom::Limit::PACKETS, packets})
            .packetLoss;
    };
    QP_EXPECT_EQ(lossOf(9.1e6, 3), 0);
    QP_EXPECT(lossOf(9.1e6, 1) > 0);
    QP_EXPECT(lossOf(8e6, 3) > 0);
}

QP_TEST("mva", TwoStateCurveMatchesItsClosedForm)
{
    // An interrupted Poisson process: the rate's covariance is 100^2 p (1 - p) exp(-5 t).
    MmppSources sources("100,0", "-4,4;1,-1");
    sources.sources = 3;
    sources.sizes = SizeLaw::Fixed(1);
    for (const TrafficCurve::Scale& scale : sources.GetCurve().scales)
    {
        const double t = scale.seconds;
        QP_EXPECT_CLOSE(scale.variance,
                        3 * (20 * t + 2 * 1600 * (5 * t + std::expm1(-5 * t)) / 25),
                        1e-4);
    }
}

QP_TEST("mva", TheOptimalTailMinimisesTheVarianceRatio)
{
    QP_EXPECT_NEAR(std::log(OPTIMAL_VIRTUAL_TAIL), -2 * (1 - OPTIMAL_VIRTUAL_TAIL), 1e-14);
    const double best = std::sqrt(std::log(1e-8) / std::log(OPTIMAL_VIRTUAL_TAIL));
    for (const double alpha : {0.98 * best, 1.02 * best})
    {
        QP_EXPECT(GetVirtualQueueVarianceRatio(1e-8, alpha) >
                  GetVirtualQueueVarianceRatio(1e-8, best));
    }
    QP_EXPECT_CLOSE(GetVirtualQueueVarianceRatio(1e-4, 2), 16 * (1e-3 - 1e-4) / (1 - 1e-4), 1e-12);
}

QP_TEST("mva", InvalidSourcesAreRefusedByCause)
{
    QP_EXPECT_ERROR(MmppSources("1,2", "-1,2;1,-1").GetCurve(),
                    "the sum of row 1 of the generator is 1");
    QP_EXPECT_ERROR(MmppSources("1,2", "1,-1;1,-1").GetCurve(), "entry 2 of row 1");
    QP_EXPECT_ERROR(MmppSources("1,2", "0,0;1,-1").GetCurve(), "cut off");
    QP_EXPECT_ERROR(MmppSources("1,2", "-1,1;0,0").GetCurve(), "cut off");
    QP_EXPECT_ERROR(MmppSources("1,2,3", "-1,1;1,-1").GetCurve(), "the number of rows");
    QP_EXPECT_ERROR(MmppSources("1,x", "0"), "'x'");
    QP_EXPECT_ERROR((OnOffSources{1, 1, 1, 1e4, 100, 1}.Check()), "the Pareto shape is 1");
    QP_EXPECT_ERROR(MvaModel(TrafficCurve::Poisson(SizeLaw::Imix(), 2), 2), "the load is 1");
}

} // namespace ns3::queueing::test
