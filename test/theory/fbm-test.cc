// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/theory/long-memory/fgn-generator.h"
#include "../support/harness.h"

#include "ns3/qp-fbm.h"

#include <cmath>

namespace ns3::queueing::test
{
namespace
{

FbmQueue
QueueOfRow(const Row& row)
{
    return {row["mean_bps"],
            row["variance_bit2"],
            row["hurst"],
            row["mean_bps"] / row["load"],
            row["level_bits"]};
}

/// A queue whose dominant time is 1 s.
FbmQueue
QueueOfScore(double hurst, double score)
{
    return {1, 1, hurst, 1 + hurst * score, (1 - hurst) * score};
}

} // namespace

QP_TEST("fbm", TheFormulasMatchIndependentValues)
{
    for (const Row& row : ReadRows("fbm.csv"))
    {
        m_context = row.line;
        const FbmQueue queue = QueueOfRow(row);
        QP_EXPECT_CLOSE(FbmQueue::GetPickandsConstant(row["hurst"]),
                        row["pickands_constant"],
                        1e-5);
        QP_EXPECT_CLOSE(queue.GetWeibullTail(), row["weibull_tail"], 1e-5);
        QP_EXPECT_CLOSE(queue.GetNarayanTail(), row["narayan_tail"], 1e-5);
        QP_EXPECT_CLOSE(queue.GetPiterbargTail(), row["piterbarg_tail"], 1e-5);
        QP_EXPECT_CLOSE(queue.GetPickandsSojourn(), row["pickands_sojourn_s"], 1e-5);
        QP_EXPECT_CLOSE(queue.GetPublishedSojourn(), row["paper_sojourn_s"], 1e-3);
        QP_EXPECT_CLOSE(queue.GetPublishedInterval(), row["paper_interval_s"], 1e-3);
    }
}

QP_TEST("fbm", TheRefinedMethodFollowsFluidSimulations)
{
    for (const Row& row : ReadRows("fbm-simulated.csv"))
    {
        m_context = row.line;
        QP_EXPECT_WITHIN_FACTOR(QueueOfRow(row).GetPiterbargTail(), row["tail"], 1.25);
        // At high H, the chance error in the mean rate of one path of 3e6 s moves a tail by a
        // quarter.
        QP_EXPECT_WITHIN_FACTOR(QueueOfRow(row).GetRefinedTail(), row["tail"], 1.35);
        QP_EXPECT_WITHIN_FACTOR(QueueOfRow(row).GetRefinedInterval(), row["interval_s"], 1.25);
    }
}

QP_TEST("fbm", TheRefinedMethodIsExactForBrownianMotion)
{
    // A cycle is the mean passage of reflected motion from 0 to the level, and the drift back.
    const double variance = 4e11;
    const double spare = 5e5;
    for (const double level : {1.0, 1e4, 3e5, 1e6, 2e7})
    {
        const FbmQueue queue(2e6, variance, 0.5, 2e6 + spare, level);
        const double exponent = 2 * spare * level / variance;
        const double passage = variance * (std::expm1(exponent) - exponent) / (2 * spare * spare);
        QP_EXPECT_CLOSE(queue.GetRefinedTail(), std::exp(-exponent), 1e-9);
        QP_EXPECT_CLOSE(queue.GetRefinedInterval(), passage + level / spare, 1e-9);
    }
}

QP_TEST("fbm", TheRefinedMethodFollowsSimulationsFromShallowToDeepLevels)
{
    // From SimulateFluidQueue in utils/benchmarks. Its standard errors reach 4% for the tail and 7%
    // for the interval.
    for (const Row& row : ReadRows("fbm-levels.csv"))
    {
        m_context = row.line;
        const FbmQueue queue = QueueOfScore(row["hurst"], row["score"]);
        QP_EXPECT_WITHIN_FACTOR(queue.GetRefinedTail(), row["tail"], 1.1);
        QP_EXPECT_WITHIN_FACTOR(queue.GetRefinedInterval(), row["interval_dominant_times"], 1.25);
    }
}

QP_TEST("fbm", AHigherLevelIsReachedLessOften)
{
    for (const double hurst : {0.5, 0.55, 0.75, 0.9, 0.99})
    {
        m_context = std::to_string(hurst);
        double tail = 1;
        double interval = 0;
        for (int step = -100; step < 70; ++step)
        {
            const FbmQueue queue(1, 1, hurst, 2, std::pow(1.04, step / (1 - hurst)));
            QP_EXPECT(queue.GetRefinedTail() < tail);
            QP_EXPECT(queue.GetRefinedInterval() > interval);
            tail = queue.GetRefinedTail();
            interval = queue.GetRefinedInterval();
        }
    }
}

QP_TEST("fbm", NoRiseTimeGivesLessThanTheMinimumOfEq9)
{
    const FbmQueue queue(2e6, 4e11, 0.79, 2e6 / 0.7, 2e6);
    for (const double rise : {0.1, 3.0, 100.0})
    {
        QP_EXPECT_BETWEEN(queue.GetPublishedSojourn(rise), 4.134, 1e3);
    }
    QP_EXPECT(queue.GetPublishedSojourn(100) > 1.05 * 4.134);
}

QP_TEST("fbm", TheGeneratorHasTheCovarianceOfFractionalNoise)
{
    // The output is linear in the variates, so feeding one unit variate at a time gives the
    // covariance exactly, as the sum of the products of the responses.
    constexpr size_t LAGS = 2000;
    for (const double hurst : {0.5, 0.51, 0.7, 0.9, 0.99})
    {
        std::vector<double> covariance(LAGS);
        for (int unit = 0; unit < 110; ++unit)
        {
            int drawn = 0;
            detail::FgnGenerator generator(hurst, [&] { return drawn++ == unit ? 1.0 : 0.0; });
            const double first = generator.Next();
            for (size_t lag = 0; lag < LAGS; ++lag)
            {
                covariance[lag] += first * (lag == 0 ? first : generator.Next());
            }
        }
        for (const double lag : {0, 1, 2, 10, 137, 1999})
        {
            m_context = std::to_string(hurst) + " " + std::to_string(lag);
            const double exact =
                (std::pow(lag + 1, 2 * hurst) + std::pow(std::abs(lag - 1), 2 * hurst)) / 2 -
                std::pow(lag, 2 * hurst);
            QP_EXPECT_NEAR(covariance[lag], exact, 1e-4 * exact + 1e-12);
        }
    }
}

QP_TEST("fbm", ParametersOutOfRangeAreRefused)
{
    QP_EXPECT_ERROR(FbmQueue(2e6, 4e11, 1, 3e6, 1e6), "the Hurst parameter is 1");
    QP_EXPECT_ERROR(FbmQueue(2e6, 4e11, 0.7, 2e6, 1e6), "above the mean rate");
    QP_EXPECT_ERROR(FbmQueue(2e6, 0, 0.7, 3e6, 1e6), "the variance is 0");
}

} // namespace ns3::queueing::test
