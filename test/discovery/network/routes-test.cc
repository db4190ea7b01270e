// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../support/chain.h"
#include "../../support/harness.h"

namespace ns3::queueing::test
{

namespace
{

/// Static routing under another name, which the watch must not ask.
class OpaqueRouting : public Ipv4StaticRouting
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId id = TypeId("ns3::QpOpaqueRouting").SetParent<Ipv4StaticRouting>();
        return id;
    }

    Ptr<Ipv4Route> RouteOutput(Ptr<Packet> packet,
                               const Ipv4Header& header,
                               Ptr<NetDevice> device,
                               Socket::SocketErrno& error) override
    {
        ++questions;
        return Ipv4StaticRouting::RouteOutput(packet, header, device, error);
    }

    int questions{0};
};

QP_TEST("discovery", TcpHasAPathEachWayAndUdpOnlyOne)
{
    Chain chain(3);
    chain.AddBulk(10000);
    chain.AddSteady(Chain::UDP, "1Mbps");
    const Network& network = chain.Run(0.5).network;
    QP_EXPECT_EQ(network.flows.size(), 2);
    QP_EXPECT(chain.Name(network.flows.at(0).routes.at(0).out) == "0/1 1/2 2/2");
    QP_EXPECT(chain.Name(network.flows.at(0).routes.at(0).back) == "3/1 2/1 1/1");
    QP_EXPECT(chain.Name(network.flows.at(1).routes.at(0).out) == "0/1 1/2 2/2");
    QP_EXPECT(network.flows.at(1).routes.at(0).back.empty());
}

QP_TEST("discovery", ANewRouteIsDated)
{
    Chain chain(3);
    chain.Join(1, 3);
    chain.AddSteady(Chain::UDP, "4Mbps");
    At(1, [&] {
        chain.nodes.Get(1)->GetObject<Ipv4>()->SetDown(3);
        Ipv4GlobalRoutingHelper::RecomputeRoutingTables();
    });
    const std::vector<NetworkRoute>& routes = chain.Run(2).network.flows.at(0).routes;
    QP_EXPECT_EQ(routes.size(), 2);
    QP_EXPECT(chain.Name(routes.at(0).out) == "0/1 1/3");
    QP_EXPECT(chain.Name(routes.at(1).out) == "0/1 1/2 2/2");
    QP_EXPECT_NEAR(routes.at(1).fromSeconds, 1, 0.06);
}

QP_TEST("discovery", AnUnknownRoutingProtocolIsWatchedAndNotAsked)
{
    Chain chain(2);
    const auto routing = CreateObject<OpaqueRouting>();
    chain.AddBulk(10000);
    const Ptr<Ipv4> router = chain.nodes.Get(1)->GetObject<Ipv4>();
    DynamicCast<Ipv4ListRouting>(router->GetRoutingProtocol())->AddRoutingProtocol(routing, 10);
    const NetworkFlow& flow = chain.Run(0.5).network.flows.at(0);
    QP_EXPECT_EQ(routing->questions, 0);
    QP_EXPECT_EQ(flow.routes.size(), 1);
    QP_EXPECT(chain.Name(flow.routes.at(0).out) == "0/1 1/2");
    QP_EXPECT(chain.Name(flow.routes.at(0).back) == "2/1 1/1");
    QP_EXPECT(flow.obstacles.empty());
}

QP_TEST("discovery", RandomEcmpIsAnObstacleWhereThereIsAChoice)
{
    Config::SetDefault("ns3::Ipv4GlobalRouting::RandomEcmpRouting", BooleanValue(true));
    Chain chain(3);
    chain.Join(1, 2);
    chain.AddSteady(Chain::UDP, "1Mbps");
    const detail::NetworkSnapshot& snapshot = chain.Run(1);
    QP_EXPECT_CONTAINS(Lines(snapshot.network.flows.at(0).obstacles), "random ECMP");
    QP_EXPECT_CONTAINS(Lines(chain.GetLink("1/2").obstacles), "random ECMP");
    QP_EXPECT_CONTAINS(Lines(chain.GetLink("1/3").obstacles), "random ECMP");
    QP_EXPECT(chain.GetLink("0/1").obstacles.empty());
}

