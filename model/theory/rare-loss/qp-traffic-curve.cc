// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-traffic-curve.h"

#include "../../common/text.h"
#include "markov-rate.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>

namespace ns3::queueing
{
namespace
{

/// Fills in a curve from far below one gap between packets to 2^28 of them.
template <typename ScaleOf>
TrafficCurve
Tabulate(const SizeLaw& sizes, double bps, ScaleOf scaleOf)
{
    TrafficCurve curve{sizes, bps / 8, {}};
    for (int quarter = -24; quarter <= 112; ++quarter)
    {
        curve.scales.push_back(
            scaleOf(curve, sizes.GetMean() / curve.bytesPerSecond * std::exp2(quarter / 4.0)));
    }
    return curve;
}

/**
 * E[f (1 - f)], where f is the fractional part of a source's on time within `periods` packet
 * periods. This is the variance that whole packets add to the fluid. It is a Fourier series in the
 * on time's characteristic function, with the atoms at "never on" and "always on" taken out.
 */
double
RoundingVariance(double periods, double stop, double start)
{
    const double total = stop + start;
    const double on = start / total;
    const double never = (1 - on) * std::exp(-start * periods);
    const double always = on * std::exp(-stop * periods);
    const double part = periods - std::floor(periods);
    double sum = always * part * (1 - part) + (1 - never - always) / 6;
    for (int k = 1; k <= 100; ++k)
    {
        const std::complex<double> s(0, 2 * M_PI * k);
        const auto root = std::sqrt((s - total) * (s - total) + 4.0 * s * start);
        const auto fast = (s - total - root) / 2.0;
        const auto slow = (s - total + root) / 2.0;
        const auto characteristic = ((s * on - fast) * std::exp(slow * periods) -
                                     (s * on - slow) * std::exp(fast * periods)) /
                                    root;
        sum -= (characteristic.real() - never - always * std::cos(2 * M_PI * k * part)) /
               std::pow(M_PI * k, 2);
    }
    return std::isfinite(sum) ? std::clamp(sum, 0.0, 0.25) : 1.0 / 6;
}

std::vector<double>
ParseList(const std::string& text, const char* setting)
{
    std::vector<double> numbers;
    for (std::string field : detail::Split(text, ','))
    {
        field.erase(0, field.find_first_not_of(' '));
        field.erase(field.find_last_not_of(' ') + 1);
        const std::optional<double> number = detail::ParseNumber(field);
        detail::Require(number.has_value(),
                        setting,
                        "'" + field + "'",
                        "a number; use commas within a row and semicolons between rows");
        numbers.push_back(*number);
    }
    return numbers;
}

} // namespace

TrafficCurve
TrafficCurve::Poisson(const SizeLaw& sizes, double bytesPerSecond)
{
    return {sizes, bytesPerSecond, {{sizes.GetMean() / bytesPerSecond, sizes.GetMoment(2)}}};
}

double
TrafficCurve::GetImpliedThirdCumulant(double seconds, double variance) const
{
    const double packets = bytesPerSecond * seconds / sizes.GetMean();
    return packets * sizes.GetMoment(3) +
           3 * (variance - packets * sizes.GetMoment(2)) * sizes.GetByteWeightedMean();
}

void
OnOffSources::Check() const
{
    using namespace detail;
    Require(sources >= 1 && sources <= 1000000,
            "the number of sources",
            sources,
            "from 1 to 1000000");
    RequirePositive("the mean on time", onSeconds);
    RequirePositive("the mean off time", offSeconds);
    RequirePositive("the peak rate", peakBps);
    SizeLaw::Fixed(packetBytes);
    Require(paretoShape == 0 || (paretoShape > 1 && std::isfinite(paretoShape)),
            "the Pareto shape",
            paretoShape,
            "above 1, for the mean to exist; or 0 for exponential on times");
    const double period = 8.0 * packetBytes / peakBps;
    Require(period <= 1000 * onSeconds,
            "the mean on time",
            onSeconds,
            Text("at least ", period / 1000, " s, a thousandth of a packet"));
}

double
OnOffSources::GetMeanBps() const
{
    return sources * peakBps * onSeconds / (onSeconds + offSeconds);
}

TrafficCurve
OnOffSources::GetCurve() const
{
    Check();
    detail::Require(paretoShape == 0,
                    "the Pareto shape",
                    paretoShape,
                    "0 for a declared curve; measure Pareto traffic instead");
    const double period = 8.0 * packetBytes / peakBps;
    const double stop = period / onSeconds;
    const double start = period / offSeconds;
    const double on = start / (stop + start);
    const MmppSources::Matrix generator{{-stop, stop}, {start, -start}};
    TrafficCurve result = Tabulate(
        SizeLaw::Fixed(packetBytes),
        GetMeanBps(),
        [&](const TrafficCurve& curve, double seconds) {
            const double periods = seconds / period;
            const double bytes = packetBytes;
            if (periods <= 1)
            {
                // A source sends one packet at most.
                return TrafficCurve::Scale{seconds,
                                           sources * on * periods * (1 - on * periods) * bytes *
                                               bytes};
            }
            const detail::RateCumulants fluid =
                detail::IntegrateRate(generator, {on, 1 - on}, {1, 0}, periods);
            const double variance =
                sources * (fluid.second + RoundingVariance(periods, stop, start)) * bytes * bytes;
            return TrafficCurve::Scale{seconds,
                                       variance,
                                       sources * fluid.third * std::pow(bytes, 3) -
                                           curve.GetImpliedThirdCumulant(seconds, variance)};
        });
    result.peak = {sources * peakBps / 8, 1.0 * sources * packetBytes};
    return result;
}

MmppSources::MmppSources(const std::string& ratesText, const std::string& generatorText)
    : packetsPerSecond(ParseList(ratesText, "a state's rate"))
{
    for (const std::string& row : detail::Split(generatorText, ';'))
    {
        generator.push_back(ParseList(row, "an entry of the generator"));
    }
}

std::vector<double>
MmppSources::GetStationary() const
{
    using namespace detail;
    Require(sources >= 1 && sources <= 10000000,
            "the number of sources",
            sources,
            "from 1 to 10000000");
    Require(generator.size() == packetsPerSecond.size(),
            "the number of rows of the generator",
            generator.size(),
            Text(packetsPerSecond.size(), ", the number of rates"));
    for (const double rate : packetsPerSecond)
    {
        Require(rate >= 0 && std::isfinite(rate), "a state's rate", rate, "0 or more");
    }
    RequirePositive("the sum of the states' rates",
                    std::accumulate(packetsPerSecond.begin(), packetsPerSecond.end(), 0.0));
    return SolveStationary(generator);
}

double
MmppSources::GetMeanBps() const
{
    const std::vector<double> shares = GetStationary();
    return 8 * sizes.GetMean() * sources *
           std::inner_product(shares.begin(), shares.end(), packetsPerSecond.begin(), 0.0);
}

TrafficCurve
MmppSources::GetCurve() const
{
    const std::vector<double> shares = GetStationary();
    detail::Require(shares.size() <= 16,
                    "the number of states",
                    shares.size(),
                    "at most 16 for a declared curve");
    return Tabulate(sizes, GetMeanBps(), [&](const TrafficCurve& curve, double seconds) {
        const detail::RateCumulants rate =
            detail::IntegrateRate(generator, shares, packetsPerSecond, seconds);
        const double mean = sizes.GetMean();
        return TrafficCurve::Scale{seconds,
                                   curve.bytesPerSecond * seconds * sizes.GetByteWeightedMean() +
                                       sources * rate.second * mean * mean,
                                   sources * rate.third * std::pow(mean, 3)};
    });
}

} // namespace ns3::queueing
