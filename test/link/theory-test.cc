// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/queue.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3::queueing::test
{
namespace
{

std::optional<Comparison>
Mg1k(const LinkReport& report, const std::string& metric)
{
    return report.Find("mg1k", "published", metric);
}

} // namespace

QP_TEST("link", TheWaitIsTheSameForAnyDeviceQueue)
{
    // Pollaczek-Khinchine: 0.8 * 0.8 ms / (2 * 0.2).
    std::vector<double> waits;
    for (const char* deviceQueue : {"1p", "3p", "100p"})
    {
        Bench bench({"Fifo", "1000p", deviceQueue});
        bench.AddPoisson(0.8);
        const auto wait = Mg1k(bench.Run(40), "meanWait");
        QP_EXPECT_COVERS(wait.value().measured.value(), 0.0016);
        QP_EXPECT_COVERS(wait.value().predicted.value(), 0.0016);
        QP_EXPECT_VERDICT(wait, "agrees");
        waits.push_back(wait->measured->value);
        QP_EXPECT_CLOSE(waits.back(), waits.front(), 1e-9);
        Simulator::Destroy();
    }
}

QP_TEST("link", DiscDeviceAndWireAllHoldPackets)
{
    for (const auto& [wiring, loss] : {std::pair{Wiring{"Fifo", "10p", "1p"}, 0.010459},
                                       std::pair{Wiring{"none", "", "10p"}, 0.013152},
                                       std::pair{Wiring{"Fifo", "9980B", "1p"}, 0.010459},
                                       std::pair{Wiring{"none", "", "11400B"}, 0.013152}})
    {
        m_context = wiring.disc + wiring.discSize + wiring.deviceQueue;
        Bench bench(wiring);
        bench.monitor->SetAttribute("ArrivalRate", StringValue("9Mbps"));
        bench.AddPoisson(0.9);
        const auto comparison = bench.Run(60).FindRecommended("packetLoss");
        QP_EXPECT_CLOSE(comparison.value().predicted.value().value, loss, 1e-4);
        QP_EXPECT_COVERS(comparison->measured.value(), loss);
        Simulator::Destroy();
    }
}

QP_TEST("link", TheLoadCountsHeadersAndFraming)
{
    for (const bool ipv6 : {false, true})
    {
        Bench bench({"default", "", "100p", "10Mbps", ipv6});
        const uint32_t wireBytes = 10 + (ipv6 ? 50 : 30);
        for (int i = 0; i < 5000; ++i)
        {
            bench.SendAt(3 + 0.002 * i, wireBytes);
        }
        QP_EXPECT_CLOSE(bench.Run(13).FindFact("load").value().value,
                        wireBytes * 8 * 500 / 1e7,
                        0.005);
        Simulator::Destroy();
    }
}

QP_TEST("link", Ipv6GivesTheSameWait)
{
    Bench bench({"Fifo", "1000p", "1p", "10Mbps", true});
    bench.AddPoisson(0.8).Start(Seconds(2));
    const LinkReport report = bench.Run(42);
    QP_EXPECT_COVERS(report.FindMeasured("meanWait").value(), 0.0016);
    QP_EXPECT_VERDICT(report.FindRecommended("meanWait"), "agrees");
}

QP_TEST("link", TheDefaultLinkGetsUsefulAnswers)
{
    Bench bench;
    bench.AddPoisson(0.8);
    const LinkReport report = bench.Run(40);
    QP_EXPECT_VERDICT(report.FindRecommended("meanWait"), "agrees");
    QP_EXPECT_COVERS(report.FindRecommended("meanWait")->predicted.value(), 0.0016);
    QP_EXPECT_CONTAINS(Mg1k(report, "packetLoss").value().reason, "FqCoDel may drop early");
}

QP_TEST("link", ADiscThatOftenDropsEarlyGetsNoFifoWait)
{
    Bench bench({"Red", "100p", "1p"});
    bench.AddPoisson(0.98);
    QP_EXPECT_VERDICT(Mg1k(bench.Run(10), "meanWait"), "not-applicable");
}

QP_TEST("link", WorkHoldsWhereFlowQueueingReordersSizes)
{
    Bench bench({"FqCoDel", "", "1p", "100Mbps"});
    bench.AddPoisson(0.3, "200");
    bench.AddPoisson(0.4, "1500");
    const LinkReport report = bench.Run(2);
    QP_EXPECT_VERDICT(Mg1k(report, "meanWait"), "not-applicable");
    QP_EXPECT_VERDICT(Mg1k(report, "meanWork"), "agrees");
}

QP_TEST("link", ASecondFlowHalfwayIsNamed)
{
    Bench bench({"Fifo", "1000p", "1p"});
    bench.AddPoisson(0.4);
    bench.AddPoisson(0.4).Start(Seconds(15));
    const LinkReport report = bench.Run(30);
    QP_EXPECT_CONTAINS(Mg1k(report, "meanWait").value().reason, "the load changes from");
    QP_EXPECT_CONTAINS(Mg1k(report, "meanWait").value().reason, "at about 15 s");
    for (const Comparison& comparison : report.comparisons)
    {
        // Only the model of the network follows a load through time.
        QP_EXPECT(comparison.verdict != Verdict::AGREES || comparison.predictor == "network");
    }
}

QP_TEST("link", AWarmUpThatEndsWithPacketsQueuedIsCut)
{
    // The queue fills at 250 packets/s, so it is full after 2 s.
    Bench bench({"Fifo", "499p", "1p"});
    bench.AddPoisson(1.2);
    const LinkReport report = bench.Run(20);
    QP_EXPECT_BETWEEN(report.FindFact("measuredFrom").value().value, 1.5, 5.1);
    QP_EXPECT_CLOSE(report.FindMeasured("meanWait").value().value, 0.398, 0.005);
    QP_EXPECT_COVERS(report.FindMeasured("packetLoss").value(), 1.0 / 6);
    QP_EXPECT_VERDICT(Mg1k(report, "packetLoss"), "agrees");
}

QP_TEST("link", LoadOfAThousandGivesTheWaitOfTheFewThatPass)
{
    Bench bench({"Fifo", "4p", "1p"});
    bench.AddPoisson(1000);
    const auto wait = Mg1k(bench.Run(0.08), "meanWait");
    QP_EXPECT_CLOSE(wait.value().measured.value().value, 0.004, 0.03);
    QP_EXPECT_CLOSE(wait->predicted.value().value, 0.004, 0.001);
}

QP_TEST("link", ASharedMediumIsNamedAndInstallAllCarriesOn)
{
    Bench bench({"default", "", "100p", "10Mbps", false, false});
    // Like CSMA and Wi-Fi devices these share a channel, and they need no other module.
    SimpleNetDeviceHelper().Install(NodeContainer(2));
    bench.predictors.InstallAll();
    bench.AddPoisson(0.5);
    bench.Run(1);
    const Report report = bench.predictors.GetReport();
    QP_EXPECT_EQ(report.links.size(), 4);
    QP_EXPECT(report.links[0].offeredPackets > 500);
    QP_EXPECT_VERDICT(Mg1k(report.links[3], "packetLoss"), "not-applicable");
    QP_EXPECT_CONTAINS(report.links[3].comparisons.at(0).reason, "shared medium");
}

QP_TEST("link", AChangeOfRateIsNamed)
{
    Bench bench;
    bench.AddPoisson(0.4);
    Simulator::Schedule(Seconds(1),
                        &PointToPointNetDevice::SetDataRate,
                        bench.device,
                        DataRate("5Mbps"));
    Simulator::Schedule(Seconds(2),
                        &PointToPointNetDevice::SetDataRate,
                        bench.device,
                        DataRate("10Mbps"));
    QP_EXPECT_CONTAINS(Mg1k(bench.Run(3), "meanWait").value().reason,
                       "the rate changed from 10 Mbit/s to 5 Mbit/s");
}

QP_TEST("link", AChangeOfLimitIsNamed)
{
    Bench bench({"none", "", "50p"});
    bench.AddPoisson(0.4);
    bench.Run(1);
    bench.device->GetQueue()->SetMaxSize(QueueSize("70p"));
    QP_EXPECT_CONTAINS(Mg1k(bench.Run(1.001), "meanWait").value().reason,
                       "the limit changed from 50p to 70p");
}

QP_TEST("link", TransmissionTimesAreRoundedAsNs3RoundsThem)
{
    // 64 bytes at 100 Gbit/s take 5.12 ns, and ns-3 makes that 5 ns.
    Bench bench({"Fifo", "1000p", "1p", "100Gbps"});
    bench.monitor->SetAttribute("ArrivalRate", StringValue("80Gbps"));
    bench.AddPoisson(0.8, "64");
    const LinkReport report = bench.Run(3e-4);
    const double load = 0.8 * 5 / 5.12;
    QP_EXPECT_CLOSE(Mg1k(report, "meanWait").value().predicted.value().value,
                    load * 2.5e-9 / (1 - load),
                    1e-6);
    QP_EXPECT_CONTAINS(NotesOf(report), "102.4 Gbit/s");
}

QP_TEST("link", TheGapBetweenFramesIsPartOfTheService)
{
    Bench bench({"Fifo", "1000p", "1p"});
    bench.device->SetInterframeGap(MicroSeconds(200));
    bench.AddPoisson(0.4, "250:1,1500:1");
    // Services of 0.4 and 1.4 ms, at 571.4 packets/s.
    const double wait = 571.43 * (0.16e-6 + 1.96e-6) / 2 / (2 * (1 - 571.43 * 0.9e-3));
    const auto comparison = Mg1k(bench.Run(60), "meanWait");
    QP_EXPECT_COVERS(comparison.value().predicted.value(), wait);
    QP_EXPECT_COVERS(comparison->measured.value(), wait);
}

QP_TEST("link", AWrongDeclarationDiffersAndIsNamed)
{
    Bench bench({"Fifo", "4p", "1p"});
    bench.monitor->SetAttribute("Buffer", StringValue("7p"));
    bench.AddPoisson(0.9);
    const auto loss = bench.Run(40).FindRecommended("packetLoss");
    QP_EXPECT_VERDICT(loss, "differs");
    QP_EXPECT_CONTAINS(loss->reason, "the declared buffer is 7 packets but the run's is 5 packets");
}

} // namespace ns3::queueing::test
