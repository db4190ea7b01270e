// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/theory/network/link/backoff.h"
#include "../../../model/theory/network/link/contention.h"
#include "../../support/harness.h"
#include "small-networks.h"

#include <random>

namespace ns3::queueing::test
{

namespace
{

constexpr double ETHERNET_GAP_SECONDS = 9.6e-6;

/// Adds devices to one channel of 10 Mbit/s. Sketch's datagrams take 1.0128 ms there.
void
AddStations(Sketch& sketch, size_t count, double delaySeconds, double room = 100)
{
    for (size_t i = 0; i < count; i += 2)
    {
        sketch.AddLink(1e7, delaySeconds, room);
    }
    for (NetworkLink& link : sketch.network.links)
    {
        link.medium = 0;
        link.framingBytes = 18;
        link.states.front().gapSeconds = ETHERNET_GAP_SECONDS;
    }
}

QP_TEST("shared-media", OversleepIsThatOfDrawnBackoffs)
{
    std::mt19937 engine(1);
    for (const double busy : {5.6, 80.5, 1200.5, 20000.5})
    {
        constexpr int DRAWS = 20000;
        double sum = 0;
        for (int i = 0; i < DRAWS; ++i)
        {
            double look = 0;
            for (int tries = 1; look < busy; ++tries)
            {
                const double most = std::min(1000, (1 << std::min(tries, 10)) - 1);
                look += std::floor(1 + (most - 1) * static_cast<double>(engine()) / 4294967296.0);
            }
            sum += look - busy;
        }
        // The standard error is under 0.7%.
        QP_EXPECT_CLOSE(detail::GetOversleep(busy * 1e-6), 1e-6 * sum / DRAWS, 0.025);
    }
}

QP_TEST("shared-media", ALoneCsmaSenderPaysTheGapOrTheDelay)
{
    // After 5 ms of propagation it oversleeps the mean rest of a uniform millisecond.
    for (const auto& [delay, between] :
         {std::pair{2e-6, ETHERNET_GAP_SECONDS}, {0.005, 0.005 + 0.001 / 3}})
    {
        Sketch sketch(10);
        AddStations(sketch, 2, delay);
        sketch.AddUdp({0}, 2000);
        sketch.Solve();
        QP_EXPECT_CLOSE(sketch.GetTotals(0).sentPackets, 10 / (1.0128e-3 + between), 0.002);
    }
}

QP_TEST("shared-media", ShortFramesArePaddedOnCsma)
{
    Sketch sketch(1);
    AddStations(sketch, 2, 0);
    sketch.AddUdp({0}, 1).demand = {{0, 1, 1000, false, 1}};
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetTotals(0).sentBytes, 64000, 1e-3);
}

QP_TEST("shared-media", SendersThatOverloadAChannelShareIt)
{
    Sketch sketch(100);
    AddStations(sketch, 4, 2e-6);
    for (uint32_t link = 0; link < 4; ++link)
    {
        sketch.AddUdp({link}, 1500);
    }
    sketch.Solve();
    double sent = 0;
    for (uint32_t link = 0; link < 4; ++link)
    {
        // A station has about 1000 turns of geometric length in a phase: an error of 4%.
        QP_EXPECT_CLOSE(sketch.GetTotals(link).sentPackets, 25 / 1.0224e-3, 0.1);
        sent += sketch.GetTotals(link).sentPackets;
    }
    QP_EXPECT_CLOSE(sent, 100 / 1.0224e-3, 0.002);
}

QP_TEST("shared-media", ADeviceThatIsShutOutGivesAFrameUpAfter1000Looks)
{
    // With a delay as long as the gap the channel is never idle.
    Sketch sketch(10);
    AddStations(sketch, 2, ETHERNET_GAP_SECONDS, 1000);
    sketch.AddUdp({0}, 2000);
    sketch.AddUdp({1}, 10, 0.75);
    sketch.Solve();
    QP_EXPECT_EQ(sketch.GetTotals(1).sentPackets, 0);
    QP_EXPECT_NEAR(sketch.GetTotals(1).droppedPackets, 9.25 / (1000 * 0.0005), 1);
}

QP_TEST("shared-media", LongFramesMakeAChannelOnePoissonQueue)
{
    // Beside frames of a second back-off is nothing, and the wait is Pollaczek and Khinchine's.
    detail::StreamMix mix;
    mix.Add(0.6, 1, 1, 0);
    const std::vector<detail::Contender> three(3, {0.2, 1});
    QP_EXPECT_CLOSE(detail::GetContendedWaits(three, mix, 1000).at(2), 0.6 / (2 * 0.4), 0.002);
}

QP_TEST("shared-media", AnObstacleAtOneDeviceDeclinesItsChannel)
{
    Sketch sketch(1);
    AddStations(sketch, 2, 2e-6);
    sketch.AddUdp({0}, 100).obstacles = {"unknown demand"};
    sketch.AddUdp({1}, 100);
    sketch.Solve();
    QP_EXPECT(sketch.solution.flows[1].courses.empty());
    QP_EXPECT_CONTAINS(sketch.solution.links[1].obstacles.at(0), "unknown demand");
}

} // namespace

} // namespace ns3::queueing::test
