// SPDX-License-Identifier: GPL-2.0-or-later
#include "spitzer-predictor.h"

#include "../../common/text.h"
#include "../../measure/arrivals/traffic-tests.h"
#include "../../measure/arrivals/window-meter.h"
#include "../../measure/intervals.h"
#include "../open-loop.h"
#include "../verdicts.h"
#include "wait-predictions.h"

#include <algorithm>
#include <cmath>

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

namespace
{

/// Below the network's model where that knows the sources' schedules, and above it otherwise.
constexpr int RANK_WHEN_STEADY = 30;
/// Below it always, for what it follows: a load that changes, and early drops.
constexpr int RANK_AS_LAST_RESORT = 10;

/// What the study any-arrivals finds of the method's own error. A limit that is often reached adds
/// as much again, since the paths within a window are then taken to be Brownian.
constexpr double WINDOW_WAIT_TOLERANCE = 0.1;
constexpr double PERIODIC_WAIT_TOLERANCE = 0.4;
constexpr double WINDOW_LOSS_TOLERANCE = 0.5;

/// Beyond this share of the mean wait, what a discipline may drop early leaves no answer.
constexpr double MOST_EARLY_SLACK = 0.2;

constexpr uint64_t FEWEST_WINDOW_PACKETS = 100;

/// A link with one waiting room, under the run's arrivals.
WindowSolution
SolveRoom(const std::vector<WindowClass>& classes,
          const WaitingRoom& room,
          const TrafficSummary& traffic)
{
    const SizeLaw& sizes = *traffic.sizes;
    const double typicalService = sizes.GetByteWeightedMean() * traffic.GetSecondsPerByte();
    std::optional<WaitLimit> limit;
    if (const std::optional<double> packets = GetPacketLimit(room, sizes))
    {
        limit = {*packets, 0};
    }
    else if (room.limit != WaitingRoom::Limit::NONE)
    {
        const double work = GetWorkLimit(room, sizes) * traffic.GetSecondsPerByte();
        limit = {0, std::max(0.0, work - typicalService / 2)};
    }
    return SolveWindowQueue(classes, typicalService, limit);
}

/// A figure with the interval that a relative standard error gives it.
Estimate
WithRelativeError(double value, double error, double most = INFINITY)
{
    const double factor = std::exp(NORMAL_975 * error);
    return {value, value / factor, std::max(value, std::min(value * factor, most))};
}

/// A loss with its interval, which reaches up to `most`. A few overflows may pass unseen, each as
/// deep as the tail of the waits is long.
Estimate
EstimateLoss(double loss,
             double most,
             const WindowSolution& solution,
             const TrafficSummary& traffic)
{
    const double tailSeconds =
        (solution.waits.GetQuantile(0.999) - solution.waits.GetQuantile(0.99)) / std::log(10);
    const double unseen = 3 * (1 + tailSeconds * traffic.packetsPerSecond / traffic.load) /
                          static_cast<double>(traffic.packets);
    const double high = *WithRelativeError(std::max(loss, most), solution.lossError).high;
    return {loss, WithRelativeError(loss, solution.lossError).low, std::min(1.0, high + unseen)};
}

/// The variance of the work that fills a limit in packets, over its square. The model leaves it
/// out.
double
GetLimitVariation(const WaitingRoom& room, const SizeLaw& sizes)
{
    const std::optional<double> packets = GetPacketLimit(room, sizes);
    return packets ? (sizes.GetByteWeightedMean() / sizes.GetMean() - 1) / (*packets + 1) : 0;
}

/// Whether the arrivals repeat. Their one order then weighs more than any law of their windows.
bool
KeepsItsPhases(const TrafficSummary& traffic)
{
    const auto longest = std::find_if(traffic.octaves.rbegin(),
                                      traffic.octaves.rend(),
                                      [](const Octave& octave) { return octave.blocks >= 8; });
    return longest != traffic.octaves.rend() && traffic.GetDispersion(*longest) < 0.05;
}

/// Windows are whole packets, so the laws are good to one packet at best. The means need no such
/// margin, and carry it only to hand it on.
void
AddCoarseDistribution(const std::string& name,
                      const PredictorInput& input,
                      const WaitLaw& waits,
                      Forecast& forecast)
{
    const TrafficSummary& traffic = input.traffic;
    for (Prediction& one : forecast.predictions)
    {
        if (one.metric == "meanWait")
        {
            one.margin = traffic.sizes->GetByteWeightedMean() * traffic.GetSecondsPerByte();
        }
        else if (one.metric == "meanQueue")
        {
            one.margin = 1;
        }
    }
    AddWaitDistribution(name, input, waits, forecast);
    for (Prediction& one : forecast.predictions)
    {
        if (one.metric.rfind("mean", 0) == 0)
        {
            one.margin.reset();
        }
    }
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(SpitzerPredictor);

TypeId
SpitzerPredictor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::SpitzerPredictor")
                            .SetParent<QueuePredictor>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<SpitzerPredictor>();
    return tid;
}

std::string
SpitzerPredictor::GetName() const
{
    return "spitzer";
}

std::vector<Prediction>
SpitzerPredictor::GetSubjects() const
{
    return MakeSubjects({"refined"},
                        {"packetLoss", "byteLoss", "meanWait", "meanQueue", "throughput"});
}

Forecast
SpitzerPredictor::Predict(const PredictorInput& input)
{
    const TrafficSummary& traffic = input.traffic;
    const LinkDescription& link = input.link;
    // Few captures are steady, and their bursts still say what the run as a whole waits.
    if (traffic.reactive ||
        (!traffic.loadChange.empty() && !traffic.capture && !IsBurstyThroughout(traffic)))
    {
        return Decline(FindOpenLoopObstacle(input));
    }
    if (link.room.limit == WaitingRoom::Limit::NONE && traffic.load >= 1)
    {
        return Decline(Text("the load is ", Rounded(traffic.load), " and the buffer has no limit"));
    }
    if (!traffic.windows || traffic.packets < FEWEST_WINDOW_PACKETS)
    {
        return {AwaitPackets(GetSubjects()), {}};
    }
    const std::vector<WindowClass> classes = traffic.windows->GetClasses();
    const WindowSolution full = SolveRoom(classes, link.room, traffic);
    // The link lies between a FIFO that drops where its discipline may start to and one that does
    // not.
    const WindowSolution early =
        link.earlyDropRoom ? SolveRoom(classes, *link.earlyDropRoom, traffic) : full;
    const double wait = full.waits.GetMean();
    const double slack = wait > 0 ? std::max(0.0, 1 - early.waits.GetMean() / wait) : 0;
    const double service = traffic.load / traffic.packetsPerSecond;
    const double byteLoss = std::min(1.0, full.lostSeconds / service);
    const double mostByteLoss = std::clamp(early.lostSeconds / service, byteLoss, 1.0);

    Prediction common{"refined", "", std::nullopt};
    common.rank = traffic.loadChange.empty() ? RANK_WHEN_STEADY : RANK_AS_LAST_RESORT;
    common.doubt = traffic.misdeclared;
    if (slack > MOST_EARLY_SLACK)
    {
        common.obstacle = Text(link.discipline,
                               " may drop early beyond ",
                               DescribeRoom(*link.earlyDropRoom),
                               ", which this traffic often reaches");
    }
    if (!traffic.loadChange.empty())
    {
        common.warning =
            traffic.loadChange + ", so this holds for the run as a whole and no steady state";
    }
    Forecast forecast;
    const auto add = [&](const char* metric, const Estimate& estimate, double tolerance) {
        Prediction& prediction = forecast.predictions.emplace_back(common);
        prediction.metric = metric;
        prediction.estimate = estimate;
        prediction.tolerance = tolerance;
    };

    const double variation = GetLimitVariation(link.room, *traffic.sizes);
    const double lossTolerance = WINDOW_LOSS_TOLERANCE + 20 * variation;
    add("packetLoss",
        EstimateLoss(full.packetLoss, early.packetLoss, full, traffic),
        lossTolerance);
    add("byteLoss", EstimateLoss(byteLoss, mostByteLoss, full, traffic), lossTolerance);
    for (Prediction& loss : forecast.predictions)
    {
        const bool managed = mostByteLoss > 2 * byteLoss + 1e-4;
        loss.rank = managed ? RANK_AS_LAST_RESORT : loss.rank;
        loss.warning = JoinReasons(
            loss.warning,
            managed ? Text(link.discipline, " may drop up to ", Rounded(mostByteLoss, 2), " early")
            : variation > 0.05 && byteLoss > 0
                ? "a limit of few packets of mixed sizes may lose several times more"
                : "");
    }

    const double mostBps = 8 / traffic.GetSecondsPerByte();
    add("throughput",
        WithRelativeError(mostBps * std::min(1.0, traffic.load * (1 - byteLoss)),
                          traffic.loadError,
                          mostBps),
        0.002 + std::min(0.1, mostByteLoss) * lossTolerance + mostByteLoss - byteLoss);
    // Waits of less than a packet come from the phases of sources that are on together.
    const double phases = KeepsItsPhases(traffic) || wait <= 0 ? INFINITY : service / wait;
    const double waitTolerance =
        std::min(PERIODIC_WAIT_TOLERANCE, WINDOW_WAIT_TOLERANCE * (1 + phases)) +
        WINDOW_WAIT_TOLERANCE * std::min(1.0, 100 * full.packetLoss) + slack;
    add("meanWait", WithRelativeError(wait, full.waitError), waitTolerance);
    // In a run that is short beside its waits, Little's law counts packets that wait after its end.
    const double mostQueue = GetPacketLimit(link.room, *traffic.sizes).value_or(INFINITY);
    add("meanQueue",
        WithRelativeError(
            std::min(mostQueue, wait * traffic.packetsPerSecond * (1 - full.packetLoss)),
            std::hypot(full.waitError, traffic.loadError),
            mostQueue),
        waitTolerance);
    // An order of service that ignores sizes keeps the means.
    if (LeavesFifo(input, full.waits) && link.orderedRoom && traffic.severalFlows &&
        traffic.sizes->GetByteWeightedMean() > 1.01 * traffic.sizes->GetMean())
    {
        for (auto mean = forecast.predictions.end() - 2; mean != forecast.predictions.end(); ++mean)
        {
            mean->rank = RANK_AS_LAST_RESORT;
            mean->warning =
                JoinReasons(mean->warning,
                            link.discipline + " may reorder packets of different sizes");
        }
    }
    AddCoarseDistribution(GetName(), input, full.waits, forecast);
    return forecast;
}

} // namespace ns3
