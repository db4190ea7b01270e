// SPDX-License-Identifier: GPL-2.0-or-later
#include "stream-mix.h"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

namespace ns3::queueing::detail
{

void
StreamMix::Add(double streamLoad, double serviceSeconds, double gapVariation, double sizeVariation)
{
    load += streamLoad;
    evenSquares += streamLoad * streamLoad * std::max(0.0, 1 - gapVariation);
    residualWork += streamLoad * serviceSeconds * (1 + sizeVariation) / 2;
    randomWork += streamLoad * serviceSeconds * (std::min(1.0, gapVariation) + sizeVariation) / 2;
}

double
StreamMix::GetMeanWait(double room) const
{
    if (load <= 0)
    {
        return 0;
    }
    const double busy = std::min(1.0, load);
    const double perStream = evenSquares / (load * load);
    const double most = std::min(room, 1000.0);
    double sum = 0;
    double term = busy * (1 - perStream);
    for (int k = 2; term > 1e-9 + 1e-4 * sum && sum < most; ++k)
    {
        sum += term;
        term *= busy * (1 - k * perStream);
    }
    return sum * residualWork / load;
}

double
StreamMix::GetEvenWait(double room) const
{
    const double first = load > 0 ? residualWork * (1 - evenSquares / (load * load)) : 0;
    return first > randomWork * (1 + 1e-9) ? GetMeanWait(room) * (1 - randomWork / first) : 0;
}

double
StreamMix::GetWait(double room, double seconds) const
{
    if (randomWork <= 0)
    {
        return GetEvenWait(room);
    }
    // Kraemer and Langenbach-Belz's factor: even gaps absorb much of what varies, unless the load
    // is high.
    const double evenness = evenSquares / (load * load);
    const double absorbed = std::exp(-2 * std::max(0.0, 1 - load) * evenness * evenness *
                                     residualWork / (3 * load * randomWork));
    return GetEvenWait(room) + absorbed * GetChanceWait(load, randomWork, seconds);
}

double
GetChanceWait(double load, double randomWork, double seconds)
{
    if (randomWork <= 0 || seconds <= 0)
    {
        return 0;
    }

    const double deviation = std::sqrt(2 * randomWork);
    const double drift = std::abs(1 - load) / deviation;
    if (const double relaxations = drift * drift * seconds; relaxations > 25)
    {
        return randomWork / std::abs(1 - load) * (1 - 0.5 / relaxations);
    }
    // With time as u^2 the integrand is smooth.
    const auto excess = [&](double u) {
        const double z = drift * u;
        return (1 - u * u / seconds) *
               (std::exp(-z * z / 2) / std::sqrt(2 * M_PI) - z * std::erfc(z / M_SQRT2) / 2);
    };
    return 2 * deviation *
           boost::math::quadrature::gauss<double, 15>::integrate(excess, 0.0, std::sqrt(seconds));
}

WaitLaw
GetPeriodicWaitLaw(int streams, double load)
{
    // A packet finds the work of the other streams.
    const int others = streams - 1;
    const double period = streams / load;
    std::vector<WaitLaw::Point> points;
    for (double x = 0; x <= others && (points.empty() || points.back().tail > 1e-6);
         x += x < 2 ? 0.125 : 0.25)
    {
        double tail = 0;
        double logChoices = 0;
        for (int n = 1; n <= others; ++n)
        {
            logChoices += std::log(static_cast<double>(others - n + 1) / n);
            if (const double u = (n - x) / period; u > 0)
            {
                tail += std::exp(logChoices + n * std::log(u) + (others - n) * std::log1p(-u)) *
                        (period - others + x) / (period - n + x);
            }
        }
        points.push_back({x, tail});
    }
    return WaitLaw(std::move(points));
}

} // namespace ns3::queueing::detail
