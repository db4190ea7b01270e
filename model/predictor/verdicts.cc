// SPDX-License-Identifier: GPL-2.0-or-later
#include "verdicts.h"

#include "../common/text.h"
#include "waits/tail-curves.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

/// A closed range of positive values.
struct Band
{
    double low;
    double high;

    bool Meets(const Band& other) const
    {
        return low <= other.high && other.low <= high;
    }
};

Band
BandOf(const Estimate& estimate)
{
    return {estimate.low.value_or(estimate.value), estimate.high.value_or(estimate.value)};
}

/// The 95% interval stretched to about 99.9%, so that chance alone rarely gives `differs`.
Band
Stretched(const Estimate& estimate)
{
    const Band band = BandOf(estimate);
    if (estimate.value <= 0)
    {
        return {0, 3 * band.high};
    }
    return {band.low * band.low / estimate.value, band.high * band.high / estimate.value};
}

std::string
RunLonger(double factor, double runSeconds)
{
    const double seconds = std::max(factor, 2.0) * runSeconds;
    return seconds <= 0     ? "run longer"
           : seconds > 1e11 ? "no run could be long enough"
                            : Text("simulate about ", LongTime(seconds));
}

std::string
Discrepancy(double predicted, double measured)
{
    if (measured <= 0 || predicted <= 0)
    {
        return measured <= 0 ? "none was measured" : "none was predicted";
    }
    const double ratio = measured / predicted;
    const char* side = ratio > 1 ? "above" : "below";
    return ratio > 0.5 && ratio < 2 ? Text("the measurement is ",
                                           Rounded(100 * std::abs(ratio - 1), 2),
                                           "% ",
                                           side,
                                           " the prediction")
                                    : Text("the measurement is ",
                                           side,
                                           " the prediction by a factor of ",
                                           Rounded(std::max(ratio, 1 / ratio), 2));
}

std::pair<Verdict, std::string>
Decide(const Prediction& prediction,
       const Measurement& measurement,
       double runSeconds,
       double offeredPackets)
{
    const Estimate& predicted = *prediction.estimate;
    const Estimate& measured = *measurement.estimate;
    const double factor = 1 + prediction.tolerance;
    const Band band{BandOf(predicted).low / factor, BandOf(predicted).high * factor};
    const bool isLoss = prediction.metric == "packetLoss" || prediction.metric == "byteLoss";

    // A model that is known not to hold gets less benefit of the doubt: a short run can refute it,
    // and a long one need only miss it by the plain interval.
    const bool violated = !prediction.violation.empty();
    const Band allowed = violated && measurement.settled ? BandOf(measured) : Stretched(measured);
    if ((violated || measurement.settled) && !band.Meets(allowed))
    {
        const bool explained = violated || !prediction.doubt.empty();
        return {Verdict::DIFFERS,
                explained ? prediction.doubt : Discrepancy(predicted.value, measured.value)};
    }
    if (isLoss && measured.value <= 0 && predicted.value * offeredPackets < 10)
    {
        const double longer = 100 / std::max(1e-300, predicted.value * offeredPackets);
        return {Verdict::INCONCLUSIVE,
                "too rare to count: for 100 losses, " + RunLonger(longer, runSeconds)};
    }
    if (!measurement.settled)
    {
        return {Verdict::INCONCLUSIVE,
                "the run is too short for a trusted interval: " + RunLonger(10, runSeconds)};
    }
    const Band interval = BandOf(measured);
    if (!band.Meets(interval))
    {
        return {Verdict::INCONCLUSIVE,
                "just outside the 95% interval, as 1 run in 20 is: " + RunLonger(4, runSeconds)};
    }
    const Band own = BandOf(predicted);
    // No ratio measures a quantile at the edge of the packets that do not wait.
    if (prediction.metric.rfind("waitP", 0) == 0 && own.low <= 0 && interval.low <= 0)
    {
        return {Verdict::AGREES, ""};
    }
    const double widest = std::log(std::max(isLoss ? 3.0 : 1.7, factor * factor));
    const double width = interval.high <= 0 ? 0
                         : interval.low > 0 ? std::log(interval.high / interval.low)
                                            : 4 * widest;
    if (width > widest)
    {
        return {Verdict::INCONCLUSIVE,
                "the interval is too wide to tell: " +
                    RunLonger(1.5 * std::pow(width / widest, 2), runSeconds)};
    }
    if (own.high > 30 * own.low)
    {
        return {Verdict::INCONCLUSIVE,
                "the prediction's own interval is too wide: " + RunLonger(10, runSeconds)};
    }
    const std::string tolerance = factor < 2 ? Rounded(100 * prediction.tolerance, 2) + "%"
                                             : "a factor of " + Rounded(factor, 2);
    return {Verdict::AGREES,
            own.Meets(interval) ? "" : "only within the model's tolerance of " + tolerance};
}

