// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NETWORK_FIELDS_H
#define QP_DETAIL_NETWORK_FIELDS_H

#include "ns3/qp-network.h"

#include <type_traits>

namespace ns3::queueing::detail
{

/// Calls visit(name, field) for each field of a part of a network, so that reading and writing
/// share one list.
template <typename Part, typename Visit>
void
ForEachField(Part& value, Visit visit)
{
    using Type = std::remove_const_t<Part>;
    if constexpr (std::is_same_v<Type, Algorithm>)
    {
        visit("type", value.type);
        visit("settings", value.settings);
    }
    else if constexpr (std::is_same_v<Type, QueueLimit>)
    {
        visit("size", value.size);
        visit("inBytes", value.inBytes);
    }
    else if constexpr (std::is_same_v<Type, NetworkDisc>)
    {
        visit("algorithm", value.algorithm);
        visit("limit", value.limit);
        visit("bands", value.bands);
        visit("children", value.children);
    }
    else if constexpr (std::is_same_v<Type, LinkState>)
    {
        visit("fromSeconds", value.fromSeconds);
        visit("rateBps", value.rateBps);
        visit("delaySeconds", value.delaySeconds);
        visit("gapSeconds", value.gapSeconds);
        visit("deviceQueue", value.deviceQueue);
        visit("byteQueueLimits", value.byteQueueLimits);
        visit("disc", value.disc);
        visit("errorRate", value.errorRate);
        visit("errorUnit", value.errorUnit);
        visit("listedErrors", value.listedErrors);
        visit("up", value.up);
    }
    else if constexpr (std::is_same_v<Type, NetworkLink>)
    {
        visit("name", value.name);
        visit("states", value.states);
        visit("fromNode", value.fromNode);
        visit("toNode", value.toNode);
        visit("mtu", value.mtu);
        visit("framingBytes", value.framingBytes);
        visit("medium", value.medium);
        visit("obstacles", value.obstacles);
    }
    else if constexpr (std::is_same_v<Type, Demand>)
    {
        visit("fromSeconds", value.fromSeconds);
        visit("toSeconds", value.toSeconds);
        visit("bytes", value.bytes);
        visit("wantsMore", value.wantsMore);
        visit("writeBytes", value.writeBytes);
        visit("sizeVariation", value.sizeVariation);
        visit("gapVariation", value.gapVariation);
    }
    else if constexpr (std::is_same_v<Type, TcpSettings>)
    {
        visit("control", value.control);
        visit("segmentBytes", value.segmentBytes);
        visit("sendBufferBytes", value.sendBufferBytes);
        visit("receiveWindowBytes", value.receiveWindowBytes);
        visit("initialWindow", value.initialWindow);
        visit("initialThreshold", value.initialThreshold);
        visit("segmentsPerAck", value.segmentsPerAck);
        visit("ackTimeoutSeconds", value.ackTimeoutSeconds);
        visit("minRtoSeconds", value.minRtoSeconds);
        visit("synTimeoutSeconds", value.synTimeoutSeconds);
        visit("duplicateAcks", value.duplicateAcks);
        visit("sack", value.sack);
        visit("proportionalRecovery", value.proportionalRecovery);
        visit("noDelay", value.noDelay);
        visit("ecn", value.ecn);
        visit("scalableEcn", value.scalableEcn);
        visit("pacing", value.pacing);
        visit("paceInitialWindow", value.paceInitialWindow);
        visit("pacingSlowStartRatio", value.pacingSlowStartRatio);
        visit("pacingAvoidanceRatio", value.pacingAvoidanceRatio);
        visit("maxPacingBps", value.maxPacingBps);
        visit("accepted", value.accepted);
    }
    else if constexpr (std::is_same_v<Type, NetworkRoute>)
    {
        visit("fromSeconds", value.fromSeconds);
        visit("out", value.out);
        visit("back", value.back);
    }
    else if constexpr (std::is_same_v<Type, NetworkFlow>)
    {
        visit("name", value.name);
        visit("routes", value.routes);
        visit("demand", value.demand);
        visit("tcp", value.tcp);
        visit("openSeconds", value.openSeconds);
        visit("closeSeconds", value.closeSeconds);
        visit("maxBytes", value.maxBytes);
        visit("ipHeaderBytes", value.ipHeaderBytes);
        visit("transportHeaderBytes", value.transportHeaderBytes);
        visit("priority", value.priority);
        visit("protocol", value.protocol);
        visit("sourcePort", value.sourcePort);
        visit("destinationPort", value.destinationPort);
        visit("obstacles", value.obstacles);
        visit("warnings", value.warnings);
    }
    else
    {
        static_assert(std::is_same_v<Type, Network>);
        visit("seconds", value.seconds);
        visit("ns3Minor", value.ns3Minor);
        visit("links", value.links);
        visit("flows", value.flows);
    }
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NETWORK_FIELDS_H
