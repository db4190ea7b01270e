// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/admission-queue-disc.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/qp-mg1k.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/traffic-control-layer.h"

namespace ns3::queueing::test
{
namespace
{

Ptr<QueueDisc>
RootOf(const Bench& bench)
{
    return bench.nodes.Get(0)->GetObject<TrafficControlLayer>()->GetRootQueueDiscOnDevice(
        bench.device);
}

void
NoteDecision(std::vector<bool>* decisions, Ptr<const QueueDiscItem>, bool admitted, double)
{
    decisions->push_back(admitted);
}

/// The least waiting room with which M/D/1/K meets a target.
double
ExactRoom(double load, double target)
{
    uint64_t room = 1;
    while (SolveMg1k(SizeLaw::Fixed(1000), load, room + 1).packetLoss > target)
    {
        ++room;
    }
    return room;
}

} // namespace

QP_TEST("queue-disc", AdmissionStopsAtTheLastFlowThatMeetsTheTarget)
{
    // M/D/1/21 loses 3.1e-5 at load 0.8, and 1.4e-3 at 0.9.
    Bench bench({"Admission", "19p", "1p"});
    RootOf(bench)->SetAttribute("TargetLoss", DoubleValue(3e-4));
    std::vector<bool> decisions;
    RootOf(bench)->TraceConnectWithoutContext("Decision",
                                              MakeBoundCallback(&NoteDecision, &decisions));
    for (int flow = 0; flow < 10; ++flow)
    {
        bench.AddPoisson(0.1).Start(Seconds(4 * flow));
    }
    const LinkReport report = bench.Run(40);
    QP_EXPECT((decisions ==
               std::vector<bool>{true, true, true, true, true, true, true, true, false, false}));
    QP_EXPECT(RootOf(bench)->GetStats().GetNDroppedPackets(AdmissionQueueDisc::FLOW_REFUSED_DROP) >
              1000);
    QP_EXPECT(report.droppedPackets < 20);
}

QP_TEST("queue-disc", TheFragmentsOfARefusedFlowAreRefused)
{
    for (const bool ipv6 : {false, true})
    {
        m_context = ipv6 ? "IPv6" : "IPv4";
        Bench bench({"Admission", "100p", "1p", "10Mbps", ipv6});
        for (int flow = 0; flow < 3; ++flow)
        {
            bench.AddPoisson(0.6, "2900").Start(Seconds(2 + 2 * flow));
        }
        const LinkReport report = bench.Run(10);
        // One flow fits: 8 s at 6 Mbit/s.
        QP_EXPECT_CLOSE(report.offeredBytes, 6e6, 0.08);
        QP_EXPECT_EQ(report.droppedPackets, 0);
        Simulator::Destroy();
    }
}

QP_TEST("queue-disc", AFlowThatEndsMakesRoomForAnother)
{
    Bench bench({"Admission", "19p", "1p"});
    RootOf(bench)->SetAttribute("FlowTimeout", StringValue("100ms"));
    std::vector<bool> decisions;
    RootOf(bench)->TraceConnectWithoutContext("Decision",
                                              MakeBoundCallback(&NoteDecision, &decisions));
    for (const double start : {0.0, 2.0, 4.0})
    {
        ApplicationContainer flow = bench.AddPoisson(0.6);
        flow.Start(Seconds(start));
        flow.Stop(Seconds(start + 3));
    }
    bench.Run(6);
    QP_EXPECT((decisions == std::vector<bool>{true, false, true}));
    QP_EXPECT_EQ(DynamicCast<AdmissionQueueDisc>(RootOf(bench))->GetNFlows(), 1);
}

QP_TEST("queue-disc", LossTargetFollowsAStepInLoad)
{
    Bench bench({"LossTarget", "100p", "1p", "10Mbps", false, false});
    bench.AddPoisson(0.5);
    ApplicationContainer second = bench.AddPoisson(0.35);
    second.Start(Seconds(20));
    second.Stop(Seconds(50));
    for (const auto& [seconds, load] :
         {std::pair{19.0, 0.5}, std::pair{49.0, 0.85}, std::pair{70.0, 0.5}})
    {
        bench.Run(seconds);
        QP_EXPECT_CLOSE(RootOf(bench)->GetMaxSize().GetValue() + 1, ExactRoom(load, 1e-6), 0.25);
    }
}

QP_TEST("queue-disc", LossTargetKeepsUnderItsCapOnDelay)
{
    for (const char* size : {"500p", "500000B"})
    {
        Bench bench({"LossTarget", size, "1p"});
        RootOf(bench)->SetAttribute("MaxDelay", StringValue("20ms"));
        bench.AddPoisson(1.5);
        // A packet also waits for the rest of the one on the wire.
        QP_EXPECT_BETWEEN(bench.Run(5).FindMeasured("meanWait").value().value, 0.018, 0.0208);
        Simulator::Destroy();
    }
}

QP_TEST("queue-disc", ATargetOutsideZeroToOneIsRefused)
{
    for (const char* disc : {"Admission", "LossTarget"})
    {
        Bench bench({disc, "20p", "1p"});
        RootOf(bench)->SetAttribute("TargetLoss", DoubleValue(1));
        QP_EXPECT_ERROR(bench.Start(), "QueueDisc: TargetLoss is 1, but must be between 0 and 1");
        Simulator::Destroy();
    }
}

} // namespace ns3::queueing::test
