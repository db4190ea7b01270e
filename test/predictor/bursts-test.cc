// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/common/text.h"
#include "../support/bursty-traces.h"
#include "../support/harness.h"

namespace ns3::queueing::test
{

namespace
{

Comparison
PredictLoss(const Packets& packets, double rateBps, const WaitingRoom& room)
{
    return Analyse(packets, rateBps, room).FindRecommended("packetLoss").value();
}

/// Packets of 600 bytes, ten a second for 300 s, and bursts of so many of 60 bytes at once.
Packets
AddSmallBursts(size_t size, const std::vector<double>& times)
{
    Variates variates(1);
    Packets packets;
    for (double time = 0; time < 300; time += variates.Exponential() / 10)
    {
        packets.emplace_back(time, 600);
    }
    for (const double time : times)
    {
        packets.insert(packets.end(), size, {time, 60});
    }
    std::sort(packets.begin(), packets.end());
    return packets;
}

/// Poisson packets of 1000 bytes, 200 a second, but for a `swell` of that share over about 20 s.
Packets
DrawSwell(Variates& variates, size_t count, double swell)
{
    Packets packets;
    for (double time = 0; packets.size() < count;
         time += variates.Exponential() / (200 * (1 + swell * std::sin(time / 3))))
    {
        packets.emplace_back(time, 1000);
    }
    return packets;
}

/// The recommended loss of a capture, with the model of Poisson arrivals among the choices.
Comparison
ChooseLoss(const Packets& packets, double rateBps, const WaitingRoom& room)
{
    return OfferAll({rateBps, room, detail::CreatePredictors("mg1k,mva"), {{}, {}, {}, 1e-3, true}},
                    packets)
        .FindRecommended("packetLoss")
        .value();
}

} // namespace

QP_TEST("bursts", SmallPacketsOverflowALimitInPackets)
{
    // A burst of 18 kB is far from the 200 mean packets of 95 kB, yet it loses 99 packets.
    const Packets packets = AddSmallBursts(300, {50, 140, 260});
    QP_EXPECT_WITHIN_FACTOR(PredictLoss(packets, 160e3, PacketRoom(200)).predicted.value().value,
                            3 * 99.0 / static_cast<double>(packets.size()),
                            1.6);
}

QP_TEST("bursts", SmallPacketsDoNotOverflowTheSameRoomInBytes)
{
    const Packets packets = AddSmallBursts(300, {50, 140, 260});
    QP_EXPECT_BETWEEN(PredictLoss(packets, 160e3, ByteRoom(95000)).predicted.value().value,
                      0,
                      1 / static_cast<double>(packets.size()));
}

QP_TEST("bursts", NoThroughputIsExpectedAboveTheRate)
{
    const Packets packets = AddSmallBursts(20000, {140});
    const Comparison throughput =
        Analyse(packets, 100e3, PacketRoom(15000)).FindRecommended("throughput").value();
    QP_EXPECT_BETWEEN(throughput.predicted.value().high.value(), 0, 100e3 + 1);
}

QP_TEST("bursts", LossNeverRisesWithTheBufferOrTheRate)
{
    for (const uint64_t seed : {1, 2, 3, 5, 6})
    {
        Variates variates(seed);
        Packets packets = DrawBurstyTrace(variates, 1500);
        // One plateau at three times the mean rate, in traffic that is otherwise steady.
        for (size_t i = 0; seed <= 2 && i < packets.size(); ++i)
        {
            const double gap = (i / 100 == 9 ? 0.3 : 1) * (0.9 + 0.2 * variates.Uniform());
            packets[i] = {i > 0 ? packets[i - 1].first + gap : 0, 214};
        }
        std::vector<double> slower(5, 1);
        for (const double load : {1.1, 0.8, 0.6, 0.4})
        {
            double smaller = 1;
            for (size_t i = 0; i < slower.size(); ++i)
            {
                m_context = detail::Text(seed, " at ", load, " and ", 5 << i);
                const double loss =
                    PredictLoss(packets, GetMeanBps(packets) / load, PacketRoom(5 << i))
                        .predicted.value()
                        .value;
                QP_EXPECT_BETWEEN(loss, 0, std::min(smaller, slower[i]) * (1 + 1e-9));
                smaller = slower[i] = loss;
            }
        }
    }
}

QP_TEST("bursts", TheIntervalFromOneHalfCoversTheOther)
{
    int cases = 0;
    int covered = 0;
    for (uint64_t seed = 201; seed <= 240; ++seed)
    {
        Variates variates(seed);
        const Packets packets = DrawBurstyTrace(variates, 6000);
        const double rateBps = GetMeanBps(packets) / 0.4;
        const WaitingRoom room = PacketRoom(seed % 2 == 0 ? 20 : 80);
        const Packets second(packets.begin() + 3000, packets.end());
        if (const double loss = CountLoss(second, rateBps, room); loss >= 1e-3)
        {
            const Estimate first =
                PredictLoss({packets.begin(), packets.begin() + 3000}, rateBps, room)
                    .predicted.value();
            cases += 1;
            covered += first.low <= loss && loss <= first.high;
        }
    }
    QP_EXPECT_BETWEEN(cases, 15, 40);
    QP_EXPECT_BETWEEN(covered, 0.85 * cases, cases);
}

QP_TEST("bursts", TheIntervalOfAPoissonCaptureCoversAFurtherOne)
{
    int cases = 0;
    int covered = 0;
    for (uint64_t seed = 301; seed <= 380; ++seed)
    {
        Variates variates(seed);
        const Comparison first = ChooseLoss(DrawSwell(variates, 3000, 0), 2e6, PacketRoom(8));
        const double loss = CountLoss(DrawSwell(variates, 3000, 0), 2e6, PacketRoom(8));
        if (loss >= 1e-3 && first.predictor == "mg1k")
        {
            cases += 1;
            covered += first.predicted.value().low <= loss && loss <= first.predicted.value().high;
        }
    }
    QP_EXPECT_BETWEEN(cases, 60, 80);
    QP_EXPECT_BETWEEN(covered, 0.9 * cases, cases);
}

QP_TEST("bursts", ASlowSwellInAShortCaptureIsNotTakenForPoisson)
{
    // In 8 blocks of 500 packets, a swell of a quarter makes 15 times Poisson's variance.
    for (uint64_t seed = 1; seed <= 10; ++seed)
    {
        m_context = detail::Text(seed);
        Variates variates(seed);
        QP_EXPECT(ChooseLoss(DrawSwell(variates, 4000, 0.25), 2e6, PacketRoom(20)).predictor ==
                  "mva");
    }
}

QP_TEST("bursts", ManyBurstsNarrowTheInterval)
{
    std::vector<double> times;
    for (double time = 2; time < 300; time += 5)
    {
        times.push_back(time);
    }
    const Estimate many =
        PredictLoss(AddSmallBursts(60, times), 160e3, PacketRoom(30)).predicted.value();
    const Estimate one =
        PredictLoss(AddSmallBursts(60, {100}), 160e3, PacketRoom(30)).predicted.value();
    QP_EXPECT_BETWEEN(many.high.value() / many.low.value(), 1, 4);
    // After one event, none or four more in as long again are both ordinary.
    QP_EXPECT(one.low.value() < one.value / 4 && one.high.value() > 4 * one.value);
}

QP_TEST("bursts", AFigureFromTheRunsOwnBurstsSaysSo)
{
    const std::string warning =
        PredictLoss(AddSmallBursts(300, {50, 140, 260}), 160e3, PacketRoom(200)).warning;
    QP_EXPECT_CONTAINS(warning, "further traffic");
    QP_EXPECT_CONTAINS(warning, "only 3 stretches");
}

QP_TEST("bursts", ABurstAtTheStartOfACaptureCounts)
{
    const Packets packets = AddSmallBursts(300, {0});
    const LinkReport report = OfferAll(
        {160e3, PacketRoom(200), detail::CreatePredictors("all"), {{}, {}, {}, 1e-3, true}},
        packets);
    QP_EXPECT_WITHIN_FACTOR(report.FindRecommended("packetLoss").value().predicted.value().value,
                            99.0 / static_cast<double>(packets.size()),
                            1.6);
}

QP_TEST("bursts", TheMeasuredLossOfACaptureIsThatOfAllOfIt)
{
    // A slow start, which a simulation would cut, holds the only burst.
    Variates variates(1);
    Packets packets{{0, 1000}};
    packets.insert(packets.end(), 61, {5, 1000});
    for (double time = 20; packets.size() < 20000; time += variates.Exponential() / 200)
    {
        packets.emplace_back(time, 1000);
    }
    QP_EXPECT_CLOSE(
        Analyse(packets, IDEAL_BPS, PacketRoom(50)).FindMeasured("packetLoss").value().value,
        10 / 20000.0,
        1e-9);
}

QP_TEST("bursts", AnOverloadedCaptureGetsNoMoreThanTheLinkCanDo)
{
    Packets packets;
    for (int i = 0; i < 300; ++i)
    {
        packets.emplace_back(i * 1e-4, 1000);
    }
    const LinkReport report = OfferAll(
        {IDEAL_BPS, PacketRoom(50), detail::CreatePredictors("all"), {{}, {}, {}, 1e-3, true}},
        packets);
    QP_EXPECT_BETWEEN(report.FindRecommended("throughput").value().predicted.value().value,
                      0.99 * IDEAL_BPS,
                      1.0001 * IDEAL_BPS);
    QP_EXPECT_CLOSE(report.FindMeasured("throughput").value().value, IDEAL_BPS, 1e-6);
    QP_EXPECT_BETWEEN(report.FindRecommended("meanQueue").value().predicted.value().value, 40, 50);
}

QP_TEST("bursts", PacketsLargerThanTheRoomAreAllLost)
{
    const Packets packets = AddSmallBursts(30, {50, 140});
    QP_EXPECT_BETWEEN(PredictLoss(packets, 1e7, ByteRoom(500)).predicted.value().value,
                      0.999 - 60.0 / static_cast<double>(packets.size()),
                      1);
}

QP_TEST("bursts", OneBurstInPacedTrafficIsNotTakenForStrays)
{
    Packets packets;
    for (int i = 0; i < 20000; ++i)
    {
        packets.insert(packets.end(), i == 7000 ? 41 : 1, {i * 0.002, 1000});
    }
    // Ten wait and one is sent.
    QP_EXPECT_WITHIN_FACTOR(PredictLoss(packets, IDEAL_BPS, PacketRoom(10)).predicted.value().value,
                            30 / 20040.0,
                            1.6);
}

} // namespace ns3::queueing::test