/// A transient has no batch means, so the model's own spread says how far the run may lie.
std::pair<Verdict, std::string>
DecideBySpread(const Prediction& prediction, const Measurement& measurement)
{
    const Estimate& predicted = *prediction.estimate;
    const Estimate& measured = *measurement.estimate;
    const double factor = 1 + prediction.tolerance;
    const Band own = BandOf(predicted);
    const auto allowed = [&](double stretch) {
        const double low = predicted.value - stretch * (predicted.value - own.low);
        const double high = predicted.value + stretch * (own.high - predicted.value);
        return Band{low / factor - *prediction.margin, high * factor + *prediction.margin};
    };
    // From 95% to 99.9% of a normal law.
    constexpr double RARELY = 3.29 / 1.96;
    if (!allowed(RARELY).Meets(BandOf(measured)))
    {
        return {Verdict::DIFFERS,
                JoinReasons(Discrepancy(predicted.value, measured.value), prediction.doubt)};
    }
    if (!allowed(1).Meets(BandOf(measured)))
    {
        return {Verdict::INCONCLUSIVE,
                "just outside the spread of single runs, as 1 run in 20 is: merge several seeds"};
    }
    const Band near{predicted.value / factor - *prediction.margin,
                    predicted.value * factor + *prediction.margin};
    if (!near.Meets(BandOf(measured)) && own.high > 3 * predicted.value)
    {
        return {Verdict::INCONCLUSIVE, "single runs differ too much to tell: merge several seeds"};
    }
    return {Verdict::AGREES, ""};
}

/// The measurement is the gap between two tails, so the model's tolerance is already in it.
std::pair<Verdict, std::string>
DecideByGap(const Prediction& prediction, const Measurement& measurement, double runSeconds)
{
    // The last hundredth is for waitP99 to judge. A whole run has no interval, and gets more room.
    const double negligible = prediction.margin ? 0.1 : 0.01;
    constexpr double WIDEST = 0.2;
    const Band gap = BandOf(*measurement.estimate);
    if ((measurement.settled || !prediction.violation.empty()) && gap.low > negligible)
    {
        return {Verdict::DIFFERS,
                !prediction.violation.empty()
                    ? prediction.doubt
                    : JoinReasons("the measured distribution leaves the predicted band",
                                  prediction.doubt)};
    }
    if (!measurement.settled)
    {
        return {Verdict::INCONCLUSIVE,
                "the run is too short for a trusted interval: " + RunLonger(10, runSeconds)};
    }
    if (gap.high > WIDEST)
    {
        return {Verdict::INCONCLUSIVE,
                "the interval is too wide to tell: " +
                    RunLonger(1.5 * std::pow(gap.high / WIDEST, 2), runSeconds)};
    }
    return {Verdict::AGREES, ""};
}

} // namespace

std::string
JoinReasons(const std::string& first, const std::string& second)
{
    return first.empty() ? second : second.empty() ? first : first + "; " + second;
}

Comparison
Judge(const std::string& predictor,
      const Prediction& prediction,
      const Measurement* measurement,
      double runSeconds,
      double offeredPackets)
{
    Comparison comparison;
    comparison.predictor = predictor;
    comparison.method = prediction.method;
    comparison.metric = prediction.metric;
    comparison.unit = measurement ? measurement->unit : "1";
    comparison.measured = measurement ? measurement->estimate : std::nullopt;
    comparison.settled = measurement && measurement->settled;
    if (measurement)
    {
        comparison.fromSeconds = measurement->fromSeconds;
        comparison.toSeconds = measurement->toSeconds;
    }

    const bool broken = prediction.estimate && !(std::isfinite(prediction.estimate->value) &&
                                                 std::isfinite(BandOf(*prediction.estimate).low) &&
                                                 std::isfinite(BandOf(*prediction.estimate).high));
    if (!prediction.obstacle.empty() || broken)
    {
        comparison.verdict = Verdict::NOT_APPLICABLE;
        comparison.reason = broken ? "the model has no finite value here" : prediction.obstacle;
        return comparison;
    }
    if (!prediction.estimate)
    {
        comparison.reason = prediction.doubt;
        return comparison;
    }

    comparison.predicted = prediction.estimate;
    comparison.tolerance = prediction.tolerance;
    comparison.margin = prediction.margin;
    comparison.warning = prediction.warning;
    std::string reason = "nothing was measured yet: " + RunLonger(10, runSeconds);
    if (comparison.measured)
    {
        std::tie(comparison.verdict, reason) =
            IsDistribution(prediction.metric) ? DecideByGap(prediction, *measurement, runSeconds)
            : prediction.margin               ? DecideBySpread(prediction, *measurement)
                                : Decide(prediction, *measurement, runSeconds, offeredPackets);
    }
    comparison.reason =
        JoinReasons(JoinReasons(prediction.violation, reason),
                    prediction.warning.empty() ? "" : "warning: " + prediction.warning);
    return comparison;
}

} // namespace ns3::queueing::detail
