// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-groups.h"

#include "../../common/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace ns3::queueing::detail
{
namespace
{

constexpr size_t FEW_GROUPS = 6;
constexpr size_t MOST_GROUPS = 64;

/// Keeps the harmonic means, since rates add up and a missing limit is infinite.
TcpFlow
TypicalFlow(const TcpScenario& scenario, const std::vector<size_t>& members, double extraSeconds)
{
    TcpFlow typical = scenario.flows[members.front()];
    const auto mean = [&](double TcpFlow::*field, double offset) {
        double sum = 0;
        for (const size_t member : members)
        {
            sum += 1 / (scenario.flows[member].*field + offset);
        }
        typical.*field = sum > 0 ? std::max(0.0, static_cast<double>(members.size()) / sum - offset)
                                 : TcpFlow::NONE;
    };
    mean(&TcpFlow::rttSeconds, extraSeconds);
    mean(&TcpFlow::accessBps, 0);
    mean(&TcpFlow::maxWindow, 0);
    return typical;
}

} // namespace

std::vector<TcpGroup>
GroupTcpFlows(const TcpScenario& scenario)
{
    const double slotSeconds = 8 * scenario.packetBytes / scenario.rateBps;
    double shortest = TcpFlow::NONE;
    double slowest = scenario.rateBps;
    for (const TcpFlow& flow : scenario.flows)
    {
        shortest = std::min(shortest, flow.rttSeconds);
        slowest = std::min(slowest, flow.accessBps);
    }
    // A long buffer hides differences of RTT, but only while it is in use.
    const double extraSeconds =
        slotSeconds + std::min(shortest, scenario.bufferPackets * slotSeconds / 2);

    std::map<std::array<double, 15>, std::vector<size_t>> members;
    for (double width = 0.25; width < 50 && (members.empty() || members.size() > FEW_GROUPS);
         width *= 1.3)
    {
        const auto bin = [&](double ratio) { return std::floor(std::log(ratio) / width); };
        members.clear();
        for (size_t i = 0; i < scenario.flows.size(); ++i)
        {
            const TcpFlow& flow = scenario.flows[i];
            members[{bin((flow.rttSeconds + extraSeconds) / (shortest + extraSeconds)),
                     bin(std::sqrt(std::min(flow.accessBps, scenario.rateBps) / slowest)),
                     bin(flow.maxWindow),
                     bin(1 + flow.stopSeconds),
                     static_cast<double>(flow.control),
                     flow.initialWindow,
                     flow.initialThreshold,
                     flow.segmentsPerAck,
                     flow.minRtoSeconds,
                     flow.synTimeoutSeconds,
                     flow.cubicBeta,
                     flow.cubicScale,
                     static_cast<double>(flow.hyStart),
                     static_cast<double>(flow.cubicFriendly),
                     static_cast<double>(flow.ns3Minor)}]
                .push_back(i);
        }
        // Wider groups than this would blur the RTTs, which costs more than the time they save.
        if (width > 0.6 && members.size() <= MOST_GROUPS)
        {
            break;
        }
    }
    Require(members.size() <= MOST_GROUPS,
            "the number of different TCP settings",
            members.size(),
            Text("at most ", MOST_GROUPS));
    std::vector<TcpGroup> groups;
    groups.reserve(members.size());
    for (const auto& [key, positions] : members)
    {
        groups.push_back({TypicalFlow(scenario, positions, extraSeconds), positions});
    }
    return groups;
}

} // namespace ns3::queueing::detail
