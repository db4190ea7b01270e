// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-sizing.h"

#include "../../common/text.h"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

namespace ns3::queueing
{
namespace
{

/// Positive where the target is missed. The logarithm makes it nearly linear in buffer and load.
double
LogMiss(double loss, double targetLoss)
{
    return std::log(std::max(loss, 1e-320) / targetLoss);
}

} // namespace

std::optional<uint64_t>
FindSmallestBuffer(const std::function<double(uint64_t)>& lossOfBuffer,
                   double targetLoss,
                   uint64_t least,
                   uint64_t most)
{
    detail::RequireFraction("the target loss", targetLoss);
    const auto miss = [&](uint64_t buffer) { return LogMiss(lossOfBuffer(buffer), targetLoss); };
    uint64_t low = least;
    uint64_t high = least;
    double lowMiss = 0;
    double highMiss = miss(high);
    while (highMiss > 0)
    {
        if (high >= most)
        {
            return std::nullopt;
        }
        low = high;
        lowMiss = highMiss;
        high = std::min(most, 4 * high + 4);
        highMiss = miss(high);
    }
    // Two interpolations, then a bisection in case the loss is a staircase.
    for (int step = 1; high - low > 1; ++step)
    {
        const double share = step % 3 == 0 ? 0.5 : lowMiss / (lowMiss - highMiss);
        const auto offset = static_cast<uint64_t>(std::ceil(share * (high - low)));
        const uint64_t middle = std::clamp(low + offset, low + 1, high - 1);
        const double middleMiss = miss(middle);
        (middleMiss > 0 ? low : high) = middle;
        (middleMiss > 0 ? lowMiss : highMiss) = middleMiss;
    }
    return high;
}

std::optional<double>
FindHighestLoad(const std::function<double(double)>& lossOfLoad,
                double targetLoss,
                double most,
                double precision)
{
    detail::RequireFraction("the target loss", targetLoss);
    const auto miss = [&](double load) { return LogMiss(lossOfLoad(load), targetLoss); };
    double high = most;
    double highMiss = miss(high);
    if (highMiss <= 0)
    {
        return most;
    }
    double low = std::min(0.5, most / 2);
    double lowMiss = miss(low);
    while (lowMiss > 0)
    {
        high = low;
        highMiss = lowMiss;
        low /= 4;
        if (low < 1e-6)
        {
            return std::nullopt;
        }
        lowMiss = miss(low);
    }
    uintmax_t iterations = 100;
    const auto close = [precision](double a, double b) { return b - a <= precision * a; };
    return boost::math::tools::toms748_solve(miss, low, high, lowMiss, highMiss, close, iterations)
        .first;
}

} // namespace ns3::queueing
