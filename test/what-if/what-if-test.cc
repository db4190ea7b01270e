// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/chain.h"
#include "../support/harness.h"

#include "ns3/qp-what-if.h"
#include "ns3/queue-predictor-helper.h"

namespace ns3::queueing::test
{
namespace
{

/// Simulates one bulk flow over a slow link, after the script has had its say.
Report
RunWhatIfScript(const std::function<void(Chain&)>& edit, double seconds = 1)
{
    Chain chain(1, false, false);
    for (uint32_t end = 0; end < 2; ++end)
    {
        chain.links[0].Get(end)->SetAttribute("DataRate", StringValue("1Mbps"));
    }
    chain.AddBulk()->SetStopTime(Seconds(seconds));
    edit(chain);
    QueuePredictorHelper predictors;
    predictors.InstallAll();
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    Report report = predictors.GetReport();
    Simulator::Destroy();
    Config::Reset();
    return report;
}

/// A link "a" of 10 Mbit/s, its other direction "b", and a UDP flow over "a" for each demand.
Network
DescribeWhatIfNetwork(const std::vector<std::vector<Demand>>& demands, double seconds = 10)
{
    Network network{{{"a", {{}}, 0, 1}, {"b", {{}}, 1, 0}}, {}, seconds};
    for (const std::vector<Demand>& demand : demands)
    {
        NetworkFlow& flow = network.flows.emplace_back(
            NetworkFlow{std::to_string(network.flows.size()), {{0, {0}}}, demand});
        flow.protocol = "udp";
        flow.transportHeaderBytes = 8;
    }
    return network;
}

Network
DescribeWhatIfTcp()
{
    Network network =
        DescribeWhatIfNetwork({{{0, 10, UNLIMITED, true}}, {{0, 10, UNLIMITED, true}}});
    for (NetworkFlow& flow : network.flows)
    {
        flow.tcp.emplace();
        flow.routes[0].back = {1};
    }
    return network;
}

/// The bytes that a flow writes up to the end of the network.
double
CountWrittenBytes(const Network& network, size_t flow)
{
    double bytes = 0;
    for (const Demand& demand : network.flows.at(flow).demand)
    {
        bytes += demand.bytes;
    }
    return bytes;
}

template <typename Subject>
double
GetWhatIfFigure(const Subject& subject, const std::string& metric)
{
    return subject.FindRecommended(metric).value().predicted.value().value;
}

} // namespace

QP_TEST("what-if", AChangedDescriptionGivesTheFiguresOfTheChangedScript)
{
    const Report saved = RunWhatIfScript([](Chain&) {});
    const auto both = [](Chain& chain, const char* name, const char* value) {
        chain.links[0].Get(0)->SetAttribute(name, StringValue(value));
        chain.links[0].Get(1)->SetAttribute(name, StringValue(value));
    };
    const auto disc = [](Chain& chain, const char* type, const char* size) {
        TrafficControlHelper control;
        control.SetRootQueueDisc(type);
        const Ptr<QueueDisc> made = chain.SetDisc(0, control);
        made->SetAttribute("MaxSize", StringValue(size));
        DynamicCast<PointToPointNetDevice>(chain.links[0].Get(0))
            ->GetQueue()
            ->SetMaxSize(QueueSize("2p"));
    };
    const auto control = [](TypeId type) {
        Config::Set("/NodeList/*/$ns3::TcpL4Protocol/SocketType", TypeIdValue(type));
    };
    const std::vector<std::pair<std::vector<std::string>, std::function<void(Chain&)>>> edits{
        {{"0/1:rate=500kbps", "0/1:delay=20ms"},
         [&](Chain& chain) {
             both(chain, "DataRate", "500kbps");
             chain.links[0].Get(0)->GetChannel()->SetAttribute("Delay", StringValue("20ms"));
         }},
        {{"0/1:buffer=32p", "0/1:disc=Red", "0/1:deviceQueue=2p"},
         [&](Chain& chain) { disc(chain, "ns3::RedQueueDisc", "30p"); }},
        {{"control=bbr"}, [&](Chain&) { control(TcpBbr::GetTypeId()); }},
        {{"socketBuffer=8000B"},
         [](Chain&) {
             Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(8000));
             Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(8000));
         }},
        {{"duration=2s"}, [](Chain&) {}}};
    for (const auto& [changes, edit] : edits)
    {
        m_context = changes.front();
        const Report script = RunWhatIfScript(edit, m_context == "duration=2s" ? 2 : 1);
        const Report guess = WhatIf(saved, changes);
        const Report same = PredictNetwork(script.network.value());
        for (const char* metric : {"meanWait", "packetLoss", "throughput", "waitP99"})
        {
            const double figure = GetWhatIfFigure(guess.links.at(0), metric);
            QP_EXPECT_CLOSE(figure, GetWhatIfFigure(same.links.at(0), metric), 1e-9);
            // The run's stretch of time ends with its last packet, and this one with the model's.
            QP_EXPECT_CLOSE(figure, GetWhatIfFigure(script.links.at(0), metric), 0.03);
        }
        QP_EXPECT_CLOSE(GetWhatIfFigure(guess.flows.at(0), "goodput"),
                        GetWhatIfFigure(script.flows.at(0), "goodput"),
                        1e-9);
    }
}

