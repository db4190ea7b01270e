// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/measure/arrivals/window-meter.h"
#include "../../../model/predictor/waits/random-bursts.h"
#include "../../support/arrival-laws.h"
#include "../../support/harness.h"

#include "ns3/qp-mg1k.h"

namespace ns3::queueing::test
{

namespace
{

/// The time for which a packet of 1000 bytes holds an ideal link.
constexpr double KILOBYTE_SECONDS = 1e-3;

Estimate
SpitzerEstimate(const LinkReport& report, const std::string& metric)
{
    return report.Find("spitzer", "refined", metric).value().predicted.value();
}

LinkReport
OfferToSpitzer(const WaitingRoom& room, const ArrivalLaw& law, size_t packets, double load)
{
    Variates variates(1);
    return OfferAtLoad(Ideal(room, "spitzer"), law(variates, packets), load);
}

ArrivalLaw
PeriodicBatches(double packets)
{
    return BatchArrivals([](Variates&) { return 1; }, [=](Variates&) { return packets; });
}

/// Every window of Poisson arrivals, with a byte time as the unit.
detail::WindowSolution
SolvePoissonWindows(const SizeLaw& sizes,
                    double load,
                    const std::optional<detail::WaitLimit>& limit)
{
    Variates variates(1);
    std::vector<Arrival> arrivals;
    for (double time = 0; arrivals.size() < 200000;)
    {
        time += variates.Exponential() * sizes.GetMean() / load;
        const uint32_t bytes = sizes.GetQuantile(variates.Uniform());
        arrivals.push_back({time, 1.0 * bytes, bytes});
    }
    detail::WindowMeter meter;
    meter.Add(arrivals, true); // One batch, so none is skipped
    return SolveWindowQueue(meter.GetClasses(), sizes.GetByteWeightedMean(), limit);
}

/// Whether one flow counts as random bursts, if its stretches start at these distances.
bool
CountsAsRandomBursts(const std::vector<double>& distances, double gapVariation)
{
    Network network;
    network.flows.push_back({"flow"});
    double time = 0;
    for (const double distance : distances)
    {
        network.flows[0].demand.push_back({time, time + 0.5, 1e4, false, 500, 0, gapVariation});
        time += distance;
    }
    return detail::HasRandomBursts(network, {0});
}

} // namespace

QP_TEST("spitzer", PoissonArrivalsGivePollaczekKhinchine)
{
    for (const SizeLaw& sizes : {SizeLaw::Fixed(1000), SizeLaw::Imix()})
    {
        // The mean wait of 200000 packets at this load has a standard error of about 2%.
        QP_EXPECT_CLOSE(SolvePoissonWindows(sizes, 0.7, {}).waits.GetMean(),
                        0.7 / 0.3 * sizes.GetByteWeightedMean() / 2,
                        0.06);
    }
}

QP_TEST("spitzer", SampledWindowsKeepTheMean)
{
    // Poisson arrivals are sampled, and about 5000 of these packets start a short window.
    const Estimate wait =
        SpitzerEstimate(OfferPoisson(Ideal({}, "spitzer"), SizeLaw::Fixed(1000), 0.5, 200000, 1),
                        "meanWait");
    QP_EXPECT_CLOSE(wait.value, KILOBYTE_SECONDS / 2, 0.12);
    QP_EXPECT_BETWEEN(KILOBYTE_SECONDS / 2, *wait.low, *wait.high);
}

QP_TEST("spitzer", FiniteBufferFollowsMg1kThroughLoadOne)
{
    const SizeLaw sizes = SizeLaw::Fixed(1000);
    for (const double load : {0.95, 0.99, 1.01, 1.05, 1.5})
    {
        m_context = "load " + std::to_string(load);
        const Mg1kSolution exact = SolveMg1k(sizes, load, 21);
        const detail::WindowSolution solution = SolvePoissonWindows(sizes, load, {{20, 0}});
        QP_EXPECT_CLOSE(solution.waits.GetMean(), exact.meanWaitBytes, 0.08);
        QP_EXPECT_CLOSE(solution.packetLoss, exact.packetLoss, 0.2);
    }
}

// One source at twice the link's rate, on for a quarter of the time and for 50 packets on average.
// By Anick, Mitra and Sondhi the wait of its fluid is exponential. In services, an on time ends at
// the rate 1/25 and an off time at 1/75, and the tail falls at their difference.
constexpr double ON_ENDS = 1.0 / 25;
constexpr double FLUID_DECAY = ON_ENDS - 1.0 / 75;

QP_TEST("spitzer", OnOffSourceHasTheFluidLaw)
{
    const LinkReport report = OfferToSpitzer({}, OnOffArrivals(1, 50, 0.25), 400000, 0.5);
    // 8000 bursts give the mean to about 4%.
    const double mean = KILOBYTE_SECONDS / FLUID_DECAY;
    QP_EXPECT_CLOSE(SpitzerEstimate(report, "meanWait").value, mean, 0.12);
    QP_EXPECT_CLOSE(SpitzerEstimate(report, "waitP50").value, mean * std::log(2), 0.15);
    QP_EXPECT_CLOSE(SpitzerEstimate(report, "waitP99").value, mean * std::log(100), 0.2);
}

QP_TEST("spitzer", OnOffSourceHasTheFluidLoss)
{
    const LinkReport report =
        OfferToSpitzer(PacketRoom(50), OnOffArrivals(1, 50, 0.25), 400000, 0.5);
    // Half of what comes while the buffer is full is lost. These are the times on, full and not.
    const double full = std::exp(-FLUID_DECAY * 50) / ON_ENDS;
    const double filling = -std::expm1(-FLUID_DECAY * 50) / FLUID_DECAY;
    QP_EXPECT_CLOSE(SpitzerEstimate(report, "packetLoss").value, full / (full + filling) / 2, 0.15);
}

QP_TEST("spitzer", BatchesLoseWhatDoesNotFit)
{
    for (const double room : {5, 10, 20})
    {
        const LinkReport report = OfferToSpitzer(PacketRoom(room), PeriodicBatches(41), 20000, 0.2);
        QP_EXPECT_CLOSE(SpitzerEstimate(report, "packetLoss").value, (40 - room) / 41, 0.03);
        QP_EXPECT_CLOSE(SpitzerEstimate(report, "meanWait").value,
                        room / 2 * KILOBYTE_SECONDS,
                        0.1);
    }
}

QP_TEST("spitzer", LimitInBytesHoldsAsManyPackets)
{
    const LinkReport report = OfferToSpitzer(ByteRoom(20500), PeriodicBatches(41), 20000, 0.2);
    QP_EXPECT_CLOSE(SpitzerEstimate(report, "byteLoss").value, 20.0 / 41, 0.03);
}

QP_TEST("spitzer", SteadyOverloadLosesTheSurplus)
{
    const LinkReport report = OfferToSpitzer(PacketRoom(20), PeriodicBatches(1), 20000, 1.25);
    QP_EXPECT_CLOSE(SpitzerEstimate(report, "packetLoss").value, 0.2, 0.02);
    QP_EXPECT_CLOSE(SpitzerEstimate(report, "throughput").value, IDEAL_BPS, 0.01);
    QP_EXPECT_BETWEEN(SpitzerEstimate(report, "meanQueue").value, 19, 20);
}

QP_TEST("spitzer", SpacedPacketsGetZerosAsPredictions)
{
    const LinkReport report = OfferToSpitzer(PacketRoom(20), PeriodicBatches(1), 2000, 0.9);
    QP_EXPECT_EQ(report.FindRecommended("meanWait").value().predicted.value().value, 0);
    QP_EXPECT_EQ(report.FindRecommended("packetLoss").value().predicted.value().value, 0);
}

QP_TEST("spitzer", RecommendedForBurstsAndNotForPoisson)
{
    Variates variates(1);
    const Packets bursts = OnOffArrivals(8, 20, 0.5)(variates, 20000);
    QP_EXPECT_CONTAINS(OfferAtLoad(Ideal(PacketRoom(50)), bursts, 0.8)
                           .FindRecommended("meanWait")
                           .value()
                           .predictor,
                       "spitzer");
    QP_EXPECT_CONTAINS(OfferPoisson(Ideal(PacketRoom(50)), SizeLaw::Fixed(1000), 0.8, 20000, 1)
                           .FindRecommended("meanWait")
                           .value()
                           .predictor,
                       "mg1k");
}

QP_TEST("spitzer", OverloadWithoutALimitIsDeclined)
{
    const LinkReport report = OfferToSpitzer({}, PeriodicBatches(1), 2000, 1.25);
    QP_EXPECT_CONTAINS(report.Find("spitzer", "refined", "meanWait").value().reason, "no limit");
}

QP_TEST("spitzer", RandomBurstsAreToldFromSchedules)
{
    QP_EXPECT(CountsAsRandomBursts({1, 3, 2, 5, 1, 4, 2, 6, 1, 2}, 0));
    QP_EXPECT(CountsAsRandomBursts({1}, 0.4));
    QP_EXPECT(!CountsAsRandomBursts(std::vector<double>(10, 2), 0));
    QP_EXPECT(!CountsAsRandomBursts({1}, 1));
}

} // namespace ns3::queueing::test
