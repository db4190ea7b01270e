// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/theory/finite-buffer/poisson-link.h"
#include "../../../model/theory/waits/poisson-waits.h"
#include "../../support/harness.h"
#include "../../support/streams.h"

#include <deque>
#include <gsl/gsl_cdf.h>

namespace ns3::queueing::test
{

QP_TEST("theory", WaitsOfOneSizeFollowErlangsFormula)
{
    for (const double load : {0.3, 0.8, 0.95})
    {
        const auto law = detail::SolvePoissonWaits({}, SizeLaw::Fixed(1000), load, 1e-3);
        for (const double time : {0.0, 0.4, 1.0, 2.5, 6.3})
        {
            m_context = std::to_string(load) + " at " + std::to_string(time);
            double within = 0;
            for (int k = 0; k <= time; ++k)
            {
                const double mean = load * (k - time);
                within += (1 - load) * std::pow(mean, k) * std::exp(-mean) / std::tgamma(k + 1);
            }
            QP_EXPECT_CLOSE(law.GetTail(time), 1 - within, 0.002);
        }
    }
}

QP_TEST("theory", WaitsOfExponentialSizesAreMixedErlangLaws)
{
    const SizeLaw sizes = SizeLaw::Geometric(1, 16000, 1e-3);
    for (const auto& [load, k] : {std::pair{0.5, 3}, {0.9, 20}, {1.0, 150}, {2.0, 10}, {1.3, 400}})
    {
        const auto law = detail::SolveMg1kWaits(sizes, load, k, 1 / sizes.GetMean());
        for (const double share : {0.6, 0.95, 0.99})
        {
            m_context = std::to_string(k) + " at " + std::to_string(share);
            double total = 1;
            double tail = 0;
            for (int n = 1; n < k; ++n)
            {
                total += std::pow(load, n);
                tail += std::pow(load, n) * gsl_cdf_gamma_Q(law.GetQuantile(share), n, 1);
            }
            QP_EXPECT_CLOSE(tail / total, 1 - share, 0.01);
        }
    }
}

QP_TEST("theory", TheWaitsOfEveryRoomHaveItsMean)
{
    using Limit = WaitingRoom::Limit;
    for (const char* text : {"1000", "imix", "40:50,9000:1"})
    {
        for (const WaitingRoom& room : {WaitingRoom{Limit::PACKETS, 1},
                                        WaitingRoom{Limit::PACKETS, 50},
                                        WaitingRoom{Limit::PACKETS, 5000},
                                        WaitingRoom{Limit::BYTES, 30000, 1},
                                        WaitingRoom{Limit::THRESHOLD, 20000},
                                        WaitingRoom{Limit::BACKLOG, 20000}})
        {
            for (const double load : {0.2, 0.9, 1.0, 2.0})
            {
                m_context = std::string(text) + " in " + std::to_string(room.size) + " at " +
                            std::to_string(load);
                const SizeLaw sizes = SizeLaw::Parse(text);
                QP_EXPECT_CLOSE(detail::SolvePoissonWaits(room, sizes, load, 1).GetMean(),
                                detail::SolvePoissonLink(room, sizes, load).meanWaitBytes,
                                0.02);
            }
        }
    }
}

QP_TEST("theory", NoWaitOutlastsAFullBuffer)
{
    const auto law = detail::SolveMg1kWaits(SizeLaw::Fixed(1000), 2, 51, 1e-3);
    QP_EXPECT_BETWEEN(law.GetQuantile(1), 49.9, 50.0001);
    QP_EXPECT_EQ(detail::SolveMg1kWaits(SizeLaw::Imix(), 2, 1, 1).GetQuantile(1), 0);
}

QP_TEST("theory", WaitsUnderAByteLimitMatchAPlainQueue)
{
    const SizeLaw sizes = SizeLaw::Imix();
    for (const double load : {0.8, 1.4})
    {
        Variates variates(3);
        std::deque<std::pair<double, double>> waiting; // when each starts, and its bytes
        std::vector<double> waits;
        double time = 0;
        double busyUntil = 0;
        double held = 0;
        while (waits.size() < 200000)
        {
            time += variates.Exponential() * sizes.GetMean() / load;
            for (; !waiting.empty() && waiting.front().first <= time; waiting.pop_front())
            {
                held -= waiting.front().second;
            }
            if (const double bytes = sizes.GetQuantile(variates.Uniform()); held + bytes <= 6000)
            {
                waiting.emplace_back(std::max(time, busyUntil), bytes);
                waits.push_back(waiting.back().first - time);
                busyUntil = waiting.back().first + bytes;
                held += bytes;
            }
        }
        std::sort(waits.begin(), waits.end());
        const auto law =
            detail::SolvePoissonWaits({WaitingRoom::Limit::BYTES, 6000}, sizes, load, 1);
        QP_EXPECT_CLOSE(law.GetQuantile(0.5), waits[100000], 0.05);
        QP_EXPECT_CLOSE(law.GetQuantile(0.99), waits[198000], 0.02);
    }
}

} // namespace ns3::queueing::test
