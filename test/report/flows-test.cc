// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/report/process.h"
#include "../../model/report/report-merger.h"
#include "../support/bench.h"

#include <algorithm>
#include <fstream>
#include <sstream>

namespace ns3::queueing::test
{
namespace
{

/// A flow whose goodput is predicted as 1 Mbit/s, good to 10%.
FlowReport
FlowWithGoodput(const std::string& name, double measured, Verdict verdict = Verdict::AGREES)
{
    FlowReport flow;
    flow.name = name;
    flow.protocol = "tcp";
    flow.control = "ns3::TcpCubic";
    flow.destinationPort = 5000;
    flow.links = {"0/1"};
    flow.deliveredBytes = 1000;
    flow.comparisons = {{"network",
                         "refined",
                         "goodput",
                         "bit/s",
                         Estimate{1e6, 0.95e6, 1.05e6},
                         Estimate{measured, {}, {}},
                         0.1,
                         true,
                         verdict,
                         "",
                         "",
                         true,
                         1,
                         20,
                         0}};
    return flow;
}

Report
RunWithFlows(std::vector<FlowReport> flows, uint64_t run = 1)
{
    Report report{"3.37", "0.1.0", 1, run, {}, {}};
    report.flows = std::move(flows);
    Network& network = report.network.emplace();
    network.seconds = 20;
    LinkState& state = network.links.emplace_back(NetworkLink{"0/1"}).states[0];
    state.errorUnit = LinkState::ErrorUnit::BIT;
    state.disc = NetworkDisc{{"ns3::PrioQueueDisc"}};
    state.disc->children = {{{"ns3::RedQueueDisc", {{"Min\"Th", 5}}}, {3000, true}}};
    network.flows = {{"a > b", {{0, {0}, {}}}, {Demand{}}, TcpSettings{}}};
    network.flows[0].tcp->receiveWindowBytes = UNLIMITED;
    return report;
}

std::string
PrintedForm(const Report& report)
{
    std::ostringstream text;
    PrintDetails(report, text);
    return text.str();
}

/// Two flows with the same note.
Report
RunWithFlowNotes(uint64_t run = 1)
{
    Report report = RunWithFlows({FlowWithGoodput("a", 1e6), FlowWithGoodput("b", 1e6)}, run);
    for (FlowReport& flow : report.flows)
    {
        flow.findings.notes = {"in ns-3, x < y"};
    }
    return report;
}

bool
HoldsOnce(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos && text.find(part) == text.rfind(part);
}

} // namespace

QP_TEST("report", AFlowsNoteSurvivesARoundTrip)
{
    WriteReport(RunWithFlowNotes(), ScratchPath("notes.json"));
    QP_EXPECT(ReadReport(ScratchPath("notes.json")).flows.at(1).findings.notes ==
              std::vector<std::string>{"in ns-3, x < y"});
}

QP_TEST("report", AFlowsNoteSurvivesAMerge)
{
    detail::ReportMerger merger;
    merger.Add(RunWithFlowNotes(1));
    merger.Add(RunWithFlowNotes(2));
    QP_EXPECT(merger.Finish().flows.at(1).findings.notes ==
              std::vector<std::string>{"in ns-3, x < y"});
}

QP_TEST("report", ANoteOfSeveralFlowsIsPrintedOnce)
{
    QP_EXPECT(HoldsOnce(PrintedForm(RunWithFlowNotes()), "Note: in ns-3, x < y"));
}

QP_TEST("report", ANoteOfSeveralFlowsIsOnThePageOnce)
{
    WriteReport(RunWithFlowNotes(), ScratchPath("notes.html"));
    std::ostringstream page;
    page << std::ifstream(ScratchPath("notes.html")).rdbuf();
    QP_EXPECT(HoldsOnce(page.str(), "in ns-3, x &#60; y"));
}

QP_TEST("report", FlowsSurviveARoundTrip)
{
    WriteReport(RunWithFlows({FlowWithGoodput("a > b", 9e5)}), ScratchPath("flows.json"));
    const FlowReport flow = ReadReport(ScratchPath("flows.json")).flows.at(0);
    QP_EXPECT(flow.name == "a > b" && flow.control == "ns3::TcpCubic" && flow.links.at(0) == "0/1");
    QP_EXPECT_EQ(flow.destinationPort, 5000);
    const Comparison goodput = flow.FindRecommended("goodput").value();
    QP_EXPECT_EQ(goodput.measured.value().value, 9e5);
    QP_EXPECT(goodput.fromSeconds == 1 && goodput.toSeconds == 20 && goodput.margin == 0);
}

QP_TEST("report", TheNetworkSurvivesARoundTrip)
{
    WriteReport(RunWithFlows({}), ScratchPath("network.json"));
    const Network network = ReadReport(ScratchPath("network.json")).network.value();
    const LinkState& state = network.links.at(0).states.at(0);
    QP_EXPECT(state.errorUnit == LinkState::ErrorUnit::BIT);
    QP_EXPECT(state.disc.value().limit.size == UNLIMITED);
    QP_EXPECT(state.disc->children.at(0).limit.inBytes);
    QP_EXPECT_EQ(state.disc->children[0].algorithm.Get("Min\"Th", 0), 5);
    QP_EXPECT(network.flows.at(0).tcp.value().receiveWindowBytes == UNLIMITED);
    QP_EXPECT(!network.links[0].medium && network.flows[0].routes.at(0).out.size() == 1);
}

QP_TEST("report", ADamagedNetworkIsRefusedByName)
{
    std::string nested = "{}";
    for (int depth = 0; depth < 8; ++depth)
    {
        nested.insert(0, R"({"children":[)").append("]}");
    }
    for (const auto& [network, cause] : std::vector<std::pair<std::string, std::string>>{
             {"7", "'network' of its network has the wrong type"},
             {R"({"seconds":"x"})", "'seconds' of its network has the wrong type"},
             {R"({"flows":[{"sourcePort":70000}]})", "'sourcePort' of its network is no whole"},
             {R"({"flows":[{"routes":[{"back":[0]}]}]})", "takes a link that it lacks"},
             {R"({"links":[{"states":[]}]})", "has no states"},
             {R"({"links":[{"states":[{"errorUnit":"x"}]}]})", "none of packet, byte and bit"},
             {R"({"links":[{"states":[{"disc":)" + nested + "}]}]}", "over 8 deep"}})
    {
        std::ofstream(ScratchPath("bad.json"))
            << R"({"format":1,"seed":1,"run":1,"links":[],"network":)" << network << "}";
        QP_EXPECT_ERROR(ReadReport(ScratchPath("bad.json")), cause);
    }
}

QP_TEST("report", MergedFlowsAreJudgedAfresh)
{
    detail::ReportMerger merger;
    for (const uint64_t run : {1, 2, 3})
    {
        const double noise = 1e4 * static_cast<double>(run);
        merger.Add(
            RunWithFlows({FlowWithGoodput("a", 1e6 + noise), FlowWithGoodput("b", 2e6 + noise)},
                         run));
    }
    const Report merged = merger.Finish();
    QP_EXPECT(merged.flows.size() == 2 && merged.flows[0].runs == 3);
    QP_EXPECT_EQ(merged.flows.at(0).deliveredBytes, 3000);
    QP_EXPECT_CLOSE(merged.flows[0].comparisons.at(0).measured.value().value, 1.02e6, 1e-12);
    QP_EXPECT_VERDICT(merged.flows[0].FindRecommended("goodput"), "agrees");
    QP_EXPECT_VERDICT(merged.flows.at(1).FindRecommended("goodput"), "differs");
}

QP_TEST("report", OnlyASingleRunKeepsItsNetworkInAMerge)
{
    for (const uint64_t last : {1, 2})
    {
        detail::ReportMerger merger;
        merger.Add(RunWithFlows({}, 1));
        merger.Add(RunWithFlows({}, last));
        QP_EXPECT(merger.Finish().network.has_value() == (last == 1));
    }
}

QP_TEST("report", AFlowThatDiffersIsListed)
{
    QP_EXPECT_CONTAINS(
        ListDifferences(RunWithFlows({FlowWithGoodput("a > b", 2e6, Verdict::DIFFERS)})),
        "flow a > b: goodput differs");
}

QP_TEST("report", FewFlowsArePrintedOneToALine)
{
    QP_EXPECT_CONTAINS(PrintedForm(RunWithFlows({FlowWithGoodput("a > b", 1.04e6)})),
                       "a > b  TcpCubic  1 / 1.04 Mbit/s  agrees");
}

QP_TEST("report", ManyFlowsArePrintedByKind)
{
    const std::string text =
        PrintedForm(RunWithFlows(std::vector(300, FlowWithGoodput("a", 1.04e6))));
    QP_EXPECT_CONTAINS(text, "300 x TcpCubic  1 / 1.04 Mbit/s");
    QP_EXPECT(std::count(text.begin(), text.end(), '\n') < 8);
}

QP_TEST("report", AFlowsNameStaysText)
{
    const Report report = RunWithFlows({FlowWithGoodput("=<script>\x1b", 2e6, Verdict::DIFFERS)});
    WriteReport(report, ScratchPath("page.html"));
    WriteReport(report, ScratchPath("run.flows.csv"));
    QP_EXPECT_CONTAINS(detail::ReadWholeFile(ScratchPath("page.html")), "=&#60;script&#62;");
    QP_EXPECT_CONTAINS(detail::ReadWholeFile(ScratchPath("run.flows.csv")), "'=<script>");
    QP_EXPECT((PrintedForm(report) + ListDifferences(report)).find('\x1b') == std::string::npos);
}

QP_TEST("report", TheCsvOfLinksHasNoRowForAFlow)
{
    WriteReport(RunWithFlows({FlowWithGoodput("a > b", 1e6)}), ScratchPath("links.csv"));
    const std::string text = detail::ReadWholeFile(ScratchPath("links.csv"));
    QP_EXPECT_EQ(std::count(text.begin(), text.end(), '\n'), 1);
}

} // namespace ns3::queueing::test
