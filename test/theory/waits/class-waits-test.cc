// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/theory/waits/class-waits.h"
#include "../../support/class-queue.h"
#include "../../support/harness.h"
#include "../network/small-networks.h"

namespace ns3::queueing::test
{

namespace
{

using detail::ClassWait;
using detail::QueueClass;
using Order = PlainDisc::Order;

/// The model's answer for Poisson classes, in byte times.
std::vector<ClassWait>
ShareAmong(const std::vector<PlainClass>& classes, Order order, double device)
{
    std::vector<QueueClass> described;
    for (const PlainClass& one : classes)
    {
        described.push_back({one.load / one.bytes, one.bytes});
        described.back().roomPackets =
            one.room < SIZE_MAX ? static_cast<double>(one.room) : UNLIMITED;
    }
    const detail::SharedQueue queue{GetFifoWait(classes), device};
    return order == Order::ROUNDS ? ShareByRounds(described, queue)
                                  : ShareByPriority(described, queue);
}

/// A link of 1 ms for each packet, with two bands over a device queue. Priority 1 is urgent.
Sketch
SketchBands(double device)
{
    Sketch sketch(100);
    const NetworkDisc band{{"ns3::FifoQueueDisc"}, {100}};
    sketch.GetState(sketch.AddLink(1e7, 0.01, device)).disc = {{"ns3::PrioQueueDisc"},
                                                               {},
                                                               {1, 0},
                                                               {band, band}};
    return sketch;
}

double
GetWaitOfBand(const Sketch& sketch, size_t band)
{
    LinkTotals totals;
    for (const LinkCourse& course : sketch.solution.links[0].courses)
    {
        totals.Add(course.classes.at(band).Between(0, UNLIMITED));
    }
    return totals.waitSeconds / totals.sentPackets;
}

QP_TEST("class-waits", OverOnePacketTheDiscFollowsCobham)
{
    // In M/D/1 the device queue is taken for a share 1 - (1 - load) exp(load) of the time. What is
    // left of the FIFO's wait is spent in the disc.
    const double load = 0.8;
    const double inDevice = (1 - (1 - load) * std::exp(load)) / load;
    const double residual = (load / 2 / (1 - load) - inDevice) * (1 - load);
    const std::vector<ClassWait> waits = ShareAmong({{0.3, 1}, {0.5, 1}}, Order::PRIORITY, 1);
    QP_EXPECT_CLOSE(waits[0].waitSeconds, inDevice + residual / 0.7, 1e-4);
    QP_EXPECT_CLOSE(waits[1].waitSeconds, inDevice + residual / 0.7 / 0.2, 1e-4);
}

QP_TEST("class-waits", ADeepDeviceQueueUndoesPriority)
{
    for (const ClassWait& one : ShareAmong({{0.3, 200}, {0.5, 1500}}, Order::PRIORITY, 100))
    {
        QP_EXPECT_CLOSE(one.waitSeconds, (0.3 * 100 + 0.5 * 750) / 0.2, 0.002);
    }
}

QP_TEST("class-waits", WorkIsConserved)
{
    const std::vector<PlainClass> classes{{0.1, 200}, {0.3, 1500}, {0.5, 600}};
    for (const Order order : {Order::PRIORITY, Order::ROUNDS})
    {
        const std::vector<ClassWait> waits = ShareAmong(classes, order, 2);
        QP_EXPECT_CLOSE(0.1 * waits[0].waitSeconds + 0.3 * waits[1].waitSeconds +
                            0.5 * waits[2].waitSeconds,
                        0.9 * GetFifoWait(classes),
                        1e-9);
    }
}

QP_TEST("class-waits", BandsAndFlowsWaitAsInAPlainQueue)
{
    // 200,000 packets at load 0.8 give each wait to about 2%.
    const std::vector<PlainClass> classes{{0.1, 500}, {0.25, 1000}, {0.45, 1400}};
    for (const Order order : {Order::PRIORITY, Order::ROUNDS})
    {
        for (const size_t device : {1, 5})
        {
            const std::vector<PlainOutcome> met = PlainDisc(classes, order, device).Run(200000, 1);
            const std::vector<ClassWait> waits =
                ShareAmong(classes, order, static_cast<double>(device));
            for (size_t k = 0; k < classes.size(); ++k)
            {
                m_context = std::to_string(device) + " packets, class " + std::to_string(k);
                QP_EXPECT_CLOSE(waits[k].waitSeconds,
                                met[k].GetWait(),
                                order == Order::ROUNDS ? 0.15 : 0.08);
            }
        }
    }
}

QP_TEST("class-waits", ABandOverflowsAtItsOwnLimit)
{
    const std::vector<PlainClass> classes{{0.35, 1000, false, 4}, {0.55, 1000, false, 8}};
    const std::vector<PlainOutcome> met = PlainDisc(classes, Order::PRIORITY, 1).Run(200000, 1);
    const std::vector<ClassWait> waits = ShareAmong(classes, Order::PRIORITY, 1);
    QP_EXPECT_WITHIN_FACTOR(waits[1].packetLoss, met[1].GetLoss(), 1.25);
    QP_EXPECT_CLOSE(waits[1].waitSeconds, met[1].GetWait(), 0.1);
    QP_EXPECT_WITHIN_FACTOR(waits[0].packetLoss, met[0].GetLoss(), 3);
}

QP_TEST("class-waits", AnUrgentStreamBesideTcpWaitsForTheDeviceQueue)
{
    // TCP keeps the device queue full, and half a packet is left on the wire.
    for (const double device : {1, 20})
    {
        Sketch sketch = SketchBands(device);
        sketch.AddTcp({0});
        sketch.AddUdp({0}, 50).priority = 1;
        sketch.Solve();
        QP_EXPECT_CLOSE(GetWaitOfBand(sketch, 0), (device + 0.5) * 1e-3, 0.1);
        QP_EXPECT(GetWaitOfBand(sketch, 1) > 0.05);
    }
}

QP_TEST("class-waits", ARoundTripShorterThanAStepDoesNotHoldUpTheUrgentBand)
{
    Sketch sketch = SketchBands(1);
    sketch.GetState(0).delaySeconds = sketch.GetState(1).delaySeconds = 0;
    sketch.AddTcp({0});
    sketch.AddUdp({0}, 50).priority = 1;
    sketch.Solve();
    // Beside TCP the fluid resolves a wait to one packet.
    QP_EXPECT_NEAR(GetWaitOfBand(sketch, 0), 1.5e-3, 1e-3);
}

QP_TEST("class-waits", OnlyTheWaitBeyondTheDeviceQueueIsStretched)
{
    // Of a wait that is even from 0 to 4, a mean of 7/8 lies below 1 and of 9/8 above.
    const detail::WaitLaw law =
        GetClassLaw(detail::WaitLaw({{0, 1}, {4, 0}}), 1, 7.0 / 8 + 2 * 9.0 / 8);
    QP_EXPECT_CLOSE(law.GetQuantile(0.2), 0.8, 1e-9);
    QP_EXPECT_CLOSE(law.GetQuantile(0.75), 1 + 2 * 2, 1e-9);
}

QP_TEST("class-waits", ALowerBandGetsAllThatSmallUrgentPacketsLeave)
{
    // 1200 packets of 250 bytes a second take 0.24 of the link, and leave room for 760 large ones.
    Sketch sketch = SketchBands(1);
    sketch.GetState(0).disc.value().children[1].limit = {10};
    sketch.AddUdp({0}, 900);
    NetworkFlow& urgent = sketch.AddUdp({0}, 1200);
    urgent.priority = 1;
    urgent.demand[0].writeBytes = 220;
    urgent.demand[0].bytes = 220 * 1200 * sketch.network.seconds;
    sketch.Solve();
    QP_EXPECT_CLOSE(sketch.GetPacketRate(0), 760, 0.03);
    QP_EXPECT_CLOSE(GetWaitOfBand(sketch, 1), 11.0 / 760, 0.3);
}

QP_TEST("class-waits", AFlowsDelayHoldsTheWaitOfItsOwnBand)
{
    Sketch sketch = SketchBands(1);
    sketch.AddUdp({0}, 500).demand[0].gapVariation = 1;
    sketch.AddUdp({0}, 300).demand[0].gapVariation = 1;
    sketch.network.flows[1].priority = 1;
    sketch.Solve();
    const std::vector<PlainOutcome> met =
        PlainDisc({{0.3, 1}, {0.5, 1}}, Order::PRIORITY, 1).Run(200000, 1);
    for (const size_t flow : {0, 1})
    {
        QP_EXPECT_CLOSE(sketch.GetMean(flow, &FlowCourse::delaySeconds) /
                                sketch.GetMean(flow, &FlowCourse::deliveredPackets) -
                            0.01,
                        (met[1 - flow].GetWait() + 1) * 1e-3,
                        0.05);
    }
}

} // namespace

} // namespace ns3::queueing::test
