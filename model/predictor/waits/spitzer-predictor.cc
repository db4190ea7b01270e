// SPDX-License-Identifier: GPL-2.0-or-later
#include "spitzer-predictor.h"

#include "../../common/text.h"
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

/// The network's model has 40, and mva has 60.
constexpr int RANK_AS_FALLBACK = 30;
constexpr int RANK_FOR_BURSTS = 50;
constexpr int RANK_FOR_COMMON_LOSS = 65;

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

/// Whether the arrivals vary at random, unlike constant rates, and are not just Poisson ones that
/// an earlier link has smoothed.
bool
HasRandomBursts(const TrafficSummary& traffic)
{
    return !traffic.notPoisson.empty();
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
    if (traffic.reactive)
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
    const std::string obstacle = slack > 0.2 ? Text(link.discipline,
                                                    " may drop early beyond ",
                                                    DescribeRoom(*link.earlyDropRoom),
                                                    ", which this traffic often reaches")
                                             : "";

    const double service = traffic.load / traffic.packetsPerSecond;
    const double byteLoss = std::min(1.0, full.lostSeconds / service);
    const double mostByteLoss = std::clamp(early.lostSeconds / service, byteLoss, 1.0);
    const int rank = HasRandomBursts(traffic) ? RANK_FOR_BURSTS : RANK_AS_FALLBACK;

    Forecast forecast;
    const auto add = [&](const char* metric, const Estimate& estimate, double tolerance) {
        forecast.predictions.push_back({"refined", metric, estimate, tolerance, rank, obstacle});
    };
    add("packetLoss", WithRelativeError(full.packetLoss, full.lossError, 1), 0.5);
    add("byteLoss", WithRelativeError(byteLoss, full.lossError, 1), 0.5);
    add("meanWait", WithRelativeError(wait, full.waitError), 0.1 + slack);
    add("meanQueue",
        WithRelativeError(wait * traffic.packetsPerSecond * (1 - full.packetLoss), full.waitError),
        0.1 + slack);
    add("throughput",
        WithRelativeError(8 * std::min(1.0, traffic.load * (1 - byteLoss)) /
                              traffic.GetSecondsPerByte(),
                          traffic.loadError),
        0.002 + mostByteLoss / 2);
    AddWaitDistribution(GetName(), input, full.waits, forecast);
    return forecast;
}

} // namespace ns3

