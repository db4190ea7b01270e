// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/arrival-laws.h"
#include "../support/bench.h"

#include "ns3/double.h"

#include <boost/math/tools/roots.hpp>

namespace ns3::queueing::test
{
namespace
{

LinkReport
OfferLaw(const std::string& law, double load, double roomPackets)
{
    Variates variates(1);
    return OfferAtLoad(Ideal(PacketRoom(roomPackets), "mg1k,mva"),
                       GetArrivalLaws().at(law)(variates, 100000),
                       load);
}

/// Poisson arrivals of 1000 bytes after a link that is faster than the ideal one by a factor.
LinkReport
OfferBehindLink(double factor, double load)
{
    Variates variates(1);
    detail::IdealLink link = Ideal(PacketRoom(2), "mg1k,mva");
    double arrives = 0;
    double leaves = 0;
    for (int i = 0; i < 20000; ++i)
    {
        arrives += variates.Exponential() * 1e-3 / load;
        leaves = std::max(arrives, leaves) + 1e-3 / factor;
        link.Offer(leaves, 1000);
    }
    return link.Finish();
}

} // namespace

QP_TEST("arrival-laws", TheRecommendedLossIsWithinAFactorOfTwoOfTheCount)
{
    for (const auto& [law, load, room] : {std::tuple{"Erlang-2 gaps", 0.85, 5},
                                          std::tuple{"Erlang-10 gaps", 0.95, 2},
                                          std::tuple{"fixed gaps, IMIX", 0.85, 12},
                                          std::tuple{"100 constant rates", 0.85, 8},
                                          std::tuple{"Poisson pairs", 0.7, 2},
                                          std::tuple{"Poisson pairs", 0.95, 12},
                                          std::tuple{"Poisson tens, 64 bytes", 0.5, 8},
                                          std::tuple{"Poisson, rare batches of 30", 0.5, 15}})
    {
        m_context = law;
        const LinkReport report = OfferLaw(law, load, room);
        QP_EXPECT_BETWEEN(report.droppedPackets, 300, 1e5);
        QP_EXPECT_WITHIN_FACTOR(
            report.FindRecommended("packetLoss").value().predicted.value().value,
            1.0 * report.droppedPackets / report.offeredPackets,
            2);
    }
}

QP_TEST("arrival-laws", ErlangGapsLoseAtTheRateOfLundbergsRoot)
{
    // For Erlang-2 gaps and unit service, the loss falls by exp(-r) for each place, where
    // exp(r) = (1 + r / (2 load))^2.
    const double load = 0.9;
    const double root =
        boost::math::tools::bisect([=](double r) { return r - 2 * std::log1p(r / (2 * load)); },
                                   0.01,
                                   10.0,
                                   boost::math::tools::eps_tolerance<double>(30))
            .first;
    const auto lossOf = [=](double room) {
        return OfferLaw("Erlang-2 gaps", load, room)
            .FindRecommended("packetLoss")
            .value()
            .predicted.value()
            .value;
    };
    // The variance at the dominant time is known to about 5%.
    QP_EXPECT_CLOSE(std::log(lossOf(10) / lossOf(20)) / 10, root, 0.15);
}

QP_TEST("arrival-laws", NearlyPeriodicArrivalsGetAWarning)
{
    QP_EXPECT_CONTAINS(
        OfferLaw("5 constant rates", 0.7, 3).FindRecommended("packetLoss").value().warning,
        "close to periodic");
}

QP_TEST("arrival-laws", SourcesThatCannotFillTheLinkTogetherGetAWarning)
{
    const LinkReport report = OfferLaw("3 on/off sources", 0.48, 3);
    QP_EXPECT_EQ(report.droppedPackets, 0);
    const Comparison loss = report.FindRecommended("packetLoss").value();
    QP_EXPECT_CONTAINS(loss.warning, "extrapolation");
    QP_EXPECT_EQ(loss.predicted.value().low.value(), 0);
}

QP_TEST("arrival-laws", BehindALinkOfTheSameRateNoQueueIsPredicted)
{
    for (const double load : {0.02, 0.9})
    {
        const LinkReport report = OfferBehindLink(1, load);
        QP_EXPECT(!report.FindRecommended("packetLoss") && !report.FindRecommended("meanWait"));
        QP_EXPECT_CONTAINS(report.Find("mva", "refined", "packetLoss").value().reason,
                           "never come faster");
    }
}

QP_TEST("arrival-laws", ALinkTooFastToQueueIsStillToldTheRateItNeeds)
{
    // The link's own rate loses nothing, and one below the mean rate cannot meet the target.
    Variates variates(1);
    const LinkReport report = OfferAtLoad(Ideal(PacketRoom(50), "mva"),
                                          GetArrivalLaws().at("Erlang-10 gaps")(variates, 20000),
                                          0.05);
    QP_EXPECT_CONTAINS(report.Find("mva", "refined", "packetLoss").value().reason,
                       "never come faster");
    QP_EXPECT_BETWEEN(report.FindFact("rateForTarget").value().value, 0.05 * IDEAL_BPS, IDEAL_BPS);
}

QP_TEST("arrival-laws", BehindASlightlyFasterLinkTheLossGetsAWarning)
{
    QP_EXPECT_CONTAINS(OfferBehindLink(1.2, 0.6).FindRecommended("packetLoss").value().warning,
                       "peak rate");
}

QP_TEST("arrival-laws", DependentSizesGetAWarningAtALimitInPackets)
{
    for (const double chanceToChange : {0.05, 0.5, 1.0})
    {
        m_context = std::to_string(chanceToChange);
        Variates variates(1);
        Packets packets{{0, 64}};
        while (packets.size() < 20000)
        {
            const auto [time, bytes] = packets.back();
            packets.emplace_back(time + variates.Exponential(),
                                 variates.Uniform() < chanceToChange ? 1564 - bytes : bytes);
        }
        const LinkReport report = OfferAtLoad(Ideal(PacketRoom(5), "mva"), packets, 0.5);
        const std::string warning = report.FindRecommended("packetLoss").value().warning;
        QP_EXPECT_EQ(warning.find("size depends") != std::string::npos, chanceToChange != 0.5);
    }
}

QP_TEST("arrival-laws", ConstantRatesThatStartInTurnDoNotDifferInThroughput)
{
    for (const double lateness : {0.1, 0.3, 0.5, 0.7, 0.9})
    {
        // Four sources of 200 packets a second, two of which start late in a run of a minute.
        m_context = std::to_string(lateness);
        detail::IdealLink link = Ideal(PacketRoom(10), "mva");
        for (double time = 0; time < 60; time += 0.005)
        {
            for (int source = 0; source < (time < lateness ? 2 : 4); ++source)
            {
                link.Offer(time, 1000);
            }
        }
        QP_EXPECT_VERDICT(link.Finish().FindRecommended("throughput"), "agrees");
    }
}

QP_TEST("arrival-laws", AGaussianTailOfAFewPacketsGetsAWarning)
{
    // Events at 8 packets of Erlang traffic are far more common than those of a Gaussian fluid.
    Variates variates(1);
    const auto predictors = detail::CreatePredictors("fbm");
    predictors.at(0)->SetAttribute("Level", DoubleValue(64000));
    const LinkReport report = OfferAtLoad({IDEAL_BPS, PacketRoom(1000), predictors},
                                          GetArrivalLaws().at("Erlang-2 gaps")(variates, 400000),
                                          0.73);
    QP_EXPECT_CONTAINS(report.FindRecommended("eventInterval").value().warning, "slight skew");
}

QP_TEST("arrival-laws", TheWorstBurstIsNotClaimedFromPartOfARun)
{
    QP_EXPECT(!OfferLaw("Erlang-2 gaps", 0.9, 5).FindFact("bufferForWorstBurst"));
}

QP_TEST("arrival-laws", LossNeverRisesWithTheBuffer)
{
    for (uint64_t seed = 1; seed <= 20; ++seed)
    {
        // A few long spells at rates that differ a hundredfold.
        m_context = std::to_string(seed);
        Variates variates(seed);
        Packets packets;
        for (double time = 0; packets.size() < 5000;)
        {
            const double rate = std::pow(100, variates.Uniform());
            for (const double end = time + std::exp(variates.Exponential() / 1.2); time < end;)
            {
                packets.emplace_back(time += variates.Exponential() / rate, 1000);
            }
        }
        const LinkReport report = OfferAtLoad(Ideal(PacketRoom(20), "mva"), packets, 0.6);
        const Series curve = report.FindCurve("lossByBuffer").value().series.at(0);
        QP_EXPECT(std::is_sorted(curve.points.rbegin(), curve.points.rend(), [](auto a, auto b) {
            return a.y.value < b.y.value;
        }));
    }
}

} // namespace ns3::queueing::test
