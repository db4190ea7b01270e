// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/predictive-queue-disc.h"
#include "ns3/qp-geo-gx-1-k.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/traffic-control-layer.h"

namespace ns3::queueing::test
{
namespace
{

Ptr<PredictiveQueueDisc>
HostOf(const Bench& bench)
{
    return DynamicCast<PredictiveQueueDisc>(
        bench.nodes.Get(0)->GetObject<TrafficControlLayer>()->GetRootQueueDiscOnDevice(
            bench.device));
}

} // namespace

QP_TEST("queue-disc", PredictiveDiscHostsPredictorsOverAFifo)
{
    Bench bench({"Predictive", "10p", "1p", "10Mbps", false, false});
    bench.monitor = HostOf(bench)->GetMonitor();
    bench.monitor->SetAttribute("ArrivalRate", StringValue("9Mbps"));
    bench.AddPoisson(0.9);
    const auto loss = bench.Run(40).FindRecommended("packetLoss");
    QP_EXPECT_CLOSE(loss.value().predicted.value().value, 0.010459, 1e-4);
    QP_EXPECT_COVERS(loss->measured.value(), 0.010459);
}

QP_TEST("queue-disc", PredictiveDiscBehavesAsItsChildWouldAlone)
{
    for (const std::string child : {"FqCoDel", "Tbf"})
    {
        m_context = child;
        std::vector<LinkReport> reports;
        for (const bool wrapped : {false, true})
        {
            TrafficControlHelper control;
            const uint16_t root =
                control.SetRootQueueDisc("ns3::" + (wrapped ? "Predictive" : child) + "QueueDisc");
            if (wrapped)
            {
                control.AddChildQueueDisc(
                    root,
                    control.AddQueueDiscClasses(root, 1, "ns3::QueueDiscClass")[0],
                    "ns3::" + child + "QueueDisc");
            }
            Bench bench({"default", "", "1p", "10Mbps", false, false, control});
            bench.monitor = bench.predictors.Install(bench.device);
            QP_EXPECT(!wrapped || bench.monitor == HostOf(bench)->GetMonitor());
            bench.AddPoisson(1.2);
            reports.push_back(bench.Run(3));
            Simulator::Destroy();
        }
        QP_EXPECT(reports[0].droppedPackets > 0);
        QP_EXPECT_EQ(reports[1].droppedPackets, reports[0].droppedPackets);
        QP_EXPECT_EQ(reports[1].sentPackets, reports[0].sentPackets);
        QP_EXPECT_CONTAINS(reports[1].description, child);
    }
}

QP_TEST("queue-disc", BacklogLimitCountsTheRestOfTheWire)
{
    // At 0.4 ms half of the first packet is unsent: 500 + 1000 + 1000 fit, and a byte more does
    // not.
    for (const uint32_t lastBytes : {1000, 1001})
    {
        Bench bench({"BacklogLimit", "2500B", "1p"});
        bench.SendAt(1, 1000, 2);
        bench.SendAt(1.0004, lastBytes);
        QP_EXPECT_EQ(bench.Run(2).droppedPackets, lastBytes - 1000);
        Simulator::Destroy();
    }
}

QP_TEST("queue-disc", BernoulliTrafficAtABacklogLimitIsGeoGx1k)
{
    // The row geometric, 0.7, 200, whole of geo-gx-1-k.csv.
    Bench bench({"BacklogLimit", "201B", "3p"});
    bench.AddPoisson(0.7, "geometric:30:80:0.05", true);
    const LinkReport report = bench.Run(8);
    QP_EXPECT_COVERS(report.FindMeasured("byteLoss").value(), 0.0310028227351);
    QP_EXPECT_COVERS(report.FindMeasured("packetLoss").value(), 0.0263324314914);
    for (const char* metric : {"byteLoss", "packetLoss", "meanWait", "meanWork"})
    {
        m_context = metric;
        QP_EXPECT_VERDICT(report.FindRecommended(metric), "agrees");
        QP_EXPECT_CONTAINS(report.FindRecommended(metric)->predictor, "geo-gx-1-k");
    }
    QP_EXPECT_VERDICT(report.Find("geo-gx-1-k", "published", "packetLoss"), "differs");
}

QP_TEST("queue-disc", BacklogLimitRefusesALimitInPackets)
{
    Bench bench({"BacklogLimit", "50p", "1p"});
    QP_EXPECT_ERROR(bench.Start(), "MaxSize is 50p, but must be in bytes");
}

} // namespace ns3::queueing::test
