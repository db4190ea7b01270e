// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/packet-probe-sender.h"

#include "../../common/text.h"
#include "../../predictor/probe/probe-mark.h"
#include "../node-devices.h"
#include "packet-probe-header.h"

#include "ns3/loopback-net-device.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <cmath>

namespace ns3
{

using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(PacketProbeSender);

TypeId
PacketProbeSender::GetTypeId()
{
    using Self = PacketProbeSender;
    static TypeId tid =
        TypeId("ns3::PacketProbeSender")
            .SetParent<WireSource>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<Self>()
            .AddAttribute("ProbeSize",
                          "The size of a probe on the wire, in bytes.",
                          UintegerValue(1500),
                          MakeUintegerAccessor(&Self::m_probeBytes),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("TrainLength",
                          "The probes in a train: 1 for single probes, 2 for pairs, up to 255.",
                          UintegerValue(2),
                          MakeUintegerAccessor(&Self::m_trainLength),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("MaxRate",
                          "The highest rate of the sweep, best a little above the path's capacity; "
                          "0 takes 1.1 times the rate of the node's point-to-point device.",
                          DataRateValue(DataRate(0)),
                          MakeDataRateAccessor(&Self::m_maxRate),
                          MakeDataRateChecker())
            .AddAttribute("MinRate",
                          "The lowest rate of the sweep; 0 takes 2/11 of the highest.",
                          DataRateValue(DataRate(0)),
                          MakeDataRateAccessor(&Self::m_minRate),
                          MakeDataRateChecker())
            .AddAttribute("RateCount",
                          "The number of evenly spaced rates, up to 64; 1 uses MaxRate alone.",
                          UintegerValue(10),
                          MakeUintegerAccessor(&Self::m_rateCount),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("Rounds",
                          "The number of trains at each rate; 0 goes on until the sender stops.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&Self::m_rounds),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("Spacing",
                          "The shortest pause before a train, to which up to half is added at "
                          "random; 0 takes 10 times a train's length at the lowest rate.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::m_spacing),
                          MakeTimeChecker());
    return tid;
}

PacketProbeSender::PacketProbeSender()
{
    ++ProbeSenderCount();
}

PacketProbeSender::~PacketProbeSender()
{
    --ProbeSenderCount();
}

uint64_t
PacketProbeSender::GetSent() const
{
    return m_sent;
}

void
PacketProbeSender::CheckProbeSize() const
{
    // The route is not known yet, so only a size that no device of the node can send is refused.
    uint32_t mtu = 0;
    for (uint32_t i = 0; i < GetNode()->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> device = GetNode()->GetDevice(i);
        mtu = DynamicCast<LoopbackNetDevice>(device) ? mtu
                                                     : std::max<uint32_t>(mtu, device->GetMtu());
    }
    Require(mtu > 0, "the node", "without a device", "given one");
    const uint32_t least = GetHeaderBytes() + PacketProbeHeader::BYTES;
    Require(m_probeBytes >= least,
            "ProbeSize",
            m_probeBytes,
            Text("at least ", least, " bytes, to hold the headers"));
    Require(m_probeBytes <= mtu + 2,
            "ProbeSize",
            m_probeBytes,
            Text("at most ", mtu + 2, " bytes, the MTU and 2 of framing, or IP would fragment it"));
}

void
PacketProbeSender::CheckSpacing() const
{
    const auto devices = GetPointToPointDevices(*GetNode());
    // The loopback device is the one other that a node always has.
    if (devices.size() + 1 < GetNode()->GetNDevices())
    {
        return;
    }
    uint64_t fastestBps = 0;
    for (const Ptr<PointToPointNetDevice>& device : devices)
    {
        DataRateValue rate;
        device->GetAttribute("DataRate", rate);
        fastestBps = std::max(fastestBps, rate.Get().GetBitRate());
    }
    const double pauseSeconds = m_pauseTicks / static_cast<double>(Seconds(1).GetTimeStep());
    const double trainSeconds =
        8.0 * m_probeBytes * m_trainLength / static_cast<double>(fastestBps);
    Require(pauseSeconds >= trainSeconds,
            "Spacing",
            WithUnit(pauseSeconds, "s"),
            Text("at least ",
                 WithUnit(trainSeconds, "s"),
                 ", the time the node needs to send a train"));
}

void
PacketProbeSender::Prepare()
{
    CheckProbeSize();
    Require(m_trainLength >= 1 && m_trainLength <= 255,
            "TrainLength",
            m_trainLength,
            "from 1 to 255");
    Require(m_rateCount >= 1 && m_rateCount <= PacketProbeHeader::MOST_RATES,
            "RateCount",
            m_rateCount,
            Text("from 1 to ", PacketProbeHeader::MOST_RATES));
    Require(!m_spacing.IsStrictlyNegative(), "Spacing", m_spacing.As(Time::S), "0 or more");

    auto highest = static_cast<double>(m_maxRate.GetBitRate());
    try
    {
        highest = highest > 0 ? highest : 1.1 * GetOnlyRate(*GetNode());
    }
    catch (const std::invalid_argument&)
    {
        Require(false, "MaxRate", 0, "given, since the node has no one point-to-point rate");
    }
    const double lowest =
        m_minRate.GetBitRate() > 0 ? static_cast<double>(m_minRate.GetBitRate()) : highest * 2 / 11;
    Require(lowest <= highest, "MinRate", lowest, Text("at most MaxRate, ", highest, " bit/s"));
    RequirePacketRate(highest / 8 / m_probeBytes);

    const double bitTicks = 8.0 * m_probeBytes * static_cast<double>(Seconds(1).GetTimeStep());
    Require(bitTicks / lowest < 1e15, "MinRate", lowest, "high enough for the simulator's clock");
    const uint32_t rates = m_trainLength > 1 ? m_rateCount : 1;
    for (uint32_t i = 0; i < rates; ++i)
    {
        const double rate = rates > 1 ? lowest + (highest - lowest) * i / (rates - 1) : highest;
        m_gapTicks.push_back(std::llround(bitTicks / rate));
    }
    m_pauseTicks = m_spacing.IsZero() ? 10 * m_trainLength * bitTicks / lowest
                                      : static_cast<double>(m_spacing.GetTimeStep());
    CheckSpacing();
}

std::optional<WireSource::Emission>
PacketProbeSender::Next()
{
    const uint64_t train = m_sent / m_trainLength;
    if (train > UINT32_MAX || (m_rounds > 0 && train / m_gapTicks.size() >= m_rounds))
    {
        return std::nullopt;
    }
    // The random part keeps the trains from locking on to periodic traffic.
    m_dueTicks += m_sent % m_trainLength == 0
                      ? std::round(m_pauseTicks * (1 + DrawUniform() / 2))
                      : static_cast<double>(m_gapTicks[train % m_gapTicks.size()]);
    return Emission{m_dueTicks / static_cast<double>(Seconds(1).GetTimeStep()), m_probeBytes};
}

Ptr<Packet>
PacketProbeSender::MakePayload(uint32_t bytes)
{
    PacketProbeHeader header;
    header.place = static_cast<uint8_t>(m_sent % m_trainLength);
    header.trainLength = static_cast<uint8_t>(m_trainLength);
    header.train = static_cast<uint32_t>(m_sent / m_trainLength);
    header.rateIndex = static_cast<uint16_t>(header.train % m_gapTicks.size());
    header.wireBytes = m_probeBytes;
    header.sentTicks = Simulator::Now().GetTimeStep();
    header.gapTicks = m_gapTicks[header.rateIndex];
    ++m_sent;
    const Ptr<Packet> payload = Create<Packet>(bytes - PacketProbeHeader::BYTES);
    payload->AddHeader(header);
    return payload;
}

} // namespace ns3
