// SPDX-License-Identifier: GPL-2.0-or-later
#include "probe-inference.h"

#include "../../common/text.h"
#include "../../theory/probe/path-fit.h"
#include "../../theory/probe/probe-path.h"

namespace ns3::queueing::detail
{
namespace
{

/// The ratio of batch means to independent values that 32 batches reach by chance once in 1000.
constexpr double CLEAR_INFLATION = 2;

void
WidenHop(InferredHop& hop, double factor)
{
    for (std::optional<FittedValue>* figure :
         {&hop.capacityBps, &hop.crossRateBps, &hop.availableBps, &hop.packetBytes})
    {
        if (*figure)
        {
            const auto [value, low, high] = **figure;
            *figure = KeepIfSharp({value,
                                   value * std::pow(low / value, factor),
                                   value * std::pow(high / value, factor)});
        }
    }
}

} // namespace

std::vector<DispersionSample>
GetProbeSamples(const ProbeLog& log)
{
    std::vector<DispersionSample> samples;
    double inflation = 0;
    for (const auto& [index, rate] : log.rates)
    {
        samples.push_back(rate.pairGap.ToSample(rate.inputGapSeconds));
        inflation += rate.pairGap.GetInflation() / static_cast<double>(log.rates.size());
    }
    for (DispersionSample& sample : samples)
    {
        sample.pairs /= inflation > 1.25 ? inflation : 1;
    }
    return samples;
}

PathInference
InferProbedPath(const ProbeLog& log)
{
    const auto withhold = [](const std::string& reason) {
        return PathInference{PathInference::Result::INCONCLUSIVE, reason, {}, {}, {}};
    };
    if (log.received == 0 || log.trainLength == 1)
    {
        return withhold(log.received == 0 ? "no probe was received"
                                          : "single probes have no dispersion: raise TrainLength");
    }
    std::vector<DispersionSample> samples = GetProbeSamples(log);
    // A link that hands over frames in bundles can deliver both probes at one instant.
    for (DispersionSample& sample : samples)
    {
        sample.pairs = sample.meanSeconds > 0 ? sample.pairs : 0;
    }
    PathInference path = InferPath(samples, log.probeBytes);
    for (const ProbedHop& hop : path.model)
    {
        if (!RecoversWithin(hop, 1.0 * log.trainLength * log.probeBytes, log.pauseSeconds))
        {
            return withhold(Text("the queue seems not to recover in the ",
                                 WithUnit(log.pauseSeconds, "s", 2),
                                 " between trains: raise the sender's Spacing"));
        }
    }
    const double inflation = log.leaderDelay.GetInflation();
    if (path.model.empty())
    {
        if (path.result == PathInference::Result::NEITHER_FITS && inflation > CLEAR_INFLATION)
        {
            path.reason += "; the delay drifts from train to train, so the load varies slowly or "
                           "Spacing is too short";
        }
        return path;
    }
    if (inflation > CLEAR_INFLATION)
    {
        // A load that drifts moves the gaps of all rates together, which no one rate shows.
        WidenHop(path.tight, std::sqrt(inflation));
        WidenHop(path.other, std::sqrt(inflation));
        path.reason +=
            "; warning: the delay drifts from train to train, so the intervals are widened";
    }
    if (log.GetSpoiledTrains() > log.wholeTrains / 100)
    {
        path.reason += "; warning: over 1% of the trains were left out, which biases the figures "
                       "if a full buffer is the cause";
    }
    return path;
}

} // namespace ns3::queueing::detail
