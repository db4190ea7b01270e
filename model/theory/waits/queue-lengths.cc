// SPDX-License-Identifier: GPL-2.0-or-later
#include "queue-lengths.h"

#include "gsl/gsl_cdf.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// The tail at every whole number up to 32, and from there in steps that follow its fall.
template <typename TailOf>
WaitLaw
TabulateCounts(double most, TailOf tailOf)
{
    std::vector<WaitLaw::Point> points{{0, tailOf(0)}};
    double step = 1;
    while (points.back().seconds < most && points.back().tail > 1e-9)
    {
        const WaitLaw::Point last = points.back();
        const double tail = tailOf(last.seconds + step);
        const double fall = last.tail - tail;
        if (step > 1 && fall > std::min(0.02, 0.3 * last.tail))
        {
            step /= 2;
            continue;
        }
        points.push_back({last.seconds + step, tail});
        step *= last.seconds >= 32 && fall < std::min(0.007, 0.1 * last.tail) ? 2 : 1;
    }
    return WaitLaw(std::move(points));
}

} // namespace

WaitLaw
TabulateQueue(const std::vector<double>& shares)
{
    std::vector<double> tails(shares.size() + 1);
    for (size_t n = shares.size(); n-- > 1;)
    {
        tails[n - 1] = tails[n] + shares[n];
    }
    return TabulateCounts(static_cast<double>(shares.size()), [&](double n) {
        return tails[std::min(static_cast<size_t>(n), shares.size())];
    });
}

WaitLaw
CountServicesInWait(const WaitLaw& waits, double serviceSeconds, double busy)
{
    return TabulateCounts(std::min(1e12, waits.GetQuantile(1) / serviceSeconds), [&](double n) {
        constexpr int PARTS = 32;
        double tail = 0;
        for (int part = 0; part < PARTS; ++part)
        {
            tail += waits.GetTail((n + (part + 0.5) / PARTS) * serviceSeconds) / PARTS;
        }
        return busy * tail;
    });
}

WaitLaw
CountArrivalsInWait(const WaitLaw& waits, double packetsPerSecond)
{
    // Strata of the waits, which thin out towards the tail.
    std::vector<std::pair<double, double>> strata; // the mean count, and its weight
    const double waiting = waits.GetTail(0);
    for (double tail = waiting; tail > 1e-9;)
    {
        const double weight = std::min(waiting / 40, tail / 4);
        strata.emplace_back(packetsPerSecond * waits.GetQuantile(1 - tail + weight / 2), weight);
        tail -= weight;
    }
    return TabulateCounts(1e9, [&](double n) {
        double tail = 0;
        for (const auto& [mean, weight] : strata)
        {
            const double score = (n - mean) / std::sqrt(mean + 4);
            tail +=
                mean <= 0 || score > 8 ? 0
                : score < -6           ? weight
                : mean > 100
                    ? weight * gsl_cdf_ugaussian_Q(2 * (std::sqrt(n + 1) - std::sqrt(mean + 0.25)))
                    : weight * gsl_cdf_poisson_Q(static_cast<unsigned>(n), mean);
        }
        return tail;
    });
}

} // namespace ns3::queueing::detail
