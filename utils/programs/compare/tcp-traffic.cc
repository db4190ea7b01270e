// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/common/text.h"
#include "../shared/tcp-controls.h"
#include "../shared/tcp-flags.h"
#include "traffic.h"

#include "ns3/boolean.h"
#include "ns3/bulk-send-helper.h"
#include "ns3/channel.h"
#include "ns3/config.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/tcp-dctcp.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/tcp-socket-base.h"
#include "ns3/udp-client-server-helper.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::queueing::programs
{
namespace
{

void
SetTcpDefaults(const TcpFlow& flow, uint32_t segmentBytes)
{
    const auto set = [](const char* name, double value) {
        Config::SetDefault(std::string("ns3::TcpSocket::") + name,
                           UintegerValue(static_cast<uint64_t>(value)));
    };
    set("SegmentSize", segmentBytes);
    set("SndBufSize", flow.maxWindow * segmentBytes);
    // Before ns-3.41, a sender in recovery can crash if the receiver's window is what limits it.
    set("RcvBufSize", 2 * flow.maxWindow * segmentBytes);
    set("InitialCwnd", flow.initialWindow);
    set("DelAckCount", flow.segmentsPerAck);
    // Under heavy loss a flow would otherwise give up.
    set("DataRetries", 1000);
    Config::SetDefault("ns3::TcpSocketBase::MinRto", TimeValue(Seconds(flow.minRtoSeconds)));
}

void
SetTcpOptions(const Flags& flags)
{
    if (flags.GetSwitch("ecn"))
    {
        Config::SetDefault("ns3::TcpSocketBase::UseEcn", StringValue("On"));
    }
    if (flags.GetSwitch("pacing"))
    {
        Config::SetDefault("ns3::TcpSocketState::EnablePacing", BooleanValue(true));
    }
}

void
ListenWithDctcp(Ptr<PacketSink> sink)
{
    DynamicCast<TcpSocketBase>(sink->GetListeningSocket())
        ->SetCongestionControlAlgorithm(CreateObject<TcpDctcp>());
}

/// DCTCP needs a receiver of its own kind, which echoes each mark. Other flows must not get one.
InetSocketAddress
AddDctcpSink(const Bottleneck& link)
{
    const InetSocketAddress address(link.sink.GetIpv4(), link.sink.GetPort() + 1);
    const ApplicationContainer sink =
        PacketSinkHelper("ns3::TcpSocketFactory", address).Install(link.nodes.Get(1));
    // The socket exists only once the application has started.
    Simulator::Schedule(TimeStep(1), &ListenWithDctcp, DynamicCast<PacketSink>(sink.Get(0)));
    return address;
}

void
RouteByDefault(const NetDeviceContainer& link, uint32_t from)
{
    const Ptr<Ipv4> ip = link.Get(from)->GetNode()->GetObject<Ipv4>();
    const Ptr<Ipv4> gateway = link.Get(1 - from)->GetNode()->GetObject<Ipv4>();
    Ipv4StaticRoutingHelper().GetStaticRouting(ip)->SetDefaultRoute(
        gateway->GetAddress(gateway->GetInterfaceForDevice(link.Get(1 - from)), 0).GetLocal(),
        ip->GetInterfaceForDevice(link.Get(from)));
}

/// A new node on a link to the router, whose queue never drops.
Ptr<Node>
AddSender(Ptr<Node> router, double rateBps, double delaySeconds, Ipv4AddressHelper& addresses)
{
    const Ptr<Node> node = CreateObject<Node>();
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(node);
    PointToPointHelper link;
    link.DisableFlowControl();
    link.SetQueue("ns3::DropTailQueue<Packet>", "MaxSize", StringValue("1000000p"));
    link.SetDeviceAttribute("Mtu", UintegerValue(65535));
    link.SetDeviceAttribute("DataRate", DataRateValue(static_cast<uint64_t>(rateBps)));
    link.SetChannelAttribute("Delay", TimeValue(Seconds(delaySeconds)));
    const NetDeviceContainer devices = link.Install(node, router);
    addresses.Assign(devices);
    addresses.NewNetwork();
    RouteByDefault(devices, 0);
    return node;
}

} // namespace

void
AddTcpTrafficFlags(Flags& flags)
{
    AddTcpFlowFlags(flags);
    flags.Add("rttJitter",
              "0.1",
              "tcp: each RTT is scaled by a random 1 +- this, so that flows do not lock in phase");
}

void
InstallTcpTraffic(const Flags& flags, const Bottleneck& link, double seconds)
{
    const TcpScenario traffic = GetTcpTraffic(flags);
    const double udpBps = flags.GetRate("udp", true);
    const double packets = (link.rateBps + udpBps) * seconds / 8 / traffic.packetBytes;
    detail::Require(traffic.flows.size() <= 2000, "--flows", traffic.flows.size(), "at most 2000");
    detail::Require(packets <= 1e8,
                    "the number of packets to simulate",
                    packets,
                    "at most 1e8: lower --duration, --rate or --udp");
    const double buffered =
        flags.GetNumber("maxWindow", 1, 1e5) * flags.GetNumber("flows", 0, 2000);
    detail::Require(buffered <= 4e6, "--flows times --maxWindow", buffered, "at most 4e6");
    const double jitter = flags.GetShare("rttJitter", 0, 1);
    const double startSpread = flags.GetSeconds("startSpread", 0, 1e6);
    const auto packetBytes = static_cast<uint32_t>(traffic.packetBytes);

    const Ptr<Channel> channel = link.device->GetChannel();
    RouteByDefault(NetDeviceContainer(channel->GetDevice(0), channel->GetDevice(1)), 1);
    Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.252");
    const auto uniform = CreateObject<UniformRandomVariable>();
    uniform->SetStream(0);
    const std::vector<TcpControlKind> controls = GetTcpControls(flags);
    SelectTcpVariants(controls);
    SetTcpOptions(flags);
    IgnoreIdleMarking(flags);
    if (!traffic.flows.empty())
    {
        SetTcpDefaults(traffic.flows.front(), packetBytes - TCP_HEADER_BYTES);
        PacketSinkHelper("ns3::TcpSocketFactory", link.sink).Install(link.nodes.Get(1));
    }
    const bool dctcp = std::any_of(controls.begin(), controls.end(), [](const auto& control) {
        return control.name == "dctcp";
    });
    const InetSocketAddress dctcpSink = dctcp ? AddDctcpSink(link) : link.sink;
    for (size_t i = 0; i < traffic.flows.size(); ++i)
    {
        const TcpFlow& flow = traffic.flows[i];
        const TcpControlKind& control = controls[i % controls.size()];
        const double rtt = flow.rttSeconds * uniform->GetValue(1 - jitter, 1 + jitter);
        const Ptr<Node> node = AddSender(link.nodes.Get(0), flow.accessBps, rtt / 2, addresses);
        node->GetObject<TcpL4Protocol>()->SetAttribute("SocketType", StringValue(control.type));
        BulkSendHelper bulk("ns3::TcpSocketFactory",
                            control.name == "dctcp" ? dctcpSink : link.sink);
        bulk.SetAttribute("SendSize", UintegerValue(packetBytes - TCP_HEADER_BYTES));
        bulk.Install(node).Start(Seconds(uniform->GetValue(0, startSpread)));
    }
    if (udpBps > 0)
    {
        constexpr uint32_t UDP_HEADER_BYTES = 30;
        const double gap = 8 * packetBytes / udpBps;
        UdpClientHelper source(link.sink.GetIpv4(), link.sink.GetPort());
        source.SetAttribute("MaxPackets", UintegerValue(UINT32_MAX));
        source.SetAttribute("Interval", TimeValue(std::max(Seconds(gap), TimeStep(1))));
        source.SetAttribute("PacketSize", UintegerValue(packetBytes - UDP_HEADER_BYTES));
        source.Install(link.nodes.Get(0)).Start(Seconds(uniform->GetValue(0, gap)));
    }
}

} // namespace ns3::queueing::programs
