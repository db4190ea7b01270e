// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/common/ns3-version.h"
#include "tcp-dumbbell.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/error-model.h"
#include "ns3/internet-module.h"
#include "ns3/tcp-transient-predictor.h"

namespace ns3::queueing::test
{
namespace
{

Comparison
TcpQueueOf(const LinkReport& report)
{
    return report.Find("tcp-transient", "refined", "meanQueue").value();
}

/// The reason, if the scenario of a lone bottleneck leaves something out.
std::string
TcpRefusalOf(const LinkReport& report)
{
    const Comparison queue =
        report.Find("tcp-transient", "published", "meanQueue").value_or(TcpQueueOf(report));
    const bool declined = queue.verdict == Verdict::NOT_APPLICABLE && queue.measured;
    return declined && queue.reason != "the published model knows only Reno" ? queue.reason
                                                                             : "(applies)";
}

Ptr<TcpTransientPredictor>
WatchTcp(TcpDumbbell& dumbbell)
{
    return DynamicCast<TcpTransientPredictor>(
        dumbbell.predictors.Install(dumbbell.bottleneck.Get(0))->GetPredictor("tcp-transient"));
}

/// Runs, and gives what the predictor found.
TcpScenario
DiscoverTcp(TcpDumbbell& dumbbell, double seconds)
{
    TcpScenario found;
    const Ptr<TcpTransientPredictor> predictor = WatchTcp(dumbbell);
    predictor->SetOverride([&](const TcpScenario& scenario) { found = scenario; });
    dumbbell.Run(seconds);
    predictor->SetOverride(nullptr);
    return found;
}

void
FillSocket(Ptr<Socket> socket, uint32_t)
{
    while (socket->GetTxAvailable() >= 1000 && socket->Send(Create<Packet>(1000)) > 0)
    {
    }
}

void
ConnectSocket(Ptr<Socket> socket, Address peer)
{
    socket->Connect(peer);
}

void
CountReport(int* count, const LinkReport&)
{
    ++*count;
}

} // namespace

QP_TEST("tcp", FindsTheSettingsOfEachFlow)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk(1).Stop(Seconds(1.9));
    const TcpScenario found = DiscoverTcp(dumbbell, 2);
    QP_EXPECT_EQ(found.flows.size(), 3U);
    QP_EXPECT_EQ(found.packetBytes, 536 + 54);
    QP_EXPECT_EQ(found.bufferPackets, 41);
    const TcpFlow& flow = found.flows.at(2);
    QP_EXPECT_NEAR(flow.rttSeconds, 0.07 + 2 * 8 * (590 + 54) / 20e6 + 8 * 54 / 1e6, 1e-9);
    QP_EXPECT_NEAR(flow.startSeconds, 1.21, 1e-3);
    QP_EXPECT_NEAR(flow.stopSeconds, 1.9 + 3 * 131072 * 8 / 1e6, 0.1);
    QP_EXPECT_EQ(flow.accessBps, 20e6);
    QP_EXPECT_EQ(flow.maxWindow, 244);
    QP_EXPECT_EQ(flow.initialWindow, 10);
    QP_EXPECT_EQ(flow.segmentsPerAck, 2);
    QP_EXPECT(flow.control != TcpFlow::Control::NEW_RENO);
    QP_EXPECT_EQ(flow.ns3Minor, detail::NS3_MINOR);
    QP_EXPECT_EQ(flow.cubicFriendly, detail::NS3_MINOR >= 41);
}

QP_TEST("tcp", AnAckTimerOfZeroAcknowledgesEachSegment)
{
    Config::SetDefault("ns3::TcpSocket::DelAckTimeout", TimeValue(Seconds(0)));
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    QP_EXPECT_EQ(DiscoverTcp(dumbbell, 1).flows.at(0).segmentsPerAck, 1);
}

QP_TEST("tcp", AgreesOnEachKindOfLink)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpNewReno"));
    for (const TcpWiring& wiring : {TcpWiring{"Fifo", "40p"},
                                    {"Fifo", "24000B"},
                                    {"PfifoFast", "40p"},
                                    {"Red", "40p"},
                                    {"none", "40p"},
                                    {"Fifo", "40p", "20Mbps", "20Mbps", 3, true}})
    {
        m_context = wiring.disc + " " + wiring.buffer + (wiring.ipv6 ? " IPv6" : "");
        TcpDumbbell dumbbell(wiring);
        dumbbell.AddBulk();
        const LinkReport report = dumbbell.Run(30);
        QP_EXPECT_VERDICT(report.FindRecommended("meanQueue"), "agrees");
        QP_EXPECT_VERDICT(report.FindRecommended("throughput"), "agrees");
        Simulator::Destroy();
    }
}

