// SPDX-License-Identifier: GPL-2.0-or-later
// The module does not depend on these two of ns-3, so only the standalone build links to them.
#ifdef QP_TEST_LANS

#include "../../support/chain.h"
#include "../../support/harness.h"

#include "ns3/bridge-helper.h"
#include "ns3/csma-helper.h"

namespace ns3::queueing::test
{

namespace
{

CsmaHelper
MakeEthernet()
{
    CsmaHelper lan;
    lan.SetChannelAttribute("DataRate", StringValue("10Mbps"));
    lan.SetChannelAttribute("Delay", StringValue("2us"));
    return lan;
}

/// Gives addresses to the devices, and sends over TCP from the first to the last.
std::shared_ptr<const detail::NetworkSnapshot>
SendAcross(const NetDeviceContainer& devices)
{
    const auto watch = detail::NetworkWatch::Get();
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        InternetStackHelper().Install(devices.Get(i)->GetNode());
    }
    const uint32_t last = devices.GetN() - 1;
    const InetSocketAddress peer(
        Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices).GetAddress(last),
        9);
    PacketSinkHelper(Chain::TCP, peer).Install(devices.Get(last)->GetNode());
    BulkSendHelper(Chain::TCP, peer).Install(devices.Get(0)->GetNode());
    Simulator::Stop(Seconds(0.3));
    Simulator::Run();
    return watch->Snapshot();
}

QP_TEST("discovery", BothDirectionsOfALanShareOneMedium)
{
    const auto snapshot = SendAcross(MakeEthernet().Install(NodeContainer(4)));
    const Network& network = snapshot->network;
    QP_EXPECT_EQ(network.flows.size(), 1);
    const NetworkLink& out = network.links.at(network.flows.at(0).routes.at(0).out.at(0));
    const NetworkLink& back = network.links.at(network.flows.at(0).routes.at(0).back.at(0));
    QP_EXPECT(out.name == "0/0" && back.name == "3/0");
    QP_EXPECT_EQ(out.medium.value(), back.medium.value());
    QP_EXPECT_EQ(out.framingBytes, 18);
    QP_EXPECT_EQ(out.states.at(0).rateBps, 1e7);
    QP_EXPECT_NEAR(out.states.at(0).gapSeconds, 9.6e-6, 1e-12);
    QP_EXPECT(out.obstacles.empty() && back.obstacles.empty());
}

QP_TEST("discovery", LlcAddsEightBytesToAFrame)
{
    CsmaHelper lan = MakeEthernet();
    lan.SetDeviceAttribute("EncapsulationMode", StringValue("Llc"));
    QP_EXPECT_EQ(SendAcross(lan.Install(NodeContainer(2)))->network.links.at(0).framingBytes, 26);
}

QP_TEST("discovery", APathLeadsThroughABridge)
{
    const NodeContainer hosts(3);
    const Ptr<Node> bridge = CreateObject<Node>();
    NetDeviceContainer ends;
    NetDeviceContainer ports;
    for (uint32_t i = 0; i < hosts.GetN(); ++i)
    {
        const NetDeviceContainer pair = MakeEthernet().Install(NodeContainer(hosts.Get(i), bridge));
        ends.Add(pair.Get(0));
        ports.Add(pair.Get(1));
    }
    BridgeHelper().Install(bridge, ports);
    const auto snapshot = SendAcross(ends);
    const Network& network = snapshot->network;
    QP_EXPECT_EQ(network.flows.size(), 1);
    const std::vector<uint32_t>& out = network.flows.at(0).routes.at(0).out;
    QP_EXPECT_EQ(out.size(), 2);
    QP_EXPECT(network.links.at(out.at(1)).name == "3/2");
    QP_EXPECT(!network.links.at(out.at(1)).states.at(0).disc);
}

} // namespace

} // namespace ns3::queueing::test

#endif
