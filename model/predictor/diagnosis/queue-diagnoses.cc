// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../common/text.h"
#include "../../common/type-names.h"
#include "../../theory/network/link/scheduler.h"
#include "../network/jain-index.h"
#include "inquiry.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// A change of both directions of a link, as ns-3's helpers make it.
Inquiry::Change
ChangeBothWays(uint32_t index, const std::function<void(LinkState&)>& change)
{
    return [index, change](Network& network) {
        const NetworkLink one = network.links[index];
        for (NetworkLink& link : network.links)
        {
            if (link.name == one.name ||
                (!one.medium && link.fromNode == one.toNode && link.toNode == one.fromNode &&
                 one.fromNode != one.toNode))
            {
                std::for_each(link.states.begin(), link.states.end(), change);
            }
        }
    };
}

/// Flows that want more than they get and run for most of the same time, so that their shares can
/// be compared.
Inquiry::Flows
FindRivals(const Inquiry& inquiry, const Inquiry::Flows& flows)
{
    const auto secondsOf = [&](uint32_t flow) { return inquiry.GetFlow(flow).activeSeconds; };
    const uint32_t longest =
        *std::max_element(flows.begin(), flows.end(), [&](uint32_t a, uint32_t b) {
            return secondsOf(a) < secondsOf(b);
        });
    const auto openOf = [&](uint32_t flow) { return inquiry.GetNetwork().flows[flow].openSeconds; };
    Inquiry::Flows rivals;
    std::copy_if(flows.begin(), flows.end(), std::back_inserter(rivals), [&](uint32_t flow) {
        return secondsOf(flow) >= 0.75 * secondsOf(longest) &&
               std::abs(openOf(flow) - openOf(longest)) <= 0.25 * secondsOf(longest);
    });
    return rivals;
}

/// The remedy of flow queueing that is not hidden by the device, and its sentence.
std::pair<std::optional<Remedy>, std::string>
TryFlowQueueing(Inquiry& inquiry, uint32_t link, const Inquiry::Flows& flows, uint32_t worst)
{
    const LinkState& state = inquiry.GetState(link);
    // A disc with bands or a bucket is there for a purpose.
    if (state.disc && (state.disc->algorithm.type == "ns3::PrioQueueDisc" ||
                       state.disc->algorithm.type == "ns3::TbfQueueDisc"))
    {
        return {};
    }
    const auto figures = inquiry.TryForFlows(
        ChangeBothWays(link,
                       [](LinkState& one) {
                           one.disc = NetworkDisc{{"ns3::FqCoDelQueueDisc"}, {10240}};
                           one.deviceQueue = {1};
                           one.byteQueueLimits = false;
                       }),
        flows);
    const double goodput =
        figures ? figures->at(std::find(flows.begin(), flows.end(), worst) - flows.begin()).goodput
                : 0;
    if (goodput < 1.25 * inquiry.GetFlow(worst).goodput)
    {
        return {};
    }
    return {
        Remedy{"FqCoDelQueueDisc", 1, "goodput", goodput},
        Text(" FqCoDel over a device queue of 1 packet would give it ", ShowBitRate(goodput), ".")};
}

