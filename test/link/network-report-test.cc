// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-dumbbell.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/wire-source-helper.h"

#include <set>
#include <sstream>

namespace ns3::queueing::test
{
namespace
{

Comparison
NetworkRow(const LinkReport& report, const std::string& metric)
{
    return report.Find("network", "refined", metric).value();
}

void
NoteEndOfStretch(std::vector<double>* ends, const LinkReport& report)
{
    ends->push_back(NetworkRow(report, "throughput").toSeconds.value());
}

void
InstallLate(TcpDumbbell* dumbbell)
{
    dumbbell->predictors.Install(dumbbell->bottleneck.Get(0));
}

} // namespace

QP_TEST("network-report", EveryLinkWithTrafficGetsFourRecommendations)
{
    TcpDumbbell dumbbell({"default"});
    dumbbell.AddBulk();
    dumbbell.predictors.InstallAll();
    dumbbell.Run(10);
    const Report report = dumbbell.predictors.GetReport();
    QP_EXPECT_EQ(report.links.size(), 10U);
    for (const LinkReport& link : report.links)
    {
        for (const char* metric : {"meanQueue", "meanWait", "packetLoss", "throughput"})
        {
            m_context = link.name + " " + metric;
            QP_EXPECT(link.FindRecommended(metric).value_or(Comparison{}).predictor == "network");
        }
    }
}

QP_TEST("network-report", OnePacketQueuesNothingAndLosesNothing)
{
    Bench bench;
    bench.SendAt(1, 1000);
    const LinkReport report = bench.Run(10);
    QP_EXPECT_NEAR(report.FindRecommended("meanQueue").value().predicted->value, 0, 0.1);
    QP_EXPECT_VERDICT(report.FindRecommended("packetLoss"), "agrees");
    QP_EXPECT_CLOSE(report.FindRecommended("throughput").value().predicted->value, 1e7, 0.01);
}

QP_TEST("network-report", AnExactModelKeepsTheRecommendation)
{
    Bench bench({"Fifo", "10p", "1p"});
    bench.AddPoisson(0.9);
    const LinkReport report = bench.Run(5);
    QP_EXPECT(report.FindRecommended("meanQueue").value().predictor == "mg1k");
    QP_EXPECT(NetworkRow(report, "meanQueue").predicted);
}

QP_TEST("network-report", RandomBurstsComeWithAWarning)
{
    Bench bench({"Fifo", "50p", "1p"});
    MmppAggregateSourceHelper video(bench.sink);
    video.SetAttribute("Sources", UintegerValue(4));
    video.Install(bench.nodes.Get(0));
    QP_EXPECT_CONTAINS(NetworkRow(bench.Run(30), "meanWait").warning, "random bursts");
}

QP_TEST("network-report", ALinkThatNoFifoModelFitsIsPredicted)
{
    // 10 Mbit/s and then 5 Mbit/s, each for 5 s and overloaded.
    Bench bench({"Fifo", "10p", "1p"});
    bench.AddPoisson(2);
    Simulator::Schedule(Seconds(5),
                        &PointToPointNetDevice::SetDataRate,
                        bench.device,
                        DataRate("5Mbps"));
    QP_EXPECT_CLOSE(bench.Run(10).FindRecommended("throughput").value().predicted->value,
                    7.5e6,
                    0.03);
}

QP_TEST("network-report", IdleTimeAndStragglersAreNoPartOfTheStretch)
{
    Bench bench({"Fifo", "1000p", "1p"});
    bench.SendAt(2, 1000, 500); // 0.4 s
    for (const double late : {3, 5, 9, 17})
    {
        bench.SendAt(late, 60);
    }
    const Comparison throughput = NetworkRow(bench.Run(100), "throughput");
    QP_EXPECT_NEAR(throughput.fromSeconds.value(), 2, 1e-6);
    QP_EXPECT_NEAR(throughput.toSeconds.value(), 2.4, 1e-6);
    QP_EXPECT_CLOSE(throughput.measured.value().value, 1e7, 1e-6);
}

QP_TEST("network-report", SparseTrafficHasNoStragglers)
{
    Bench bench;
    for (int second = 1; second <= 10; ++second)
    {
        bench.SendAt(second, 1000);
    }
    QP_EXPECT_NEAR(NetworkRow(bench.Run(100), "throughput").toSeconds.value(), 10.0008, 1e-6);
}

QP_TEST("network-report", ALinkWatchedLateIsMeasuredFromThenOn)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    Simulator::Schedule(Seconds(10), &InstallLate, &dumbbell);
    Simulator::Stop(Seconds(20));
    Simulator::Run();
    const Comparison throughput =
        NetworkRow(dumbbell.predictors.GetReport().links.at(0), "throughput");
    QP_EXPECT_CLOSE(throughput.measured.value().value, 1e6, 0.05);
}

QP_TEST("network-report", ALinkThatGoesDownIsPredictedWithItsOutage)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    const Ptr<Ipv4> ip = dumbbell.bottleneck.Get(0)->GetNode()->GetObject<Ipv4>();
    const auto interface =
        static_cast<uint32_t>(ip->GetInterfaceForDevice(dumbbell.bottleneck.Get(0)));
    Simulator::Schedule(Seconds(10), &Ipv4::SetDown, ip, interface);
    Simulator::Schedule(Seconds(20), &Ipv4::SetUp, ip, interface);
    // Timeouts that double outlast the outage by up to as much again.
    QP_EXPECT_BETWEEN(NetworkRow(dumbbell.Run(40), "throughput").predicted.value().value,
                      0.45e6,
                      0.76e6);
}

