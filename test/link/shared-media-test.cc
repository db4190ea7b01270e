// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/queue-predictor-helper.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/traffic-control-module.h"

#ifdef QP_TEST_LANS
#include "ns3/csma-module.h"
#endif

namespace ns3::queueing::test
{

namespace
{

/// Hosts on one medium, which all send to the last.
struct Medium
{
    explicit Medium(
        const NetDeviceContainer& all,
        const std::function<void()>& setUpDiscs = [] {})
        : devices(all)
    {
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            InternetStackHelper().Install(devices.Get(i)->GetNode());
        }
        setUpDiscs();
        peer = Ipv4AddressHelper("10.0.0.0", "255.255.255.0")
                   .Assign(devices)
                   .GetAddress(devices.GetN() - 1);
        for (const char* protocol : {"ns3::UdpSocketFactory", "ns3::TcpSocketFactory"})
        {
            PacketSinkHelper(protocol, InetSocketAddress(peer, 9))
                .Install(devices.Get(devices.GetN() - 1)->GetNode());
        }
        predictors.Install(devices);
    }

    void AddPoisson(uint32_t host, double packetsPerSecond, uint32_t payloadBytes)
    {
        const Ptr<Node> node = devices.Get(host)->GetNode();
        const Ptr<Socket> socket = Socket::CreateSocket(node, UdpSocketFactory::GetTypeId());
        socket->Connect(InetSocketAddress(peer, 9));
        const auto gaps = CreateObject<ExponentialRandomVariable>();
        gaps->SetAttribute("Mean", DoubleValue(1 / packetsPerSecond));
        gaps->SetStream(host);
        Simulator::ScheduleWithContext(node->GetId(),
                                       Seconds(0.01),
                                       &Medium::Write,
                                       socket,
                                       gaps,
                                       payloadBytes);
    }

    static void Write(Ptr<Socket> socket, Ptr<ExponentialRandomVariable> gaps, uint32_t bytes)
    {
        socket->Send(Create<Packet>(bytes));
        Simulator::Schedule(Seconds(gaps->GetValue()), &Medium::Write, socket, gaps, bytes);
    }

    std::vector<LinkReport> Run(double seconds)
    {
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
        return predictors.GetReport().links;
    }

    Ptr<QueueDisc> GetDisc() const
    {
        return devices.Get(0)
            ->GetNode()
            ->GetObject<TrafficControlLayer>()
            ->GetRootQueueDiscOnDevice(devices.Get(0));
    }

    NetDeviceContainer devices;
    Ipv4Address peer;
    QueuePredictorHelper predictors;
};

NetDeviceContainer
MakeSimplePair()
{
    SimpleNetDeviceHelper simple;
    simple.SetDeviceAttribute("DataRate", StringValue("1Mbps"));
    simple.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("1p"));
    return simple.Install(NodeContainer(2));
}

QP_TEST("shared-media", OnAnotherDeviceTheDiscIsMeasured)
{
    // FqCoDel drops both when it is over its limit and as packets leave.
    Config::SetDefault("ns3::FqCoDelQueueDisc::MaxSize", StringValue("80p"));
    Medium medium(MakeSimplePair());
    medium.AddPoisson(0, 250, 972);
    const LinkReport link = medium.Run(4).at(0);
    const QueueDisc::Stats& stats = medium.GetDisc()->GetStats();
    QP_EXPECT(stats.nTotalDroppedPacketsBeforeEnqueue > 0);
    QP_EXPECT(stats.nTotalDroppedPacketsAfterDequeue > 0);
    QP_EXPECT_EQ(link.offeredPackets, stats.nTotalReceivedPackets);
    QP_EXPECT_EQ(link.droppedPackets, stats.nTotalDroppedPackets);
    QP_EXPECT_EQ(link.sentPackets, stats.nTotalSentPackets);
    QP_EXPECT_EQ(link.rateBps, 0);
    QP_EXPECT(!link.FindFact("load") && !link.FindRecommended("meanWait"));
    QP_EXPECT_CONTAINS(link.findings.notes.at(0), "neither measured nor modelled");
}

QP_TEST("shared-media", TheChildrenOfAnMqDiscAreMeasured)
{
    const NetDeviceContainer devices = MakeSimplePair();
    Medium medium(devices, [&devices] {
        TrafficControlHelper discs;
        const uint16_t root = discs.SetRootQueueDisc("ns3::MqQueueDisc");
        discs.AddChildQueueDiscs(root,
                                 discs.AddQueueDiscClasses(root, 1, "ns3::QueueDiscClass"),
                                 "ns3::FifoQueueDisc",
                                 "MaxSize",
                                 StringValue("10p"));
        discs.Install(devices);
    });
    medium.AddPoisson(0, 2500, 972);
    const LinkReport link = medium.Run(2).at(0);
    QP_EXPECT(link.description == "Fifo on each queue of a Simple device");
    // A packet takes the place that fell free 0.4 ms before, and ten of 8 ms must leave.
    QP_EXPECT_CLOSE(link.FindMeasured("meanWait").value().value, 0.0796, 0.03);
    QP_EXPECT_CLOSE(link.FindMeasured("packetLoss").value().value, 0.95, 0.01);
}

#ifdef QP_TEST_LANS

