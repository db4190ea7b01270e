// SPDX-License-Identifier: GPL-2.0-or-later
#include "small-networks.h"

#include <cmath>

namespace ns3::queueing::test
{

QP_TEST("network-model", AShortTransferTakesItsRoundsOfSlowStart)
{
    // 10, 20, 40 and 80 segments after the handshake, and half a round trip for the last.
    Sketch sketch(5);
    sketch.AddTcp({sketch.AddLink(1e10, 0.05, 1000)}).maxBytes = 150 * Sketch::SEGMENT_BYTES;
    sketch.Solve();
    QP_EXPECT_NEAR(sketch.GetMean(0, &FlowCourse::lastSeconds), 0.45, 0.002);
    QP_EXPECT_NEAR(sketch.GetMean(0, &FlowCourse::deliveredBytes),
                   150 * Sketch::SEGMENT_BYTES,
                   0.5);
}

QP_TEST("network-model", AReceiveWindowAllowsOneWindowEachRoundTrip)
{
    Sketch sketch(100);
    sketch.AddTcp({sketch.AddLink(1e7, 0.0495, 1000)});
    sketch.GetTcp().receiveWindowBytes = 20 * Sketch::SEGMENT_BYTES;
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetPacketRate(0), 200, 0.01);
    QP_EXPECT_CLOSE(sketch.GetMean(0, &FlowCourse::windowLimitedSeconds), 100, 0.02);
}

QP_TEST("network-model", AFullSendBufferMakesShortSegments)
{
    // In ns-3, writes of 512 bytes into the default buffer leave at a mean of 1152 on the wire.
    Sketch sketch(20);
    sketch.AddTcp({sketch.AddLink(1e7, 0.01, 1000)}).demand.front().writeBytes = 512;
    sketch.GetTcp().segmentBytes = 1448;
    sketch.GetTcp().sendBufferBytes = 131072;
    sketch.GetTcp().segmentsPerAck = 2;
    sketch.Solve();
    const LinkTotals totals = sketch.GetTotals(0, 2, 20);
    QP_EXPECT_CLOSE(totals.sentBytes / totals.sentPackets, 1152, 0.01);
}

QP_TEST("network-model", RandomLossFollowsTheSquareRootLaw)
{
    // Ott, Kemperman and Mathis give 1.31 over the root of the loss for independent losses. That
    // leaves out recovery, whose last ACK adds two or three segments to a window of 40 in ns-3.
    Sketch sketch(500);
    sketch.AddTcp({sketch.AddLink(1e9, 0.05, 1e5)}, "ns3::TcpLinuxReno");
    sketch.GetTcp().initialThreshold = 50;
    sketch.GetState(0).errorRate = 0.001;
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetPacketRate(0) * 0.1 * std::sqrt(0.001), 1.31, 0.06);
}

QP_TEST("network-model", CubicReturnsToItsPeakAfterTheCubeRoot)
{
    // A peak of 1000 segments is cut by 300, so K is the cube root of 300 / 0.4, or 9.1 s.
    Sketch sketch(60);
    sketch.AddTcp({sketch.AddLink(1e10, 0.05, 1e5)}, "ns3::TcpCubic");
    sketch.GetTcp().initialWindow = 1000;
    sketch.GetTcp().initialThreshold = 1000;
    sketch.GetTcp().control.settings["CntClamp"] = 1e9;
    LinkState state = sketch.GetState(0);
    for (const auto& [from, errorRate] : {std::pair{0.09, 0.005}, {0.15, 0.0}})
    {
        state.fromSeconds = from;
        state.errorRate = errorRate;
        sketch.network.links[0].states.push_back(state);
    }
    NetworkEffort effort;
    effort.bins = 600;
    effort.phases = 1;
    sketch.Solve(effort);
    const std::vector<float>& window = sketch.solution.flows[0].courses.front().window;
    QP_EXPECT_CLOSE(window[48], 1000 - 300.0 / 8, 0.01);
    QP_EXPECT_CLOSE(window[93], 1000, 0.005);
    QP_EXPECT_CLOSE(window[184], 1300, 0.02);
}

QP_TEST("network-model", TimeoutsDoubleWhileALinkIsDown)
{
    // They come 1, 3, 7 and 15 s after the last ACK.
    Sketch sketch(21);
    sketch.AddTcp({sketch.AddLink(1e7, 0.01, 1000)});
    sketch.GetTcp().receiveWindowBytes = 10 * Sketch::SEGMENT_BYTES;
    LinkState down = sketch.GetState(0);
    down.fromSeconds = 2;
    down.up = false;
    sketch.network.links[0].states.push_back(down);
    sketch.Solve();
    QP_EXPECT_EQ(sketch.GetMean(0, &FlowCourse::timeouts), 4);
    QP_EXPECT(sketch.solution.flows[0].courses.front().outstanding);
}

QP_TEST("network-model", ALoneSegmentWaitsForTheDelayedAck)
{
    Sketch sketch(100);
    sketch.AddTcp({sketch.AddLink(1e9, 0.025, 100)});
    sketch.GetTcp().receiveWindowBytes = Sketch::SEGMENT_BYTES;
    sketch.GetTcp().segmentsPerAck = 2;
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetPacketRate(0), 1 / 0.25, 0.01);
}

QP_TEST("network-model", AnApplicationThatWritesSlowlyGetsItsRate)
{
    Sketch sketch(20);
    sketch.AddTcp({sketch.AddLink(1e7, 0.01, 100)}).demand = {{1, 11, 1e6, false, 500}};
    sketch.Solve();
    QP_EXPECT_NEAR(sketch.GetMean(0, &FlowCourse::deliveredBytes), 1e6, 1);
    QP_EXPECT_NEAR(sketch.GetMean(0, &FlowCourse::deliveredPackets), 2000, 1);
    QP_EXPECT_NEAR(sketch.GetMean(0, &FlowCourse::lastSeconds), 11.005, 0.003);
}

QP_TEST("network-model", AcksLoadTheWayBack)
{
    Sketch sketch(20);
    sketch.AddTcp({sketch.AddLink(1e7, 0.01, 1000)});
    sketch.GetTcp().receiveWindowBytes = 100 * Sketch::SEGMENT_BYTES;
    sketch.GetTcp().segmentsPerAck = 2;
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetTotals(1, 5, 15).sentBytes, 10 * 500 * 54, 0.01);
}

QP_TEST("network-model", AThousandWindowsQueueWhatThePathCannotHold)
{
    // The path holds 4000 packets.
    Sketch sketch(2);
    const uint32_t link = sketch.AddLink(1e9, 0.02, 1e4);
    for (int i = 0; i < 1000; ++i)
    {
        sketch.AddTcp({link}).openSeconds = i / 1000.0;
        sketch.GetTcp().receiveWindowBytes = 7 * Sketch::SEGMENT_BYTES;
    }
    NetworkEffort effort;
    effort.phases = 1;
    sketch.Solve(effort);
    QP_EXPECT_CLOSE(sketch.GetQueue(link, 1.5, 2), 3000, 0.01);
}

} // namespace ns3::queueing::test
