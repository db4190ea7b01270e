// SPDX-License-Identifier: GPL-2.0-or-later
#include "intervals.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_cdf.h>
#include <numeric>

namespace ns3::queueing::detail
{
namespace
{

/// A quantile of the gamma law at a normal score, by Wilson and Hilferty's cube root.
double
GammaQuantile(double shape, double score)
{
    const double root = std::max(0.0, 1 - 1 / (9 * shape) + score / (3 * std::sqrt(shape)));
    return shape * root * root * root;
}

} // namespace

double
Student975(double degreesOfFreedom)
{
    static const std::vector<double> table = [] {
        std::vector<double> points;
        for (int degrees = 1; degrees <= 120; ++degrees)
        {
            points.push_back(gsl_cdf_tdist_Pinv(0.975, degrees));
        }
        return points;
    }();
    return degreesOfFreedom > 120 ? NORMAL_975
                                  : table[static_cast<size_t>(std::max(1.0, degreesOfFreedom)) - 1];
}

double
LagOneCorrelation(const std::vector<double>& residuals)
{
    double squares = 0;
    double products = 0;
    for (size_t i = 0; i < residuals.size(); ++i)
    {
        squares += residuals[i] * residuals[i];
        products += i > 0 ? residuals[i] * residuals[i - 1] : 0;
    }
    return squares > 0 ? products / squares : 0;
}

BatchRatio
EstimateRatio(const std::vector<double>& numerators,
              const std::vector<double>& denominators,
              double hurst)
{
    BatchRatio ratio;
    ratio.numerator = std::accumulate(numerators.begin(), numerators.end(), 0.0);
    ratio.denominator = std::accumulate(denominators.begin(), denominators.end(), 0.0);
    if (ratio.denominator <= 0)
    {
        return ratio;
    }
    ratio.value = ratio.numerator / ratio.denominator;
    const size_t count = numerators.size();
    if (count < 2)
    {
        ratio.halfWidth = 10 * ratio.value;
        return ratio;
    }

    const size_t groups = std::min<size_t>(16, count);
    std::vector<double> residuals(count);
    std::vector<double> grouped(groups);
    for (size_t i = 0; i < count; ++i)
    {
        residuals[i] = numerators[i] - ratio.value * denominators[i];
        grouped[i * groups / count] += residuals[i];
        ratio.activeBatches += numerators[i] != 0;
    }
    const double squares = std::inner_product(grouped.begin(), grouped.end(), grouped.begin(), 0.0);
    const double correlation = std::clamp(LagOneCorrelation(residuals), 0.0, 0.95);

    // The share of the true variance that groups of g batches show, were the batches AR(1).
    const double g = static_cast<double>(count) / groups;
    const double shown = 1 - 2 * correlation * (1 - std::pow(correlation, g)) /
                                 (g * (1 - correlation * correlation));
    // Under long memory the mean of n groups keeps n^(2H - 2) of one group's variance.
    const double kept = std::pow(groups, 2 * hurst - 2);
    const double variance =
        squares * std::max(groups / (groups - 1.0) / shown, groups * kept / (1 - kept));

    ratio.halfWidth = Student975(groups - 1.0) * std::sqrt(variance) / ratio.denominator;
    const bool constant = ratio.halfWidth <= 1e-3 * ratio.value;
    ratio.settled = count >= 32 && (constant || correlation < (hurst > 0.5 ? 0.85 : 0.45));
    return ratio;
}

Estimate
PositiveInterval(double value, double halfWidth)
{
    if (value <= 0)
    {
        return {0, 0, halfWidth};
    }
    const double factor = std::exp(std::min(halfWidth / value, 10.0));
    return {value, value / factor, value * factor};
}

Estimate
CountInterval(double count)
{
    return {count,
            count > 0.2 ? GammaQuantile(count, -NORMAL_975) : 0,
            GammaQuantile(count + 1, NORMAL_975)};
}

double
GetIntervalHurst(const TrafficSummary& traffic)
{
    // Intervals grow without bound as H nears 1, which a short or unsteady run often mimics.
    const std::optional<ScalingFit>& fit = traffic.scaling;
    return fit && fit->HasLongMemory() ? std::min(fit->hurst, fit->scales ? 0.93 : 0.85) : 0.5;
}

double
ExpectedClump(const TrafficSummary& traffic, double longestQueue)
{
    double dispersion = 1;
    for (const Octave& octave : traffic.octaves)
    {
        if (octave.blocks >= 30 && !traffic.notPoisson.empty())
        {
            dispersion = std::max(dispersion, traffic.GetDispersion(octave));
        }
    }
    const double spread =
        dispersion * traffic.sizes->GetByteWeightedMean() / traffic.sizes->GetMean();
    return std::clamp(spread / (std::abs(1 - traffic.load) + 1e-9), 1.0, 1 + longestQueue);
}

Estimate
RareShareInterval(const BatchRatio& ratio, double priorClump)
{
    const double deviation = ratio.halfWidth * ratio.denominator / NORMAL_975;
    double clump = ratio.numerator > 0 ? deviation * deviation / ratio.numerator : 0;
    if (ratio.activeBatches < 24 || clump <= 0)
    {
        // What was lost was lost in at least one clump.
        clump = std::max(clump, ratio.numerator > 0 ? std::min(priorClump, ratio.numerator) : 0);
    }
    const auto share = [&](double clumpSize, bool upper) {
        const Estimate count = CountInterval(ratio.numerator / clumpSize);
        return *(upper ? count.high : count.low) * clumpSize / ratio.denominator;
    };
    const double upperClump = ratio.activeBatches < 24 ? std::max(clump, priorClump) : clump;
    if (ratio.numerator <= 0)
    {
        return {0, 0, std::min(1.0, share(upperClump, true))};
    }
    // Something was lost, so the lower end stays above 0.
    return {ratio.value,
            std::max(share(clump, false), ratio.value / 100),
            std::min(1.0, share(upperClump, true))};
}

size_t
FindWarmUp(const std::vector<double>& sums, const std::vector<double>& durations)
{
    double sum = 0;
    double squares = 0;
    double time = 0;
    const double overall = std::accumulate(sums.begin(), sums.end(), 0.0) /
                           std::accumulate(durations.begin(), durations.end(), 1e-300);
    size_t best = 0;
    double bestScore = INFINITY;
    for (size_t cut = sums.size(); cut-- > 0;)
    {
        if (durations[cut] <= 0)
        {
            continue;
        }
        sum += sums[cut];
        squares += sums[cut] * sums[cut] / durations[cut];
        time += durations[cut];
        const double score = (squares - sum * sum / time) / (time * time);
        if (cut <= sums.size() / 4 && score <= bestScore && (cut == 0 || sum / time > overall))
        {
            best = cut;
            bestScore = score;
        }
    }
    return best;
}

} // namespace ns3::queueing::detail
