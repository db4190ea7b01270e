// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/simulator.h"

namespace ns3::queueing::test
{
namespace
{

/// Bursts that leave 40, 39, ... and 1 packets waiting for equal times: 820 in all.
LinkReport
RunBurstsOfForty(const Wiring& wiring)
{
    Bench bench(wiring);
    for (int burst = 0; burst < 50; ++burst)
    {
        bench.SendAt(0.1 * burst, 1000, 41);
    }
    return bench.Run(5);
}

} // namespace

QP_TEST("monitor", TheDiscHoldsWhatTheDeviceHasNoRoomFor)
{
    // 30 + 29 + ... + 1 = 465 are beyond the device's 10. A cut through one burst moves that by 2%.
    for (const char* deviceQueue : {"10p", "11000B"})
    {
        m_context = deviceQueue;
        const LinkReport report = RunBurstsOfForty({"Fifo", "100p", deviceQueue});
        const double queue = report.FindMeasured("meanQueue").value().value;
        QP_EXPECT_CLOSE(report.FindFact("meanDiscQueue").value().value, queue * 465 / 820, 0.02);
        QP_EXPECT_CLOSE(report.FindFact("meanDeviceQueue").value().value, queue * 355 / 820, 0.02);
        Simulator::Destroy();
    }
}

QP_TEST("monitor", AQueueWithoutADiscIsNotSplit)
{
    QP_EXPECT(!RunBurstsOfForty({"none", "", "100p"}).FindFact("meanDiscQueue"));
}

} // namespace ns3::queueing::test
