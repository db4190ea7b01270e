// SPDX-License-Identifier: GPL-2.0-or-later
#include "path-fit.h"

#include "path-least-squares.h"
#include "probe-path.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

constexpr size_t PER_HOP = 4;

// The gaps say little about the spread of the sizes, so a prior keeps it to what traffic has: 0
// for one size, 0.56 for IMIX, about 0.7 for a mix of bare acknowledgements and full frames.
constexpr double SPREAD_PRIOR = 0.6;
// The other priors, on logarithms, only stop a search from running off where the data are silent.
constexpr double LOG_PRIOR = 10;

/// Two sizes, as pairs of bytes and share of the load, with the hop's mean and spread.
std::array<std::pair<double, double>, 2>
SplitSizes(const HopParameters& hop)
{
    const double half = 1 + hop.spread * hop.spread / 2;
    const double factor = half + std::sqrt(half * half - 1);
    return {{{hop.packetBytes / factor, factor / (1 + factor)},
             {hop.packetBytes * factor, 1 / (1 + factor)}}};
}

double
LoadOfFit(const HopParameters& hop)
{
    return std::min(hop.crossBps / hop.GetCapacityBps(), ProbeQueue::MOST_LOAD);
}

std::vector<double>
PackHops(const std::vector<HopParameters>& hops)
{
    std::vector<double> packed;
    for (const HopParameters& hop : hops)
    {
        packed.insert(packed.end(),
                      {std::log(hop.availableBps),
                       std::log(hop.crossBps),
                       std::log(hop.packetBytes),
                       hop.spread});
    }
    return packed;
}

std::vector<HopParameters>
UnpackHops(const std::vector<double>& packed)
{
    const auto grow = [&](size_t i, double least, double most) {
        return std::clamp(std::exp(packed[i]), least, most);
    };
    std::vector<HopParameters> hops;
    for (size_t i = 0; i < packed.size(); i += PER_HOP)
    {
        hops.push_back({grow(i, 1, 5e14),
                        grow(i + 1, 1e-6, 5e14),
                        grow(i + 2, 1, SizeLaw::MAX_BYTES),
                        std::clamp(packed[i + 3], -5.0, 5.0)});
    }
    return hops;
}

bool
FitsBetter(const PathFit& one, const PathFit& other)
{
    return one.chiSquare < other.chiSquare;
}

} // namespace

ProbedHop
HopParameters::ToHop() const
{
    std::vector<SizeLaw::Atom> atoms;
    for (const auto& [bytes, share] : SplitSizes(*this))
    {
        const double whole = std::clamp<double>(std::round(bytes), 1, SizeLaw::MAX_BYTES);
        atoms.push_back({static_cast<uint32_t>(whole), share / whole});
    }
    return {GetCapacityBps(), LoadOfFit(*this), SizeLaw(std::move(atoms))};
}

PathFitter::PathFitter(std::vector<DispersionSample> samples,
                       uint32_t probeBytes,
                       bool useDeviation)
    : m_samples(std::move(samples)),
      m_errorMoments(m_samples),
      m_probeBits(8.0 * probeBytes),
      m_useDeviation(useDeviation)
{
    for (const DispersionSample& sample : m_samples)
    {
        m_inputGaps.push_back(sample.inputGapSeconds);
    }
    const auto [shortest, longest] = std::minmax_element(m_inputGaps.begin(), m_inputGaps.end());
    m_middleBps = m_probeBits / std::sqrt(*shortest * *longest);
}

std::vector<Cumulants>
PathFitter::Predict(const std::vector<HopParameters>& hops, size_t copies) const
{
    std::vector<ProbeQueue> path;
    for (const HopParameters& hop : hops)
    {
        std::vector<CrossStream> streams;
        for (const auto& [bytes, share] : SplitSizes(hop))
        {
            streams.push_back({8 * bytes / hop.GetCapacityBps(), share * LoadOfFit(hop)});
        }
        path.insert(path.end(), copies, {streams, m_probeBits / hop.GetCapacityBps(), 20});
    }
    return PassPairs(path, m_inputGaps);
}

