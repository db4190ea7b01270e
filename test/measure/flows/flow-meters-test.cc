// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/measure/flows/stretch-meter.h"
#include "../../../model/measure/flows/transit-meter.h"
#include "../../../model/measure/flows/window-trace.h"
#include "../../support/harness.h"

#include <random>

namespace ns3::queueing::test
{

namespace
{

using detail::FlowRecord;
using detail::StretchMeter;
using detail::TransitMeter;

/// Adds Poisson writes of 1000 bytes.
void
WriteAtRandom(StretchMeter& meter, double from, double to, double perSecond, unsigned seed)
{
    std::mt19937 engine(seed);
    std::exponential_distribution<double> gap(perSecond);
    for (double now = from + gap(engine); now < to; now += gap(engine))
    {
        meter.Add(now, 1000);
    }
}

double
WritesPerSecond(const Demand& demand)
{
    return demand.bytes / demand.writeBytes / (demand.toSeconds - demand.fromSeconds);
}

QP_TEST("flow-meters", OvertakenPacketsAreLostAndLaterOnesAreOnTheirWay)
{
    TransitMeter meter;
    for (uint32_t id = 0; id < 100; ++id)
    {
        meter.Send(id, id * 0.001);
    }
    meter.Deliver(0, 0.1);
    meter.Deliver(50, 0.2);
    FlowRecord record;
    meter.Fill(record, 0.2);
    QP_EXPECT_EQ(record.deliveredPackets, 2);
    QP_EXPECT_EQ(record.lostPackets, 49);
    QP_EXPECT_NEAR(record.delaySeconds, 0.1 + 0.15, 1e-12);
    meter.Fill(record, 10);
    QP_EXPECT_EQ(record.lostPackets, 98);
}

QP_TEST("flow-meters", ReorderingIsNoLossAndADuplicateCountsOnce)
{
    TransitMeter meter;
    meter.Send(1, 0);
    meter.Send(2, 1);
    QP_EXPECT(meter.Deliver(2, 2));
    QP_EXPECT(meter.Deliver(1, 3));
    QP_EXPECT(!meter.Deliver(1, 4));
    QP_EXPECT(!meter.Deliver(7, 4));
    FlowRecord record;
    meter.Fill(record, 100);
    QP_EXPECT_EQ(record.deliveredPackets, 2);
    QP_EXPECT_EQ(record.lostPackets, 0);
    QP_EXPECT_EQ(record.delaySeconds, 4);
}

QP_TEST("flow-meters", AFlowThatLosesEverythingIsCountedInFull)
{
    TransitMeter meter;
    for (uint32_t id = 0; id < 100000; ++id)
    {
        meter.Send(id, id * 0.01);
    }
    FlowRecord record;
    meter.Fill(record, 2000);
    QP_EXPECT_EQ(record.lostPackets, 100000);
}

QP_TEST("flow-meters", EachBurstAtAConstantRateIsAStretch)
{
    StretchMeter meter(100);
    for (int burst = 0; burst < 3; ++burst)
    {
        for (int i = 0; i < 50; ++i)
        {
            meter.Add(2 * burst + 0.01 * i, i % 2 == 0 ? 100 : 300);
        }
    }
    const std::vector<Demand> demand = meter.GetDemand();
    QP_EXPECT_EQ(demand.size(), 3);
    QP_EXPECT_NEAR(demand.at(1).fromSeconds, 2, 1e-9);
    QP_EXPECT_NEAR(demand.at(1).toSeconds, 2.5, 1e-9);
    QP_EXPECT_EQ(demand.at(1).bytes, 10000);
    QP_EXPECT_EQ(demand.at(1).writeBytes, 200);
    QP_EXPECT_NEAR(demand.at(1).sizeVariation, 0.25, 1e-9);
    QP_EXPECT_EQ(demand.at(1).gapVariation, 0);
}

QP_TEST("flow-meters", PoissonWritesMakeOneStretch)
{
    for (unsigned seed = 1; seed <= 10; ++seed)
    {
        m_context = std::to_string(seed);
        StretchMeter meter(100);
        WriteAtRandom(meter, 0, 50, 1000, seed);
        const std::vector<Demand> demand = meter.GetDemand();
        QP_EXPECT_EQ(demand.size(), 1);
        QP_EXPECT_CLOSE(WritesPerSecond(demand.at(0)), 1000, 0.02);
        QP_EXPECT_EQ(demand.at(0).gapVariation, 1);
    }
}

QP_TEST("flow-meters", APauseOrANewRateEndsAStretchOfPoissonWrites)
{
    StretchMeter meter(100);
    WriteAtRandom(meter, 0, 10, 1000, 1);
    WriteAtRandom(meter, 10, 20, 3000, 2);
    WriteAtRandom(meter, 25, 30, 3000, 3);
    const std::vector<Demand> demand = meter.GetDemand();
    QP_EXPECT_BETWEEN(demand.size(), 3, 4); // One may straddle the change.
    QP_EXPECT_NEAR(demand.front().toSeconds, 10, 0.15);
    QP_EXPECT_CLOSE(WritesPerSecond(demand.front()), 1000, 0.04);
    QP_EXPECT_NEAR(demand.at(demand.size() - 2).toSeconds, 20, 0.01);
    QP_EXPECT_NEAR(demand.back().fromSeconds, 25, 0.01);
    QP_EXPECT_CLOSE(WritesPerSecond(demand.back()), 3000, 0.04);
}

QP_TEST("flow-meters", TooManyBurstsAreJoinedAndKeepTheirBytes)
{
    StretchMeter meter(32);
    for (int burst = 0; burst < 1000; ++burst)
    {
        for (int i = 0; i < 10; ++i)
        {
            meter.Add(burst + 0.001 * i, 100);
        }
    }
    const std::vector<Demand> demand = meter.GetDemand();
    double bytes = 0;
    double end = 0;
    for (const Demand& one : demand)
    {
        QP_EXPECT_BETWEEN(one.fromSeconds, end, one.toSeconds);
        bytes += one.bytes;
        end = one.toSeconds;
    }
    QP_EXPECT_BETWEEN(demand.size(), 1, 32);
    QP_EXPECT_EQ(bytes, 1e6);
    QP_EXPECT(meter.IsCoarse());
}

QP_TEST("flow-meters", WindowSamplesAreBoundedAndCoverTheFlow)
{
    detail::WindowTrace trace;
    for (int i = 0; i < 100000; ++i)
    {
        if (trace.IsDue(i * 0.001))
        {
            trace.Add(i * 0.001, i);
        }
    }
    const std::vector<Series::Point>& points = trace.GetPoints();
    QP_EXPECT_BETWEEN(points.size(), 48, 128);
    for (size_t i = 1; i < points.size(); ++i)
    {
        QP_EXPECT_BETWEEN(points[i].x - points[i - 1].x, 0.001, 4);
    }
    QP_EXPECT_BETWEEN(points.back().x, 96, 100);
}

} // namespace

} // namespace ns3::queueing::test
