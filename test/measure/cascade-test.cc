// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/measure/arrivals/octave-cascade.h"
#include "../../model/measure/outcomes/buffer-ladder.h"
#include "../support/harness.h"
#include "../support/streams.h"

#include <gsl/gsl_statistics_double.h>

namespace ns3::queueing::test
{

QP_TEST("measure", TheCascadeEqualsDirectSumsOverBlocks)
{
    // Ties, short gaps and long silences, in slots of 1 s.
    Variates variates(1);
    detail::OctaveCascade cascade(0, 1);
    std::vector<double> slots(5001);
    for (double time = 0; time < 5000;
         time += variates.Uniform() < 0.3 ? 0 : std::pow(variates.Exponential(), 4) / 8)
    {
        const double bytes = std::ceil(100 * variates.Uniform());
        cascade.Add(time, bytes);
        slots[static_cast<size_t>(time)] += bytes;
    }
    cascade.Add(5000.5, 1);

    const std::vector<Octave> octaves = cascade.GetOctaves(200);
    QP_EXPECT_EQ(octaves.size(), 11);
    for (const Octave& octave : octaves)
    {
        m_context = std::to_string(octave.seconds);
        const auto blocksOf = [&](size_t length) {
            std::vector<double> sums;
            for (size_t start = std::max<size_t>(256, length); start + length <= 5000;
                 start += length)
            {
                sums.push_back(std::accumulate(&slots[start], &slots[start + length], 0.0));
            }
            return sums;
        };
        const auto length = static_cast<size_t>(octave.seconds);
        const std::vector<double> blocks = blocksOf(length);
        const size_t n = blocks.size();
        QP_EXPECT_EQ(octave.blocks, n);
        QP_EXPECT_CLOSE(octave.mean, gsl_stats_mean(blocks.data(), 1, n), 1e-12);
        QP_EXPECT_CLOSE(octave.variance, gsl_stats_variance(blocks.data(), 1, n), 1e-9);
        QP_EXPECT_NEAR(octave.thirdCumulant / std::pow(octave.variance, 1.5),
                       gsl_stats_skew(blocks.data(), 1, n),
                       1e-8);

        const size_t pairs = blocksOf(2 * length).size();
        const size_t first = length >= 256 ? 1 : 0;
        double squares = 0;
        for (size_t pair = 0; pair < pairs; ++pair)
        {
            squares += std::pow(blocks[first + 2 * pair] - blocks[first + 2 * pair + 1], 2);
        }
        QP_EXPECT_CLOSE(octave.haarVariance, squares / pairs, 1e-9);
    }
}

QP_TEST("measure", EachRungLosesWhatALinkOfItsSizeLoses)
{
    for (const double load : {0.9, 1.3})
    {
        const auto run = [&](double packets) {
            return OfferPoisson(Ideal(PacketRoom(packets), "mva"), SizeLaw::Imix(), load, 30000, 2);
        };
        const Series ladder = run(7).FindCurve("lossByBuffer").value().series.back();
        QP_EXPECT(ladder.measured && ladder.points.size() >= 8);
        for (const auto& [packets, loss] : ladder.points)
        {
            m_context = std::to_string(packets);
            QP_EXPECT_NEAR(loss.value * 30000, run(packets).droppedPackets, 1e-6);
        }
    }
}

QP_TEST("measure", ByteRungsOfOneSizeAreExactToo)
{
    const auto run = [&](double bytes) {
        return OfferPoisson(Ideal(ByteRoom(bytes), "mva"), SizeLaw::Fixed(700), 0.95, 30000, 3);
    };
    const Series ladder = run(20000).FindCurve("lossByBuffer").value().series.back();
    QP_EXPECT(ladder.points.size() >= 7);
    for (const auto& [bytes, loss] : ladder.points)
    {
        // Work is kept in single precision, which moves a rare packet across a limit.
        QP_EXPECT_NEAR(loss.value * 30000, run(bytes).droppedPackets, 2);
    }
}

QP_TEST("measure", ABurstIsCountedWithItsPacketsItsBytesAndItsLength)
{
    // 100 packets in 7.92 ms, once a second, which a window of 12 ms holds wherever they fall.
    detail::BurstMeter meter(0, 1e-3);
    std::vector<Arrival> arrivals;
    for (int second = 0; second < 50; ++second)
    {
        for (int packet = 0; packet < 100; ++packet)
        {
            arrivals.push_back({second * 1.0137 + packet * 8e-5, 1e-3, 1000});
        }
    }
    meter.Add(arrivals, true);
    const detail::BurstScale scale = meter.TakeCensus().scales.at(4);
    QP_EXPECT_CLOSE(scale.seconds, 0.012, 1e-9);
    QP_EXPECT_EQ(scale.classes.size(), 1);
    QP_EXPECT_EQ(scale.classes.at(0).count, 50);
    QP_EXPECT_EQ(scale.classes.at(0).packets, 100);
    QP_EXPECT_EQ(scale.classes.at(0).bytes, 1e5);
    QP_EXPECT_CLOSE(scale.classes.at(0).seconds, 7.92e-3, 2e-4);
    // 49.7 s make 25 slices of 2.048 s.
    QP_EXPECT_EQ(scale.classes.at(0).slices, (1U << 25) - 1);
}

} // namespace ns3::queueing::test