QP_TEST("what-if", APoissonSourceWaitsAsInMD1AtTheNewRate)
{
    // 1000 packets a second of 1000 bytes on the wire, at 10 and then at 16 Mbit/s.
    Report saved;
    saved.network = DescribeWhatIfNetwork({{{0, 10, 9.7e6, false, 970, 0, 1}}});
    const Report report = WhatIf(saved, {"a:rate=16Mbps", "duration=100s"});
    const double load = 0.5;
    QP_EXPECT_CLOSE(GetWhatIfFigure(report.links.at(0), "meanWait"),
                    load / (2 * (1 - load)) * 0.5e-3,
                    0.02);
    QP_EXPECT_CLOSE(GetWhatIfFigure(report.flows.at(0), "goodput"), 8 * 9.7e5, 0.001);
}

QP_TEST("what-if", TheReportHasItsChangesAndNoMeasurement)
{
    Report saved;
    saved.settings["mine"] = "kept";
    saved.network = DescribeWhatIfNetwork({{{0, 10, 1e6}}});
    const std::string path = ScratchPath("what-if.json");
    WriteReport(WhatIf(saved, {"a:rate=2Mbps"}), path);
    const Report report = ReadReport(path);
    QP_EXPECT(report.settings ==
              (std::map<std::string, std::string>{{"a:rate", "2Mbps"}, {"mine", "kept"}}));
    QP_EXPECT_EQ(report.network.value().links.at(0).states.at(0).rateBps, 2e6);
    QP_EXPECT(report.links.at(0).offeredPackets == 0 && report.links[0].measurements.empty());
    for (const auto& comparisons : {report.links[0].comparisons, report.flows.at(0).comparisons})
    {
        QP_EXPECT(!comparisons.empty());
        for (const Comparison& c : comparisons)
        {
            QP_EXPECT(c.predictor == "network" && c.recommended && c.predicted && !c.measured);
        }
    }
}

QP_TEST("what-if", AChangeIsDiagnosed)
{
    Report saved;
    saved.network = DescribeWhatIfNetwork({{{0, 10, 5e6}}});
    const auto overloaded = [](const Report& report) {
        return std::any_of(report.diagnoses.begin(),
                           report.diagnoses.end(),
                           [](const Diagnosis& one) { return one.code == "overload"; });
    };
    QP_EXPECT(!overloaded(WhatIf(saved, {})));
    QP_EXPECT(overloaded(WhatIf(saved, {"a:rate=2Mbps"})));
}

QP_TEST("what-if", RandomBurstsAreWarnedOfAndPoissonArrivalsAreNot)
{
    for (const double variation : {1.0, 6.0})
    {
        const Report report =
            PredictNetwork(DescribeWhatIfNetwork({{{0, 10, 5e6, false, 970, 0, variation}}}));
        for (const auto& wait : {report.links.at(0).FindRecommended("meanWait"),
                                 report.flows.at(0).FindRecommended("meanDelay")})
        {
            QP_EXPECT((wait.value().warning.find("random bursts") != std::string::npos) ==
                      (variation > 1));
        }
    }
}

QP_TEST("what-if", ARateHoldsBothWaysAndAQueueAtOneEnd)
{
    const Network network =
        ChangeNetwork(DescribeWhatIfNetwork({}),
                      {"a:rate=2Mbps", "a:oneWayDelay=3ms", "a:deviceQueue=7p", "a:errorRate=1%"});
    const LinkState& out = network.links[0].states[0];
    const LinkState& back = network.links[1].states[0];
    QP_EXPECT(out.rateBps == 2e6 && out.delaySeconds == 3e-3 && out.deviceQueue.size == 7 &&
              out.errorRate == 0.01);
    QP_EXPECT(back.rateBps == 2e6 && back.delaySeconds == 0 && back.deviceQueue.size == 100 &&
              back.errorRate == 0);
}