void
PathFitter::Reweigh(const PathFit& fit)
{
    const std::vector<Cumulants> gaps = Predict(fit.hops, fit.copies);
    for (size_t i = 0; i < gaps.size(); ++i)
    {
        const DispersionSample& sample = m_samples[i];
        const auto [mean, variance, third] = gaps[i];
        if (sample.variance > 0 && variance > 0)
        {
            // The model has no fourth moment. What the third leaves of the kurtosis, 3 for a normal
            // law and more for a queue's, comes from the sample.
            const double rest = sample.fourthMoment / std::pow(sample.variance, 2) -
                                std::pow(sample.thirdMoment, 2) / std::pow(sample.variance, 3);
            m_errorMoments[i].variance = variance;
            m_errorMoments[i].thirdMoment = third;
            m_errorMoments[i].fourthMoment =
                std::max(3.0, rest) * variance * variance + third * third / variance;
        }
    }
}

PathFitter::Vector
PathFitter::GetResiduals(const std::vector<HopParameters>& hops, size_t copies) const
{
    Vector residuals;
    for (const HopParameters& hop : hops)
    {
        residuals.insert(residuals.end(),
                         {std::log(hop.availableBps / m_middleBps) / LOG_PRIOR,
                          std::log(hop.crossBps / m_middleBps) / LOG_PRIOR,
                          std::log(hop.packetBytes / 500) / LOG_PRIOR,
                          hop.spread / SPREAD_PRIOR});
        if (hops.size() > 1)
        {
            // A few huge packets at one hop can pass for ordinary ones at another. Packets above
            // both the probe and Ethernet's MTU are rare, so they cost up to 9 in chi-square.
            const double excess = std::log(hop.packetBytes / std::max(1500.0, m_probeBits / 8));
            residuals.push_back(3 * std::tanh(3 * std::max(0.0, excess)));
        }
    }
    const std::vector<Cumulants> gaps = Predict(hops, copies);
    for (size_t i = 0; i < gaps.size(); ++i)
    {
        const DispersionSample& sample = m_errorMoments[i];
        const double deviation = std::sqrt(sample.variance);
        // The model's own error, which also gives a weight to gaps that never vary.
        const double floor = 1e-4 * sample.meanSeconds + 3e-3 * deviation;
        const double meanError = std::hypot(deviation / std::sqrt(sample.pairs), floor);
        const double meanScore = (sample.meanSeconds - gaps[i].mean) / meanError;
        residuals.push_back(meanScore);
        if (m_useDeviation)
        {
            // The gaps are skewed, so the error of the mean explains part of that of the deviation.
            const double scale = deviation > 0 ? 1 / (2 * deviation) : 0;
            const double shared = scale * sample.thirdMoment / sample.pairs / meanError;
            const double whole = scale * scale *
                                 (sample.fourthMoment - sample.variance * sample.variance) /
                                 sample.pairs;
            const double own = std::sqrt(std::max(0.0, whole - shared * shared) + floor * floor);
            const double excess = std::sqrt(m_samples[i].variance) - std::sqrt(gaps[i].variance);
            residuals.push_back((excess - shared * meanScore) / own);
        }
    }
    return residuals;
}

PathFit
PathFitter::Descend(const std::vector<HopParameters>& start, size_t copies, int iterations) const
{
    const SquaresMinimum minimum =
        MinimiseSquares([&](const Vector& x) { return GetResiduals(UnpackHops(x), copies); },
                        PackHops(start),
                        iterations);
    return {UnpackHops(minimum.parameters), minimum.sum, minimum.converged, copies};
}

PathFit
PathFitter::FitOneHop() const
{
    const DispersionSample& fastest = m_samples[static_cast<size_t>(
        std::min_element(m_inputGaps.begin(), m_inputGaps.end()) - m_inputGaps.begin())];
    std::vector<PathFit> fits;
    for (const double load : {1e-4, 0.15, 0.5, 0.8})
    {
        // The best of some capacities: the one that the fastest pairs show if they queue together,
        // and higher ones in case they do not.
        const double queued = fastest.meanSeconds - load * fastest.inputGapSeconds;
        std::vector<PathFit> starts;
        for (const double factor : {1.0, 1.5, 3.0, 10.0})
        {
            const double capacity =
                factor * m_probeBits / std::max(queued, 0.1 * fastest.meanSeconds);
            const double bytes = fastest.variance * capacity / (8 * load * fastest.inputGapSeconds);
            const HopParameters hop{(1 - load) * capacity,
                                    load * capacity,
                                    m_useDeviation ? std::clamp(bytes, 2.0, 1e5) : 500,
                                    0.3};
            starts.push_back({{hop}, SumSquares(GetResiduals({hop}, 1)), false});
        }
        fits.push_back(
            Descend(std::min_element(starts.begin(), starts.end(), FitsBetter)->hops, 1, 15));
    }
    const PathFit& best = *std::min_element(fits.begin(), fits.end(), FitsBetter);
    return best.converged ? best : Descend(best.hops, 1, 200);
}

