// SPDX-License-Identifier: GPL-2.0-or-later
#include "traffic-tests.h"

#include "../../common/text.h"
#include "../intervals.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_statistics_double.h>
#include <numeric>

namespace ns3::queueing::detail
{

std::optional<Step>
FindStep(const std::vector<double>& batches)
{
    const size_t count = batches.size();
    if (count < 16)
    {
        return std::nullopt;
    }
    const double total = std::accumulate(batches.begin(), batches.end(), 0.0);
    Step step{0, 0, 0};
    double explained = 0;
    double sum = batches[0];
    for (size_t at = 2; at + 2 <= count; ++at)
    {
        sum += batches[at - 1];
        const Step here{at, sum / at, (total - sum) / (count - at)};
        const double squares = std::pow(here.after - here.before, 2) * at * (count - at) / count;
        if (squares > explained)
        {
            explained = squares;
            step = here;
        }
    }
    if (std::abs(step.after - step.before) <= 0.01 * total / count)
    {
        return std::nullopt;
    }

    std::vector<double> residuals = batches;
    for (size_t i = 0; i < count; ++i)
    {
        residuals[i] -= i < step.at ? step.before : step.after;
    }
    // A burst at either end is noisy within itself, where a step is not.
    const double pooled = gsl_stats_variance_m(residuals.data(), 1, count, 0);
    const double early = gsl_stats_variance_m(residuals.data(), 1, step.at, 0);
    const double late = gsl_stats_variance_m(&residuals[step.at], 1, count - step.at, 0);
    const double correlation = std::clamp(LagOneCorrelation(residuals), 0.0, 0.9);
    const double variance =
        (std::max(pooled, early) / step.at + std::max(pooled, late) / (count - step.at)) *
        (1 + correlation) / (1 - correlation);
    // Traffic with memory drifts further than its neighbours' correlation suggests.
    const double needed = 6 + 8 * correlation;
    const bool clear = std::abs(step.after - step.before) > needed * std::sqrt(variance);
    return clear ? std::optional(step) : std::nullopt;
}

std::string
TestVariance(const TrafficSummary& traffic)
{
    const SizeLaw& sizes = *traffic.sizes;
    const double kurtosis = sizes.GetMoment(4) / std::pow(sizes.GetMoment(2), 2);
    // Slots that hold one packet at most lack the variance of the chance of two.
    const double expected =
        traffic.slotted ? std::max(1e-3, 1 - traffic.load / sizes.GetByteWeightedMean()) : 1;
    double worst = 1;
    double worstSeconds = 0;
    for (const Octave& octave : traffic.octaves)
    {
        const double packets = octave.mean / sizes.GetMean();
        if (octave.blocks < (traffic.capture ? 6 : 30) || packets * octave.blocks < 30)
        {
            continue;
        }
        // The cube root of a sample variance is close to normal. A score of 4.5 keeps false
        // alarms near 1e-4 over all the octaves.
        const double ratio = std::max(1e-3, traffic.GetDispersion(octave) / expected);
        const double error = std::sqrt((2 + kurtosis / packets) / octave.blocks);
        const double score = 3 * (std::cbrt(ratio) - 1) / error;
        const double departure = std::abs(std::log(ratio));
        // A capture is seldom Poisson, and a slow swell shows only in a few long blocks.
        const bool clear =
            (octave.blocks >= 30 && std::abs(score) > 4.5) || (traffic.capture && score > 3.5);
        if (clear && departure > 0.05 && departure > 1.05 * std::abs(std::log(worst)))
        {
            worst = ratio;
            worstSeconds = octave.seconds;
        }
    }
    if (worstSeconds == 0)
    {
        return "";
    }
    const std::string scale = WithUnit(worstSeconds, "s", 2);
    if (worst < 0.01)
    {
        return Text("arrivals are nearly periodic at ", scale, ", far smoother than Poisson");
    }
    return Text("arrivals are ",
                Rounded(std::max(worst, 1 / worst), 2),
                worst > 1 ? " times burstier" : " times smoother",
                " than Poisson at ",
                scale);
}

std::string
TestSkew(const std::vector<Octave>& octaves, const SizeLaw& sizes)
{
    // A cumulant of a block of Poisson arrivals is its packets times that moment of the sizes.
    const double mean = sizes.GetMean();
    const double second = sizes.GetMoment(2);
    const double third = sizes.GetMoment(3);
    const double fourth = sizes.GetMoment(4);
    const double sixth = sizes.GetMoment(6);
    for (const Octave& octave : octaves)
    {
        // In sparse or few blocks, a sample cumulant is far from normal.
        const double packets = octave.mean / mean;
        if (packets < 0.25 || octave.blocks * std::min(1.0, packets * third * third / sixth) < 2000)
        {
            continue;
        }
        const double variance = packets * sixth +
                                9 * packets * packets * (fourth * second + third * third) +
                                6 * std::pow(packets * second, 3);
        const double error = std::sqrt(variance / octave.blocks) / (packets * third);
        if (const double ratio = octave.thirdCumulant / (packets * third);
            ratio > 1 + std::max(0.1, 6 * error))
        {
            return Text("arrivals have small spikes: their third cumulant at ",
                        WithUnit(octave.seconds, "s", 2),
                        " is ",
                        Rounded(ratio, 2),
                        " times Poisson's");
        }
    }
    return "";
}

std::string
TestPoisson(const TrafficSummary& traffic, const SpikeMeter& spikes)
{
    if (std::string departure = TestVariance(traffic); !departure.empty())
    {
        return departure;
    }
    if (traffic.peakLoad)
    {
        return "arrivals are held to a peak rate, unlike Poisson ones";
    }
    if (const std::optional<SpikeMeter::Spike> spike = spikes.Find(traffic.packetsPerSecond))
    {
        return Text("arrivals have spikes that Poisson ones do not, such as ",
                    spike->packets,
                    spike->seconds > 0 ? " packets within " + WithUnit(spike->seconds, "s", 2)
                                       : " packets at once",
                    " at ",
                    WithUnit(spike->atSeconds, "s"));
    }
    return TestSkew(traffic.octaves, *traffic.sizes);
}

bool
IsBurstyThroughout(const TrafficSummary& traffic)
{
    const double unit = traffic.sizes->GetByteWeightedMean();
    return std::any_of(traffic.octaves.begin(), traffic.octaves.end(), [&](const Octave& octave) {
        return octave.blocks > 60 && octave.mean < 100 * unit &&
               octave.haarVariance > 2 * 5 * unit * octave.mean;
    });
}

} // namespace ns3::queueing::detail