std::string
ExplainShares(const Inquiry& inquiry, uint32_t worst, uint32_t best)
{
    const std::optional<TcpSettings>& loser = inquiry.GetNetwork().flows[worst].tcp;
    const std::optional<TcpSettings>& winner = inquiry.GetNetwork().flows[best].tcp;
    const auto countFull = [&inquiry](uint32_t flow) {
        return std::count_if(inquiry.GetPath(flow).begin(),
                             inquiry.GetPath(flow).end(),
                             [&](uint32_t link) { return inquiry.IsFull(link); });
    };
    if (countFull(worst) > countFull(best))
    {
        return Text("It crosses ",
                    countFull(worst),
                    " full links, and the other ",
                    countFull(best),
                    ".");
    }
    if (loser && winner && loser->control.type != winner->control.type)
    {
        return Text("It runs ",
                    GetShortName(loser->control.type),
                    " against ",
                    GetShortName(winner->control.type),
                    ".");
    }
    if (inquiry.GetRoundTrip(worst, true) > 1.3 * inquiry.GetRoundTrip(best, true))
    {
        return Text("Its round trip is ",
                    WithUnit(inquiry.GetRoundTrip(worst, true), "s", 2),
                    " against ",
                    WithUnit(inquiry.GetRoundTrip(best, true), "s", 2),
                    ".");
    }

    if (loser && winner &&
        std::min(loser->sendBufferBytes, loser->receiveWindowBytes) <
            std::min(winner->sendBufferBytes, winner->receiveWindowBytes))
    {
        return "Its socket buffer is smaller.";
    }
    return "Their paths and settings are alike, so the timing of early losses decides, and another "
           "start may turn it round.";
}

void
FindUnequalTcp(Inquiry& inquiry)
{
    const Network& network = inquiry.GetNetwork();
    for (const Inquiry::Flows& group : inquiry.Gather([&](uint32_t flow) {
             return network.flows[flow].tcp && network.flows[flow].demand.back().wantsMore &&
                    !inquiry.GetFlow(flow).completionTime;
         }))
    {
        const uint32_t link = inquiry.GetTightest(group[0]);
        Inquiry::Flows flows = FindRivals(inquiry, group);
        const auto goodputOf = [&](uint32_t flow) { return inquiry.GetFlow(flow).goodput; };
        std::stable_sort(flows.begin(), flows.end(), [&](uint32_t a, uint32_t b) {
            return goodputOf(a) < goodputOf(b);
        });
        // Jain's index of two flows at 1 to 2.5.
        if (!inquiry.IsFull(link) || GetJainIndex(flows, goodputOf) >= 0.845)
        {
            continue;
        }
        const auto [remedy, sentence] = TryFlowQueueing(inquiry, link, flows, flows.front());
        inquiry.Add({"unfair",
                     network.flows[flows.front()].name,
                     Text("On link ",
                          network.links[link].name,
                          " this flow gets ",
                          ShowBitRate(goodputOf(flows.front())),
                          " and another ",
                          ShowBitRate(goodputOf(flows.back())),
                          ". ",
                          ExplainShares(inquiry, flows.front(), flows.back()),
                          sentence),
                     remedy});
    }
}

void
FindLockedPhases(Inquiry& inquiry)
{
    const Network& network = inquiry.GetNetwork();
    for (const Inquiry::Flows& group : inquiry.Gather([&](uint32_t flow) {
             return !network.flows[flow].tcp &&
                    network.flows[flow].demand.front().gapVariation == 0;
         }))
    {
        const uint32_t link = inquiry.GetTightest(group[0]);
        const auto lossOf = [&](uint32_t flow) {
            return inquiry.GetFlow(flow).packetLoss.value_or(0);
        };
        const auto byLoss = [&](uint32_t a, uint32_t b) { return lossOf(a) < lossOf(b); };
        const uint32_t worst = *std::max_element(group.begin(), group.end(), byLoss);
        const auto gapOf = [&](uint32_t flow) {
            const Demand& demand = network.flows[flow].demand.front();
            return (demand.toSeconds - demand.fromSeconds) * demand.writeBytes / demand.bytes;
        };
        Inquiry::Flows equals;
        std::copy_if(group.begin(), group.end(), std::back_inserter(equals), [&](uint32_t flow) {
            return std::abs(gapOf(flow) - gapOf(worst)) <= 0.001 * gapOf(worst) &&
                   network.flows[flow].priority == network.flows[worst].priority &&
                   inquiry.GetPath(flow).size() == inquiry.GetPath(worst).size() &&
                   std::abs(network.flows[flow].openSeconds - network.flows[worst].openSeconds) <=
                       0.25 * inquiry.GetFlow(worst).activeSeconds &&
                   std::abs(inquiry.GetFlow(flow).packets / inquiry.GetFlow(worst).packets - 1) <=
                       0.25;
        });
        const uint32_t best =
            equals.empty() ? worst : *std::min_element(equals.begin(), equals.end(), byLoss);
        if (inquiry.GetLink(link).packetLoss < 0.01 ||
            lossOf(worst) * inquiry.GetFlow(worst).packets < 20 || lossOf(worst) < 3 * lossOf(best))
        {
            continue;
        }
        const auto [remedy, sentence] = TryFlowQueueing(inquiry, link, equals, worst);
        inquiry.Add(
            {"unfair",
             network.flows[worst].name,
             Text("On link ",
                  network.links[link].name,
                  " this flow loses ",
                  ShowPercent(lossOf(worst)),
                  " and an equal sender ",
                  ShowPercent(lossOf(best)),
                  ". Constant rates keep their phases, so its packets always come just after "
                  "another has taken the last place. Random gaps would share the loss.",
                  sentence),
             remedy});
    }
}

} // namespace

