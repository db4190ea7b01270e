// SPDX-License-Identifier: GPL-2.0-or-later
#include "fbm-predictor.h"

#include "../../common/text.h"
#include "../../measure/intervals.h"
#include "../../theory/long-memory/fbm-range.h"
#include "../open-loop.h"
#include "../verdicts.h"

#include "ns3/double.h"

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

namespace
{

/// Where a level that is given stands among those that are counted.
constexpr size_t GIVEN_LEVEL = 6;

Curve
EventCurve(std::vector<Series> series)
{
    return {"congestionEvents",
            "Time between congestion events",
            {"level", "bit", true},
            {"mean interval", "s", true},
            std::move(series)};
}

std::vector<Fact>
DescribeFit(const TrafficSummary& traffic)
{
    const ScalingFit& fit = *traffic.scaling;
    const double slack = NORMAL_975 * fit.hurstError;
    const std::string range =
        Text(" from ", WithUnit(fit.fromSeconds, "s", 2), " to ", WithUnit(fit.toSeconds, "s", 2));
    std::vector<Fact> facts{
        {"hurst",
         "Hurst parameter" + range,
         "1",
         Estimate{fit.hurst, std::max(0.0, fit.hurst - slack), std::min(1.0, fit.hurst + slack)},
         fit.scales ? ""
                    : "warning: the traffic does not scale; no one power law fits its variance"}};
    if (!traffic.notPoisson.empty() && fit.scales)
    {
        const double meanBps = 8 * traffic.packetsPerSecond * traffic.sizes->GetMean();
        const double variance = 64 * fit.variance;
        facts.push_back({"meanRate",
                         "mean rate",
                         "bit/s",
                         PositiveInterval(meanBps, NORMAL_975 * traffic.loadError * meanBps),
                         ""});
        facts.push_back(
            {"variance",
             "variance in one second",
             "bit^2",
             PositiveInterval(variance, NORMAL_975 * fit.GetLogVarianceError(1) * variance),
             ""});
    }
    return facts;
}

/// Half the width of the 95% interval of the logarithm of the tail, from the errors of the fit.
double
TailLogError(const TrafficSummary& traffic, const FbmQueue& queue)
{
    const double scoreError =
        std::hypot(traffic.scaling->GetLogVarianceError(queue.GetDominantSeconds()) / 2,
                   traffic.scaling->hurst * traffic.loadError * traffic.load / (1 - traffic.load));
    return std::min(30.0, NORMAL_975 * scoreError * (std::pow(queue.GetScore(), 2) + 1));
}

/// The size of a packet, times the share of a Poisson stream's variance that their timing has.
double
PacketNoiseBytes(const TrafficSummary& traffic)
{
    const double unit = traffic.sizes->GetByteWeightedMean();
    const auto octave = std::find_if(traffic.octaves.begin(),
                                     traffic.octaves.end() - 1,
                                     [unit](const Octave& o) { return o.mean > 4 * unit; });
    return std::min(1.0, traffic.GetDispersion(*octave)) * unit;
}

/// The backlog, in bits, that the chance timing of single packets often reaches. A fluid has none.
double
PacketNoiseBits(const TrafficSummary& traffic)
{
    const double meanBacklog = PacketNoiseBytes(traffic) * traffic.load / (2 * (1 - traffic.load));
    return 8 * 10 * meanBacklog;
}

/// The well-measured octave that is nearest to the dominant time scale.
const Octave&
DominantOctave(const TrafficSummary& traffic, const FbmQueue& queue)
{
    return *std::find_if(traffic.octaves.begin(), traffic.octaves.end() - 1, [&](const Octave& o) {
        return 2 * o.seconds > queue.GetDominantSeconds() || o.blocks < 60;
    });
}

double
SkewnessOf(const Octave& octave)
{
    return octave.thirdCumulant / std::pow(octave.variance, 1.5);
}

/// Whether a skewness too slight to refute the model still triples its tail, by exp(skew z^3 / 6).
bool
SkewMovesTail(const TrafficSummary& traffic, const FbmQueue& queue)
{
    const Octave& octave = DominantOctave(traffic, queue);
    const double skewness = std::max(SkewnessOf(octave) - 3 * std::sqrt(6 / octave.blocks),
                                     PacketNoiseBytes(traffic) / std::sqrt(octave.variance));
    return skewness * std::pow(queue.GetScore(), 3) / 6 > std::log(3);
}

/// The assumption of the model that fails at a level, or "".
std::string
FindMisfit(const TrafficSummary& traffic, const FbmQueue& queue, double levelBits, bool refined)
{
    if (levelBits < PacketNoiseBits(traffic))
    {
        return "the model is a fluid, but the chance timing of packets reaches this level";
    }
    const double dominant = queue.GetDominantSeconds();
    if (dominant < traffic.scaling->fromSeconds / 4 || dominant > 4 * traffic.scaling->toSeconds)
    {
        return Text("the dominant time scale, ",
                    WithUnit(dominant, "s", 2),
                    ", is outside those that were fitted");
    }
    const Octave& octave = DominantOctave(traffic, queue);
    const double skewness = SkewnessOf(octave);
    if (std::abs(skewness) > 0.3 + 3 * std::sqrt(6 / octave.blocks))
    {
        return Text("the model is Gaussian, but the arrivals have a skewness of ",
                    Rounded(skewness, 2));
    }
    if (queue.GetScore() >= FBM_ASYMPTOTE_SCORE)
    {
        return "";
    }
    if (!refined)
    {
        return "events at this level are too common for the model's asymptote";
    }
    // A shallow level is reached once the deviation has grown to it, long before the dominant time.
    const double rise = std::pow(levelBits / (8 * std::sqrt(traffic.scaling->variance)),
                                 1 / traffic.scaling->hurst);
    return rise < traffic.scaling->fromSeconds
               ? Text("the queue reaches this level in about ",
                      WithUnit(rise, "s", 2),
                      ", which is below the time scales that were fitted")
               : "";
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(FbmPredictor);

TypeId
FbmPredictor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::FbmPredictor")
                            .SetParent<QueuePredictor>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<FbmPredictor>()
                            .AddAttribute("Level",
                                          "The backlog, in bits, at which congestion is compared; "
                                          "0 chooses one from the traffic.",
                                          DoubleValue(0),
                                          MakeDoubleAccessor(&FbmPredictor::m_levelBits),
                                          MakeDoubleChecker<double>());
    return tid;
}

std::string
FbmPredictor::GetName() const
{
    return "fbm";
}

std::vector<Prediction>
FbmPredictor::GetSubjects() const
{
    return MakeSubjects({"published", "refined"}, {"eventInterval", "tail"});
}

void
FbmPredictor::CheckAttributes() const
{
    Require(m_levelBits == 0 || (m_levelBits >= 8 && m_levelBits <= 1e15),
            "Level",
            m_levelBits,
            "0, or from 8 to 1e15 bits");
}

void
FbmPredictor::Start(const LinkDescription& link)
{
    m_rateBps = link.rateBps;
    m_meter.emplace((m_levelBits > 0 ? m_levelBits / (1 << GIVEN_LEVEL) : 31250) / m_rateBps);
}

void
FbmPredictor::ObserveOutcomes(const std::vector<Arrival>& arrivals,
                              const std::vector<Outcome>& outcomes)
{
    m_meter->Add(arrivals, outcomes);
}

double
FbmPredictor::GetLevelBits(size_t level) const
{
    return std::round(m_meter->GetLevel(level) * m_rateBps);
}

std::vector<size_t>
FbmPredictor::GetUsableLevels(const PredictorInput& input) const
{
    const SizeLaw& sizes = *input.traffic.sizes;
    const double roomBits =
        8 * GetWorkLimit(input.link.earlyDropRoom.value_or(input.link.room), sizes);
    std::vector<size_t> levels;
    for (size_t level = 0; level < CongestionMeter::LEVELS; ++level)
    {
        if (GetLevelBits(level) >= 8 * 3 * sizes.GetByteWeightedMean() &&
            GetLevelBits(level) <= 0.7 * roomBits)
        {
            levels.push_back(level);
        }
    }
    return levels;
}

FbmQueue
FbmPredictor::MakeQueue(const TrafficSummary& traffic, size_t level) const
{
    const double rateBps = 8 / traffic.GetSecondsPerByte();
    return {traffic.load * rateBps,
            64 * traffic.scaling->variance,
            std::max(0.5, traffic.scaling->hurst),
            rateBps,
            GetLevelBits(level)};
}

size_t
FbmPredictor::ChooseLevel(const PredictorInput& input) const
{
    if (m_levelBits > 0)
    {
        return GIVEN_LEVEL;
    }
    const std::vector<size_t> levels = GetUsableLevels(input);
    const TrafficSummary& traffic = input.traffic;
    size_t chosen = levels.back();
    for (auto level = levels.rbegin(); level != levels.rend(); ++level)
    {
        const FbmQueue queue = MakeQueue(traffic, *level);
        if (queue.GetScore() < FBM_ASYMPTOTE_SCORE ||
            GetLevelBits(*level) < PacketNoiseBits(traffic))
        {
            break;
        }
        chosen = *level;
        if (30 * queue.GetRefinedInterval() < traffic.toSeconds - traffic.fromSeconds)
        {
            break;
        }
    }
    return chosen;
}

std::string
FbmPredictor::FindObstacle(const PredictorInput& input) const
{
    const TrafficSummary& traffic = input.traffic;
    if (std::string obstacle = FindGaussianObstacle(input); !obstacle.empty())
    {
        return obstacle;
    }
    if (traffic.notPoisson.empty())
    {
        return "the arrivals show no memory";
    }
    if (!traffic.scaling)
    {
        return "the run covers too few time scales to fit a power law";
    }
    if (!traffic.scaling->scales || traffic.scaling->hurst + 3 * traffic.scaling->hurstError < 0.5)
    {
        return "the traffic does not scale: no power law with H of 0.5 or more fits its variance";
    }
    const std::vector<size_t> levels = GetUsableLevels(input);
    if (m_levelBits > 0 ? std::count(levels.begin(), levels.end(), GIVEN_LEVEL) == 0
                        : levels.empty())
    {
        return "a level must be well above one packet and well below the buffer";
    }
    return "";
}

Forecast
FbmPredictor::Predict(const PredictorInput& input)
{
    const TrafficSummary& traffic = input.traffic;
    const std::string obstacle = FindObstacle(input);
    Forecast forecast = Decline(obstacle);
    if (traffic.scaling && !traffic.reactive)
    {
        forecast.findings.facts = DescribeFit(traffic);
    }
    if (!obstacle.empty())
    {
        return forecast;
    }

    const size_t chosen = ChooseLevel(input);
    const FbmQueue queue = MakeQueue(traffic, chosen);
    const double logError = TailLogError(traffic, queue);
    const double roomBits =
        8 * GetWorkLimit(input.link.earlyDropRoom.value_or(input.link.room), *traffic.sizes);
    const double tailAtLimit =
        std::exp(-std::pow(queue.GetScore(), 2) / 2 *
                 std::pow(roomBits / GetLevelBits(chosen), 2 - 2 * traffic.scaling->hurst));
    for (Prediction& prediction : forecast.predictions)
    {
        const bool refined = prediction.method == "refined";
        const bool tail = prediction.metric == "tail";
        const double value =
            tail ? std::min(1.0, refined ? queue.GetRefinedTail() : queue.GetNarayanTail())
                 : (refined ? queue.GetRefinedInterval() : queue.GetPublishedInterval());
        prediction.estimate = {value,
                               value / std::exp(logError),
                               std::min(value * std::exp(logError), tail ? 1 : 1e300)};
        prediction.tolerance = !refined ? 1 : tail ? 0.25 : 0.5;
        prediction.violation = FindMisfit(traffic, queue, GetLevelBits(chosen), refined);
        prediction.rank = refined && prediction.violation.empty() ? 50 : 0;
        prediction.warning = logError > std::log(5)
                                 ? "the run is too short to fix the prediction within a factor of 5"
                                 : "";
        if (prediction.warning.empty() && tailAtLimit > queue.GetWeibullTail() / 4)
        {
            prediction.warning =
                "the model has no limit, but this buffer fills in many events and cuts them short";
        }
        if (prediction.warning.empty() && prediction.violation.empty() &&
            SkewMovesTail(traffic, queue))
        {
            prediction.warning = "this far in the tail, a slight skew of the arrivals makes events "
                                 "several times more common";
        }
        prediction.warning = JoinReasons(prediction.warning,
                                         WarnOfFbmRange(traffic.scaling->hurst, queue.GetScore()));
    }

    Series published{"fbm published", false, {}};
    Series refined{"fbm refined", false, {}};
    for (const size_t level : GetUsableLevels(input))
    {
        if (const FbmQueue at = MakeQueue(traffic, level); at.GetScore() < 6)
        {
            published.points.push_back({GetLevelBits(level), {at.GetPublishedInterval(), {}, {}}});
            refined.points.push_back({GetLevelBits(level), {at.GetRefinedInterval(), {}, {}}});
        }
    }
    forecast.findings.curves = {EventCurve({refined, published})};
    forecast.findings.facts.push_back({"congestionLevel",
                                       "level of eventInterval and tail",
                                       "bit",
                                       Estimate{GetLevelBits(chosen), {}, {}},
                                       ""});
    return forecast;
}

Observations
FbmPredictor::Measure(const PredictorInput& input) const
{
    const double hurst = GetIntervalHurst(input.traffic);
    Observations observations{{{"eventInterval", "s", {}}, {"tail", "1", {}}}, {}};
    if (FindObstacle(input).empty())
    {
        const CongestionMeter::Events events = m_meter->Measure(ChooseLevel(input), hurst);
        observations.measurements = {events.interval, events.tail};
    }
    if (input.traffic.notPoisson.empty() || input.traffic.reactive)
    {
        return observations;
    }
    Series measured{"measured", true, {}};
    Table table{"congestionEvents",
                "Congestion events, as measured",
                {"level (bit)", "events", "interval (s)", "time above (s)", "share of time"},
                {}};
    for (const size_t level : GetUsableLevels(input))
    {
        if (const CongestionMeter::Events events = m_meter->Measure(level, hurst);
            events.interval.estimate)
        {
            measured.points.push_back({GetLevelBits(level), *events.interval.estimate});
            table.rows.push_back({WithUnit(GetLevelBits(level) / 8, "B"),
                                  {GetLevelBits(level),
                                   events.count,
                                   events.interval.estimate->value,
                                   events.meanSojourn,
                                   events.tail.estimate->value}});
        }
    }
    observations.findings.curves = {EventCurve({measured})};
    if (!table.rows.empty())
    {
        observations.findings.tables = {table};
    }
    return observations;
}

} // namespace ns3
