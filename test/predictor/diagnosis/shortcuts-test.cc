// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/predictor/diagnosis/shortcuts.h"
#include "../../theory/network/small-networks.h"

namespace ns3::queueing::test
{

namespace
{

Sketch
MakeFlowUnderCoDel()
{
    Sketch sketch(30);
    sketch.AddTcp({sketch.AddLink(5e6, 0.01, 1)});
    sketch.GetTcp().sendBufferBytes = 32768;
    sketch.GetState(0).disc = {{"ns3::CoDelQueueDisc"}, {1000}};
    return sketch;
}

} // namespace

QP_TEST("diagnoses", TheStartOfASteadyRunGivesTheTotalsOfTheWhole)
{
    Sketch sketch = MakeFlowUnderCoDel();
    const detail::Shortcut shortcut = detail::SolveUntilSteady(sketch.network, 0, 1e8);
    sketch.Solve();
    const LinkTotals totals = shortcut.courses.at(0).Between(0, UNLIMITED);
    QP_EXPECT_CLOSE(totals.waitSeconds, sketch.GetTotals(0).waitSeconds, 0.05);
    QP_EXPECT_CLOSE(totals.sentBytes, sketch.GetTotals(0).sentBytes, 0.02);
    QP_EXPECT_BETWEEN(shortcut.work, 1, 0.55 * sketch.solution.work);
}

QP_TEST("diagnoses", ARunThatChangesLaterIsNotCutShort)
{
    std::vector<Sketch> sketches(4, MakeFlowUnderCoDel());
    sketches[0].AddTcp({0}).openSeconds = 20;
    sketches[1].AddUdp({0}, 100, 20);
    sketches[2].network.flows[0].maxBytes = 1e7;
    sketches[3].network.links[1].states.push_back({20, 1e5});
    for (const Sketch& sketch : sketches)
    {
        QP_EXPECT(detail::SolveUntilSteady(sketch.network, 0, 1e8).courses.empty());
    }
}

QP_TEST("diagnoses", AQueueThatHasYetToLoseIsNotSteady)
{
    // A window that grows by one packet in a round trip changes a long queue only slowly.
    Sketch sketch(30);
    sketch.AddTcp({sketch.AddLink(5e6, 0.01, 1000)});
    sketch.GetTcp().initialThreshold = 200;
    QP_EXPECT(detail::SolveUntilSteady(sketch.network, 0, 1e8).courses.empty());
}

QP_TEST("diagnoses", OnlyFlowsThatCanAffectALinkAreKept)
{
    Sketch sketch(1);
    for (int i = 0; i < 4; ++i)
    {
        sketch.AddLink(1e7, 0.01, 100);
    }
    sketch.network.links[2].medium = sketch.network.links[4].medium = 7;
    sketch.AddUdp({6}, 100).name = "apart";
    sketch.AddUdp({4}, 100).name = "on the channel of the second hop";
    sketch.AddUdp({1}, 100).name = "among the ACKs";
    sketch.AddTcp({0, 2});
    detail::RemoveUnrelatedFlows(sketch.network, 0);
    QP_EXPECT_EQ(sketch.network.flows.size(), 3);
    QP_EXPECT_CONTAINS(sketch.network.flows.front().name, "channel");
}

} // namespace ns3::queueing::test