QP_TEST("what-if", ParallelLinksPairUpByTheirDevices)
{
    Network network{
        {{"0/2", {{}}, 0, 1}, {"0/10", {{}}, 0, 1}, {"1/4", {{}}, 1, 0}, {"1/3", {{}}, 1, 0}},
        {},
        1};
    const Network changed = ChangeNetwork(network, {"0/10:rate=1Mbps"});
    QP_EXPECT(changed.links[2].states[0].rateBps == 1e6 &&
              changed.links[3].states[0].rateBps == 1e7);
    network.links[3].name = "uplink";
    QP_EXPECT_ERROR(ChangeNetwork(network, {"0/10:rate=1Mbps"}), "oneWayRate");
}

QP_TEST("what-if", ASharedChannelHasOneRateAndAGapOf96Bits)
{
    Network network = DescribeWhatIfNetwork({});
    for (NetworkLink& link : network.links)
    {
        link.medium = 0;
        link.toNode = link.fromNode;
        link.states[0].gapSeconds = 96 / 1e7;
    }
    const LinkState other = ChangeNetwork(network, {"a:rate=100Mbps"}).links[1].states[0];
    QP_EXPECT_EQ(other.rateBps, 1e8);
    QP_EXPECT_CLOSE(other.gapSeconds, 96 / 1e8, 1e-12);
}

QP_TEST("what-if", ABufferIsAllTheWaitingRoomAndKeepsTheDisc)
{
    for (const double room : {300.0, 40.0})
    {
        const LinkState state =
            ChangeNetwork(DescribeWhatIfNetwork({}),
                          {"a:buffer=" + std::to_string(room) + "p", "a:disc=CoDel"})
                .links[0]
                .states[0];
        QP_EXPECT_EQ(state.deviceQueue.size, room > 100 ? 100 : 1);
        QP_EXPECT_EQ(state.disc.value().limit.size + state.deviceQueue.size, room);
    }
}

QP_TEST("what-if", AnAttributeOutlastsTheDefaultsOfANewDisc)
{
    const Algorithm codel = ChangeNetwork(DescribeWhatIfNetwork({}),
                                          {"a:disc.Target=1ms", "a:disc=ns3::CoDelQueueDisc"})
                                .links[0]
                                .states[0]
                                .disc.value()
                                .algorithm;
    QP_EXPECT_EQ(codel.Get("Target", 0), 1e-3);
    QP_EXPECT_CLOSE(codel.Get("Interval", 0), 0.1, 1e-9);
}

QP_TEST("what-if", EcnComesAndGoesWithDctcpOnTheNamedFlow)
{
    const Network network = ChangeNetwork(DescribeWhatIfTcp(), {"1:control=Dctcp"});
    QP_EXPECT(!network.flows[0].tcp.value().ecn && network.flows[1].tcp.value().ecn);
    QP_EXPECT(!ChangeNetwork(network, {"a:control=TcpNewReno"}).flows[1].tcp.value().ecn);
}

QP_TEST("what-if", ALongerRunCarriesOnOnlyWhatWasStillSending)
{
    std::vector<Demand> onOff;
    for (const double start : {0, 2, 4, 6, 8})
    {
        onOff.push_back({start, start + 1, 1e5});
    }
    const std::vector<Demand> endedOnOff(onOff.begin(), onOff.begin() + 3);
    const Network network =
        ChangeNetwork(DescribeWhatIfNetwork({{{0, 10, 1e6}},
                                             {{0, 9.98, 0.998e6, false, 500, 0, 1}},
                                             onOff,
                                             {{0, 5, 1e6}, {5, 10, 5e5}},
                                             {{0, 9.5, 1e6}},
                                             endedOnOff}),
                      {"duration=100s"});
    const std::vector<double> bytes{1e7, 1e7, 50 * 1e5, 1e6 + 95 * 1e5, 1e6, 3e5};
    for (size_t flow = 0; flow < bytes.size(); ++flow)
    {
        QP_EXPECT_CLOSE(CountWrittenBytes(network, flow), bytes[flow], 1e-9);
        QP_EXPECT(network.flows[flow].warnings.empty());
    }
}

