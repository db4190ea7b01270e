// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-dumbbell.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-helper.h"

namespace ns3::queueing::test
{

TcpDumbbell::TcpDumbbell(const TcpWiring& wiring)
    : senders(wiring.senders)
{
    Config::SetDefault("ns3::Icmpv6L4Protocol::DAD", BooleanValue(false));
    const NodeContainer core(3);
    InternetStackHelper().Install(NodeContainer(senders, core));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    Ipv6AddressHelper addresses6("2001:1::", Ipv6Prefix(64));
    const auto connect =
        [&](Ptr<Node> from, Ptr<Node> to, const std::string& rate, const char* delay) {
            PointToPointHelper link;
            link.SetDeviceAttribute("DataRate", StringValue(rate));
            link.SetChannelAttribute("Delay", StringValue(delay));
            return link.Install(from, to);
        };
    // Under IPv6 the first device routes through the second by default.
    const auto assign = [&](const NetDeviceContainer& devices, bool bothWays) -> Address {
        if (!wiring.ipv6)
        {
            addresses.NewNetwork();
            return InetSocketAddress(addresses.Assign(devices).GetAddress(0), 9);
        }
        addresses6.NewNetwork();
        Ipv6InterfaceContainer interfaces = addresses6.Assign(devices);
        interfaces.SetForwarding(1, true);
        interfaces.SetDefaultRouteInAllNodes(1);
        if (bothWays)
        {
            interfaces.SetForwarding(0, true);
            interfaces.SetDefaultRouteInAllNodes(0);
        }
        return Inet6SocketAddress(interfaces.GetAddress(0, 1), 9);
    };

    bottleneck = connect(core.Get(0), core.Get(1), "1Mbps", "20ms");
    if (wiring.disc != "default")
    {
        const auto queue = DynamicCast<PointToPointNetDevice>(bottleneck.Get(0))->GetQueue();
        queue->SetMaxSize(QueueSize(wiring.disc == "none" ? wiring.buffer : "1p"));
    }
    TrafficControlHelper control;
    if (wiring.disc != "default" && wiring.disc != "none")
    {
        control.SetRootQueueDisc("ns3::" + wiring.disc + "QueueDisc",
                                 "MaxSize",
                                 StringValue(wiring.buffer));
        control.Install(bottleneck.Get(0));
    }
    assign(bottleneck, true);
    if (wiring.disc == "none")
    {
        control.Uninstall(bottleneck.Get(0));
    }
    sink = assign(connect(core.Get(2), core.Get(1), wiring.exitRate, "5ms"), false);
    for (uint32_t i = 0; i < senders.GetN(); ++i)
    {
        assign(connect(senders.Get(i), core.Get(0), wiring.accessRate, "10ms"), false);
    }
    if (!wiring.ipv6)
    {
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    }
    PacketSinkHelper("ns3::TcpSocketFactory", sink).Install(core.Get(2));
    PacketSinkHelper("ns3::UdpSocketFactory", sink).Install(core.Get(2));
}

ApplicationContainer
TcpDumbbell::AddBulk(double startSeconds, uint64_t maxBytes)
{
    BulkSendHelper bulk("ns3::TcpSocketFactory", sink);
    bulk.SetAttribute("MaxBytes", UintegerValue(maxBytes));
    const ApplicationContainer applications = bulk.Install(senders);
    for (uint32_t i = 0; i < applications.GetN(); ++i)
    {
        applications.Get(i)->SetStartTime(Seconds(startSeconds + 0.1 * i));
    }
    return applications;
}

ApplicationContainer
TcpDumbbell::AddStream(const std::string& protocol, const std::string& rate)
{
    OnOffHelper stream("ns3::" + protocol + "SocketFactory", sink);
    stream.SetConstantRate(DataRate(rate), 1000);
    return stream.Install(senders.Get(0));
}

LinkReport
TcpDumbbell::Run(double seconds)
{
    const Ptr<QueuePredictorMonitor> monitor = predictors.Install(bottleneck.Get(0));
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    return monitor->GetReport();
}

} // namespace ns3::queueing::test