void
FindHiddenDeviceQueues(Inquiry& inquiry)
{
    for (const uint32_t link : inquiry.GetLinks())
    {
        const LinkState& state = inquiry.GetState(link);
        const LinkEvidence& evidence = inquiry.GetLink(link);
        // Fewer packets than this change little, and the wire needs a few.
        constexpr double FEW_PACKETS = 5;
        if (!state.disc || state.byteQueueLimits || evidence.meanQueue < FEW_PACKETS ||
            state.disc->algorithm.type == "ns3::TbfQueueDisc")
        {
            continue;
        }
        uint32_t priorities = inquiry.GetSolved().crossings[link].tcpAcks ? 1 : 0;
        for (const uint32_t flow : inquiry.GetSolved().crossings[link].flows)
        {
            priorities |= 1U << inquiry.GetNetwork().flows[flow].priority;
        }
        const double meanBytes =
            std::max(1.0, evidence.throughput * evidence.meanWait / evidence.meanQueue / 8);
        const double limit = GetPacketsHeld(state.deviceQueue, meanBytes);
        const double held = evidence.deviceQueue.value_or(std::min(evidence.meanQueue, limit));
        if (IsPlainQueue(*state.disc, priorities) || limit < 4 * FEW_PACKETS ||
            held < FEW_PACKETS || held < evidence.meanQueue / 2)
        {
            continue;
        }
        const std::optional<LinkEvidence> changed =
            inquiry.TryForLink(ChangeBothWays(link, [](LinkState& one) { one.deviceQueue = {1}; }),
                               link);
        const bool helps = changed && changed->meanWait < 0.8 * evidence.meanWait;
        inquiry.Add({"hidden-device-queue",
                     inquiry.GetNetwork().links[link].name,
                     Text("The device queue of ",
                          state.deviceQueue.inBytes ? WithUnit(state.deviceQueue.size, "B")
                                                    : Text(limit, " packets"),
                          " holds ",
                          evidence.deviceQueue ? "" : "up to ",
                          ShowPercent(held / evidence.meanQueue),
                          " of the queue, in order of arrival and out of sight of ",
                          GetShortName(state.disc->algorithm.type),
                          ". ",
                          helps ? Text("With a device queue of 1 packet the mean wait would be ",
                                       WithUnit(changed->meanWait, "s", 2),
                                       ", not ",
                                       WithUnit(evidence.meanWait, "s", 2),
                                       ".")
                                : "To study the disc, give the device a queue of 1 packet."),
                     helps ? std::optional(Remedy{"DeviceQueue", 1, "meanWait", changed->meanWait})
                           : std::nullopt});
    }
}

void
FindUnfairness(Inquiry& inquiry)
{
    FindLockedPhases(inquiry);
    FindUnequalTcp(inquiry);
}

} // namespace ns3::queueing::detail
