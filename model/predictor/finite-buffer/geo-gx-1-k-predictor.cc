// SPDX-License-Identifier: GPL-2.0-or-later
#include "geo-gx-1-k-predictor.h"

#include "../../theory/finite-buffer/work-chain.h"
#include "../../theory/waits/poisson-waits.h"
#include "../open-loop.h"
#include "../waits/wait-predictions.h"

#include <cmath>

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

namespace
{

LinkSolution
SolveSlotted(const SizeLaw& sizes, double load, double systemBytes, DropPolicy policy)
{
    // Past the depth at which the loss underflows, a smaller buffer gives the same answer.
    const double deep = load < 1 ? 800.0 * sizes.GetLargest() / (1 - load) : systemBytes;
    const double solved = systemBytes > deep ? deep / 10 : std::max(1.0, systemBytes);
    const GeoGx1kSolution queue =
        SolveSlottedWork(sizes, load, std::llround(solved) - 1, policy, true);
    const double lost = systemBytes > deep ? 0 : 1;
    // The paper counts a byte until the end of its slot; on average half of it has left.
    const double work = queue.meanBytes - (1 - queue.idle) / 2;
    return {lost * queue.packetLoss, lost * queue.byteLoss, queue.meanWaitBytes, work, true, {}};
}

/// Slotted arrivals at a stock FIFO: slots change it as they change a limit on the work.
LinkSolution
SolveSlottedLink(const WaitingRoom& room, const SizeLaw& sizes, double load)
{
    LinkSolution solution = SolveSlotted(sizes, load, GetWorkLimit(room, sizes), DropPolicy::WHOLE);
    if (room.limit == WaitingRoom::Limit::BYTES)
    {
        const LinkSolution smooth = SolveSmoothLink(room, sizes, load);
        const LinkSolution fifo = SolvePoissonLink(room, sizes, load);
        for (const auto figure : {&LinkSolution::packetLoss,
                                  &LinkSolution::byteLoss,
                                  &LinkSolution::meanWaitBytes,
                                  &LinkSolution::meanWorkBytes})
        {
            solution.*figure *= smooth.*figure > 0 ? fifo.*figure / smooth.*figure : 1;
        }
        solution.packetLoss = std::min(solution.packetLoss, 1.0);
        solution.byteLoss = std::min(solution.byteLoss, 1.0);
    }
    return solution;
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(GeoGx1kPredictor);

TypeId
GeoGx1kPredictor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::GeoGx1kPredictor")
                            .SetParent<QueuePredictor>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<GeoGx1kPredictor>();
    return tid;
}

std::string
GeoGx1kPredictor::GetName() const
{
    return "geo-gx-1-k";
}

std::vector<Prediction>
GeoGx1kPredictor::GetSubjects() const
{
    return MakeSubjects({"published", "refined"}, {"packetLoss", "byteLoss"});
}

Forecast
GeoGx1kPredictor::Predict(const PredictorInput& input)
{
    using Limit = WaitingRoom::Limit;
    const WaitingRoom& room = input.link.room;
    if (const std::string obstacle = FindOpenLoopObstacle(input); !obstacle.empty())
    {
        return Decline(obstacle);
    }
    if (room.limit == Limit::PACKETS || room.limit == Limit::NONE)
    {
        return Decline("the buffer is not limited in bytes; use mg1k");
    }
    const SizeLaw& sizes = *input.traffic.sizes;
    Forecast forecast;

    const auto published = [&](const WaitingRoom& given, double load) {
        const double bytes =
            given.limit == Limit::PACKETS ? given.size * sizes.GetMean() : given.size;
        return SolveSlotted(sizes,
                            load,
                            given.limit == Limit::BACKLOG ? bytes : bytes + 1,
                            DropPolicy::PARTIAL);
    };
    try
    {
        // Each solve takes milliseconds, and nobody should act on these figures: no interval.
        PredictorInput plain = input;
        plain.traffic.loadError = 0;
        PredictIndependent(plain,
                           {"published",
                            published,
                            0.02,
                            0.01,
                            0,
                            "the paper's equations cut a packet to fit, and leave out what a link "
                            "holds beyond its limit; use the refined method"},
                           forecast.predictions);
    }
    catch (const std::invalid_argument& error)
    {
        forecast = Decline(error.what());
        forecast.predictions.resize(2); // the published subjects
    }

    const bool slotted = input.traffic.slotted;
    const auto refined = [&](const WaitingRoom& given, double load) {
        return slotted && given.limit != Limit::THRESHOLD ? SolveSlottedLink(given, sizes, load)
                                                          : SolvePoissonLink(given, sizes, load);
    };
    const bool exact = input.link.gapSeconds == 0 &&
                       (room.limit == Limit::BACKLOG || (!slotted && GetPacketLimit(room, sizes)));
    // The model misses some of the small packets that pile up behind a large one.
    const double lossTolerance = sizes.GetByteWeightedMean() > 3 * sizes.GetMean() ? 0.5 : 0.15;
    const LinkSolution solution = PredictIndependent(input,
                                                     {"refined",
                                                      refined,
                                                      exact ? 0.02 : lossTolerance,
                                                      exact ? 0.01 : 0.1,
                                                      slotted ? 85 : 70,
                                                      ""},
                                                     forecast.predictions);
    // Slots shorten the waits of Poisson arrivals, and hardly change the shape of their law.
    const WaitLaw waits = SolvePoissonWaits(room, sizes, input.traffic.load, 1);
    const double scale = waits.GetMean() > 0 ? solution.meanWaitBytes / waits.GetMean() : 1;
    LinkLaws laws =
        GetLinkLaws(input,
                    waits.Stretch((slotted ? scale : 1) * input.traffic.GetSecondsPerByte()),
                    forecast);
    laws.shapeTolerance = slotted ? 0.05 : 0;
    laws.reordered = LeavesFifo(input, laws.waits);
    AddDistributions(GetName(), laws, forecast);
    return forecast;
}

} // namespace ns3
