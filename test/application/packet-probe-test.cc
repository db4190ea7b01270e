// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/application/probe/packet-probe-header.h"
#include "../support/bench.h"

#include "ns3/error-model.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/packet-probe-helper.h"
#include "ns3/point-to-point-channel.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/udp-socket-factory.h"

#include <fstream>

namespace ns3::queueing::test
{
namespace
{

using ProbeSettings = std::map<std::string, std::string>;

Address
ProbePortOf(const Bench& bench)
{
    if (InetSocketAddress::IsMatchingType(bench.sink))
    {
        return InetSocketAddress(InetSocketAddress::ConvertFrom(bench.sink).GetIpv4(), 7000);
    }
    return Inet6SocketAddress(Inet6SocketAddress::ConvertFrom(bench.sink).GetIpv6(), 7000);
}

/// Probes that start at 2 s, when IPv6 has finished with its own packets.
PacketProbeHelper
AddProbes(const Bench& bench, const ProbeSettings& settings)
{
    PacketProbeHelper probes(ProbePortOf(bench));
    for (const auto& [name, value] : settings)
    {
        probes.SetAttribute(name, StringValue(value));
    }
    probes.Install(bench.nodes.Get(0), bench.nodes.Get(1)).Get(0)->SetStartTime(Seconds(2));
    probes.AssignStreams(50);
    return probes;
}

void
SendForgedProbe(Ptr<Socket> socket, uint32_t number, int64_t sentTicks)
{
    detail::PacketProbeHeader header;
    header.trainLength = 2;
    header.train = number / 2;
    header.place = number % 2;
    header.wireBytes = 62;
    header.gapTicks = 1000000;
    header.sentTicks = sentTicks;
    const auto packet = Create<Packet>();
    packet->AddHeader(header);
    socket->Send(packet);
}

/// The report of a receiver that gets these probes of pairs, 10 ms apart, from a clock so far off.
PacketProbeHelper
ReceiveForged(const std::vector<uint32_t>& numbers, const Time& clockOffset = Seconds(0))
{
    Bench bench;
    PacketProbeHelper probes = AddProbes(bench, {});
    const auto socket = Socket::CreateSocket(bench.nodes.Get(0), UdpSocketFactory::GetTypeId());
    socket->Connect(ProbePortOf(bench));
    Time when;
    for (const uint32_t number : numbers)
    {
        when += MilliSeconds(10);
        Simulator::Schedule(when,
                            &SendForgedProbe,
                            socket,
                            number,
                            (when + clockOffset).GetTimeStep());
    }
    bench.Run(1);
    return probes;
}

void
NoteDispersion(std::vector<std::pair<Time, Time>>* gaps, Time input, Time output)
{
    gaps->emplace_back(input, output);
}

void
NoteDelay(std::vector<Time>* delays, Time delay)
{
    delays->push_back(delay);
}

} // namespace

QP_TEST("probe", AnIdleLinkSpreadsOnlyThePairsAboveItsRate)
{
    for (const bool ipv6 : {false, true})
    {
        Wiring wiring;
        wiring.ipv6 = ipv6;
        Bench bench(wiring);
        const auto probes = AddProbes(bench, {{"Rounds", "3"}});
        bench.Run(10);
        const std::vector<DispersionSample> samples = probes.GetReceiver()->GetSamples();
        QP_EXPECT_EQ(samples.size(), 10U);
        for (size_t i = 0; i < samples.size(); ++i)
        {
            const double input = 12000 / ((2.0 + i) * 1e6);
            QP_EXPECT_EQ(samples[i].pairs, 3);
            QP_EXPECT_NEAR(samples[i].inputGapSeconds, input, 1e-9);
            QP_EXPECT_NEAR(samples[i].meanSeconds, std::max(input, 1.2e-3), 2e-9);
        }
        QP_EXPECT_NEAR(probes.GetReport().FindMeasured("meanDelay")->value, 1.2e-3, 2e-9);
        Simulator::Destroy();
    }
}

QP_TEST("probe", TraceSourcesGiveEachProbesDelayAndEachTrainsGap)
{
    Bench bench;
    const auto probes = AddProbes(
        bench,
        {{"TrainLength", "4"}, {"RateCount", "1"}, {"MaxRate", "20Mbps"}, {"Rounds", "2"}});
    std::vector<std::pair<Time, Time>> gaps;
    std::vector<Time> delays;
    probes.GetReceiver()->TraceConnectWithoutContext("Dispersion",
                                                     MakeBoundCallback(&NoteDispersion, &gaps));
    probes.GetReceiver()->TraceConnectWithoutContext("Delay",
                                                     MakeBoundCallback(&NoteDelay, &delays));
    bench.Run(5);
    QP_EXPECT(gaps.size() == 2 && delays.size() == 8);
    QP_EXPECT_NEAR(gaps.at(1).first.GetSeconds(), 0.6e-3, 1e-9);
    QP_EXPECT_NEAR(gaps.at(1).second.GetSeconds(), 1.2e-3, 2e-9);
    QP_EXPECT_NEAR(delays.at(3).GetSeconds(), 1.2e-3 + 3 * 0.6e-3, 5e-9);
    QP_EXPECT_CLOSE(probes.GetReport().FindCurve("trainDispersion")->series[0].points[0].y.value,
                    2,
                    1e-5);
}

QP_TEST("probe", APairWithALostProbeIsLeftOutAndCounted)
{
    Bench bench;
    const auto losses = CreateObject<ReceiveListErrorModel>();
    losses->SetList({2, 5, 8, 9});
    DynamicCast<PointToPointNetDevice>(bench.device->GetChannel()->GetDevice(1))
        ->SetReceiveErrorModel(losses);
    const auto probes = AddProbes(bench, {{"RateCount", "1"}, {"Rounds", "8"}});
    bench.Run(10);
    const LinkReport report = probes.GetReport();
    QP_EXPECT(report.offeredPackets == 16 && report.droppedPackets == 4);
    QP_EXPECT_EQ(report.FindFact("trainsLeftOut")->value, 3);
    QP_EXPECT_EQ(probes.GetReceiver()->GetSamples().at(0).pairs, 5);
}

QP_TEST("probe", APairWithAnOvertakenProbeIsLeftOutAndCounted)
{
    const auto probes = ReceiveForged({0, 1, 3, 2, 4, 5, 6});
    const LinkReport report = probes.GetReport();
    QP_EXPECT_EQ(report.FindFact("reorderedProbes")->value, 1);
    QP_EXPECT_EQ(report.FindFact("lostProbes")->value, 0);
    QP_EXPECT_EQ(report.FindFact("trainsLeftOut")->value, 1);
    QP_EXPECT_EQ(probes.GetReceiver()->GetSamples().at(0).pairs, 2);
}

QP_TEST("probe", DispersionIgnoresTheSendersClock)
{
    const auto probes = ReceiveForged({0, 1, 2, 3}, Hours(5));
    QP_EXPECT_CLOSE(probes.GetReceiver()->GetSamples().at(0).meanSeconds, 0.01, 1e-9);
}

QP_TEST("probe", OtherPacketsAtThePortAreIgnoredAndNoted)
{
    Bench bench;
    const auto probes = AddProbes(bench, {{"Rounds", "1"}});
    bench.sink = ProbePortOf(bench);
    bench.SendAt(1, 30);
    bench.SendAt(2.5, 1500, 2);
    bench.Run(5);
    QP_EXPECT_EQ(probes.GetReport().sentPackets, 20U);
    QP_EXPECT_CONTAINS(NotesOf(probes.GetReport()), "first sender: 3 packets");
}

QP_TEST("probe", NoProbeReceivedIsInconclusiveWithNoFigure)
{
    Bench bench;
    const auto probes = AddProbes(bench, {});
    bench.Run(1);
    const LinkReport report = probes.GetReport();
    QP_EXPECT(probes.GetReceiver()->InferPath().result == PathInference::Result::INCONCLUSIVE);
    QP_EXPECT(!report.FindFact("capacity") && !report.FindMeasured("meanDelay"));
    QP_EXPECT_VERDICT(report.Find("probe-transient", "refined", "meanGap"), "inconclusive");
    QP_EXPECT_CONTAINS(NotesOf(report), "no probe was received");
}

QP_TEST("probe", ReportsCanBeWrittenAfterDestroy)
{
    Bench bench;
    auto probes = AddProbes(bench, {{"Rounds", "3"}});
    probes.AddHop(bench.monitor);
    bench.Run(10);
    Simulator::Destroy();
    const std::string path = ScratchPath("probes.json");
    probes.WriteReport(path);
    std::stringstream text;
    text << std::ifstream(path).rdbuf();
    probes.Print(text);
    QP_EXPECT_CONTAINS(text.str(), "dispersionDeviation");
    QP_EXPECT_CONTAINS(text.str(), "probe-transient refined");
}

QP_TEST("probe", BadProbeSettingsAreRefusedBeforeTheRun)
{
    const std::vector<std::pair<ProbeSettings, std::string>> cases{
        {{{"ProbeSize", "1503"}}, "ProbeSize is 1503, but must be at most 1502 bytes, the MTU"},
        {{{"ProbeSize", "61"}}, "ProbeSize is 61, but must be at least 62 bytes"},
        {{{"TrainLength", "0"}}, "TrainLength is 0"},
        {{{"TrainLength", "256"}}, "TrainLength is 256"},
        {{{"RateCount", "4000000000"}}, "RateCount is 4000000000"},
        {{{"Spacing", "-1s"}}, "Spacing is -1s"},
        {{{"Spacing", "1ns"}}, "Spacing is 1 ns, but must be at least 2.4 ms"},
        {{{"MinRate", "12Mbps"}}, "MinRate is 12000000, but must be at most MaxRate"},
        {{{"MaxRate", "1000000Gbps"}}, "packets per second"}};
    for (const auto& [settings, message] : cases)
    {
        Bench bench;
        AddProbes(bench, settings);
        QP_EXPECT_ERROR(bench.Start(), message);
        Simulator::Destroy();
    }
}

QP_TEST("probe", MisuseOfTheProbeHelperIsNamed)
{
    Bench bench;
    QP_EXPECT_ERROR(PacketProbeHelper{Ipv4Address("10.0.0.2")}, "needs a port");
    PacketProbeHelper probes(bench.sink);
    QP_EXPECT_ERROR(probes.GetReport(), "call Install first");
    probes.Install(bench.nodes.Get(0), bench.nodes.Get(1));
    QP_EXPECT_ERROR(probes.SetAttribute("Rounds", StringValue("1")), "before Install");
    QP_EXPECT_ERROR(probes.Install(bench.nodes.Get(0), bench.nodes.Get(1)), "once");
}

} // namespace ns3::queueing::test
