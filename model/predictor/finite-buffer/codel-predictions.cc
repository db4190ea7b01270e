// SPDX-License-Identifier: GPL-2.0-or-later
#include "codel-predictions.h"

#include "../../theory/finite-buffer/codel-queue.h"
#include "../../theory/waits/poisson-waits.h"
#include "../../theory/waits/queue-lengths.h"
#include "../open-loop.h"
#include "../verdicts.h"
#include "../waits/wait-predictions.h"

#include <numeric>

namespace ns3::queueing::detail
{

namespace
{

/// Above the models that leave early drops out.
constexpr int RANK_OF_CODEL = 82;

/// Whether the queue is at the disc's own limit more often than CoDel drops.
bool
ReachesLimit(const LinkSolution& solution, double packets)
{
    const std::vector<double>& shares = solution.distribution;
    return packets < static_cast<double>(shares.size()) &&
           std::reduce(shares.begin() + static_cast<ptrdiff_t>(packets), shares.end()) >
               solution.packetLoss;
}

} // namespace

bool
AddCoDelPredictions(const std::string& predictor,
                    const PredictorInput& input,
                    const SizeLaw& services,
                    Forecast& forecast)
{
    const TrafficSummary& traffic = input.traffic;
    const LinkDescription& link = input.link;
    if (!link.codel || !link.earlyDropRoom || input.roomDeclared || !traffic.notPoisson.empty() ||
        traffic.slotted || traffic.load > 1)
    {
        return false;
    }
    const SizeLaw& sizes = *traffic.sizes;
    const WaitingRoom untouched = *link.earlyDropRoom;
    const double toWireBytes = sizes.GetMean() / services.GetMean();
    const double byteSeconds = traffic.GetSecondsPerByte() * toWireBytes;
    const bool oneSize = sizes.GetByteWeightedMean() < 1.01 * sizes.GetMean();
    const double least =
        link.codel->leastBytes / std::max(1.0, sizes.GetMean() - untouched.uncountedBytes);
    const CoDelQueue queue{GetPacketsAhead(untouched, sizes),
                           link.codel->targetSeconds / byteSeconds,
                           link.codel->intervalSeconds / byteSeconds,
                           oneSize ? std::ceil(least) : least + 0.5};
    if (!queue.IsSolvable(services))
    {
        return false;
    }
    const LinkSolution middle = SolveCoDelLink(queue, services, traffic.load);
    const double limit = GetWorkLimit(link.room, sizes) / sizes.GetMean() - 1;
    if (limit < queue.packetsAhead + queue.targetBytes / services.GetMean() ||
        ReachesLimit(middle, limit))
    {
        return false;
    }

    // The model knows the discipline, so the room that it leaves alone stands for the whole link.
    PredictorInput managed = input;
    managed.link.room = untouched;
    managed.link.earlyDropRoom.reset();
    const auto solve = [&](const WaitingRoom& room, double load) {
        if (room.limit != untouched.limit || room.size != untouched.size)
        {
            return SolveSmoothLink(room, sizes, load);
        }
        LinkSolution solution =
            load == traffic.load ? middle : SolveCoDelLink(queue, services, std::min(load, 1.1));
        solution.meanWaitBytes *= toWireBytes;
        solution.meanWorkBytes *= toWireBytes;
        return solution;
    };
    // The model starts each excursion's schedule afresh. CoDel resumes one that ended lately, which
    // shortens the queue where drops are common.
    const bool lanes = link.orderedRoom && traffic.severalFlows;
    const size_t first = forecast.predictions.size();
    PredictIndependent(managed,
                       {"refined",
                        solve,
                        lanes     ? 2
                        : oneSize ? 0.3
                                  : 0.6,
                        0.01 + std::min(0.2, 20 * middle.packetLoss),
                        RANK_OF_CODEL,
                        ""},
                       forecast.predictions);
    for (size_t i = first; lanes && i < first + 2; ++i)
    {
        std::string& warning = forecast.predictions[i].warning;
        warning = JoinReasons(warning, "the flows are taken as one, and many of them lose less");
    }

    std::vector<double> found = middle.distribution;
    const double idle = std::clamp(1 - traffic.load * (1 - middle.packetLoss), 0.0, found[0]);
    found[0] -= idle;
    found.insert(found.begin(), idle);
    LinkLaws laws =
        GetLinkLaws(input,
                    SolveWaitsOfStates(services, traffic.load, std::move(found), byteSeconds),
                    forecast);
    laws.queue = TabulateQueue(middle.distribution);
    laws.queueTolerance = 0;
    laws.shapeTolerance = std::min(0.1, 10 * middle.packetLoss);
    laws.reordered = LeavesFifo(managed, laws.waits);
    AddDistributions(predictor, laws, forecast);
    return true;
}

} // namespace ns3::queueing::detail
