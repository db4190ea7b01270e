// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/theory/network/fluid/wait-tally.h"
#include "../waits/plain-tandem.h"
#include "small-networks.h"

#include <cmath>
#include <random>

namespace ns3::queueing::test
{

namespace
{

double
GetWaitAt(const Sketch& sketch, uint32_t link)
{
    const LinkTotals totals = sketch.GetTotals(link);
    return totals.waitSeconds / totals.sentPackets;
}

double
GetFlowDelay(const Sketch& sketch, size_t flow)
{
    return sketch.GetMean(flow, &FlowCourse::delaySeconds) /
           sketch.GetMean(flow, &FlowCourse::deliveredPackets);
}

double
GetQuantileAt(const Sketch& sketch, uint32_t link, double share)
{
    return detail::ToWaitLaw(sketch.solution.links[link].courses[0].waits).GetQuantile(share);
}

void
AddPoissonFlow(Sketch& sketch, const std::vector<uint32_t>& path, double packetsPerSecond)
{
    sketch.AddUdp(path, packetsPerSecond).demand.front().gapVariation = 1;
}

/// Pollaczek and Khinchine's wait for packets of one size.
double
GetMd1Wait(double load, double service)
{
    return load * service / 2 / (1 - load);
}

} // namespace

QP_TEST("open-waits", EachConstantRateWaitsAsItsPhaseDecides)
{
    // Packets of 1 ms come 0, 0.25 and 5 ms into each period of 10 ms.
    Sketch sketch(21);
    const uint32_t link = sketch.AddLink(1e7, 0, 100);
    for (const double phase : {0.0, 0.00025, 0.005})
    {
        sketch.AddUdp({link}, 100, phase, 20 + phase);
    }
    sketch.Solve();
    QP_EXPECT_CLOSE(GetWaitAt(sketch, link), 0.00025, 0.002);
    QP_EXPECT_CLOSE(GetQuantileAt(sketch, link, 0.99), 0.00075, 0.002);
    QP_EXPECT_CLOSE(GetFlowDelay(sketch, 1), 0.00175, 0.002);
    QP_EXPECT_CLOSE(GetFlowDelay(sketch, 2), 0.001, 0.002);
}

QP_TEST("open-waits", OneOfTwoEqualSendersTakesNearlyAllTheLoss)
{
    Sketch sketch(21);
    const uint32_t link = sketch.AddLink(1e7, 0, 10);
    sketch.AddUdp({link}, 1010, 0, 20);
    sketch.AddUdp({link}, 1010, 0.00005, 20.00005);
    sketch.Solve();
    QP_EXPECT_NEAR(sketch.GetMean(1, &FlowCourse::deliveredPackets) / 20200, 0.05, 0.01);
    QP_EXPECT_NEAR(sketch.GetMean(0, &FlowCourse::deliveredPackets) / 20200, 0.94, 0.01);
}

QP_TEST("open-waits", WithOneSizeOnlyASlowerLinkAddsAWait)
{
    // Friedman: the waits of a chain add up to that of its slowest link alone.
    Sketch sketch(1000);
    const std::vector<uint32_t> path{sketch.AddLink(2e7, 0, 1e4),
                                     sketch.AddLink(1e7, 0, 1e4),
                                     sketch.AddLink(1e7, 0, 1e4)};
    AddPoissonFlow(sketch, path, 700);
    sketch.Solve();
    QP_EXPECT_CLOSE(GetWaitAt(sketch, path[1]),
                    GetMd1Wait(0.7, 1e-3) - GetMd1Wait(0.35, 5e-4),
                    0.002);
    QP_EXPECT_NEAR(GetWaitAt(sketch, path[2]), 0, 1e-9);
    QP_EXPECT_CLOSE(GetFlowDelay(sketch, 0), 0.0025 + GetMd1Wait(0.7, 1e-3), 0.002);
}

QP_TEST("open-waits", MergingLinksLeaveTheRestOfTheWaitToTheLast)
{
    // Morrison: in a tree of equal links, all waits add up to that of the root when it is fed
    // directly.
    Sketch sketch(1000);
    const uint32_t root = sketch.AddLink(1e7, 0, 1e4);
    AddPoissonFlow(sketch, {sketch.AddLink(1e7, 0, 1e4), root}, 400);
    AddPoissonFlow(sketch, {sketch.AddLink(1e7, 0, 1e4), root}, 400);
    sketch.Solve();
    QP_EXPECT_CLOSE(GetWaitAt(sketch, root), GetMd1Wait(0.8, 1e-3) - GetMd1Wait(0.4, 1e-3), 0.002);
}

QP_TEST("open-waits", ShortPacketsCatchUpWithLongOnesInAChain)
{
    std::mt19937 engine(3);
    std::exponential_distribution<> draw;
    for (const auto& [perSecond, paces] :
         {std::pair<double, std::vector<double>>{1000, {1, 0.5, 1}},
          {2500, {1, 1}},
          {3000, {0.5, 1}}})
    {
        Sketch sketch(1000);
        std::vector<uint32_t> path;
        for (const double pace : paces)
        {
            path.push_back(sketch.AddLink(5e6 / pace, 0, 1e4));
        }
        sketch.AddUdp(path, 1).demand = {{0, 1000, 95 * 1000 * perSecond, false, 95, 1, 1}};
        sketch.Solve();
        std::vector<PlainPacket> packets{{0, 0}};
        while (packets.size() < 200000)
        {
            packets.push_back({packets.back().seconds + draw(engine) / perSecond,
                               8 * (30 + 95 * draw(engine)) / 5e6});
        }
        QP_EXPECT_CLOSE(GetWaitAt(sketch, path.back()),
                        GetMeanOf(SimulateTandem(packets, paces)),
                        0.08);
    }
}

QP_TEST("open-waits", PoissonFlowsLoseBelowCapacity)
{
    // M/D/1/2 loses 1 - 1 / (load + exp(-load)).
    Sketch sketch(1000);
    AddPoissonFlow(sketch, {sketch.AddLink(1e7, 0, 1)}, 800);
    sketch.Solve();
    const double loss = 1 - 1 / (0.8 + std::exp(-0.8));
    QP_EXPECT_CLOSE(sketch.GetTotals(0).droppedPackets / 8e5, loss, 0.01);
    QP_EXPECT_CLOSE(sketch.GetMean(0, &FlowCourse::lostPackets) / 8e5, loss, 0.01);
}

QP_TEST("open-waits", NothingJumpsAsTheLoadPassesOne)
{
    for (const double gapVariation : {0, 1})
    {
        for (const double room : {20, 5000})
        {
            double before = 0;
            for (int step = -20; step <= 20; ++step)
            {
                Sketch sketch(10);
                const uint32_t link = sketch.AddLink(1e7, 0, room);
                for (int i = 0; i < 10; ++i)
                {
                    sketch.AddUdp({link}, 1).demand = {{0,
                                                        1e3 / (100 + step * 1e-3),
                                                        1e3 * Sketch::DATAGRAM_BYTES,
                                                        false,
                                                        Sketch::DATAGRAM_BYTES,
                                                        0,
                                                        gapVariation}};
                }
                sketch.Solve();
                const double wait = GetWaitAt(sketch, link);
                m_context = std::to_string(gapVariation) + " " + std::to_string(room) + " " +
                            std::to_string(step);
                QP_EXPECT_CLOSE(wait, step == -20 ? wait : before, 0.02);
                before = wait;
            }
        }
    }
}

QP_TEST("open-waits", FramesWaitBehindTheirOwnPackets)
{
    // Frames of 10 packets reach the link 0.1 ms apart, and each takes 1 ms there.
    Sketch sketch(4);
    const uint32_t link = sketch.AddLink(1e7, 0, 100);
    std::vector<Demand>& demand = sketch.AddUdp({sketch.AddLink(1e8, 0, 100), link}, 1).demand;
    demand.clear();
    for (int frame = 0; frame < 99; ++frame)
    {
        demand.push_back({0.04 * frame,
                          0.04 * frame,
                          10 * Sketch::DATAGRAM_BYTES,
                          false,
                          Sketch::DATAGRAM_BYTES});
    }
    sketch.Solve();
    QP_EXPECT_CLOSE(GetWaitAt(sketch, link), 4.5 * 0.0009, 0.01);
    QP_EXPECT_CLOSE(GetFlowDelay(sketch, 0), 0.0001 + 5.5 * 0.001, 0.01);
}

QP_TEST("open-waits", FlowsOfOnePacketEachAddUpToAnOverload)
{
    Sketch sketch(4);
    const uint32_t link = sketch.AddLink(1e7, 0, 100);
    for (int i = 0; i < 6000; ++i)
    {
        sketch.AddUdp({link}, 1, i / 1500.0).demand = {
            {i / 1500.0, i / 1500.0, Sketch::DATAGRAM_BYTES, false, Sketch::DATAGRAM_BYTES}};
    }
    sketch.Solve({2e7});
    QP_EXPECT_CLOSE(GetQuantileAt(sketch, link, 0.5), 0.1, 0.04);
    QP_EXPECT_CLOSE(sketch.GetTotals(link).droppedPackets, 1900, 0.01);
}

QP_TEST("open-waits", FragmentsOfConstantRatesWaitBehindTheirOwn)
{
    // A datagram of 2000 bytes leaves as 1502 and 550, and only the second waits.
    Sketch sketch(10);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 100)}, 1).demand = {{0, 9, 900 * 2000, false, 2000}};
    sketch.Solve();
    QP_EXPECT_CLOSE(GetWaitAt(sketch, 0), 1502 * 8e-7 / 2, 0.002);
    QP_EXPECT_CLOSE(GetQuantileAt(sketch, 0, 0.95), 1502 * 8e-7, 0.002);
}

QP_TEST("open-waits", NoQuantilePassesAFullQueue)
{
    Sketch sketch(10);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 50)}, 2000);
    sketch.Solve();
    QP_EXPECT_BETWEEN(GetQuantileAt(sketch, 0, 0.99), 0.049, 0.05);
}

} // namespace ns3::queueing::test