QP_TEST("discovery", AFlowWithoutARouteHasNoLinksAndLosesEverything)
{
    Chain chain(2);
    Ipv4StaticRoutingHelper()
        .GetStaticRouting(chain.nodes.Get(0)->GetObject<Ipv4>())
        ->SetDefaultRoute("10.0.1.2", 1);
    const Ptr<Socket> socket =
        Socket::CreateSocket(chain.nodes.Get(0), UdpSocketFactory::GetTypeId());
    At(0.1, [&] { socket->SendTo(Create<Packet>(100), 0, InetSocketAddress("10.9.9.9", 9)); });
    const detail::NetworkSnapshot& snapshot = chain.Run(5);
    QP_EXPECT(snapshot.network.flows.at(0).routes.at(0).out.empty());
    QP_EXPECT_EQ(snapshot.records.at(0).lostPackets, 1);
}

QP_TEST("discovery", ABroadcastCrossesOneLink)
{
    Chain chain(2);
    chain.AddSteady(Chain::UDP, "1Mbps")
        ->SetAttribute("Remote", AddressValue(InetSocketAddress("10.0.1.255", 9)));
    const detail::NetworkSnapshot& snapshot = chain.Run(0.5);
    QP_EXPECT(chain.Name(snapshot.network.flows.at(0).routes.at(0).out) == "0/1");
    QP_EXPECT_BETWEEN(snapshot.records.at(0).deliveredPackets, 48, 50);
}

QP_TEST("discovery", PacketsOfNoKnownFlowAreAnObstacle)
{
    Chain chain;
    const Ptr<NetDevice> device = chain.links[0].Get(0);
    chain.watch->AddLink(device, "0/1");
    for (int i = 0; i < 100; ++i)
    {
        At(0.01 * (i + 1), [&] {
            Ipv4Header header;
            header.SetDestination("10.0.1.2");
            const auto packet = Create<Packet>();
            packet->AddHeader(header);
            device->Send(packet, device->GetBroadcast(), Ipv4L3Protocol::PROT_NUMBER);
        });
    }
    chain.Run(2);
    QP_EXPECT_CONTAINS(Lines(chain.GetLink("0/1").obstacles), "100 packets are of no flow");
}

QP_TEST("discovery", APacketSocketOnASimpleDeviceMakesAFlow)
{
    const auto watch = detail::NetworkWatch::Get();
    const NodeContainer nodes(2);
    SimpleNetDeviceHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("1Mbps"));
    wire.SetChannelAttribute("Delay", StringValue("2ms"));
    const NetDeviceContainer devices = wire.Install(nodes);
    PacketSocketHelper().Install(nodes);
    PacketSocketAddress peer;
    peer.SetSingleDevice(0);
    peer.SetPhysicalAddress(devices.Get(1)->GetAddress());
    peer.SetProtocol(1);
    OnOffHelper source("ns3::PacketSocketFactory", peer);
    source.SetConstantRate(DataRate("400kbps"), 500);
    source.SetAttribute("MaxBytes", UintegerValue(50000));
    source.Install(nodes.Get(0));
    Simulator::Run();
    const auto snapshot = watch->Snapshot();
    const NetworkFlow& flow = snapshot->network.flows.at(0);
    QP_EXPECT_EQ(flow.ipHeaderBytes + flow.transportHeaderBytes, 0);
    QP_EXPECT_EQ(flow.demand.at(0).bytes, 50000);
    QP_EXPECT_EQ(snapshot->records.at(0).deliveredBytes, 50000);
    QP_EXPECT_NEAR(snapshot->records.at(0).delaySeconds / 100, 0.004 + 0.002, 1e-8);
    const NetworkLink& link = snapshot->network.links.at(flow.routes.at(0).out.at(0));
    QP_EXPECT_EQ(link.framingBytes, 0);
    QP_EXPECT_EQ(link.states.at(0).rateBps, 1e6);
    QP_EXPECT(link.obstacles.empty());
}

QP_TEST("discovery", ADeviceOfAnotherKindIsALinkWithAnObstacle)
{
    Chain chain;
    chain.watch->AddLink(chain.nodes.Get(0)->GetDevice(0), "other");
    chain.Run(1);
    QP_EXPECT_CONTAINS(Lines(chain.GetLink("other").obstacles), "ns3::LoopbackNetDevice");
}

} // namespace

} // namespace ns3::queueing::test
