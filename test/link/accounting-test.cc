// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/fifo-queue-disc.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/queue.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/traffic-control-layer.h"
#include "ns3/udp-socket-factory.h"

#include <cmath>

namespace ns3::queueing::test
{
namespace
{

void
StripTags(Ptr<const Packet> packet)
{
    ConstCast<Packet>(packet)->RemoveAllPacketTags();
    ConstCast<Packet>(packet)->RemoveAllByteTags();
}

void
CountPacket(uint64_t* count, Ptr<const Packet>)
{
    ++*count;
}

void
SendRaw(Ptr<NetDevice> device)
{
    device->Send(Create<Packet>(100), device->GetBroadcast(), 0x0800);
}

} // namespace

QP_TEST("link", QueuedPacketsAtTheEndAreBacklogNotLoss)
{
    Bench bench({"Fifo", "100p", "3p"});
    bench.SendAt(1, 1000, 20); // 0.8 ms each
    const LinkReport report = bench.Run(1.002);
    QP_EXPECT_EQ(report.offeredPackets, 20);
    QP_EXPECT_EQ(report.offeredBytes, 20000);
    QP_EXPECT_EQ(report.sentPackets, 3);
    QP_EXPECT_EQ(report.backlogPackets, 17);
    QP_EXPECT_EQ(report.droppedPackets, 0);
}

QP_TEST("link", SimultaneousArrivalsAddNothingToTimeAverages)
{
    // Every 8 ms three packets come at once: they wait 0, 0.8 and 1.6 ms.
    Bench bench({"Fifo", "100p", "1p"});
    for (int burst = 0; burst < 1000; ++burst)
    {
        bench.SendAt(0.008 * burst, 1000, 3);
    }
    const LinkReport report = bench.Run(8);
    QP_EXPECT_CLOSE(report.FindMeasured("meanWait").value().value, 0.0008, 1e-6);
    QP_EXPECT_CLOSE(report.FindMeasured("meanQueue").value().value, 0.3, 0.002);
    const Series shares = report.FindCurve("queueDistribution").value().series.back();
    QP_EXPECT_EQ(shares.points.size(), 3);
    QP_EXPECT_CLOSE(shares.points[2].y.value, 0.1, 0.002);
    QP_EXPECT_CLOSE(report.FindMeasured("waitP50").value().value, 0.0008, 0.04);
    QP_EXPECT_CLOSE(report.FindMeasured("waitP95").value().value, 0.0016, 0.04);
}

QP_TEST("link", EveryPacketIsAccountedForUnderEveryDisc)
{
    for (const Wiring& wiring : std::vector<Wiring>{{"none", "", "5p"},
                                                    {"none", "", "5000B"},
                                                    {"Fifo", "9000B", "2p"},
                                                    {"Fifo", "9p", "3002B"},
                                                    {"Red", "25p", "1p"},
                                                    {"CoDel", "1000p", "1p"},
                                                    {"FqCoDel", "20p", "3p"},
                                                    {"FqCoDel", "1000p", "1p"},
                                                    {"Pie", "100p", "1p"},
                                                    {"PfifoFast", "20p", "1p"},
                                                    {"Prio", "", "1p"},
                                                    {"Predictive", "20p", "1p"},
                                                    {"BacklogLimit", "9000B", "1p"}})
    {
        m_context = wiring.disc + " " + wiring.discSize + " " + wiring.deviceQueue;
        Bench bench(wiring);
        uint64_t made = 0;
        uint64_t begun = 0;
        for (const char* sizes : {"40:1,1502:1", "700"})
        {
            bench.AddPoisson(0.8, sizes)
                .Get(0)
                ->TraceConnectWithoutContext("Tx", MakeBoundCallback(&CountPacket, &made));
        }
        bench.device->TraceConnectWithoutContext("PhyTxBegin",
                                                 MakeBoundCallback(&CountPacket, &begun));
        const LinkReport report = bench.Run(2);
        const auto disc =
            bench.nodes.Get(0)->GetObject<TrafficControlLayer>()->GetRootQueueDiscOnDevice(
                bench.device);
        const uint32_t held =
            bench.device->GetQueue()->GetNPackets() + (disc ? disc->GetNPackets() : 0);
        QP_EXPECT_EQ(report.offeredPackets, made);
        QP_EXPECT_EQ(report.sentPackets, begun);
        QP_EXPECT_EQ(report.backlogPackets, held);
        QP_EXPECT_EQ(report.droppedPackets, made - begun - held);
        QP_EXPECT(report.droppedPackets > 0);
        Simulator::Destroy();
    }
}

QP_TEST("link", FragmentsAndStrippedTagsKeepTheCountsRight)
{
    Bench bench({"Fifo", "100p", "1p"});
    bench.device->TraceConnectWithoutContext("MacTx", MakeCallback(&StripTags));
    bench.SendAt(1, 4000, 5); // 3978 bytes of UDP: fragments of 1480, 1480 and 1018
    const LinkReport report = bench.Run(2);
    QP_EXPECT_EQ(report.offeredPackets, 15);
    QP_EXPECT_EQ(report.offeredBytes, 5 * (3978 + 3 * 22));
    QP_EXPECT_EQ(report.sentPackets, 15);
}

QP_TEST("link", DropsWithoutADiscGoToTheRightDeviceOfANode)
{
    Bench bench({"none", "", "4p"});
    const NodeContainer third(1);
    InternetStackHelper().Install(third);
    PointToPointHelper link;
    link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("2p"));
    const NetDeviceContainer other = link.Install(bench.nodes.Get(0), third.Get(0));
    const Ipv4Address far =
        Ipv4AddressHelper("10.0.1.0", "255.255.255.0").Assign(other).GetAddress(1);
    TrafficControlHelper().Uninstall(other);
    const auto second = bench.predictors.Install(other.Get(0));

