// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"

#include "ns3/qp-time-variant-queue.h"

#include <array>
#include <cmath>
#include <gsl/gsl_blas.h>
#include <numeric>

namespace ns3::queueing::test
{

QP_TEST("time-variant", ConstantRatesGiveAMatrixPower)
{
    // The matrix is built by going through every subset of the sources.
    constexpr size_t CAPACITY = 6;
    constexpr double BETA = 0.7;
    const std::vector<double> chances{0.1, 0.25, 0.5};
    constexpr int SIDE = CAPACITY + 1;
    std::array<double, SIDE * SIDE> power{};
    for (size_t from = 0; from <= CAPACITY; ++from)
    {
        for (unsigned subset = 0; subset < 8; ++subset)
        {
            double chance = 1;
            size_t count = 0;
            for (size_t source = 0; source < 3; ++source)
            {
                const bool sends = (subset >> source & 1) != 0;
                chance *= sends ? chances[source] : 1 - chances[source];
                count += sends;
            }
            power[from * SIDE + std::min(CAPACITY, from + count)] += chance * (1 - BETA);
            power[from * SIDE + std::min(CAPACITY, from - (from > 0) + count)] += chance * BETA;
        }
    }
    for (int squaring = 0; squaring < 4; ++squaring)
    {
        const auto root = power;
        const auto square = gsl_matrix_const_view_array(root.data(), SIDE, SIDE);
        auto product = gsl_matrix_view_array(power.data(), SIDE, SIDE);
        gsl_blas_dgemm(CblasNoTrans,
                       CblasNoTrans,
                       1,
                       &square.matrix,
                       &square.matrix,
                       0,
                       &product.matrix);
    }
    TimeVariantQueue queue(CAPACITY, BETA);
    for (int slot = 0; slot < 16; ++slot)
    {
        queue.Step(chances);
    }
    for (size_t length = 0; length <= CAPACITY; ++length)
    {
        QP_EXPECT_NEAR(queue.GetDistribution()[length], power[length], 1e-14);
    }
}

QP_TEST("time-variant", ReachesTheSteadyStateOfGeoGeo1J)
{
    constexpr double ALPHA = 0.45;
    constexpr double BETA = 0.5;
    std::vector<double> weights{1, ALPHA / (BETA * (1 - ALPHA))};
    while (weights.size() <= 10)
    {
        weights.push_back(weights.back() * ALPHA * (1 - BETA) / (BETA * (1 - ALPHA)));
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    TimeVariantQueue queue(10, BETA);
    TimeVariantQueue::Slot last{};
    for (int slot = 0; slot < 3000; ++slot)
    {
        last = queue.Step({ALPHA});
    }
    for (size_t length = 0; length <= 10; ++length)
    {
        QP_EXPECT_NEAR(queue.GetDistribution()[length], weights[length] / total, 1e-12);
    }
    QP_EXPECT_NEAR(last.dropped, ALPHA * (1 - BETA) * weights[10] / total, 1e-12);
}

QP_TEST("time-variant", KeepsProbabilityAndPacketsUnderChangingRates)
{
    for (const size_t capacity : {1, 3, 200})
    {
        TimeVariantQueue queue(capacity, 0.9);
        double held = 0;
        for (int slot = 0; slot < 2000; ++slot)
        {
            const double wave = (1 + std::sin(slot / 90.0)) / 2;
            const auto step = queue.Step(std::vector<double>(slot % 9, wave), slot % 4 / 4.0);
            held += step.offered - step.dropped - step.departed;
            const std::vector<double>& lengths = queue.GetDistribution();
            QP_EXPECT_NEAR(std::accumulate(lengths.begin(), lengths.end(), 0.0), 1, 1e-12);
        }
        QP_EXPECT_NEAR(queue.GetMean(), held, 1e-8);
    }
}

QP_TEST("time-variant", EarlyDropsThinTheArrivals)
{
    TimeVariantQueue queue(5);
    QP_EXPECT_NEAR(queue.Step({0.8}, 0.25).dropped, 0.2, 1e-15);
    QP_EXPECT_NEAR(queue.GetDistribution()[1], 0.6, 1e-15);
}

QP_TEST("time-variant", AScheduleFillsAndDrainsTheQueue)
{
    // [schedule]
    const auto load = [](double seconds) { return seconds < 1 ? 1.5 : 0.5; };
    const std::vector<TransientMeans> bins = SolveLoadSchedule(8e6, 1000, 1000, load, 3, 0.1);
    // [schedule end]
    // Far from both ends the queue moves at the fluid rate, 500 packets a second.
    QP_EXPECT_NEAR(bins[8].meanQueue - bins[4].meanQueue, 200, 0.1);
    QP_EXPECT_NEAR(bins[11].meanQueue - bins[13].meanQueue, 100, 0.1);
    // Pollaczek and Khinchine for M/D/1; the sources have 1% less variance than Poisson.
    QP_EXPECT_CLOSE(bins[29].meanQueue, 0.25, 0.03);
}

QP_TEST("time-variant", RefusesBadValues)
{
    QP_EXPECT_ERROR(TimeVariantQueue(0).GetMean(), "the capacity");
    QP_EXPECT_ERROR(TimeVariantQueue(5, NAN).GetMean(), "the chance of a departure");
    QP_EXPECT_ERROR(TimeVariantQueue(5).Step({1.5}), "an arrival's chance");
    QP_EXPECT_ERROR(TimeVariantQueue(5).Step({}, -1), "an early drop");
    const auto steady = [](double) { return 0.5; };
    QP_EXPECT_ERROR(SolveLoadSchedule(1e12, 100, 50, steady, 100, 1), "the duration");
    QP_EXPECT_ERROR(SolveLoadSchedule(1e6, 100, 50, steady, 1, 0), "the width of a bin");
}

} // namespace ns3::queueing::test
