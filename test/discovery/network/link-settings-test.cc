// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../support/chain.h"
#include "../../support/harness.h"

#include "ns3/predictive-queue-disc.h"

namespace ns3::queueing::test
{

namespace
{

/// It has no TypeId of its own, so ns-3 takes it for RED.
class TunedRed : public RedQueueDisc
{
};

class OwnDeviceQueue : public DropTailQueue<Packet>
{
};

Ptr<RateErrorModel>
MakeErrors(double rate, const char* unit = "ERROR_UNIT_PACKET")
{
    return CreateObjectWithAttributes<RateErrorModel>("ErrorRate",
                                                      DoubleValue(rate),
                                                      "ErrorUnit",
                                                      StringValue(unit));
}

void
SetErrors(Chain& chain, Ptr<ErrorModel> model)
{
    chain.links[0].Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(model));
}

/// The first link after a short run of light traffic.
const NetworkLink&
RunFirstLink(Chain& chain, double seconds = 0.3)
{
    chain.AddSteady(Chain::UDP, "4Mbps");
    chain.Run(seconds);
    return chain.GetLink("0/1");
}

QP_TEST("discovery", TheDefaultLinkIsReadInFull)
{
    Chain chain;
    const NetworkLink& link = RunFirstLink(chain);
    const LinkState& state = link.states.at(0);
    QP_EXPECT_EQ(link.states.size(), 1);
    QP_EXPECT_EQ(link.toNode, 1);
    QP_EXPECT_EQ(link.framingBytes, 2);
    QP_EXPECT_EQ(state.rateBps, 1e7);
    QP_EXPECT_NEAR(state.delaySeconds, 0.005, 1e-12);
    QP_EXPECT_EQ(state.deviceQueue.size, 100);
    const NetworkDisc& disc = state.disc.value();
    QP_EXPECT(disc.algorithm.type == "ns3::FqCoDelQueueDisc");
    QP_EXPECT_EQ(disc.limit.size, 10240);
    QP_EXPECT_NEAR(disc.algorithm.Get("Target", 0), 0.005, 1e-12);
    QP_EXPECT_NEAR(disc.algorithm.Get("Interval", 0), 0.1, 1e-12);
    QP_EXPECT_EQ(disc.algorithm.Get("Quantum", 0), 1500);
    QP_EXPECT(link.obstacles.empty());
}

QP_TEST("discovery", AWatchedLinkIsKeptUnderItsNameThoughIdle)
{
    Chain chain;
    chain.watch->AddLink(chain.links[0].Get(1), "uplink");
    chain.links[0].Get(1)->SetAttribute("DataRate", StringValue("3Mbps"));
    QP_EXPECT_EQ(chain.Run(1).network.links.size(), 1);
    QP_EXPECT_EQ(chain.GetLink("uplink").states.size(), 1);
    QP_EXPECT_EQ(chain.GetLink("uplink").states.at(0).rateBps, 3e6);
}

QP_TEST("discovery", AdaptiveRedShowsTheThresholdsThatItWorksOutAndNoChanges)
{
    Chain chain;
    TrafficControlHelper control;
    control.SetRootQueueDisc("ns3::RedQueueDisc",
                             "ARED",
                             BooleanValue(true),
                             "LinkBandwidth",
                             StringValue("40Mbps"));
    chain.SetDisc(0, control);
    chain.AddSteady(Chain::UDP, "9Mbps")->SetStartTime(Seconds(0));
    const NetworkLink& link = RunFirstLink(chain, 2);
    QP_EXPECT_EQ(link.states.size(), 1);
    // Half the packets of 500 bytes that 40 Mbit/s sends in 5 ms.
    QP_EXPECT_NEAR(link.states[0].disc.value().algorithm.Get("MinTh", 0), 25, 1e-6);
    QP_EXPECT_NEAR(link.states[0].disc.value().algorithm.Get("MaxTh", 0), 75, 1e-6);
}

QP_TEST("discovery", ASubclassOfADiscKeepsItsOwnName)
{
    Chain chain;
    TrafficControlHelper().Uninstall(chain.links[0].Get(0));
    chain.nodes.Get(0)->GetObject<TrafficControlLayer>()->SetRootQueueDiscOnDevice(
        chain.links[0].Get(0),
        CreateObject<TunedRed>());
    QP_EXPECT_CONTAINS(RunFirstLink(chain).states.at(0).disc.value().algorithm.type, "TunedRed");
}

QP_TEST("discovery", ATokenBucketOverPriorityBandsIsReadToTheBottom)
{
    Chain chain;
    TrafficControlHelper control;
    const uint16_t root =
        control.SetRootQueueDisc("ns3::TbfQueueDisc", "Rate", StringValue("5Mbps"));
    const uint16_t prio =
        control.AddChildQueueDisc(root,
                                  control.AddQueueDiscClasses(root, 1, "ns3::QueueDiscClass")[0],
                                  "ns3::PrioQueueDisc",
                                  "Priomap",
                                  StringValue("0 1 0 0 0 0 0 0 0 0 0 0 0 0 0 1"));
    const auto bands = control.AddQueueDiscClasses(prio, 2, "ns3::QueueDiscClass");
    control.AddChildQueueDisc(prio, bands[0], "ns3::FifoQueueDisc", "MaxSize", StringValue("7p"));
    control.AddChildQueueDisc(prio,
                              bands[1],
                              "ns3::CoDelQueueDisc",
                              "MaxSize",
                              StringValue("9000B"));
    chain.SetDisc(0, control);
    const NetworkDisc disc = RunFirstLink(chain).states.at(0).disc.value();
    QP_EXPECT_EQ(disc.algorithm.Get("Rate", 0), 5e6);
    const NetworkDisc& below = disc.children.at(0);
    QP_EXPECT_EQ(below.bands.at(1), 1);
    QP_EXPECT_EQ(below.bands.at(2), 0);
    QP_EXPECT_EQ(below.children.at(0).limit.size, 7);
    QP_EXPECT_EQ(below.children.at(1).limit.size, 9000);
    QP_EXPECT(below.children.at(1).limit.inBytes);
}

QP_TEST("discovery", PfifoFastHasTheBandsOfLinuxAndByteQueueLimitsShow)
{
    Chain chain;
    TrafficControlHelper control;
    control.SetRootQueueDisc("ns3::PfifoFastQueueDisc");
    control.SetQueueLimits("ns3::DynamicQueueLimits");
    chain.SetDisc(0, control);
    const LinkState& state = RunFirstLink(chain).states.at(0);
    QP_EXPECT_EQ(state.disc.value().bands.at(Socket::NS3_PRIO_INTERACTIVE), 0);
    QP_EXPECT_EQ(state.disc.value().bands.at(Socket::NS3_PRIO_BESTEFFORT), 1);
    QP_EXPECT_EQ(state.disc.value().bands.at(Socket::NS3_PRIO_BULK), 2);
    QP_EXPECT(state.byteQueueLimits);
}

QP_TEST("discovery", AHostingDiscGivesWayToItsChild)
{
    Chain chain;
    TrafficControlHelper control;
    control.SetRootQueueDisc(PredictiveQueueDisc::GetTypeId().GetName(),
                             "MaxSize",
                             StringValue("33p"));
    chain.SetDisc(0, control);
    const NetworkDisc disc = RunFirstLink(chain).states.at(0).disc.value();
    QP_EXPECT(disc.algorithm.type == "ns3::FifoQueueDisc");
    QP_EXPECT_EQ(disc.limit.size, 33);
}

QP_TEST("discovery", AQueueThatIsSetLaterLeavesTheDiscIdle)
{
    for (const bool listened : {false, true})
    {
        m_context = listened ? "with a listener" : "without";
        Chain chain;
        const auto queue = CreateObject<DropTailQueue<Packet>>();
        queue->SetMaxSize(QueueSize("5p"));
        if (listened)
        {
            queue->TraceConnectWithoutContext("DropBeforeEnqueue",
                                              MakeCallback(+[](Ptr<const Packet>) {}));
            chain.AddSteady(Chain::UDP, "10Mbps");
        }
        DynamicCast<PointToPointNetDevice>(chain.links[0].Get(0))->SetQueue(queue);
        const NetworkLink& link = RunFirstLink(chain);
        QP_EXPECT_EQ(link.states.size(), 1);
        QP_EXPECT_EQ(link.states.at(0).deviceQueue.size, 5);
        QP_EXPECT(!link.states.at(0).disc);
        Simulator::Destroy();
    }
}

QP_TEST("discovery", ErrorRatesKeepTheirUnit)
{
    Chain chain;
    SetErrors(chain, MakeErrors(1e-6, "ERROR_UNIT_BIT"));
    const NetworkLink& link = RunFirstLink(chain);
    QP_EXPECT_EQ(link.states.at(0).errorRate, 1e-6);
    QP_EXPECT(link.states.at(0).errorUnit == LinkState::ErrorUnit::BIT);
    QP_EXPECT(link.obstacles.empty());
}

QP_TEST("discovery", AnErrorModelThatCannotLoseIsNoObstacle)
{
    Chain chain(2);
    SetErrors(chain, CreateObjectWithAttributes<BurstErrorModel>("ErrorRate", DoubleValue(0)));
    chain.links[1].Get(1)->SetAttribute("ReceiveErrorModel",
                                        PointerValue(CreateObject<ReceiveListErrorModel>()));
    QP_EXPECT(RunFirstLink(chain).obstacles.empty());
    QP_EXPECT(chain.GetLink("1/2").obstacles.empty());
}

QP_TEST("discovery", EveryCauseIsNamedAndOnlyOnItsOwnLink)
{
    Chain chain(2);
    SetErrors(chain, CreateObjectWithAttributes<BurstErrorModel>("ErrorRate", DoubleValue(0.01)));
    DynamicCast<PointToPointNetDevice>(chain.links[0].Get(0))
        ->SetQueue(CreateObject<OwnDeviceQueue>());
    const std::string causes = Lines(RunFirstLink(chain).obstacles);
    QP_EXPECT_CONTAINS(causes, "ns3::BurstErrorModel");
    QP_EXPECT_CONTAINS(causes, "OwnDeviceQueue");
    QP_EXPECT(chain.GetLink("1/2").obstacles.empty());
}

QP_TEST("discovery", ChangesInMidRunAreDated)
{
    Chain chain;
    TrafficControlHelper control;
    control.SetRootQueueDisc("ns3::FifoQueueDisc");
    const Ptr<QueueDisc> disc = chain.SetDisc(0, control);
    const Ptr<NetDevice> device = chain.links[0].Get(0);
    At(1, [&] { device->SetAttribute("DataRate", StringValue("5Mbps")); });
    At(2, [&] { device->GetChannel()->SetAttribute("Delay", StringValue("20ms")); });
    At(3, [&] { disc->SetMaxSize(QueueSize("10p")); });
    At(4, [&] { SetErrors(chain, MakeErrors(0.01)); });
    const std::vector<LinkState>& states = RunFirstLink(chain, 5).states;
    QP_EXPECT_EQ(states.size(), 5);
    for (size_t i = 1; i < states.size(); ++i)
    {
        QP_EXPECT_NEAR(states[i].fromSeconds, static_cast<double>(i), 0.06);
    }
    QP_EXPECT_EQ(states.at(0).rateBps, 1e7);
    QP_EXPECT_EQ(states.at(1).rateBps, 5e6);
    QP_EXPECT_NEAR(states.at(2).delaySeconds, 0.02, 1e-12);
    QP_EXPECT_EQ(states.at(3).disc.value().limit.size, 10);
    QP_EXPECT_EQ(states.at(4).errorRate, 0.01);
}

QP_TEST("discovery", ALinkThatGoesDownUnderTcpIsSeenThoughTheSenderFallsSilent)
{
    Chain chain(2);
    chain.AddBulk();
    const Ptr<Ipv4> router = chain.nodes.Get(1)->GetObject<Ipv4>();
    At(1, [&] { router->SetDown(2); });
    At(3, [&] { router->SetUp(2); });
    chain.Run(4.5);
    const std::vector<LinkState>& states = chain.GetLink("1/2").states;
    QP_EXPECT_EQ(states.size(), 3);
    QP_EXPECT(!states.at(1).up);
    QP_EXPECT_NEAR(states.at(1).fromSeconds, 1, 0.05);
    // Between the two timeouts, after 1 s and 2 s more.
    QP_EXPECT_BETWEEN(states.at(2).fromSeconds, 2.2, 4);
}

} // namespace

} // namespace ns3::queueing::test
