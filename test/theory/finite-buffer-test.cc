// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/theory/finite-buffer/work-chain.h"
#include "../support/harness.h"

#include "ns3/qp-geo-gx-1-k.h"
#include "ns3/qp-mg1k.h"
#include "ns3/qp-sizing.h"

#include <cmath>
#include <numeric>
#include <random>

namespace ns3::queueing::test
{
namespace
{

SizeLaw
LawOfRow(const Row& row)
{
    const std::string& law = row.fields.at("law");
    const std::string& q = row.fields.at("q");
    const std::string name = law == "tri_dec"   ? "decreasing"
                             : law == "tri_inc" ? "increasing"
                                                : law;
    return SizeLaw::Parse(law == "imix" ? law : name + ":30:80" + (q.empty() ? q : ":" + q));
}

SizeLaw
RandomLaw(std::mt19937& random)
{
    std::vector<SizeLaw::Atom> atoms(1 + random() % 4);
    for (SizeLaw::Atom& atom : atoms)
    {
        atom = {static_cast<uint32_t>(5 + random() % 90), 1.0 + random() % 9};
    }
    return SizeLaw(atoms);
}

double
SumOf(const std::vector<double>& values)
{
    return std::accumulate(values.begin(), values.end(), 0.0);
}

} // namespace

QP_TEST("theory", GeoGx1kMatchesHighPrecisionValues)
{
    for (const Row& row : ReadRows("geo-gx-1-k.csv"))
    {
        m_context = row.line;
        const auto policy =
            row.fields.at("policy") == "whole" ? DropPolicy::WHOLE : DropPolicy::PARTIAL;
        const auto result = SolveGeoGx1k(LawOfRow(row), row["load"], row["k"], policy);
        QP_EXPECT_CLOSE(result.byteLoss, row["byte_loss"], 1e-10);
        QP_EXPECT_CLOSE(result.packetLoss, row["packet_loss"], 1e-10);
        QP_EXPECT_CLOSE(result.meanBytes, row["mean_bytes"], 1e-10);
        QP_EXPECT_CLOSE(result.idle, row["p0"], 1e-10);
    }
}

QP_TEST("theory", Mg1kMatchesHighPrecisionValues)
{
    for (const Row& row : ReadRows("mg1k.csv"))
    {
        m_context = row.line;
        const SizeLaw sizes =
            row.fields.at("sizes_bytes") == "1500" ? SizeLaw::Fixed(1500) : SizeLaw::Imix();
        const auto result = SolveMg1k(sizes, row["load"], row["K"]);
        QP_EXPECT_CLOSE(result.packetLoss, row["loss"], 1e-10);
        QP_EXPECT_CLOSE(result.meanPackets, row["mean_packets"], 1e-10);
        QP_EXPECT_CLOSE(result.idle, row["p0"], 1e-10);
        QP_EXPECT_CLOSE(result.meanWaitBytes + sizes.GetMean(),
                        row["mean_sojourn_byte_times"],
                        1e-10);
    }
}

QP_TEST("theory", HugeBuffersReachTheirLimitingForms)
{
    const SizeLaw sizes = SizeLaw::Imix();
    const double residual = sizes.GetByteWeightedMean() / 2;
    // Pollaczek-Khinchine below load 1 (half a slot less in discrete time), all excess lost above.
    QP_EXPECT_CLOSE(SolveGeoGx1k(sizes, 0.999, 10000000, DropPolicy::WHOLE).meanWaitBytes,
                    999 * (residual - 0.5),
                    1e-3);
    QP_EXPECT_CLOSE(SolveGeoGx1k(sizes, 1.25, 2000000, DropPolicy::WHOLE).byteLoss, 0.2, 1e-9);
    QP_EXPECT_CLOSE(SolveMg1k(sizes, 0.999, 1000000).meanWaitBytes, 999 * residual, 1e-8);
    QP_EXPECT_CLOSE(SolveMg1k(sizes, 1.25, 1000000).packetLoss, 0.2, 1e-9);
}

QP_TEST("theory", HeavyOverloadLosesAllButTheLinkRate)
{
    for (const double load : {30.0, 1000.0, 1e6})
    {
        QP_EXPECT_CLOSE(1 - SolveMg1k(SizeLaw::Fixed(1000), load, 50).packetLoss, 1 / load, 1e-6);
        QP_EXPECT_CLOSE(1 - SolveMg1k(SizeLaw::Imix(), load, 50).packetLoss, 1 / load, 1e-6);
    }
    const auto bytes = SolveGeoGx1k(SizeLaw::Fixed(1500), 1000, 20000, DropPolicy::WHOLE);
    QP_EXPECT_CLOSE(1 - bytes.byteLoss, 1e-3, 1e-6);
}

QP_TEST("theory", PoissonWorkLimitMatchesMd1k)
{
    // With one size, a limit of K packets' work is a limit of K packets.
    const SizeLaw sizes = SizeLaw::Fixed(1000);
    for (const double load : {0.5, 0.9, 1.5})
    {
        const auto exact = SolveMg1k(sizes, load, 20);
        const auto whole = detail::SolvePoissonWork(sizes, load, 20000, detail::Admission::WHOLE);
        const auto threshold =
            detail::SolvePoissonWork(sizes, load, 19000, detail::Admission::THRESHOLD);
        QP_EXPECT_CLOSE(whole.packetLoss, exact.packetLoss, 0.005);
        QP_EXPECT_CLOSE(whole.meanWaitBytes, exact.meanWaitBytes, 0.005);
        QP_EXPECT_CLOSE(threshold.packetLoss, exact.packetLoss, 0.005);
        QP_EXPECT_CLOSE(threshold.meanBytes, whole.meanBytes, 0.005);
    }
}

QP_TEST("theory", RandomQueuesConserveMassAndAreMonotone)
{
    std::mt19937 random(1);
    for (int trial = 0; trial < 200; ++trial)
    {
        const SizeLaw sizes = RandomLaw(random);
        const double load = 0.3 + random() % 200 / 100.0;
        const uint64_t k = 1 + random() % 40;
        m_context = "trial " + std::to_string(trial);

        const auto packets = SolveMg1k(sizes, load, k);
        QP_EXPECT_NEAR(SumOf(packets.distribution), 1, 1e-12);
        QP_EXPECT_NEAR(load * (1 - packets.packetLoss), 1 - packets.idle, 1e-12);
        QP_EXPECT_BETWEEN(SolveMg1k(sizes, load, k + 1).packetLoss, 0, packets.packetLoss + 1e-14);
        QP_EXPECT_BETWEEN(SolveMg1k(sizes, load * 1.1, k).packetLoss, packets.packetLoss, 1);

        for (const DropPolicy policy : {DropPolicy::WHOLE, DropPolicy::PARTIAL})
        {
            const auto bytes = SolveGeoGx1k(sizes, load, 20 * k, policy);
            QP_EXPECT_NEAR(SumOf(bytes.distribution), 1, 1e-12);
            QP_EXPECT_NEAR(load * (1 - bytes.byteLoss), 1 - bytes.idle, 1e-12);
            QP_EXPECT_BETWEEN(SolveGeoGx1k(sizes, load, 20 * k + 100, policy).byteLoss,
                              0,
                              bytes.byteLoss + 1e-12);
            QP_EXPECT_BETWEEN(SolveGeoGx1k(sizes, load * 1.1, 20 * k, policy).byteLoss,
                              bytes.byteLoss - 1e-12,
                              1);
        }
    }
}

QP_TEST("theory", InverseQuestionsFindTheEdge)
{
    // M/D/1/K at load 0.8 loses 3.13727e-5 with K = 21, and 1.54 times that with K = 20.
    const SizeLaw sizes = SizeLaw::Fixed(1500);
    const auto ofBuffer = [&](uint64_t k) { return SolveMg1k(sizes, 0.8, k).packetLoss; };
    const auto ofLoad = [&](double load) { return SolveMg1k(sizes, load, 21).packetLoss; };
    QP_EXPECT_EQ(FindSmallestBuffer(ofBuffer, 3.14e-5, 1, 1000).value(), 21);
    QP_EXPECT_EQ(FindSmallestBuffer(ofBuffer, 3.13e-5, 1, 1000).value(), 22);
    QP_EXPECT(!FindSmallestBuffer(ofBuffer, 3.13e-5, 1, 21));
    QP_EXPECT_CLOSE(FindHighestLoad(ofLoad, 3.13727e-5, 10).value(), 0.8, 1e-5);
    QP_EXPECT_ERROR(FindHighestLoad(ofLoad, 1, 10), "the target loss is 1");
}

QP_TEST("theory", SolversRefuseWhatIsOutOfRange)
{
    const SizeLaw sizes = SizeLaw::Fixed(100);
    QP_EXPECT_ERROR(SolveMg1k(sizes, NAN, 5), "the load is nan");
    QP_EXPECT_ERROR(SolveMg1k(sizes, 0.5, 0), "k is 0");
    QP_EXPECT_ERROR(SolveGeoGx1k(sizes, 100, 500, DropPolicy::WHOLE), "below 100");
    QP_EXPECT_ERROR(SolveGeoGx1k(sizes, 0.5, 1ULL << 40, DropPolicy::WHOLE), "at most");
}

} // namespace ns3::queueing::test
