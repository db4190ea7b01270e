// SPDX-License-Identifier: GPL-2.0-or-later
#include "small-networks.h"

#include <cmath>

namespace ns3::queueing::test
{

QP_TEST("network-model", OverloadFillsTheBufferAndLosesTheExcess)
{
    Sketch sketch(10);
    sketch.AddUdp({sketch.AddLink(1e7, 0.01, 50)}, 1500);
    sketch.Solve();
    QP_EXPECT_NEAR(sketch.GetTotals(0).droppedPackets, 5000 - 50, 2);
    QP_EXPECT_NEAR(sketch.GetQueue(0, 1, 10), 49.5, 0.6);
    QP_EXPECT_NEAR(sketch.GetTotals(0).sentPackets, 10000, 2);
}

QP_TEST("network-model", AConstantRateBelowCapacityNeverWaits)
{
    Sketch sketch(10);
    sketch.AddUdp({sketch.AddLink(1e7, 0.01, 50)}, 900);
    sketch.Solve();
    QP_EXPECT_NEAR(sketch.GetTotals(0).waitSeconds, 0, 1e-6);
    QP_EXPECT_NEAR(sketch.GetMean(0, &FlowCourse::delaySeconds) /
                       sketch.GetMean(0, &FlowCourse::deliveredPackets),
                   0.011,
                   1e-6);
}

QP_TEST("network-model", ABurstQueuesAndDrainsAsATriangle)
{
    // It grows to 1000 packets in one second, and drains in another.
    Sketch sketch(5);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 5000)}, 2000, 1, 2);
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetTotals(0).queueArea, 1000, 0.005);
    QP_EXPECT_CLOSE(sketch.GetTotals(0).waitSeconds, 1000, 0.005);
}

QP_TEST("network-model", PoissonArrivalsWaitAsInMD1)
{
    Sketch sketch(100);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 1000)}, 600).demand.front().gapVariation = 1;
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetQueue(0, 1, 99), 0.6 * 0.6 / (2 * 0.4), 0.03);
}

QP_TEST("network-model", AnUpstreamBottleneckThinsWhatTheNextLinkSees)
{
    Sketch sketch(10);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 10), sketch.AddLink(5e6, 0, 10)}, 3000);
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetTotals(2).offeredPackets, 10000, 0.002);
    QP_EXPECT_CLOSE(sketch.GetPacketRate(0), 500, 0.002);
}

QP_TEST("network-model", ErrorsCountPacketsBytesOrBits)
{
    using Unit = LinkState::ErrorUnit;
    for (const auto& [unit, units] :
         {std::pair{Unit::PACKET, 1}, {Unit::BYTE, 1250}, {Unit::BIT, 10000}})
    {
        Sketch sketch(100);
        sketch.AddUdp({sketch.AddLink(1e7, 0, 10)}, 500);
        sketch.GetState(0).errorUnit = unit;
        sketch.GetState(0).errorRate = 0.2 / units;
        sketch.Solve();
        // The standard error of 16 phases is under 0.1%.
        QP_EXPECT_CLOSE(sketch.GetPacketRate(0), 500 * std::pow(1 - 0.2 / units, units), 0.004);
    }
}

QP_TEST("network-model", OneLostFragmentLosesTheDatagram)
{
    Sketch sketch(100);
    Demand& demand = sketch.AddUdp({sketch.AddLink(1e8, 0, 100)}, 1).demand.front();
    demand.writeBytes = 4000;
    demand.bytes = 4000 * 1e5;
    sketch.GetState(0).errorRate = 0.1;
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetTotals(0).sentPackets, 3e5, 0.001);
    QP_EXPECT_CLOSE(sketch.GetPacketRate(0), 1000 * 0.9 * 0.9 * 0.9, 0.01);
}

QP_TEST("network-model", ARateThatChangesAppliesFromItsTime)
{
    Sketch sketch(10);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 5)}, 2000);
    LinkState later = sketch.GetState(0);
    later.fromSeconds = 4;
    later.rateBps = 5e6;
    sketch.network.links[0].states.push_back(later);
    sketch.Solve();
    QP_EXPECT_NEAR(sketch.GetTotals(0).sentPackets, 4000 + 3000, 6);
}

QP_TEST("network-model", FlowQueueingGivesMaxMinShares)
{
    Sketch sketch(20);
    const uint32_t link = sketch.AddLink(1e7, 0, 1);
    sketch.GetState(link).disc = {{"ns3::FqCoDelQueueDisc"}, {10240}};
    for (const double rate : {100, 600, 1500})
    {
        sketch.AddUdp({link}, rate);
    }
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetPacketRate(0), 100, 0.01);
    QP_EXPECT_CLOSE(sketch.GetPacketRate(1), 450, 0.02);
    QP_EXPECT_CLOSE(sketch.GetPacketRate(2), 450, 0.02);
}

QP_TEST("network-model", AHigherBandIsServedFirst)
{
    Sketch sketch(20);
    const uint32_t link = sketch.AddLink(1e7, 0, 1);
    const NetworkDisc band{{"ns3::FifoQueueDisc"}, {100}};
    sketch.GetState(link).disc = {{"ns3::PrioQueueDisc"}, {}, {1, 0}, {band, band}};
    sketch.AddUdp({link}, 700);
    sketch.AddUdp({link}, 700).priority = 1;
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetPacketRate(0), 300, 0.01);
    QP_EXPECT_CLOSE(sketch.GetPacketRate(1), 700, 0.01);
}

QP_TEST("network-model", ATokenBucketPassesItsBurstAndThenItsRate)
{
    Sketch sketch(10);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 100)}, 800);
    sketch.GetState(0).disc = {
        {"ns3::TbfQueueDisc", {{"Rate", 8 * 1248 * 300}, {"Burst", 1248 * 200}}},
        {40}};
    sketch.Solve();
    QP_EXPECT_NEAR(sketch.GetTotals(0).sentPackets, 200 + 3000, 3);
    QP_EXPECT_NEAR(sketch.GetQueue(0, 2, 10), 39.5, 1);
}

QP_TEST("network-model", CoDelsDropsGrowWithTheSquareOfTime)
{
    // With gaps of interval over the root of the count, n = (t / 2 interval)^2.
    Sketch sketch(10.2);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 1)}, 2000);
    sketch.GetState(0).disc = {{"ns3::CoDelQueueDisc"}, {1e6}};
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetTotals(0).droppedPackets, std::pow(10.1 / 0.2, 2), 0.04);
}

QP_TEST("network-model", RedSettlesWhereItDropsTheExcess)
{
    // A fifth is dropped. Gaps from 1/p to 2/p average 1.5/p - 0.5 packets, so p is 3/11.
    Sketch sketch(100);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 1)}, 1250);
    sketch.GetState(0).disc = {
        {"ns3::RedQueueDisc", {{"MinTh", 100}, {"MaxTh", 300}, {"LInterm", 2}}},
        {1000}};
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetQueue(0, 20, 100), 100 + 200 * (3.0 / 11) / 0.5, 0.05);
}

} // namespace ns3::queueing::test
