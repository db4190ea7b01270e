// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/measure/arrivals/arrival-meter.h"
#include "../support/arrival-laws.h"
#include "../support/bench.h"

namespace ns3::queueing::test
{
namespace
{

/// Poisson arrivals at a mean gap of 1, with so many packets at once at each of some times.
Packets
PoissonWithSpikes(uint64_t seed, double end, size_t spikePackets, const std::vector<double>& times)
{
    Variates variates(seed);
    Packets packets;
    for (double time = 0; time < end; time += variates.Exponential())
    {
        packets.emplace_back(time, 1000);
    }
    for (const double time : times)
    {
        packets.insert(packets.end(), spikePackets, {time, 1000});
    }
    std::sort(packets.begin(), packets.end());
    return packets;
}

/// How packets depart from Poisson, with their times in seconds, at a link that sends 4000 B/s.
std::string
DepartureOf(const Packets& packets)
{
    detail::ArrivalMeter meter(32000, packets.front().first);
    std::vector<Arrival> arrivals;
    for (const auto& [time, bytes] : packets)
    {
        arrivals.push_back({time, bytes / 4000.0, bytes});
    }
    meter.Add(arrivals);
    return meter.Summarize().notPoisson;
}

} // namespace

QP_TEST("spikes", OneSpikeIsNamedWithItsTime)
{
    QP_EXPECT_CONTAINS(DepartureOf(PoissonWithSpikes(1, 1e5, 17, {900})),
                       "17 packets at once at 900 s");
}

QP_TEST("spikes", SpikesTooSmallToStandOutShowInTheThirdCumulant)
{
    std::vector<double> times;
    for (double time = 500; time < 1e5; time += 1000)
    {
        times.push_back(time);
    }
    QP_EXPECT_CONTAINS(DepartureOf(PoissonWithSpikes(1, 1e5, 6, times)), "small spikes");
}

QP_TEST("spikes", SourcesThatStartTogetherStillPassForPoisson)
{
    QP_EXPECT(DepartureOf(PoissonWithSpikes(1, 1e5, 17, {0})).empty());
}

QP_TEST("spikes", PoissonArrivalsHaveNoneEvenWithRoundedTimes)
{
    // Each run has a false spike with a chance below 1e-4.
    for (uint64_t seed = 1; seed <= 40; ++seed)
    {
        m_context = std::to_string(seed);
        Variates variates(seed + 100);
        const SizeLaw sizes = seed % 2 == 0 ? SizeLaw::Imix() : SizeLaw::Fixed(1000);
        Packets packets = PoissonWithSpikes(seed, 20000, 0, {});
        for (auto& [time, bytes] : packets)
        {
            time = std::floor(50 * time) / 50;
            bytes = sizes.GetQuantile(variates.Uniform());
        }
        QP_EXPECT(DepartureOf(packets).find("spikes") == std::string::npos);
    }
}

QP_TEST("spikes", TheLossOfRareSpikesIsWhatTheRoomCannotHold)
{
    // Poisson traffic at load 0.3 loses nothing in these rooms. A spike loses what exceeds the room
    // and the wire, less the 0.364 packets that M/D/1 already holds on average.
    const Packets packets = PoissonWithSpikes(1, 1e5, 30, {2e4, 3e4, 5e4, 6e4, 7e4, 9e4});
    for (const double room : {10, 15, 20})
    {
        m_context = std::to_string(room);
        const LinkReport report = OfferAtLoad(Ideal(PacketRoom(room), "mg1k,mva"), packets, 0.3);
        QP_EXPECT_WITHIN_FACTOR(
            report.FindRecommended("packetLoss").value().predicted.value().value,
            6 * (30 - (room + 1 - 0.364)) / static_cast<double>(packets.size()),
            2);
    }
}

QP_TEST("spikes", ALossThatRestsOnOneSpikeHasAWarningAndAWideInterval)
{
    for (uint64_t seed = 1; seed <= 4; ++seed)
    {
        const Packets packets = PoissonWithSpikes(seed, 5e4, 80, {2e4});
        for (const double load : {0.3, 0.7, 0.9})
        {
            // The spike alone loses 80 - 61 packets or more, whatever the queue held.
            m_context = std::to_string(seed) + " at " + std::to_string(load);
            const Comparison best = OfferAtLoad(Ideal(PacketRoom(60), "mg1k,mva"), packets, load)
                                        .FindRecommended("packetLoss")
                                        .value();
            QP_EXPECT(!best.warning.empty());
            QP_EXPECT_BETWEEN(best.predicted.value().high.value(),
                              19 / static_cast<double>(packets.size()),
                              1);
        }
    }
}

QP_TEST("spikes", ASpikeOnTopOfASwellGetsAWarning)
{
    // Over the long window in which this run overflows, the arrivals have no skew to speak of.
    Variates variates(11);
    const Packets packets = BatchArrivals(&Variates::Exponential, [](Variates& v) {
        return v.Uniform() < 5e-5 ? 1 + 12 * v.Exponential() : 1;
    })(variates, 200000);
    const LinkReport report = OfferAtLoad(Ideal(PacketRoom(60), "mg1k,mva"), packets, 0.9);
    QP_EXPECT_BETWEEN(report.droppedPackets, 20, 100);
    const Comparison loss = report.FindRecommended("packetLoss").value();
    QP_EXPECT_CONTAINS(loss.warning, "only 1 stretch");
    QP_EXPECT_COVERS(loss.predicted.value(), 1.0 * report.droppedPackets / report.offeredPackets);
}

} // namespace ns3::queueing::test
