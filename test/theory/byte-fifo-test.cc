// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/byte-fifo-count.h"
#include "../support/harness.h"

#include "ns3/qp-mg1k.h"
#include "ns3/qp-mva.h"

namespace ns3::queueing::test
{

using detail::ByteFifo;
using detail::SolveByteFifo;

QP_TEST("theory", AByteFifoOfOneSizeIsMd1k)
{
    const SizeLaw sizes = SizeLaw::Fixed(1000);
    for (const double load : {0.5, 0.9, 1.5})
    {
        // The limit, the packets ahead of it, the threshold rule, and the K that they come to.
        for (const auto& [limit, ahead, threshold, k] : {std::tuple{9980, 1, false, 12},
                                                         std::tuple{9979, 1, false, 11},
                                                         std::tuple{4000, 0, true, 6},
                                                         std::tuple{2000, 40, false, 43},
                                                         std::tuple{60500, 0, false, 61}})
        {
            m_context = std::to_string(load) + " with K = " + std::to_string(k);
            const auto exact = SolveMg1k(sizes, load, k);
            const auto fifo =
                SolveByteFifo({sizes, load, 1.0 * limit, 2, 1.0 * ahead, threshold}).value();
            QP_EXPECT_CLOSE(fifo.packetLoss, exact.packetLoss, 0.02);
            QP_EXPECT_CLOSE(fifo.meanWaitBytes, exact.meanWaitBytes, 0.005);
        }
    }
}

QP_TEST("theory", AByteFifoKnowsWhichCombinationsJustFit)
{
    // 5000 drops have an error of about 3%.
    const SizeLaw sizes = SizeLaw::Parse("64:1,1500:1");
    for (const double limit : {2900, 2996, 3400, 7500})
    {
        const ByteFifo fifo{sizes, 0.6, limit, 2, 1, false};
        QP_EXPECT_CLOSE(SolveByteFifo(fifo).value().byteLoss,
                        CountByteFifo(fifo, 5000, 1e7, 1).byteLoss,
                        0.15);
    }
}

QP_TEST("theory", RandomByteFifosMatchTheirCountsAndConserveWork)
{
    Variates variates(1);
    for (int trial = 0; trial < 40; ++trial)
    {
        m_context = "trial " + std::to_string(trial);
        const ByteFifo fifo = RandomByteFifo(variates);
        const auto solved = SolveByteFifo(fifo).value();
        QP_EXPECT_NEAR(fifo.load * (1 - solved.byteLoss), 1 - solved.idle, 0.002);
        if (solved.byteLoss > 0.01)
        {
            const auto counted = CountByteFifo(fifo, 20000, 5e5, trial);
            QP_EXPECT_CLOSE(solved.byteLoss, counted.byteLoss, 0.15);
            QP_EXPECT_CLOSE(solved.packetLoss, counted.packetLoss, 0.25);
            QP_EXPECT_CLOSE(solved.meanWaitBytes, counted.meanWaitBytes, 0.1);
        }
    }
}

QP_TEST("theory", SizesThatNeverFitAreLostAndTheRestQueue)
{
    // The small packets bring a tenth of the bytes, and five of them may wait.
    const SizeLaw sizes = SizeLaw::Parse("100:1,900:1");
    const double small = SolveMg1k(SizeLaw::Fixed(100), 0.9, 6).packetLoss;
    const auto fifo = SolveByteFifo({sizes, 9, 500, 0, 0, false}).value();
    QP_EXPECT_CLOSE(fifo.packetLoss, 0.5 + 0.5 * small, 1e-3);
    QP_EXPECT_CLOSE(fifo.byteLoss, 0.9 + 0.1 * small, 1e-3);
    QP_EXPECT_EQ(SolveByteFifo({sizes, 0.5, 99, 0, 0, false}).value().packetLoss, 1);
}

QP_TEST("theory", EachPacketOfADeviceQueueCutsARareLossAsInMg1k)
{
    // That fixes the exponent, and leaves a factor for how the last packets pile up. Taking the
    // device's packets at their mean size would overstate the loss about tenfold.
    const SizeLaw sizes = SizeLaw::Imix();
    const double expected = SolveByteFifo({sizes, 0.8, 30000, 2, 1, false}).value().byteLoss *
                            SolveMg1k(sizes, 0.8, 200).packetLoss /
                            SolveMg1k(sizes, 0.8, 100).packetLoss;
    const MvaModel mva(TrafficCurve::Poisson(sizes, 8e5), 1e6);
    QP_EXPECT_WITHIN_FACTOR(SolveByteFifo({sizes, 0.8, 30000, 2, 101, false}).value().byteLoss,
                            expected,
                            2);
    QP_EXPECT_WITHIN_FACTOR(mva.GetRefined({WaitingRoom::Limit::BYTES, 30000, 101, 0, 2}).byteLoss,
                            expected,
                            2);
}

QP_TEST("theory", AByteFifoBehindTheDefaultDeviceQueueMatchesItsCount)
{
    // 5000 drops, in long clumps, have an error of about 7%.
    const ByteFifo fifo{SizeLaw::Imix(), 0.97, 4500, 2, 100, false};
    QP_EXPECT_CLOSE(SolveByteFifo(fifo).value().byteLoss,
                    CountByteFifo(fifo, 5000, 1e7, 1).byteLoss,
                    0.2);
}

} // namespace ns3::queueing::test
