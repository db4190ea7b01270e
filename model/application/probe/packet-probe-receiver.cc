// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/packet-probe-receiver.h"

#include "../../common/settings.h"
#include "probe-inference.h"
#include "probe-report.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/uinteger.h"

namespace ns3
{

using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(PacketProbeReceiver);

TypeId
PacketProbeReceiver::GetTypeId()
{
    using Self = PacketProbeReceiver;
    static TypeId tid =
        TypeId("ns3::PacketProbeReceiver")
            .SetParent<Application>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<Self>()
            .AddAttribute("Port",
                          "The UDP port on which it listens.",
                          UintegerValue(7000),
                          MakeUintegerAccessor(&Self::m_port),
                          MakeUintegerChecker<uint16_t>())
            .AddTraceSource("Delay",
                            "The one-way delay of each probe.",
                            MakeTraceSourceAccessor(&Self::m_delayTrace),
                            "ns3::Time::TracedCallback")
            .AddTraceSource("Dispersion",
                            "The input gap and the mean output gap of each whole pair or train.",
                            MakeTraceSourceAccessor(&Self::m_dispersionTrace),
                            "ns3::PacketProbeReceiver::DispersionCallback");
    return tid;
}

PacketProbeReceiver::PacketProbeReceiver()
    : m_log(std::make_unique<ProbeLog>())
{
}

PacketProbeReceiver::~PacketProbeReceiver() = default;

std::vector<queueing::DispersionSample>
PacketProbeReceiver::GetSamples() const
{
    return GetProbeSamples(*m_log);
}

queueing::PathInference
PacketProbeReceiver::InferPath() const
{
    return InferProbedPath(*m_log);
}

queueing::LinkReport
PacketProbeReceiver::GetReport() const
{
    return ReportProbes(*m_log);
}

void
PacketProbeReceiver::DoInitialize()
{
    CheckSettings("PacketProbeReceiver", [this] {
        Require(m_port > 0, "Port", m_port, "from 1 to 65535");
        Require(GetNode()->GetObject<UdpSocketFactory>() != nullptr,
                "the node",
                "without an Internet stack",
                "given one");
    });
    Application::DoInitialize();
}

void
PacketProbeReceiver::DoDispose()
{
    m_sockets.clear();
    Application::DoDispose();
}

void
PacketProbeReceiver::StartApplication()
{
    for (const Address& local : {Address(InetSocketAddress(Ipv4Address::GetAny(), m_port)),
                                 Address(Inet6SocketAddress(Ipv6Address::GetAny(), m_port))})
    {
        const Ptr<Socket> socket = Socket::CreateSocket(GetNode(), UdpSocketFactory::GetTypeId());
        CheckSettings("PacketProbeReceiver", [&] {
            Require(socket->Bind(local) == 0, "Port", m_port, "one that the node does not use yet");
        });
        socket->SetRecvCallback(MakeCallback(&PacketProbeReceiver::Receive, this));
        m_sockets.push_back(socket);
    }
}

void
PacketProbeReceiver::StopApplication()
{
    for (const Ptr<Socket>& socket : m_sockets)
    {
        socket->Close();
    }
    m_sockets.clear();
}

void
PacketProbeReceiver::Receive(Ptr<Socket> socket)
{
    Address from;
    while (const Ptr<Packet> packet = socket->RecvFrom(from))
    {
        PacketProbeHeader header;
        if (packet->GetSize() >= PacketProbeHeader::BYTES)
        {
            packet->PeekHeader(header);
        }
        if (!header.IsValid() || !m_log->Matches(header) ||
            (m_log->received > 0 && from != m_sender))
        {
            ++m_log->foreign;
            continue;
        }
        m_sender = from;
        const int64_t now = Simulator::Now().GetTimeStep();
        const std::optional<double> gapTicks = m_log->Add(header, now);
        m_delayTrace(Time(now - header.sentTicks));
        if (gapTicks)
        {
            m_dispersionTrace(Time(header.gapTicks), Time(*gapTicks));
        }
    }
}

} // namespace ns3
