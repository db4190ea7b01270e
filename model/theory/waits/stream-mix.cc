// SPDX-License-Identifier: GPL-2.0-or-later
#include "stream-mix.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

void
StreamMix::Add(double streamLoad, double serviceSeconds, double gapVariation, double sizeVariation)
{
    load += streamLoad;
    evenSquares += streamLoad * streamLoad * std::max(0.0, 1 - gapVariation);
    residualWork += streamLoad * serviceSeconds * (1 + sizeVariation) / 2;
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