PathFit
PathFitter::FitTwins(const HopParameters& single) const
{
    return Descend({{1.15 * single.availableBps, 0.7 * single.crossBps, single.packetBytes, 0.3}},
                   2,
                   30);
}

std::vector<PathFit>
PathFitter::FitTwoHops(const HopParameters& single, const HopParameters& twin) const
{
    const auto vary = [](const HopParameters& hop, double available, double cross, double bytes) {
        return HopParameters{available * hop.availableBps,
                             cross * hop.crossBps,
                             bytes * hop.packetBytes,
                             0.2};
    };
    // A narrow link with little traffic, as at the edge of a network.
    const HopParameters narrow{0.95 * single.GetCapacityBps(),
                               0.05 * single.GetCapacityBps(),
                               single.packetBytes,
                               0.2};
    std::vector<PathFit> fits;
    for (const auto& [tight, loose] :
         {std::pair{vary(twin, 0.9, 1, 1), vary(twin, 1.3, 1, 1)},
          std::pair{vary(single, 1, 1, 0.5), vary(single, 3, 3, 2)},
          std::pair{vary(single, 1, 2, 1.5), narrow},
          std::pair{vary(single, 1.3, 2.5, 1.2), vary(single, 1.4, 0.5, 1)},
          std::pair{vary(single, 1.1, 1, 0.7), vary(single, 1.6, 1.2, 1.5)}})
    {
        fits.push_back(Descend({tight, loose}, 1, 12));
        fits.push_back(Descend({loose, tight}, 1, 12));
    }
    std::sort(fits.begin(), fits.end(), FitsBetter);
    for (size_t i = 0; i < 3; ++i)
    {
        fits[i] = fits[i].converged ? fits[i] : Descend(fits[i].hops, 1, 20);
    }
    std::sort(fits.begin(), fits.end(), FitsBetter);
    fits[0] = fits[0].converged ? fits[0] : Descend(fits[0].hops, 1, 80);
    return fits;
}

std::vector<HopIntervals>
PathFitter::GetIntervals(const PathFit& fit) const
{
    // The gaps depend on the square of the spread, so at a spread of 0 the slope would hide its
    // share of the error. It is taken from no lower than where the prior's mass lies.
    std::vector<HopParameters> hops = fit.hops;
    for (HopParameters& hop : hops)
    {
        hop.spread = std::max(std::abs(hop.spread), SPREAD_PRIOR / 2);
    }
    const Vector covariance = GetSquaresCovariance(
        [&](const Vector& x) { return GetResiduals(UnpackHops(x), fit.copies); },
        PackHops(hops));
    // Above the normal law's 1.96: real sizes are not the model's two, and two hops trade their
    // parameters along bent valleys, which the curvature at one point understates.
    const double score = hops.size() == 1 ? 2.2 : 2.6;
    std::vector<HopIntervals> intervals;
    for (size_t i = 0; i < hops.size(); ++i)
    {
        const auto entry = [&](size_t row, size_t column) {
            return covariance.empty() ? INFINITY
                                      : covariance[(PER_HOP * i + row) * PER_HOP * hops.size() +
                                                   PER_HOP * i + column];
        };
        const auto around = [score](double value, double logVariance) {
            const double factor = std::exp(logVariance > 0 ? score * std::sqrt(logVariance) : 50);
            return FittedValue{value, value / factor, value * factor};
        };
        const HopParameters& hop = hops[i];
        const double load = hop.crossBps / hop.GetCapacityBps();
        intervals.push_back(
            {around(hop.GetCapacityBps(),
                    (1 - load) * (1 - load) * entry(0, 0) + 2 * load * (1 - load) * entry(0, 1) +
                        load * load * entry(1, 1)),
             around(hop.crossBps, entry(1, 1)),
             around(hop.availableBps, entry(0, 0)),
             around(hop.packetBytes, entry(2, 2))});
    }
    return intervals;
}

} // namespace ns3::queueing::detail
