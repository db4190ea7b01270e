// SPDX-License-Identifier: GPL-2.0-or-later
#include "scaling-fit.h"

#include <algorithm>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_sf_psi.h>

namespace ns3::queueing::detail
{
namespace
{

constexpr size_t FEWEST_OCTAVES = 5;

/// The logarithms of time scale and Haar variance.
struct LogscaleDiagram
{
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> variances; //!< Of y
};

/// The line from an octave on. `bend` is the error that every octave is allowed besides chance.
ScalingFit
FitLine(const LogscaleDiagram& diagram, size_t first, double bend)
{
    const size_t count = diagram.x.size() - first;
    std::vector<double> weights(count);
    for (size_t i = 0; i < count; ++i)
    {
        weights[i] = 1 / (diagram.variances[first + i] + bend * bend);
    }
    double intercept = 0;
    double slope = 0;
    double interceptVariance = 0;
    double covariance = 0;
    double slopeVariance = 0;
    double chiSquare = 0;
    gsl_fit_wlinear(&diagram.x[first],
                    1,
                    weights.data(),
                    1,
                    &diagram.y[first],
                    1,
                    count,
                    &intercept,
                    &slope,
                    &interceptVariance,
                    &covariance,
                    &slopeVariance,
                    &chiSquare);
    const double freedom = count - 2.0;
    const double misfit = std::max(1.0, chiSquare / freedom);
    const double hurst = std::clamp(slope / 2, 0.01, 0.99);
    const double pivot = -covariance / slopeVariance;
    return {hurst,
            std::sqrt(slopeVariance * misfit) / 2,
            std::exp(intercept) / (4 - std::pow(4, hurst)),
            std::exp(pivot),
            std::sqrt(misfit * (interceptVariance + pivot * covariance)),
            std::exp(diagram.x[first]),
            std::exp(diagram.x.back()),
            chiSquare < freedom + 3.5 * std::sqrt(2 * freedom) && slope < 2};
}

} // namespace

std::optional<ScalingFit>
FitScaling(const std::vector<Octave>& octaves, double meanPacketBytes)
{
    LogscaleDiagram diagram;
    const double packetSquared = meanPacketBytes * meanPacketBytes;
    double fromSeconds = 0;
    double previous = 0;
    for (const Octave& octave : octaves)
    {
        const double halfPairs = std::floor(octave.blocks / 2) / 2;
        // Rounding to whole packets alone gives a Haar variance of half a packet squared.
        const double signal = octave.haarVariance - packetSquared / 2;
        // A slope above 2 shows traffic that is smooth within a block, such as a fluid sampled in
        // steps, and that bends the next few octaves too. Nor does precision beyond 1% help.
        const bool steep =
            previous > packetSquared / 4 && signal > 4.15 * previous && halfPairs > 100;
        fromSeconds = std::max(fromSeconds,
                               octave.seconds * (steep               ? 8
                                                 : halfPairs > 10000 ? 2
                                                                     : 0));
        previous = signal;
        if (octave.mean >= 4 * meanPacketBytes && halfPairs >= 2 && signal > 8 * packetSquared)
        {
            diagram.x.push_back(std::log(octave.seconds));
            diagram.y.push_back(std::log(octave.haarVariance * halfPairs) - gsl_sf_psi(halfPairs));
            diagram.variances.push_back(gsl_sf_psi_1(halfPairs));
        }
    }
    size_t start = std::count_if(diagram.x.begin(), diagram.x.end(), [&](double x) {
        return std::exp(x) < 0.9 * fromSeconds;
    });
    const size_t count = diagram.x.size();
    if (count < FEWEST_OCTAVES)
    {
        return std::nullopt;
    }
    start = std::min(start, count - std::min(count, FEWEST_OCTAVES + 1));
    if (const ScalingFit fit = FitLine(diagram, start, 0.01); fit.scales)
    {
        return fit;
    }
    // Real traffic bends a little, and its shortest scales would otherwise decide everything.
    constexpr double BEND = 0.05;
    for (size_t first = start; first + FEWEST_OCTAVES <= count; ++first)
    {
        if (const ScalingFit fit = FitLine(diagram, first, BEND); fit.scales)
        {
            return fit;
        }
    }
    return FitLine(diagram, start, BEND);
}

} // namespace ns3::queueing::detail