QP_TEST("tcp", TheRefinedFiguresAreThoseOfTheNetwork)
{
    TcpDumbbell dumbbell({"default"});
    dumbbell.AddBulk();
    const LinkReport report = dumbbell.Run(5);
    QP_EXPECT_EQ(TcpQueueOf(report).predicted.value().value,
                 report.Find("network", "refined", "meanQueue").value().predicted.value().value);
}

QP_TEST("tcp", MeasuresTheWholeRun)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk(2);
    const LinkReport report = dumbbell.Run(6);
    QP_EXPECT_NEAR(report.FindRecommended("packetLoss").value().measured->value,
                   static_cast<double>(report.droppedPackets) / report.offeredPackets,
                   1e-12);
    QP_EXPECT_BETWEEN(report.FindRecommended("throughput").value().measured->value, 0.75e6, 1e6);
    QP_EXPECT_EQ(report.FindCurve("queueByTime").value().series.size(), 2U);
}

QP_TEST("tcp", FindsFlowsThatStartAmidUdp)
{
    TcpDumbbell dumbbell;
    dumbbell.AddStream("Udp", "300kbps");
    dumbbell.AddBulk(5);
    const TcpScenario found = DiscoverTcp(dumbbell, 12);
    QP_EXPECT_EQ(found.flows.size(), 3U);
    for (const TcpFlow& flow : found.flows)
    {
        QP_EXPECT_BETWEEN(flow.startSeconds, 5, 5.22);
    }
    QP_EXPECT_CLOSE(found.unresponsive.at(0).rateBps, 309e3, 0.05);
    QP_EXPECT_CLOSE(found.unresponsive.back().rateBps, 309e3, 0.05);
}

QP_TEST("tcp", FindsASocketWithoutAnApplication)
{
    TcpDumbbell dumbbell;
    const Ptr<Socket> socket =
        Socket::CreateSocket(dumbbell.senders.Get(0), TcpSocketFactory::GetTypeId());
    socket->SetSendCallback(MakeCallback(&FillSocket));
    Simulator::Schedule(Seconds(1), &ConnectSocket, socket, dumbbell.sink);
    const LinkReport report = dumbbell.Run(8);
    QP_EXPECT_CONTAINS(TcpRefusalOf(report), "(applies)");
    QP_EXPECT_EQ(report.FindFact("tcpFlowCount").value().value, 1);
}

QP_TEST("tcp", AScriptOverridesWhatWasFound)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    const Ptr<QueuePredictorMonitor> monitor =
        dumbbell.predictors.Install(dumbbell.bottleneck.Get(0));
    // [override]
    const auto tcp = DynamicCast<TcpTransientPredictor>(monitor->GetPredictor("tcp-transient"));
    tcp->SetOverride([](TcpScenario& scenario) {
        for (TcpFlow& flow : scenario.flows)
        {
            flow.maxWindow = 2;
        }
    });
    // [override end]
    const double predicted = dumbbell.Run(5).FindRecommended("throughput").value().predicted->value;
    // One ACK answers each pair, so a round trip holds two services at the bottleneck. The flows
    // begin to send after 0.18 s on average.
    QP_EXPECT_CLOSE(predicted, 3 * 2 * 590 * 8 / (0.071 + 2 * 0.00472) * (5 - 0.18) / 5, 0.06);
}

QP_TEST("tcp", LiveReportsAndDestroyChangeNothing)
{
    std::vector<LinkReport> reports;
    int count = 0;
    for (const bool live : {false, true})
    {
        TcpDumbbell dumbbell;
        dumbbell.AddBulk();
        const auto monitor = dumbbell.predictors.Install(dumbbell.bottleneck.Get(0));
        if (live)
        {
            monitor->SetAttribute("Window", TimeValue(Seconds(0.05)));
            monitor->TraceConnectWithoutContext("Report", MakeBoundCallback(&CountReport, &count));
        }
        const LinkReport before = dumbbell.Run(3);
        Simulator::Destroy();
        reports.push_back(live ? monitor->GetReport() : before);
    }
    QP_EXPECT(count > 40);
    QP_EXPECT_EQ(TcpQueueOf(reports[1]).predicted.value().value,
                 TcpQueueOf(reports[0]).predicted->value);
    QP_EXPECT_EQ(TcpQueueOf(reports[1]).measured.value().value,
                 TcpQueueOf(reports[0]).measured->value);
}

