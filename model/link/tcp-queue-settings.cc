// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-queue-settings.h"

#include "../discovery/attributes.h"
#include "../discovery/describe-link.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/queue.h"
#include "ns3/uinteger.h"

#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

/// How many packets of one size can wait.
double
CountPlaces(const WaitingRoom& room, double bytes)
{
    const double extra =
        room.extraPackets + (room.extraBytes > 0 ? std::floor(room.extraBytes / bytes) + 1 : 0);
    switch (room.limit)
    {
    case WaitingRoom::Limit::PACKETS:
        return room.size + extra;
    case WaitingRoom::Limit::BYTES:
        return std::floor(room.size / (bytes - room.uncountedBytes)) + extra;
    case WaitingRoom::Limit::THRESHOLD:
        return std::floor(room.size / bytes) + 1;
    case WaitingRoom::Limit::BACKLOG:
        return std::floor(room.size / bytes - 0.5);
    case WaitingRoom::Limit::NONE:
        break;
    }
    return 1e10;
}

/// The longest queue that the flows' windows allow.
double
FindLongestQueue(const TcpScenario& scenario)
{
    double windows = scenario.unresponsive.empty() ? 0 : TcpFlow::NONE;
    double shortest = 1e9;
    for (const TcpFlow& flow : scenario.flows)
    {
        windows += flow.maxWindow;
        shortest = std::min(shortest, flow.rttSeconds);
    }
    return windows - shortest * scenario.rateBps / 8 / scenario.packetBytes;
}

} // namespace

TcpQueueSettings::TcpQueueSettings(Ptr<PointToPointNetDevice> device)
    : m_link(DescribeLink(device)),
      m_deviceRoom(RoomOf(device->GetQueue()->GetMaxSize()))
{
    if (m_link.discipline != "RED")
    {
        return;
    }
    const Ptr<QueueDisc> disc = UnwrapDisc(GetRootDisc(device));
    const auto number = [&](const char* name) {
        return FindAttribute<DoubleValue>(*disc, name).value_or(0);
    };
    const auto isOn = [&](const char* name) {
        return FindAttribute<BooleanValue>(*disc, name).value_or(false);
    };
    // RED has put the values that it works out for itself in these attributes by now.
    m_red = RedSettings{number("MinTh"),
                        number("MaxTh"),
                        1 / std::max(1.0, number("LInterm")),
                        number("QW"),
                        0,
                        isOn("Gentle"),
                        isOn("Wait")};
    if (disc->GetMaxSize().GetUnit() == QueueSizeUnit::BYTES)
    {
        m_redMeanBytes =
            static_cast<double>(FindAttribute<UintegerValue>(*disc, "MeanPktSize").value_or(1));
    }
    for (const char* variant : {"ARED", "AdaptMaxP", "FengAdaptive", "NLRED"})
    {
        if (isOn(variant))
        {
            m_obstacle = std::string("the model knows plain RED, not ") + variant;
        }
    }
}

std::string
TcpQueueSettings::Apply(TcpScenario& scenario) const
{
    const double bytes = scenario.packetBytes;
    scenario.rateBps = 8 * bytes / m_link.GetServiceSeconds(static_cast<uint32_t>(bytes));
    scenario.bufferPackets = CountPlaces(m_link.room, bytes);
    scenario.red = m_red;
    if (m_red)
    {
        scenario.red->unseenPackets = CountPlaces(m_deviceRoom, bytes);
        if (m_redMeanBytes > 0)
        {
            scenario.red->minThreshold /= bytes - FRAMING_BYTES;
            scenario.red->maxThreshold /= bytes - FRAMING_BYTES;
        }
    }
    else if (m_link.earlyDropRoom &&
             FindLongestQueue(scenario) > CountPlaces(*m_link.earlyDropRoom, bytes))
    {
        return m_link.discipline +
               (m_link.discipline.rfind("Fq", 0) == 0 ? " is flow queueing"
                                                      : " manages the queue") +
               ", and the model knows only drop-tail and RED";
    }
    return scenario.bufferPackets < 1 ? "the buffer holds no full segment" : m_obstacle;
}

} // namespace ns3::queueing::detail