NetDeviceContainer
MakeLan(uint32_t hosts, const std::string& delay = "6560ns", const std::string& mode = "Dix")
{
    CsmaHelper lan;
    lan.SetChannelAttribute("DataRate", StringValue("10Mbps"));
    lan.SetChannelAttribute("Delay", StringValue(delay));
    lan.SetDeviceAttribute("EncapsulationMode", StringValue(mode));
    const NetDeviceContainer devices = lan.Install(NodeContainer(hosts));
    lan.AssignStreams(devices, 100);
    return devices;
}

/// Counts the frames of one trace source.
struct FrameTally
{
    FrameTally(const Ptr<NetDevice>& device, const char* source)
    {
        device->TraceConnectWithoutContext(source, MakeCallback(&FrameTally::Add, this));
    }

    void Add(Ptr<const Packet> frame)
    {
        frames += 1;
        bytes += frame->GetSize();
    }

    double frames{0};
    double bytes{0};
};

QP_TEST("shared-media", CsmaFramesAreCountedWithFramingPaddingAndArp)
{
    Medium medium(MakeLan(2, "6560ns", "Llc"));
    const FrameTally sent(medium.devices.Get(0), "PhyTxBegin");
    medium.AddPoisson(0, 100, 1);
    medium.AddPoisson(0, 100, 500);
    const std::vector<LinkReport> links = medium.Run(1);
    QP_EXPECT_EQ(links[0].backlogPackets, 0);
    QP_EXPECT_EQ(links[0].sentPackets, sent.frames);
    QP_EXPECT_EQ(links[0].offeredBytes, sent.bytes);
    QP_EXPECT_EQ(links[1].offeredBytes, 64);
}

QP_TEST("shared-media", AFrameThatIsGivenUpIsDropped)
{
    // With a delay as long as the gap, the first to send keeps the channel.
    Medium medium(MakeLan(3, "9600ns"));
    TrafficControlHelper().Uninstall(medium.devices);
    const FrameTally givenUp(medium.devices.Get(1), "PhyTxDrop");
    medium.AddPoisson(0, 3000, 1400);
    medium.AddPoisson(1, 10, 1400);
    const LinkReport link = medium.Run(2).at(1);
    QP_EXPECT(givenUp.frames > 1);
    QP_EXPECT_EQ(link.droppedPackets, givenUp.frames);
    QP_EXPECT_BETWEEN(link.FindFact("backoffQueue").value().value, 0.7, 1);
}

QP_TEST("shared-media", ALoneCsmaSenderIsALinkWithAGap)
{
    Medium medium(MakeLan(3));
    medium.AddPoisson(0, 500, 1192);
    const Comparison wait = medium.Run(20).at(0).FindRecommended("meanWait").value();
    // A frame of 1238 bytes and its gap take 1 ms. The errors are 2% and 4%.
    QP_EXPECT(wait.predictor == "mg1k");
    QP_EXPECT_CLOSE(wait.predicted.value().value, 0.0005, 0.06);
    QP_EXPECT_CLOSE(wait.measured.value().value, 0.0005, 0.12);
}

QP_TEST("shared-media", PoissonSendersOnALanWaitForEachOthersBackoff)
{
    Medium medium(MakeLan(5));
    for (uint32_t host = 0; host < 4; ++host)
    {
        medium.AddPoisson(host, 500, 192);
    }
    const LinkReport link = medium.Run(5).at(0);
    const Comparison wait = link.FindRecommended("meanWait").value();
    QP_EXPECT_CONTAINS(link.Find("mg1k", "published", "meanWait").value().reason, "other devices");
    // One queue would give 67 microseconds. The measurement has an error of 6%.
    QP_EXPECT(wait.measured.value().value > 1.5 * 67e-6);
    QP_EXPECT_WITHIN_FACTOR(wait.predicted.value().value, wait.measured->value, 1.25);
}

QP_TEST("shared-media", AHostOnALanSendsItsAcksAtOnce)
{
    Medium medium(MakeLan(2));
    BulkSendHelper("ns3::TcpSocketFactory", InetSocketAddress(medium.peer, 9))
        .Install(medium.devices.Get(0)->GetNode());
    const std::vector<LinkReport> links = medium.Run(2);
    const Comparison acks = links[1].FindRecommended("meanWait").value();
    QP_EXPECT_BETWEEN(acks.predicted.value().value, 0, 1e-5);
    QP_EXPECT_BETWEEN(acks.measured.value().value, 0, 1e-5);
    const Comparison data = links[0].FindRecommended("throughput").value();
    QP_EXPECT_CLOSE(data.predicted.value().value, data.measured.value().value, 0.03);
}

QP_TEST("shared-media", AnotherBackoffIsNamed)
{
    Medium medium(MakeLan(2));
    DynamicCast<CsmaNetDevice>(medium.devices.Get(0))
        ->SetBackoffParams(MicroSeconds(51), 1, 1023, 10, 16);
    medium.AddPoisson(0, 100, 500);
    const LinkReport link = medium.Run(1).at(0);
    QP_EXPECT(link.sentPackets > 50 && !link.FindRecommended("meanWait"));
    QP_EXPECT_CONTAINS(link.Find("network", "refined", "meanWait").value().reason, "back-off");
}

#endif

} // namespace

} // namespace ns3::queueing::test