QP_TEST("tcp", DiscoveryChangesNoPacket)
{
    std::vector<double> queues;
    for (const char* predictors : {"none", "tcp-transient"})
    {
        TcpDumbbell dumbbell;
        dumbbell.AddBulk();
        dumbbell.predictors.SetAttribute("Predictors", StringValue(predictors));
        queues.push_back(dumbbell.Run(5).FindMeasured("meanWait").value().value);
        Simulator::Destroy();
    }
    QP_EXPECT_EQ(queues[1], queues[0]);
}

QP_TEST("tcp", NamesSettingsThatItCannotDescribe)
{
    for (const auto& [name, value, cause] :
         {std::array{"ns3::TcpL4Protocol::SocketType", "ns3::TcpBbr", "TcpBbr"},
          std::array{"ns3::TcpL4Protocol::SocketType", "ns3::TcpDctcp", "TcpDctcp"},
          std::array{"ns3::TcpSocketBase::UseEcn", "On", "ECN"},
          std::array{"ns3::TcpSocketState::EnablePacing", "true", "pace"}})
    {
        Config::SetDefault(name, StringValue(value));
        TcpDumbbell dumbbell;
        dumbbell.AddBulk();
        QP_EXPECT_CONTAINS(TcpRefusalOf(dumbbell.Run(2)), cause);
        Simulator::Destroy();
        Config::Reset();
    }
}

QP_TEST("tcp", DeclinesRenoOnlyIfItDoesNotHalve)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpNewReno"));
    // The attribute exists from ns-3.47 on.
    const bool changed = Config::SetDefaultFailSafe("ns3::TcpNewReno::BetaLoss", DoubleValue(0.8));
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    QP_EXPECT_CONTAINS(TcpRefusalOf(dumbbell.Run(2)), changed ? "BetaLoss" : "(applies)");
}

QP_TEST("tcp", NamesLinksThatItCannotDescribe)
{
    for (const auto& [wiring, cause] :
         {std::pair{TcpWiring{"default"}, "FqCoDel is flow queueing"},
          {TcpWiring{"CoDel"}, "CoDel manages the queue"},
          {TcpWiring{"Fifo", "40p", "200kbps"}, "a tighter link elsewhere"},
          {TcpWiring{"Fifo", "40p", "20Mbps", "500kbps"}, "a tighter link elsewhere"}})
    {
        TcpDumbbell dumbbell(wiring);
        dumbbell.AddBulk();
        QP_EXPECT_CONTAINS(TcpRefusalOf(dumbbell.Run(2)), cause);
        Simulator::Destroy();
    }
}

QP_TEST("tcp", NamesAnErrorModel)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    const auto errors = CreateObjectWithAttributes<RateErrorModel>("ErrorRate", DoubleValue(1e-6));
    dumbbell.bottleneck.Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    QP_EXPECT_CONTAINS(TcpRefusalOf(dumbbell.Run(2)), "an error model");
}

QP_TEST("tcp", NamesASlowApplication)
{
    TcpDumbbell dumbbell;
    dumbbell.AddStream("Tcp", "500kbps");
    QP_EXPECT_CONTAINS(TcpRefusalOf(dumbbell.Run(10)), "application-limited");
}

QP_TEST("tcp", NamesATransferThatEnds)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk(0, 20000);
    QP_EXPECT_CONTAINS(TcpRefusalOf(dumbbell.Run(8)), "run out of data");
}

QP_TEST("tcp", TheReverseLinkCarriesOnlyAcks)
{
    TcpDumbbell dumbbell;
    dumbbell.AddBulk();
    const auto reverse = dumbbell.predictors.Install(dumbbell.bottleneck.Get(1));
    dumbbell.Run(2);
    QP_EXPECT_CONTAINS(TcpRefusalOf(reverse->GetReport()), "ACKs");
}

QP_TEST("tcp", ForcePredictsAndShowsTheCause)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpNewReno"));
    TcpDumbbell dumbbell({"CoDel"});
    dumbbell.AddBulk();
    WatchTcp(dumbbell)->SetAttribute("Force", BooleanValue(true));
    const Comparison queue =
        dumbbell.Run(2).Find("tcp-transient", "published", "meanQueue").value();
    QP_EXPECT(queue.predicted && !queue.recommended);
    QP_EXPECT_CONTAINS(queue.reason, "CoDel");
}

} // namespace ns3::queueing::test
