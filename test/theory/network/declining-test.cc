// SPDX-License-Identifier: GPL-2.0-or-later
#include "small-networks.h"

#include <cmath>
#include <random>

namespace ns3::queueing::test
{

QP_TEST("network-model", AnUnknownControlDeclinesOnlyWhatItShares)
{
    Sketch sketch(2);
    const uint32_t shared = sketch.AddLink(1e7, 0.01, 50);
    const uint32_t apart = sketch.AddLink(1e7, 0.01, 50);
    sketch.AddTcp({shared}, "ns3::TcpMine");
    sketch.AddTcp({shared});
    sketch.AddTcp({apart});
    sketch.Solve();
    QP_EXPECT(sketch.solution.flows[1].courses.empty());
    QP_EXPECT_CONTAINS(sketch.solution.flows[1].obstacles.at(0),
                       "flow tcp0: the model has no law for the congestion control ns3::TcpMine");
    QP_EXPECT(sketch.solution.links[shared].courses.empty());
    QP_EXPECT(!sketch.solution.links[apart].courses.empty());
}

QP_TEST("network-model", UdpIsPredictedUpstreamOfAnObstacle)
{
    Sketch sketch(10);
    sketch.AddUdp(
        {sketch.AddLink(1e7, 0, 10), sketch.AddLink(1e7, 0, 10), sketch.AddLink(1e7, 0, 10)},
        2000);
    sketch.network.links[2].obstacles = {"one cause", "another"};
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetTotals(0).droppedPackets, 10000, 0.002);
    QP_EXPECT_EQ(sketch.solution.links[4].obstacles.size(), 2);
    QP_EXPECT(sketch.solution.flows[0].courses.empty());
}

QP_TEST("network-model", AFewListedErrorsMatterOnlyToTcp)
{
    Sketch sketch(1);
    sketch.AddUdp({sketch.AddLink(1e7, 0, 10)}, 100);
    sketch.AddTcp({sketch.AddLink(1e7, 0.01, 10)});
    sketch.GetState(0).listedErrors = 2;
    sketch.GetState(2).listedErrors = 2;
    sketch.Solve();
    QP_EXPECT_CONTAINS(sketch.solution.links[0].warnings.at(0), "ListErrorModel");
    QP_EXPECT(!sketch.solution.links[0].courses.empty());
    QP_EXPECT_CONTAINS(sketch.solution.links[2].obstacles.at(0), "ListErrorModel");
}

QP_TEST("network-model", TooMuchWorkIsCoarsenedAndThenDeclined)
{
    Sketch sketch(20);
    sketch.AddTcp({sketch.AddLink(1e8, 0.01, 200)});
    NetworkEffort effort;
    effort.phases = 1;
    sketch.Solve(effort);
    effort.maxWork = sketch.solution.work * 0.7;
    sketch.Solve(effort);
    QP_EXPECT_CONTAINS(sketch.solution.links[0].warnings.at(0), "longer steps");
    QP_EXPECT(!sketch.solution.links[0].courses.empty());
    effort.maxWork /= 20;
    sketch.Solve(effort);
    QP_EXPECT_CONTAINS(sketch.solution.links[0].obstacles.at(0), "too large");
}

QP_TEST("network-model", ADescriptionThatMakesNoSenseIsRefused)
{
    Sketch sketch(1);
    sketch.AddTcp({sketch.AddLink(0, 0, 10)});
    QP_EXPECT_ERROR(sketch.Solve(), "the rate of link 0");
    sketch.GetState(0).rateBps = sketch.GetState(1).rateBps = 1e6;
    sketch.GetTcp().segmentBytes = NAN;
    QP_EXPECT_ERROR(sketch.Solve(), "the segment size of flow tcp0");
    sketch.network.flows[0].routes.front().out = {7};
    QP_EXPECT_ERROR(sketch.Solve(), "a link of flow tcp0");
}

QP_TEST("network-model", DrawnNetworksConservePacketsAndKeepTheirLimits)
{
    std::mt19937 engine(1);
    const auto draw = [&](double least, double most) {
        return least * std::pow(most / least, static_cast<double>(engine()) / 0x1p32);
    };
    const std::vector<std::string> discs{"Fifo", "Red", "CoDel", "FqCoDel", "Tbf"};
    const std::vector<std::string> controls{"NewReno", "LinuxReno", "Cubic"};
    for (int trial = 0; trial < 150; ++trial)
    {
        m_context = std::to_string(trial);
        Sketch sketch(5);
        sketch.network.ns3Minor = trial % 2 == 0 ? 37 : 48;
        std::vector<double> rooms;
        for (uint32_t link = 0; link < 6; link += 2)
        {
            const double room = std::floor(draw(1, 200));
            const double limit = std::floor(draw(1, 500));
            sketch.AddLink(draw(2e5, 5e7), draw(1e-4, 0.1), room);
            sketch.GetState(link).disc = {{"ns3::" + discs[engine() % discs.size()] + "QueueDisc"},
                                          {limit}};
            sketch.GetState(link).errorRate = engine() % 4 == 0 ? draw(1e-4, 0.3) : 0;
            rooms.insert(rooms.end(), {room + limit, room});
        }
        const std::vector<std::vector<uint32_t>> paths{{0},
                                                       {0, 2},
                                                       {0, 2, 4},
                                                       {2, 4},
                                                       {5, 3},
                                                       {3, 1}};
        for (auto flows = static_cast<int>(draw(1, 12)); flows > 0; --flows)
        {
            if (engine() % 4 == 0)
            {
                sketch.AddUdp(paths[engine() % paths.size()], draw(10, 3000), draw(0.01, 2));
                continue;
            }
            sketch
                .AddTcp(paths[engine() % paths.size()],
                        "ns3::Tcp" + controls[engine() % controls.size()])
                .maxBytes = std::floor(draw(1e3, 1e9));
            TcpSettings& tcp = sketch.GetTcp();
            tcp.segmentBytes = std::floor(draw(200, 5000));
            tcp.sendBufferBytes = draw(6000, 1e7);
            tcp.segmentsPerAck = std::floor(draw(1, 4));
            tcp.sack = engine() % 4 > 0;
            tcp.pacing = engine() % 4 == 0;
            tcp.ecn = engine() % 4 == 0;
        }
        NetworkEffort effort;
        effort.phases = 2;
        sketch.Solve(effort);
        for (uint32_t link = 0; link < 6; ++link)
        {
            QP_EXPECT(sketch.solution.links[link].obstacles.empty());
            const LinkTotals totals = sketch.GetTotals(link);
            // A batch is spread evenly over its time, so its ends may be off by a few packets.
            const double slack = 3 + 0.002 * totals.offeredPackets;
            QP_EXPECT_BETWEEN(totals.offeredPackets - totals.droppedPackets - totals.sentPackets,
                              -slack,
                              rooms[link] + slack);
            QP_EXPECT_BETWEEN(totals.queueArea / 5, 0, 1.1 * rooms[link] + 1);
            QP_EXPECT_BETWEEN(8 * totals.sentBytes,
                              0,
                              5.01 * sketch.GetState(link).rateBps + 24000);
        }
        for (size_t flow = 0; flow < sketch.network.flows.size(); ++flow)
        {
            QP_EXPECT_BETWEEN(sketch.GetMean(flow, &FlowCourse::deliveredBytes),
                              0,
                              sketch.network.flows[flow].maxBytes + 0.5);
        }
    }
}

} // namespace ns3::queueing::test