    bench.SendAt(1, 1000, 10);
    bench.sink = InetSocketAddress(far, 9);
    bench.SendAt(1, 500, 20);
    const LinkReport first = bench.Run(2);
    QP_EXPECT_EQ(first.droppedPackets, 10 - 5);
    QP_EXPECT_EQ(first.droppedBytes, 5000);
    QP_EXPECT_EQ(second->GetReport().droppedPackets, 20 - 3);
}

QP_TEST("link", InstallingInMidRunLeavesOutWhatWasQueued)
{
    // The late packet is a new flow, which FqCoDel puts right behind the device queue.
    for (const auto& [disc, wait] : {std::pair{"Fifo", 0.006}, std::pair{"FqCoDel", 0.002}})
    {
        m_context = disc;
        Bench bench({disc, "100p", "2p", "10Mbps", false, false});
        bench.SendAt(1, 1000, 10);
        bench.SendAt(1.002, 1000, 1);
        bench.Run(1.001);
        bench.monitor = bench.predictors.Install(bench.device);
        const LinkReport report = bench.Run(2);
        QP_EXPECT_EQ(report.offeredPackets, 1);
        QP_EXPECT_CLOSE(report.FindMeasured("meanWait").value().value, wait, 1e-6);
        Simulator::Destroy();
    }
}

QP_TEST("link", PacketsThatBypassTheDiscAreCountedAndNamed)
{
    Bench bench({"Fifo", "100p", "10p"});
    Simulator::Schedule(Seconds(1), &SendRaw, bench.device);
    const LinkReport report = bench.Run(1.00001);
    QP_EXPECT_EQ(report.offeredBytes, 102);
    QP_EXPECT_CONTAINS(report.comparisons.at(0).reason, "without passing");
}

QP_TEST("link", NoPacketOrOneIsInconclusiveForTheModelsOfOneLink)
{
    for (const uint32_t count : {0, 1})
    {
        Bench bench;
        bench.monitor->SetAttribute(
            "Predictors",
            StringValue("mg1k,geo-gx-1-k,mva,virtual-queue,fbm,probe-transient"));
        bench.SendAt(1, 1000, count);
        const LinkReport report = bench.Run(2);
        QP_EXPECT_EQ(report.offeredPackets, count);
        QP_EXPECT(!report.comparisons.empty());
        for (const Comparison& comparison : report.comparisons)
        {
            QP_EXPECT(comparison.verdict == Verdict::INCONCLUSIVE && !comparison.predicted);
            QP_EXPECT(!comparison.measured || std::isfinite(comparison.measured->high.value()));
        }
        Simulator::Destroy();
    }
}

} // namespace ns3::queueing::test
