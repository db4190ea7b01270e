// SPDX-License-Identifier: GPL-2.0-or-later
#include "small-networks.h"

#include <cmath>

namespace ns3::queueing::test
{

QP_TEST("network-model", DctcpKeepsTheQueueOfAlizadehsAnalysis)
{
    // It peaks at K + N, and falls by half the root of 2N(C RTT + K).
    Sketch sketch(2);
    const uint32_t link = sketch.AddLink(1e9, 0.0005, 1);
    sketch.GetState(link).disc = {{"ns3::RedQueueDisc",
                                   {{"MinTh", 40},
                                    {"MaxTh", 40},
                                    {"QW", 1},
                                    {"UseEcn", 1},
                                    {"UseHardDrop", 0},
                                    {"Gentle", 0}}},
                                  {1000}};
    for (int i = 0; i < 4; ++i)
    {
        sketch.AddTcp({link}, "ns3::TcpDctcp");
        sketch.GetTcp().ecn = true;
    }
    sketch.Solve();
    QP_EXPECT_BETWEEN(sketch.GetQueue(link, 1, 2), 44 - std::sqrt(2 * 4 * 140.0) / 2, 44);
    QP_EXPECT_CLOSE(sketch.GetTotals(link, 1, 2).sentPackets, 1e5, 0.01);
    QP_EXPECT_EQ(sketch.GetTotals(link).droppedPackets, 0);
}

QP_TEST("network-model", VegasQueuesBetweenAlphaAndBetaForAFlow)
{
    Sketch sketch(30);
    sketch.AddTcp({sketch.AddLink(1e7, 0.02, 1000)}, "ns3::TcpVegas");
    sketch.Solve();
    QP_EXPECT_BETWEEN(sketch.GetQueue(0, 15, 30), 1, 4);
    QP_EXPECT_CLOSE(sketch.GetTotals(0, 15, 30).sentPackets, 15000, 0.01);
}

QP_TEST("network-model", BbrFillsALinkWithLittleQueueAndPausesEveryTenSeconds)
{
    // Each probe of the delay costs its 200 ms and up to two round trips.
    Sketch sketch(62);
    sketch.network.ns3Minor = 48;
    sketch.AddTcp({sketch.AddLink(1e7, 0.025, 1000)}, "ns3::TcpBbr");
    sketch.Solve();
    QP_EXPECT_BETWEEN(sketch.GetQueue(0, 2, 62), 0, 50 / 4.0);
    QP_EXPECT_BETWEEN(sketch.GetTotals(0, 2, 62).sentPackets, 0.99 * 1000 * (60 - 6 * 0.3), 60000);
}

QP_TEST("network-model", LedbatHoldsItsTargetDelay)
{
    Sketch sketch(200);
    sketch.network.ns3Minor = 48;
    sketch.AddTcp({sketch.AddLink(1e6, 0.02, 1000)}, "ns3::TcpLedbat");
    sketch.GetTcp().control.settings["SSParam"] = 0;
    sketch.Solve();
    QP_EXPECT_NEAR(sketch.GetQueue(0, 100, 200), 10, 1);
}

QP_TEST("network-model", PieHoldsItsReferenceDelay)
{
    Sketch sketch(60);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 1)}, 1200);
    sketch.GetState(0).disc = {{"ns3::PieQueueDisc", {{"QueueDelayReference", 0.05}}}, {1000}};
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetQueue(0, 20, 60), 50 + 1, 0.05);
}

QP_TEST("network-model", CobaltsBlueStopsAFloodBeforeTheLimit)
{
    // BLUE acts above 400 ms, long before CoDel's count could reach this excess.
    Sketch sketch(20);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 1)}, 3000);
    sketch.GetState(0).disc = {{"ns3::CobaltQueueDisc"}, {1e6}};
    sketch.Solve();
    QP_EXPECT_BETWEEN(sketch.GetQueue(0, 0, 20), 0, 3 * 400);
}

} // namespace ns3::queueing::test
