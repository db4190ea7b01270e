// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/predictor/network/declared-room.h"
#include "../../../model/predictor/network/flow-reports.h"
#include "../../../model/predictor/network/link-figures.h"
#include "../../../model/predictor/verdicts.h"
#include "../../support/bench.h"

namespace ns3::queueing::test
{
namespace
{

using namespace detail;

/// Bulk flows that open at 1 s over one link, in a run of 11 s.
Network
BulkFlowsOnOneLink(size_t count)
{
    NetworkFlow flow{"flow", {{0, {0}, {}}}, {{1, UNLIMITED, UNLIMITED, true}}, TcpSettings{}, 1};
    return {{{"link"}}, std::vector(count, flow), 11};
}

/// In two phases each flow delivers 900 and 1100 kB by 11 s, and the link queues 8 and 12 packets.
NetworkSolution
SolveByHand(const Network& network, const NetworkEffort&)
{
    NetworkSolution solution;
    solution.links.resize(1);
    solution.flows.resize(network.flows.size());
    for (const double sign : {-1, 1})
    {
        solution.links[0].courses.push_back(
            {{{1, 11, {1000, 10, 0, 990, 1e6, 99, 100 + 20 * sign}}}});
        for (Outlook<FlowCourse>& flow : solution.flows)
        {
            flow.courses.push_back({1e6 + 1e5 * sign, 990, 10, 99, 11, true});
        }
    }
    return solution;
}

NetworkSolution
FailToSolve(const Network&, const NetworkEffort&)
{
    throw std::runtime_error("out of luck");
}

std::vector<FlowReport>
ReportByHand(const Network& network, const FlowRecord& record, NetworkSolver solver = SolveByHand)
{
    const std::vector records(network.flows.size(), record);
    return MakeFlowReports(SolveOrDecline(network, 1e9, solver),
                           {records, MeasureFlowFigures(network, records)},
                           {0});
}

/// A prediction of 10, with single runs from 8 to 12, good to 10% and 0.5.
Comparison
JudgeOneRun(double measured)
{
    Prediction prediction{"refined", "meanQueue", Estimate{10, 8, 12}, 0.1};
    prediction.margin = 0.5;
    const Measurement measurement{"meanQueue", "packets", Estimate{measured, {}, {}}, false, 1, 2};
    return Judge("network", prediction, &measurement, 1, 10);
}

} // namespace

QP_TEST("network-predictor", AShortRunWithinTheSpreadAgrees)
{
    QP_EXPECT_VERDICT(JudgeOneRun(12 * 1.1 + 0.49), "agrees");
    QP_EXPECT_VERDICT(JudgeOneRun(8 / 1.1 - 0.49), "agrees");
}

QP_TEST("network-predictor", ARunJustOutsideTheSpreadIsInconclusive)
{
    QP_EXPECT_VERDICT(JudgeOneRun(14.5), "inconclusive");
}

QP_TEST("network-predictor", AShortRunFarOutsideTheSpreadDiffers)
{
    QP_EXPECT_VERDICT(JudgeOneRun(16), "differs");
    QP_EXPECT_VERDICT(JudgeOneRun(5), "differs");
}

QP_TEST("network-predictor", ALinksFiguresAreMeansOverThePhasesOfTheStretch)
{
    const auto solved =
        std::make_shared<SolvedNetwork>(SolveOrDecline(BulkFlowsOnOneLink(1), 1e9, SolveByHand));
    const std::vector<Prediction> figures =
        PredictLink("refined", solved->solution.links[0].courses, {solved, 0, 1, 6});
    QP_EXPECT_CLOSE(figures.at(0).estimate.value().value, 0.01, 1e-9);
    QP_EXPECT_CLOSE(figures.at(1).estimate.value().value, 0.1, 1e-9);
    QP_EXPECT_CLOSE(figures.at(2).estimate.value().value, 10, 1e-9);
    // A variance of 8 between the two, and half as much again for the error of their mean.
    QP_EXPECT_CLOSE(figures[2].estimate->high.value(), 10 + 1.96 * std::sqrt(12), 1e-4);
    QP_EXPECT_CLOSE(figures.at(3).estimate.value().value, 8e5, 1e-9);
}

QP_TEST("network-predictor", AnAccessLinkHasTheToleranceOfAShare)
{
    Network network = BulkFlowsOnOneLink(2);
    network.links.push_back({"access"});
    network.flows[0].routes[0].out = {1, 0};
    const auto solved = std::make_shared<SolvedNetwork>(SolveOrDecline(network, 1e9, SolveByHand));
    const std::vector<LinkCourse>& courses = solved->solution.links[0].courses;
    QP_EXPECT_EQ(PredictLink("refined", courses, {solved, 0, 1, 11}).at(3).tolerance, 0.05);
    QP_EXPECT_EQ(PredictLink("refined", courses, {solved, 1, 1, 11}).at(3).tolerance, 0.25);
}

QP_TEST("network-predictor", OnePhaseOfTcpDoublesTheTolerance)
{
    const auto solved =
        std::make_shared<SolvedNetwork>(SolveOrDecline(BulkFlowsOnOneLink(1), 1e9, SolveByHand));
    const LinkCourse& course = solved->solution.links[0].courses[0];
    QP_EXPECT_EQ(PredictLink("refined", {course}, {solved, 0, 1, 11}).at(2).tolerance, 0.4);
}

QP_TEST("network-predictor", AFlowIsComparedWhileItIsActive)
{
    const FlowReport flow =
        ReportByHand(BulkFlowsOnOneLink(1), {1, 500000, 480, 20, 24, 6, false}).at(0);
    const Comparison goodput = flow.FindRecommended("goodput").value();
    QP_EXPECT_CLOSE(goodput.predicted->value, 8e5, 1e-9);
    QP_EXPECT_CLOSE(goodput.measured.value().value, 8e5, 1e-9);
    QP_EXPECT(goodput.fromSeconds == 1 && goodput.toSeconds == 6);
    QP_EXPECT_CLOSE(flow.FindRecommended("meanDelay").value().measured.value().value, 0.05, 1e-9);
    QP_EXPECT_CLOSE(flow.FindRecommended("packetLoss").value().measured.value().value, 0.04, 1e-9);
    QP_EXPECT(flow.links == std::vector<std::string>{"link"});
}

QP_TEST("network-predictor", AStarvedFlowIsActiveForAsLongAsOthersDeliver)
{
    const std::vector<FlowFigures> figures =
        MeasureFlowFigures(BulkFlowsOnOneLink(2),
                           {{1, 1000, 1, 9, 0, 2, true}, {1, 9000, 9, 0, 0, 9, true}});
    QP_EXPECT_CLOSE(figures.at(0).goodput, 1000, 1e-9);
}

QP_TEST("network-predictor", FlowsPastAThousandAreReportedInGroups)
{
    const std::vector<FlowReport> flows =
        ReportByHand(BulkFlowsOnOneLink(1500), {1, 1000000, 990, 10, 99, 11, true});
    QP_EXPECT_EQ(flows.size(), 1001U);
    QP_EXPECT(flows.back().name == "later TcpCubic flows over link");
    QP_EXPECT_EQ(flows.back().count, 500);
    QP_EXPECT_EQ(flows.back().deliveredBytes, 5e8);
    QP_EXPECT_CLOSE(flows.back().FindRecommended("goodput").value().predicted->value, 8e5, 1e-9);
}

QP_TEST("network-predictor", ASolverThatThrowsLeavesTheMeasurements)
{
    const Comparison goodput =
        ReportByHand(BulkFlowsOnOneLink(1), {1, 1000000, 990, 10, 99, 11, true}, FailToSolve)
            .at(0)
            .comparisons.at(0);
    QP_EXPECT_CONTAINS(VerdictOf(goodput), "<not-applicable>");
    QP_EXPECT_CONTAINS(goodput.reason, "the solver failed: out of luck");
    QP_EXPECT_CLOSE(goodput.measured.value().value, 8e5, 1e-9);
}

QP_TEST("network-predictor", ABetterModelOfALinkMendsTheLossOfItsFlows)
{
    LinkReport link;
    link.name = "link";
    link.comparisons = {{"network",
                         "refined",
                         "packetLoss",
                         "1",
                         Estimate{0.01, {}, {}},
                         {},
                         0.5,
                         true,
                         Verdict::AGREES,
                         "",
                         ""},
                        {"mg1k",
                         "published",
                         "packetLoss",
                         "1",
                         Estimate{0.05, {}, {}},
                         {},
                         0,
                         true,
                         Verdict::AGREES,
                         "",
                         "",
                         true}};
    Network network = BulkFlowsOnOneLink(1);
    network.flows[0].tcp.reset();
    const std::vector<FlowRecord> records{{1, 1000000, 990, 10, 99, 11, true}};
    const auto predictLoss = [&](const LinkCaveats& caveats) {
        return MakeFlowReports(SolveOrDecline(network, 1e9, SolveByHand),
                               {records, MeasureFlowFigures(network, records)},
                               {0},
                               {{0, caveats}})
            .at(0)
            .FindRecommended("packetLoss")
            .value()
            .predicted.value()
            .value;
    };
    QP_EXPECT_NEAR(1 - predictLoss(FindCaveats(link)),
                   (1 - predictLoss({})) * (1 - (0.05 - 0.01)),
                   1e-12);
}

QP_TEST("network-predictor", ADeclaredBufferIsSharedByTheDiscAndTheDeviceQueue)
{
    NetworkLink link{"link"};
    link.states[0].disc = NetworkDisc{{"ns3::FifoQueueDisc"}, {50}};
    DeclareRoom(link, {WaitingRoom::Limit::PACKETS, 130});
    QP_EXPECT_EQ(link.states[0].disc.value().limit.size, 30);
    DeclareRoom(link, {WaitingRoom::Limit::PACKETS, 60});
    QP_EXPECT(!link.states[0].disc && link.states[0].deviceQueue.size == 60);
}

} // namespace ns3::queueing::test
