// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/theory/waits/periodic-streams.h"
#include "../../../model/theory/waits/stream-mix.h"
#include "../../support/harness.h"
#include "plain-tandem.h"

#include <cmath>
#include <random>

namespace ns3::queueing::test
{

using namespace detail;

QP_TEST("waits", AMixOfLawsHasTheMixOfTheirMeansAndTails)
{
    std::mt19937 engine(5);
    std::uniform_real_distribution<> draw;
    for (int trial = 0; trial < 100; ++trial)
    {
        const double atom = draw(engine);
        const double end = 2 * draw(engine);
        const double weight = draw(engine);
        const WaitLaw mix = WaitLaw::Mix(
            {{WaitLaw({{atom, 1}}), weight}, {WaitLaw({{0, 0.5}, {end, 0}}), 1 - weight}});
        QP_EXPECT_NEAR(mix.GetMean(), weight * atom + (1 - weight) * end / 4, 1e-9);
        const double x = draw(engine);
        QP_EXPECT_NEAR(mix.GetTail(x),
                       weight * (x < atom) + (1 - weight) * std::max(0.0, 1 - x / end) / 2,
                       1e-9);
        QP_EXPECT(mix.GetQuantile(1) <= std::max(atom, end));
    }
}

QP_TEST("waits", TwoStreamsOfRandomPhaseMeetAsOftenAsOneIsSending)
{
    // The other stream is sending for 0.4 of the time, and then has half of its packet left.
    QP_EXPECT_CLOSE(GetPeriodicWaitLaw(2, 0.8).GetMean(), 0.2, 1e-9);
    QP_EXPECT_CLOSE(GetPeriodicWaitLaw(2, 0.8).GetQuantile(0.9), 0.75, 1e-9);
}

QP_TEST("waits", BenesAndEckbergAndTheMeanOverPhasesAgree)
{
    for (const auto& [streams, load] : {std::pair{4, 0.8}, {10, 0.5}, {20, 0.9}})
    {
        StreamMix mix;
        for (int i = 0; i < streams; ++i)
        {
            mix.Add(load / streams, 1, 0, 0);
        }
        const double eckberg = mix.GetMeanWait(1e9);
        QP_EXPECT_CLOSE(GetPeriodicWaitLaw(streams, load).GetMean(), eckberg, 0.005);
        const PeriodicSolution mean =
            AverageOverPhases(std::vector<PeriodicStream>(streams, {streams / load, 0, 1}),
                              false,
                              1e9)
                .value();
        QP_EXPECT_NEAR(mean.law.GetMean(), eckberg, 3 * mean.chance / std::sqrt(128));
    }
}

QP_TEST("waits", StreamsThatStartTogetherWaitInTurn)
{
    const PeriodicSolution solution =
        SolvePeriod(std::vector<PeriodicStream>(5, {10, 3, 1}), 10, 1e9);
    for (size_t i = 0; i < 5; ++i)
    {
        QP_EXPECT_NEAR(solution.fates[i].meanWait, static_cast<double>(i), 1e-9);
    }
}

QP_TEST("waits", StreamsThatStartTogetherOverflowASmallRoomAtALightLoad)
{
    const PeriodicSolution solution =
        SolvePeriod(std::vector<PeriodicStream>(5, {10, 3, 1}), 10, 2);
    for (size_t i = 0; i < 5; ++i)
    {
        QP_EXPECT_EQ(solution.fates[i].loss, i < 3 ? 0 : 1);
    }
}

QP_TEST("waits", AFullQueueAdmitsAStreamByTheGapBeforeIt)
{
    // A packet gets in if a transmission has begun since the packet before it.
    const double service = 0.7 * M_SQRT2;
    const PeriodicSolution solution = SolvePeriod({{1, 0, service}, {1, 0.1, service}}, 1, 100);
    QP_EXPECT_NEAR(1 - solution.fates[0].loss, 0.9 / service, 0.02);
    QP_EXPECT_NEAR(1 - solution.fates[1].loss, 0.1 / service, 0.02);
}

QP_TEST("waits", PeriodsThatDriftHaveNoCommonOne)
{
    QP_EXPECT_CLOSE(FindCommonPeriod({{2, 0, 0.1}, {3, 0, 0.1}}, 1e4).value(), 6, 1e-12);
    QP_EXPECT(!FindCommonPeriod({{2, 0, 0.1}, {2.0001, 0, 0.1}}, 1e4));
}

QP_TEST("waits", UnequalPeriodsAndSizesMatchASimulation)
{
    std::mt19937 engine(11);
    std::uniform_real_distribution<> draw(0.2, 1.2);
    for (int trial = 0; trial < 8; ++trial)
    {
        const int count = 2 + trial;
        std::vector<PeriodicStream> streams;
        std::vector<PlainPacket> packets;
        for (int i = 0; i < count; ++i)
        {
            const double size = draw(engine);
            const PeriodicStream& stream = streams.emplace_back(
                PeriodicStream{size * count * (1.1 + draw(engine) / 2), draw(engine), size});
            for (int k = 0; k * stream.periodSeconds < 2e4; ++k)
            {
                packets.push_back({stream.phaseSeconds + k * stream.periodSeconds, size});
            }
        }
        const std::vector<double> waits = SimulateTandem(packets);
        const WaitLaw law = AverageOverPhases(streams, true, 1e9).value().law;
        QP_EXPECT_CLOSE(law.GetMean(), GetMeanOf(waits), 0.1);
        QP_EXPECT_CLOSE(law.GetQuantile(0.99), waits[waits.size() * 99 / 100], 0.2);
    }
}

QP_TEST("waits", ChanceAtALoadOfOneGrowsAsBrownianMotionDoes)
{
    // The mean of sqrt(2 t / pi) over the first 100 seconds.
    QP_EXPECT_CLOSE(GetChanceWait(1, 0.5, 100), 2.0 / 3 * std::sqrt(200 / M_PI), 1e-9);
    QP_EXPECT_CLOSE(GetChanceWait(0.5, 0.25, 1e9), 0.5, 1e-6);
}

} // namespace ns3::queueing::test
