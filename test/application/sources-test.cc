// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/trace-replay-source.h"
#include "ns3/wire-source-helper.h"

#include <cmath>
#include <fstream>

namespace ns3::queueing::test
{
namespace
{

using Sendings = std::vector<std::pair<int64_t, uint32_t>>;

void
NoteSending(Sendings* sendings, Ptr<const Packet> packet)
{
    sendings->emplace_back(Simulator::Now().GetNanoSeconds(), packet->GetSize());
}

Sendings
FirstSourcesPackets(uint64_t run, int sources, bool slotted = false)
{
    RngSeedManager::SetRun(run);
    Sendings sendings;
    Bench bench;
    bench.AddPoisson(0.3, "imix", slotted)
        .Get(0)
        ->TraceConnectWithoutContext("Tx", MakeBoundCallback(&NoteSending, &sendings));
    for (int i = 1; i < sources; ++i)
    {
        bench.AddPoisson(0.3);
    }
    bench.Run(0.5);
    Simulator::Destroy();
    return sendings;
}

} // namespace

QP_TEST("application", ASourceDependsOnTheRunAndNotOnOtherSources)
{
    const Sendings alone = FirstSourcesPackets(1, 1);
    QP_EXPECT(alone.size() > 400 && alone == FirstSourcesPackets(1, 2));
    QP_EXPECT(alone != FirstSourcesPackets(2, 1));
}

QP_TEST("application", SlottedPacketsFallOnDistinctByteTimes)
{
    int64_t previous = -1;
    for (const auto& [nanoseconds, bytes] : FirstSourcesPackets(1, 1, true))
    {
        QP_EXPECT(nanoseconds % 800 == 0 && nanoseconds > previous);
        previous = nanoseconds;
    }
    QP_EXPECT(previous > 0);
}

QP_TEST("application", APoissonSourceOffersItsRateInWireBytes)
{
    Bench bench;
    PoissonSourceHelper source(bench.sink);
    source.SetAttribute("DataRate", StringValue("4Mbps"));
    source.SetAttribute("Sizes", StringValue("100"));
    source.Install(bench.nodes.Get(0));
    source.AssignStreams(bench.nodes, 0);
    const LinkReport report = bench.Run(4);
    QP_EXPECT_NEAR(report.offeredPackets, 20000, 4 * std::sqrt(20000));
    QP_EXPECT_EQ(report.offeredBytes, 100 * report.offeredPackets);
}

QP_TEST("application", ASizeBelowTheHeadersIsRefused)
{
    Bench bench({"default", "", "100p", "10Mbps", true});
    bench.AddPoisson(0.5, "imix");
    QP_EXPECT_ERROR(bench.Start(), "PoissonSource: a wire size is 40, but must be from 50 bytes");
}

QP_TEST("application", AReplayKeepsTimesAndLengthsBeyondTheMtu)
{
    const std::string path = ScratchPath("trace.txt");
    std::ofstream(path) << "10.5 64\n10.6 1518\n10.75 9000\n11 20\n";
    Bench bench;
    Sendings frames;
    bench.device->TraceConnectWithoutContext("PhyTxBegin",
                                             MakeBoundCallback(&NoteSending, &frames));
    ApplicationContainer source =
        TraceReplaySourceHelper(bench.sink, path).Install(bench.nodes.Get(0));
    source.Start(Seconds(1));
    bench.Run(3);
    QP_EXPECT(
        (frames ==
         Sendings{{1000000000, 64}, {1100000000, 1518}, {1250000000, 9000}, {1500000000, 30}}));
    QP_EXPECT_CONTAINS(DynamicCast<TraceReplaySource>(source.Get(0))->GetNotes().back(),
                       "1 packets were shorter");
}

QP_TEST("application", AMissingTraceStopsTheRunAtTimeZero)
{
    Bench bench;
    TraceReplaySourceHelper(bench.sink, ScratchPath("absent.pcap"))
        .Install(bench.nodes.Get(0))
        .Start(Seconds(5));
    QP_EXPECT_ERROR(bench.Start(), "absent.pcap");
}

} // namespace ns3::queueing::test
