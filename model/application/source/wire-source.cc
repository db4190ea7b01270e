// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/wire-source.h"

#include "../../common/settings.h"
#include "../../common/type-names.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/udp-socket-factory.h"

#include <cmath>

namespace ns3
{

using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(WireSource);

TypeId
WireSource::GetTypeId()
{
    static TypeId tid = TypeId("ns3::WireSource")
                            .SetParent<Application>()
                            .SetGroupName("QueuePredictor")
                            .AddAttribute("Remote",
                                          "The destination: an IPv4 or IPv6 address with a port.",
                                          AddressValue(),
                                          MakeAddressAccessor(&WireSource::m_remote),
                                          MakeAddressChecker())
                            .AddTraceSource("Tx",
                                            "The payload of each packet that is sent.",
                                            MakeTraceSourceAccessor(&WireSource::m_txTrace),
                                            "ns3::Packet::TracedCallback");
    return tid;
}

WireSource::WireSource(bool random)
    : m_uniform(random ? CreateObject<UniformRandomVariable>() : nullptr)
{
}

int64_t
WireSource::AssignStreams(int64_t stream)
{
    if (!m_uniform)
    {
        return 0;
    }
    m_uniform->SetStream(stream);
    return 1;
}

Ptr<Packet>
WireSource::MakePayload(uint32_t bytes)
{
    return Create<Packet>(bytes);
}

double
WireSource::DrawUniform()
{
    return m_uniform->GetValue(0, 1);
}

double
WireSource::DrawExponential()
{
    return -std::log(DrawUniform());
}

uint32_t
WireSource::DrawSize(const queueing::SizeLaw& sizes)
{
    return sizes.GetAtoms().size() == 1 ? sizes.GetLargest() : sizes.GetQuantile(DrawUniform());
}

uint32_t
WireSource::GetHeaderBytes() const
{
    return Inet6SocketAddress::IsMatchingType(m_remote) ? 50 : 30;
}

uint32_t
WireSource::GetLargestBytes() const
{
    return 65537;
}

void
WireSource::RequireSendable(uint32_t smallest, uint32_t largest) const
{
    const std::string allowed =
        Text("from ", GetHeaderBytes(), " bytes (the headers) to ", GetLargestBytes());
    Require(smallest >= GetHeaderBytes(), "a wire size", smallest, allowed);
    Require(largest <= GetLargestBytes(), "a wire size", largest, allowed);
}

void
WireSource::DoInitialize()
{
    CheckSettings(queueing::detail::WithoutScope(GetInstanceTypeId().GetName()), [this] {
        Require(InetSocketAddress::IsMatchingType(m_remote) ||
                    Inet6SocketAddress::IsMatchingType(m_remote),
                "Remote",
                m_remote,
                "an InetSocketAddress or an Inet6SocketAddress");
        Require(GetNode()->GetObject<UdpSocketFactory>() != nullptr,
                "the node",
                "without an Internet stack",
                "given one");
        Prepare();
    });
    Application::DoInitialize();
}

void
WireSource::DoDispose()
{
    m_socket = nullptr;
    Application::DoDispose();
}

void
WireSource::StartApplication()
{
    m_socket = Socket::CreateSocket(GetNode(), UdpSocketFactory::GetTypeId());
    Inet6SocketAddress::IsMatchingType(m_remote) ? m_socket->Bind6() : m_socket->Bind();
    m_socket->Connect(m_remote);
    m_socket->ShutdownRecv();
    m_startTicks = Simulator::Now().GetTimeStep();
    m_ticksPerSecond = static_cast<double>(Seconds(1).GetTimeStep());
    ScheduleNext();
}

void
WireSource::StopSending()
{
    m_stopped = true;
    m_event.Cancel();
}

void
WireSource::StopApplication()
{
    StopSending();
    if (m_socket)
    {
        m_socket->Close();
        m_socket = nullptr;
    }
}

void
WireSource::ScheduleNext()
{
    // Times count from the start, so that rounding to ticks never adds up.
    const std::optional<Emission> next = m_stopped ? std::nullopt : Next();
    if (next && next->seconds * m_ticksPerSecond < 4e18)
    {
        const int64_t due = m_startTicks + std::llround(next->seconds * m_ticksPerSecond);
        const int64_t delay = std::max<int64_t>(0, due - Simulator::Now().GetTimeStep());
        m_event = Simulator::Schedule(TimeStep(delay), &WireSource::Send, this, next->bytes);
    }
}

void
WireSource::Send(uint32_t bytes)
{
    if (bytes > 0)
    {
        const Ptr<Packet> payload = MakePayload(bytes - GetHeaderBytes());
        m_txTrace(payload);
        m_socket->Send(payload);
    }
    ScheduleNext();
}

} // namespace ns3