QP_TEST("what-if", RepeatedRandomBurstsAreWarnedOf)
{
    const Network network = ChangeNetwork(
        DescribeWhatIfNetwork({{{0, 1, 1e5}, {1.5, 2, 5e4}, {6, 8, 2e5}, {9, 10, 1e5}}}),
        {"duration=90s"});
    QP_EXPECT_CLOSE(CountWrittenBytes(network, 0), 10 * 3.5e5, 1e-9);
    QP_EXPECT_CONTAINS(Lines(network.flows[0].warnings), "taken to repeat");
}

QP_TEST("what-if", SourcesThatStopJustBeforeTheEndDoSoAgain)
{
    const Network network = DescribeWhatIfNetwork({{{0, 10, 1e6}}}, 11);
    QP_EXPECT_CLOSE(CountWrittenBytes(ChangeNetwork(network, {"duration=101s"}), 0), 1e7, 1e-9);
}

QP_TEST("what-if", SourcesThatStopLongBeforeTheEndMoveOnlyWithStop)
{
    const Network network = DescribeWhatIfNetwork({{{0, 10, 1e6}}, {{0, 5, 1e6}}}, 250);
    QP_EXPECT_EQ(CountWrittenBytes(ChangeNetwork(network, {"duration=1000s"}), 0), 1e6);
    const Network later = ChangeNetwork(network, {"stop=100s"});
    QP_EXPECT_CLOSE(CountWrittenBytes(later, 0), 1e7, 1e-9);
    QP_EXPECT(CountWrittenBytes(later, 1) == 1e6 && later.seconds == 340);
}

QP_TEST("what-if", AShorterRunLosesWhatCameLater)
{
    Network network = DescribeWhatIfNetwork({{{0, 10, 1e6}}, {{6, 10, 1e6}}});
    network.flows[1].openSeconds = 6;
    network.links[0].states.push_back({7, 1e3});
    const Report report = PredictNetwork(ChangeNetwork(network, {"duration=5s"}));
    QP_EXPECT(report.flows.size() == 1 && report.links.at(0).rateBps == 1e7);
    QP_EXPECT_CLOSE(GetWhatIfFigure(report.flows.at(0), "goodput"), 8e5, 0.01);
}

QP_TEST("what-if", ABadChangeNamesWhatIsAllowed)
{
    for (const auto& row : std::vector<std::pair<std::string, std::string>>{
             {"c:rate=1Mbps", "the links are a, b"},
             {"rate=1Mbps", "the links are a, b"},
             {"a:rate=-1", "from 1bps to 10Tbps"},
             {"a:rate=nan", "from 1bps"},
             {"a:delay=1Mbps", "a time"},
             {"a:buffer=50", "whole packets"},
             {"a:buffer=1.5p", "whole packets"},
             {"a:disc=Mq", "FqCoDel"},
             {"a:disc.MinTh=1", "has no queue disc"},
             {"a:errorRate=2", "from 0 to 1"},
             {"control=Reno", "NewReno"},
             {"control.Speed=1", "the attributes of ns3::TcpCubic"},
             {"b:control=Bbr", "carries TCP's data"},
             {"socketBuffer=10B", "one segment"},
             {"a:duration=1s", "whole network"},
             {"duration=0", "a time"},
             {"stop=5s", "later than the 10s"},
             {"a:speed=1", "deviceQueue"},
             {"", "must be like"}})
    {
        m_context = row.first;
        QP_EXPECT_ERROR(ChangeNetwork(DescribeWhatIfTcp(), {row.first}), row.second);
    }
    QP_EXPECT_ERROR(ChangeNetwork(DescribeWhatIfTcp(), {"a:disc=Red", "a:buffer=1MB"}),
                    "in packets");
}

QP_TEST("what-if", ADescriptionBeyondTheLimitsIsRefused)
{
    Network network =
        DescribeWhatIfNetwork({{{0, 0.001, 1e3}, {0.002, 0.003, 1e3}, {0.004, 0.005, 1e3}}}, 0.006);
    QP_EXPECT_ERROR(ChangeNetwork(network, {"duration=1h"}), "may add at most 999s");
    network.flows[0].routes[0].out.assign(256, 0);
    QP_EXPECT_ERROR(PredictNetwork(network), "links on a route is 256");
    network.flows[0].routes[0].out = {2};
    QP_EXPECT_ERROR(ChangeNetwork(network, {"a:control=Bbr"}), "a link of flow 0 is 2");
    network.links[0].name.assign(201, 'x');
    QP_EXPECT_ERROR(PredictNetwork(network), "length of a name");
}

} // namespace ns3::queueing::test
