// SPDX-License-Identifier: GPL-2.0-or-later
#include "open-traffic.h"

#include "../verdicts.h"
#include "network-tolerances.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// Whether a flow sends at a constant rate, or in bursts that are all alike.
bool
KeepsASchedule(const NetworkFlow& flow)
{
    const std::vector<Demand>& all = flow.demand;
    constexpr size_t FEW_STRETCHES = 4;
    for (size_t i = 0; i < all.size(); ++i)
    {
        // The start and the end of the run cut a burst short.
        const bool inner = all.size() > FEW_STRETCHES && i > 1 && i + 1 < all.size();
        if (all[i].gapVariation > 0.01 || all[i].sizeVariation > 0.001 ||
            (inner && std::abs(all[i].bytes - all[1].bytes) > 1.5 * all[1].writeBytes))
        {
            return false;
        }
    }
    return true;
}

/// Whether a link before this one is slow enough to change its wait by more than about 2%.
bool
IsSpacedBefore(const Network& network, const NetworkFlow& flow, uint32_t link)
{
    const std::vector<uint32_t>& path = flow.routes.back().out;
    const double limit = 5 * network.links[link].states.back().rateBps;
    return std::any_of(
        path.begin(),
        std::find(path.begin(), path.end(), link),
        [&](uint32_t before) { return network.links[before].states.back().rateBps < limit; });
}

} // namespace

bool
KnowsBetter(const SolvedNetwork& solved,
            uint32_t link,
            const TrafficSummary& traffic,
            const std::string& metric)
{
    const Network& network = solved.network;
    const std::vector<uint32_t>& flows = solved.crossings[link].flows;
    if (flows.empty())
    {
        return false;
    }
    if (std::all_of(flows.begin(), flows.end(), [&](uint32_t flow) {
            return KeepsASchedule(network.flows[flow]);
        }))
    {
        return true;
    }
    return traffic.notPoisson.empty() && metric != "packetLoss" && metric != "throughput" &&
           std::any_of(flows.begin(), flows.end(), [&](uint32_t flow) {
               return IsSpacedBefore(network, network.flows[flow], link);
           });
}

void
WarnOfUnseenBursts(Prediction& prediction)
{
    if (prediction.metric != "throughput" && prediction.metric != "jainIndex")
    {
        prediction.tolerance = BURST_TOLERANCE;
        prediction.warning = JoinReasons(
            prediction.warning,
            "the arrivals come in random bursts, so this is good to a factor of 3 at best");
    }
}

} // namespace ns3::queueing::detail
