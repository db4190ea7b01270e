// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/measure/sizing/sizing-replay.h"
#include "../support/bursty-traces.h"
#include "../support/harness.h"

namespace ns3::queueing::test
{

namespace
{

/// Ten bursts, a second apart, of `size` packets of 1000 bytes at once.
Packets
MakeTiedBursts(size_t size)
{
    Packets packets;
    for (int second = 0; second < 10; ++second)
    {
        packets.insert(packets.end(), size, {second, 1000});
    }
    return packets;
}

/// The replay of packets for a link, closed.
detail::SizingReplay
ReplayKeeping(size_t kept, const Packets& packets, detail::SizingReplay::Link link, double target)
{
    detail::SizingReplay replay(link, target, kept);
    size_t offered = 0;
    std::vector<Arrival> batch;
    for (const auto& [time, bytes] : packets)
    {
        batch.push_back({time, 8 * bytes / link.rateBps, bytes});
        if (++offered == packets.size() || batch.size() == 128)
        {
            replay.Add(std::exchange(batch, {}));
        }
    }
    return replay.Closed();
}

} // namespace

QP_TEST("sizing", ATraceMeetsItsTargetAtTheBufferAndTheRateThatItIsTold)
{
    int rates = 0;
    for (uint64_t seed = 1; seed <= 24; ++seed)
    {
        m_context = std::to_string(seed);
        Variates variates(seed);
        const Packets packets = DrawBurstyTrace(variates, 5000);
        const double rateBps = GetMeanBps(packets) / (0.1 + 0.7 * variates.Uniform());
        const double size = std::round(5 * std::pow(60, variates.Uniform()));
        const WaitingRoom room = seed % 2 == 0 ? PacketRoom(size) : ByteRoom(1000 * size);
        const double target = 0.03 * std::pow(1e-3, variates.Uniform());
        const LinkReport report = Analyse(packets, rateBps, room, target, seed % 3 > 0);
        const double buffer = report.FindFact("bufferForTarget").value().value;
        QP_EXPECT_BETWEEN(CountLoss(packets, rateBps, {room.limit, buffer}), 0, target);
        const std::optional<Estimate> rate = report.FindFact("rateForTarget");
        QP_EXPECT_EQ(CountLoss(packets, rate ? rate->value : 1e11, room) <= target,
                     rate.has_value());
        rates += rate.has_value();
    }
    QP_EXPECT_BETWEEN(rates, 12, 24);
}

QP_TEST("sizing", ALongTraceGetsTheNextRungAboveWhatItNeeds)
{
    for (uint64_t seed = 101; seed <= 110; ++seed)
    {
        m_context = std::to_string(seed);
        Variates variates(seed);
        const Packets packets = DrawBurstyTrace(variates, 12000);
        const WaitingRoom room = seed % 2 == 0 ? PacketRoom(60) : ByteRoom(6e4);
        const detail::SizingReplay::Link link{2 * GetMeanBps(packets), seed % 2 == 0, room.size};
        const detail::SizingReplay replay = ReplayKeeping(4096, packets, link, 0.01);
        // Rungs are an eighth apart in size, and 4.4% in rate.
        const double buffer = replay.FindBuffer(1);
        QP_EXPECT(CountLoss(packets, link.rateBps, {room.limit, buffer}) <= 0.01);
        QP_EXPECT(CountLoss(packets, link.rateBps, {room.limit, std::floor(buffer / 1.14)}) > 0.01);
        if (const std::optional<double> rate = replay.FindRate(link.rateBps / 2))
        {
            QP_EXPECT(CountLoss(packets, *rate, room) <= 0.01);
            // Near the mean rate, busy periods outlast what is kept.
            QP_EXPECT(*rate < 0.6 * link.rateBps || CountLoss(packets, *rate / 1.06, room) > 0.01);
        }
        else
        {
            QP_EXPECT(CountLoss(packets, 1e11, room) > 0.01);
        }
    }
}

QP_TEST("sizing", NoRateIsGivenWhereMoreComesAtOnceThanTheBufferHolds)
{
    const LinkReport report = Analyse(MakeTiedBursts(100), 1e7, PacketRoom(50));
    QP_EXPECT(!report.FindFact("rateForTarget"));
    QP_EXPECT(std::any_of(
        report.findings.facts.begin(),
        report.findings.facts.end(),
        [](const Fact& fact) { return fact.remark.find("comes at once") != std::string::npos; }));
}

QP_TEST("sizing", WhatTheTraceItselfNeedsIsAFactOfItsOwn)
{
    // Of each 100 packets one goes on the wire, and a target of 5% lets five be lost.
    const LinkReport report = Analyse(MakeTiedBursts(100), 1e7, PacketRoom(50), 0.0505);
    QP_EXPECT_EQ(report.FindFact("bufferForTargetInReplay").value().value, 94);
    QP_EXPECT_EQ(report.FindFact("bufferForWorstBurst").value().value, 1e5);
}

QP_TEST("sizing", AQueueTooLongToReplayGetsRoomForItsWholeBusyPeriod)
{
    const Packets packets(50000, {0, 1000});
    QP_EXPECT_EQ(ReplayKeeping(4096, packets, {1e7, true, {}}, 1e-3).FindBuffer(1), 50000);
    QP_EXPECT_EQ(ReplayKeeping(4096, packets, {1e7, false, {}}, 1e-3).FindBuffer(1), 5e7);
}

QP_TEST("sizing", ABurstAtTheStartOfASimulationIsSizedFor)
{
    Variates variates(1);
    Packets packets(300, {0, 1000});
    for (double time = 1; packets.size() < 20000; time += variates.Exponential() / 300)
    {
        packets.emplace_back(time, 1000);
    }
    // One is sent, and 20 may be lost.
    const LinkReport report = Analyse(packets, IDEAL_BPS, PacketRoom(50), 1e-3, false);
    QP_EXPECT_BETWEEN(report.FindFact("bufferForTarget").value().value, 279, 320);
    QP_EXPECT(!report.FindFact("rateForTarget"));
}

QP_TEST("sizing", AnOverloadedLinkGetsARateAndNoBuffer)
{
    const Packets packets = MakeTiedBursts(40);
    const LinkReport report = Analyse(packets, 1e5, PacketRoom(50));
    QP_EXPECT(!report.FindFact("bufferForTarget"));
    QP_EXPECT(report.FindFact("rateForTarget").value().value >= 3.2e5);
}

} // namespace ns3::queueing::test