QP_TEST("network-report", ADeclaredBufferThatIsWrongDiffers)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    dumbbell.predictors.SetAttribute("Buffer", StringValue("200p"));
    const std::optional<Comparison> queue = dumbbell.Run(30).FindRecommended("meanQueue");
    QP_EXPECT_VERDICT(queue, "differs");
    QP_EXPECT_CONTAINS(queue->reason, "the declared buffer is 200 packets but the run's is 41");
}

QP_TEST("network-report", AWindowLimitedFlowAgrees)
{
    Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(4 * 536));
    TcpDumbbell dumbbell({"Fifo", "40p", "20Mbps", "20Mbps", 1});
    dumbbell.AddBulk();
    QP_EXPECT_VERDICT(dumbbell.Run(10).FindRecommended("meanQueue"), "agrees");
    QP_EXPECT_CONTAINS("<" + CheckAgreement(dumbbell.predictors.GetReport()) + ">", "<>");
}

QP_TEST("network-report", ATransferGetsItsCompletionTimeAndWindow)
{
    TcpDumbbell dumbbell({"Fifo", "1000p", "20Mbps", "20Mbps", 1});
    dumbbell.AddBulk(1, 536000);
    dumbbell.Run(20);
    const FlowReport flow = dumbbell.predictors.GetReport().flows.at(0);
    // 1000 segments of 590 bytes at 1 Mbit/s, after a handshake and half a round trip.
    const Comparison completion = flow.FindRecommended("completionTime").value();
    QP_EXPECT_CLOSE(completion.predicted->value, 4.72 + 0.11, 0.05);
    QP_EXPECT_CLOSE(completion.measured.value().value, 4.72 + 0.11, 0.05);
    QP_EXPECT_EQ(flow.deliveredBytes, 536000);
    QP_EXPECT_EQ(flow.links.size(), 3U);
    QP_EXPECT_EQ(flow.findings.curves.at(0).series.size(), 2U);
}

QP_TEST("network-report", ABottleneckGetsJainsIndex)
{
    // Overload costs each stream the same share, and 3:1 gives 16 / 20.
    Bench bench({"Fifo", "50p", "1p"});
    bench.AddPoisson(1.5);
    bench.AddPoisson(0.5);
    const Comparison fairness = NetworkRow(bench.Run(10), "jainIndex");
    QP_EXPECT_NEAR(fairness.predicted.value().value, 0.8, 0.02);
    QP_EXPECT_NEAR(fairness.measured.value().value, 0.8, 0.02);
}

QP_TEST("network-report", OnlyFlowsOverWatchedLinksAreReported)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    dumbbell.predictors.Install(dumbbell.senders.Get(1)->GetDevice(1));
    Simulator::Stop(Seconds(2));
    Simulator::Run();
    const Report report = dumbbell.predictors.GetReport();
    QP_EXPECT_EQ(report.flows.size(), 1U);
    QP_EXPECT_EQ(report.network.value().flows.size(), 3U);
}

QP_TEST("network-report", LinksOfOneNameKeepTheirOwnPredictions)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    dumbbell.predictors.SetAttribute("Name", StringValue("same"));
    dumbbell.predictors.Install(dumbbell.bottleneck);
    dumbbell.Run(5);
    const Report report = dumbbell.predictors.GetReport();
    QP_EXPECT(NetworkRow(report.links.at(0), "throughput").predicted.value().value > 7e5);
    QP_EXPECT(NetworkRow(report.links.at(1), "throughput").predicted.value().value < 1e5);
}

QP_TEST("network-report", ASecondMonitorLeavesALinkItsName)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    dumbbell.predictors.SetAttribute("Name", StringValue("mine"));
    dumbbell.predictors.Install(dumbbell.bottleneck.Get(0));
    QueuePredictorHelper second;
    second.Install(dumbbell.bottleneck.Get(0));
    dumbbell.Run(2);
    for (const Report& report : {dumbbell.predictors.GetReport(), second.GetReport()})
    {
        QP_EXPECT(report.links.at(0).name == "mine");
        QP_EXPECT_EQ(report.flows.size(), 3U);
    }
}

QP_TEST("network-report", FrequentLiveReportsShareFewSolutions)
{
    Bench bench({"Fifo", "10p", "1p"});
    bench.AddPoisson(0.9);
    std::vector<double> ends;
    bench.monitor->SetAttribute("Predictors", StringValue("network"));
    bench.monitor->SetAttribute("Window", TimeValue(Seconds(0.01)));
    bench.monitor->TraceConnectWithoutContext("Report",
                                              MakeBoundCallback(&NoteEndOfStretch, &ends));
    const LinkReport last = bench.Run(10);
    QP_EXPECT(ends.size() > 990 && std::set(ends.begin() + 300, ends.end()).size() < 20);
    QP_EXPECT(ends.back() > 10 / 1.6);
    QP_EXPECT_NEAR(NetworkRow(last, "throughput").toSeconds.value(), 10, 0.01);
}

QP_TEST("network-report", EachMeasuredValueNamesItsStretch)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk(2);
    std::ostringstream text;
    Print(dumbbell.Run(10), text);
    QP_EXPECT_CONTAINS(text.str(), "from 2.01 s to 10 s");
}

} // namespace ns3::queueing::test
