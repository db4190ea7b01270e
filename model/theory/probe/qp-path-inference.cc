// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-path-inference.h"

#include "../../common/text.h"
#include "path-fit.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_cdf.h>

namespace ns3::queueing
{
namespace
{

using detail::HopIntervals;
using detail::PathFit;
using detail::PathFitter;

// Thresholds on the chi-square that a second hop takes off. With its three parameters that no prior
// holds, chance reaches them at most once in 1000 and once in 20 times.
constexpr double CLEAR_GAIN = 16.3;
constexpr double SUSPECT_GAIN = 7.8;
// Another fit this close to the best cannot be ruled out.
constexpr double RIVAL_MARGIN = 6;
constexpr double TWINS_MARGIN = 4;

std::vector<DispersionSample>
SelectSamples(const std::vector<DispersionSample>& samples)
{
    using detail::Require;
    Require(samples.size() <= 64, "the number of samples", samples.size(), "at most 64");
    std::vector<DispersionSample> usable;
    for (const DispersionSample& sample : samples)
    {
        Require(sample.pairs >= 0 && sample.pairs <= 1e18, "pairs", sample.pairs, "from 0 to 1e18");
        if (sample.pairs < 100)
        {
            continue;
        }
        for (const double gap : {sample.inputGapSeconds, sample.meanSeconds})
        {
            Require(gap >= 1e-15 && gap <= 1e9, "a gap", gap, "from 1e-15 to 1e9 s");
        }
        for (const double moment :
             {sample.variance, std::abs(sample.thirdMoment), sample.fourthMoment})
        {
            Require(moment >= 0 && moment <= 1e40,
                    "a moment of the gaps",
                    moment,
                    "from 0 to 1e40");
        }
        usable.push_back(sample);
    }
    return usable;
}

size_t
CountInputGaps(const std::vector<DispersionSample>& samples)
{
    std::vector<double> gaps;
    gaps.reserve(samples.size());
    for (const DispersionSample& sample : samples)
    {
        gaps.push_back(sample.inputGapSeconds);
    }
    std::sort(gaps.begin(), gaps.end());
    return static_cast<size_t>(std::unique(gaps.begin(), gaps.end()) - gaps.begin());
}

/// Whether the pairs of any rate spread out by more than chance and rounding explain.
bool
ShowsCongestion(const std::vector<DispersionSample>& samples)
{
    return std::any_of(samples.begin(), samples.end(), [](const DispersionSample& sample) {
        return sample.meanSeconds >
               1.01 * sample.inputGapSeconds + 4 * std::sqrt(sample.variance / sample.pairs);
    });
}

/// The chi-square that a true model with so many parameters exceeds once in 10000 times.
double
GetMisfitLimit(size_t samples, size_t parameters)
{
    return gsl_cdf_chisq_Qinv(1e-4, static_cast<double>(2 * samples - parameters));
}

void
SpanRival(HopIntervals& hop, const HopIntervals& rival)
{
    for (const auto figure : {&HopIntervals::capacityBps,
                              &HopIntervals::crossRateBps,
                              &HopIntervals::availableBps,
                              &HopIntervals::packetBytes})
    {
        (hop.*figure).low = std::min((hop.*figure).low, (rival.*figure).low);
        (hop.*figure).high = std::max((hop.*figure).high, (rival.*figure).high);
    }
}

/// A fit's intervals, with the hop of least available bandwidth first.
std::vector<HopIntervals>
GetTightFirst(const PathFitter& fitter, const PathFit& fit)
{
    std::vector<HopIntervals> hops = fitter.GetIntervals(fit);
    if (hops.front().availableBps.value > hops.back().availableBps.value)
    {
        std::swap(hops.front(), hops.back());
    }
    const FittedValue least = hops.front().availableBps;
    if (hops.size() > 1 && hops[1].availableBps.low < least.value)
    {
        // Either may be the tighter one.
        SpanRival(hops[0], hops[1]);
        SpanRival(hops[1], hops[0]);
        hops[0].availableBps = least;
    }
    return hops;
}

InferredHop
KeepSharpFigures(const HopIntervals& hop)
{
    using detail::KeepIfSharp;
    return {KeepIfSharp(hop.capacityBps),
            KeepIfSharp(hop.crossRateBps),
            KeepIfSharp(hop.availableBps),
            KeepIfSharp(hop.packetBytes)};
}

/**
 * The available bandwidth where the data do not separate the hops. A second hop adds dispersion, so
 * the fit of one hop lies below the truth; equal hops add the most, so their fit lies above it.
 */
std::optional<FittedValue>
BracketAvailable(const PathFitter& fitter,
                 const PathFit& one,
                 const PathFit& twins,
                 const std::vector<PathFit>& two)
{
    const auto least = [](const PathFit& fit) {
        return std::min(fit.hops[0].availableBps, fit.hops[1].availableBps);
    };
    FittedValue bracket{least(two.front()),
                        fitter.GetIntervals(one)[0].availableBps.low,
                        fitter.GetIntervals(twins)[0].availableBps.high};
    for (const PathFit& fit : two)
    {
        bracket.low = std::min(bracket.low, least(fit) / 1.1);
        bracket.high = std::max(bracket.high, least(fit) * 1.1);
    }
    return detail::KeepIfSharp(bracket);
}

/// The figures of the chosen fit, with intervals that reach over those of its rivals.
PathInference
ConcludePath(PathInference::Result result,
             const std::string& reason,
             const PathFitter& fitter,
             const PathFit& chosen,
             const std::vector<PathFit>& rivals)
{
    std::vector<HopIntervals> hops = GetTightFirst(fitter, chosen);
    for (const PathFit& rival : rivals)
    {
        const std::vector<HopIntervals> others = GetTightFirst(fitter, rival);
        for (size_t i = 0; i < hops.size(); ++i)
        {
            SpanRival(hops[i], others[i]);
        }
    }
    PathInference inference{result, reason, KeepSharpFigures(hops[0]), {}, {}};
    if (hops.size() > 1)
    {
        inference.other = KeepSharpFigures(hops[1]);
    }
    for (const detail::HopParameters& hop : chosen.hops)
    {
        inference.model.push_back(hop.ToHop());
    }
    return inference;
}

PathInference
WithholdPath(PathInference::Result result, const std::string& reason)
{
    return {result, reason, {}, {}, {}};
}

} // namespace

PathInference
InferPath(const std::vector<DispersionSample>& samples, uint32_t probeBytes)
{
    using detail::Rounded;
    using detail::Text;
    using Result = PathInference::Result;
    detail::Require(probeBytes > 0, "the probe size", probeBytes, "above 0");
    const std::vector<DispersionSample> usable = SelectSamples(samples);
    if (const size_t rates = CountInputGaps(usable); rates < 5)
    {
        return WithholdPath(
            Result::INCONCLUSIVE,
            Text("a fit needs 100 pairs at each of 5 rates; ", rates, " have that many"));
    }
    if (!ShowsCongestion(usable))
    {
        return WithholdPath(Result::INCONCLUSIVE,
                            "no rate spreads the pairs out: probe faster, or send more pairs");
    }

    PathFitter fitter(usable, probeBytes);
    PathFit one = fitter.FitOneHop();
    if (one.chiSquare < 2 * GetMisfitLimit(usable.size(), 3))
    {
        fitter.Reweigh(one);
        one = fitter.FitOneHop();
    }
    const PathFit twins = fitter.FitTwins(one.hops[0]);
    std::vector<PathFit> two = fitter.FitTwoHops(one.hops[0], twins.hops[0]);
    const PathFit best = two.front();
    two.erase(std::find_if(two.begin(),
                           two.end(),
                           [&](const PathFit& fit) {
                               return fit.chiSquare > best.chiSquare + RIVAL_MARGIN;
                           }),
              two.end());

    const double gain = one.chiSquare - best.chiSquare;
    const bool oneFits = one.chiSquare < GetMisfitLimit(usable.size(), 3) && gain < CLEAR_GAIN;
    const bool twoFit = best.chiSquare < GetMisfitLimit(usable.size(), 6);
    const std::string scores = Text("chi-square ",
                                    Rounded(one.chiSquare),
                                    " for one hop and ",
                                    Rounded(best.chiSquare),
                                    " for two, on ",
                                    2 * usable.size(),
                                    " figures");
    if (!oneFits && !twoFit)
    {
        return WithholdPath(Result::NEITHER_FITS,
                            "neither one nor two hops with Poisson cross traffic fit (" + scores +
                                "): the traffic may be bursty or smooth, or more hops congested");
    }
    if (!(gain < CLEAR_GAIN ? one : best).converged)
    {
        return WithholdPath(Result::INCONCLUSIVE, "the fit did not converge (" + scores + ")");
    }
    const std::string undecided = "the data cannot decide between one congested hop and two (" +
                                  scores + "): send more pairs";
    if (gain > SUSPECT_GAIN || !oneFits)
    {
        PathInference path =
            gain >= CLEAR_GAIN
                ? ConcludePath(Result::TWO_HOPS,
                               "two congested hops fit, and one does not (" + scores +
                                   "); one hop with a few on/off sources can look the same",
                               fitter,
                               best,
                               two)
                : ConcludePath(Result::UNDECIDED, undecided, fitter, one, two);
        if (!path.tight.availableBps)
        {
            path.tight.availableBps = BracketAvailable(fitter, one, twins, two);
        }
        return path;
    }
    // Two hops can always mimic one, so one is named only if two equal hops are ruled out.
    if (twins.chiSquare < one.chiSquare + TWINS_MARGIN)
    {
        return ConcludePath(Result::UNDECIDED, undecided, fitter, one, {twins});
    }
    return ConcludePath(Result::ONE_HOP,
                        "one congested hop fits, with no sign of a second (" + scores + ")",
                        fitter,
                        one,
                        {});
}

} // namespace ns3::queueing
