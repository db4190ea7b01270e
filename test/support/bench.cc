// SPDX-License-Identifier: GPL-2.0-or-later
#include "bench.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/wire-source-helper.h"

namespace ns3::queueing::test
{
namespace
{

void
SendPayloads(Ptr<Socket> socket, uint32_t bytes, uint32_t count)
{
    for (uint32_t i = 0; i < count; ++i)
    {
        socket->Send(Create<Packet>(bytes));
    }
}

} // namespace

Bench::Bench(const Wiring& wiring)
    : nodes(2),
      m_ipv6(wiring.ipv6)
{
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue(wiring.rate));
    link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue(wiring.deviceQueue));
    const NetDeviceContainer devices = link.Install(nodes);
    device = DynamicCast<PointToPointNetDevice>(devices.Get(0));
    if (wiring.watch)
    {
        monitor = predictors.Install(device);
    }
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(wiring.ipv6);
    stack.Install(nodes);

    TrafficControlHelper control = wiring.control.value_or(TrafficControlHelper());
    const bool named = wiring.disc != "default" && wiring.disc != "none";
    if (named)
    {
        const std::string type = "ns3::" + wiring.disc + "QueueDisc";
        wiring.discSize.empty()
            ? control.SetRootQueueDisc(type)
            : control.SetRootQueueDisc(type, "MaxSize", StringValue(wiring.discSize));
    }
    if (named || wiring.control)
    {
        control.Install(device);
    }
    if (wiring.ipv6)
    {
        sink = Inet6SocketAddress(
            Ipv6AddressHelper("2001:db8::", Ipv6Prefix(64)).Assign(devices).GetAddress(1, 1),
            9);
    }
    else
    {
        sink = InetSocketAddress(
            Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices).GetAddress(1),
            9);
    }
    if (wiring.disc == "none")
    {
        control.Uninstall(device);
    }
    const Address any = wiring.ipv6 ? Address(Inet6SocketAddress(Ipv6Address::GetAny(), 9)) : sink;
    PacketSinkHelper("ns3::UdpSocketFactory", any).Install(nodes.Get(1));
}

ApplicationContainer
Bench::AddPoisson(double load, const std::string& sizes, bool slotted)
{
    PoissonSourceHelper source(sink);
    source.SetAttribute("Load", DoubleValue(load));
    source.SetAttribute("Sizes", StringValue(sizes));
    source.SetAttribute("Slotted", BooleanValue(slotted));
    ApplicationContainer added = source.Install(nodes.Get(0));
    source.AssignStreams(nodes, 0);
    return added;
}

void
Bench::SendAt(double seconds, uint32_t wireBytes, uint32_t count)
{
    const Ptr<Socket> socket = Socket::CreateSocket(nodes.Get(0), UdpSocketFactory::GetTypeId());
    socket->Connect(sink);
    Simulator::Schedule(Seconds(seconds),
                        &SendPayloads,
                        socket,
                        wireBytes - (m_ipv6 ? 50 : 30),
                        count);
}

void
Bench::Start()
{
    nodes.Get(0)->Initialize();
    nodes.Get(1)->Initialize();
}

LinkReport
Bench::Run(double seconds)
{
    Simulator::Stop(Seconds(seconds) - Simulator::Now());
    Simulator::Run();
    return monitor ? monitor->GetReport() : LinkReport{};
}

double
WideLow(const Estimate& estimate)
{
    return estimate.value - 2 * (estimate.value - estimate.low.value());
}

double
WideHigh(const Estimate& estimate)
{
    return estimate.value + 2 * (estimate.high.value() - estimate.value);
}

std::string
VerdictOf(const std::optional<Comparison>& comparison)
{
    return "<" + ToString(comparison.value().verdict) + "> " + comparison->reason;
}

std::string
NotesOf(const LinkReport& report)
{
    std::string notes;
    for (const std::string& note : report.findings.notes)
    {
        notes += note + "\n";
    }
    return notes;
}

} // namespace ns3::queueing::test
