// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/common/text.h"
#include "../../model/report/summary.h"
#include "../../model/report/wording.h"
#include "../support/harness.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::queueing::test
{
namespace
{

using detail::Text;

Comparison
CellOf(const std::string& metric, const std::string& unit, double predicted, double measured)
{
    Comparison c;
    c.predictor = "network";
    c.metric = metric;
    c.unit = unit;
    c.predicted = Estimate{predicted, {}, {}};
    c.measured = Estimate{measured, {}, {}};
    c.verdict = Verdict::AGREES;
    c.recommended = true;
    return c;
}

/// A link of 10 Mbit/s, on which a packet takes 1 ms.
LinkReport
UsedLink(const std::string& name, double use, double wait, double loss = 0)
{
    LinkReport link;
    link.name = name;
    link.rateBps = 1e7;
    link.description = "FIFO, 50 packets";
    link.offeredPackets = 1000;
    link.comparisons = {CellOf("meanWait", "s", 1.1 * wait, wait),
                        CellOf("meanQueue", "packets", 1e3 * use * wait, 1e3 * use * wait),
                        CellOf("packetLoss", "1", loss, loss),
                        CellOf("throughput", "bit/s", use * 1e7, use * 1e7)};
    return link;
}

FlowReport
FlowOver(const std::string& link, double goodput)
{
    FlowReport flow;
    flow.name = Text("flow of ", goodput);
    flow.protocol = "tcp";
    flow.control = "ns3::TcpCubic";
    flow.links = {link};
    flow.comparisons = {CellOf("goodput", "bit/s", 2 * goodput, goodput)};
    return flow;
}

Report
ReportOfLinks(std::vector<LinkReport> links)
{
    Report report;
    report.links = std::move(links);
    return report;
}

std::string
ScreenOf(const Report& report)
{
    std::ostringstream text;
    Print(report, text);
    return text.str();
}

bool
Lacks(const std::string& text, const std::string& part)
{
    return text.find(part) == std::string::npos;
}

/// Reports whose texts, figures and lists are of any size.
class WildReports
{
  public:
    Report Draw()
    {
        Report report;
        report.runs = 1 + Below(2) * Below(100000);
        Network& network = report.network.emplace();
        for (size_t i = Below(2) == 0 ? Below(4) : Below(30); i > 0; --i)
        {
            network.links.push_back({report.links.emplace_back(DrawLink()).name});
            network.links.back().states[0].disc = NetworkDisc{{Words()}, {Figure(), Below(2) == 0}};
        }
        for (size_t i = Below(2) == 0 ? Below(7) : Below(60); i > 0; --i)
        {
            FlowReport& flow = report.flows.emplace_back();
            flow.name =
                Below(2) == 0
                    ? Words()
                    : "[2001:db8:1:2:200:ff:fe00:1]:49153 > [2001:db8:1:3:200:ff:fe00:4]:5000";
            flow.control = Words();
            flow.count = 1 + Below(2) * Below(1000000);
            for (const char* metric : {"goodput", "meanDelay", "packetLoss", "completionTime"})
            {
                flow.comparisons.push_back(DrawCell(metric));
            }
        }
        for (size_t i = Below(12); i > 0; --i)
        {
            report.diagnoses.push_back({Words(), Words(), Words()});
        }
        return report;
    }

  private:
    size_t Below(size_t end)
    {
        return m_random() % end;
    }

    double Figure()
    {
        return std::pow(10, static_cast<double>(Below(4000)) / 100 - 20);
    }

    std::string Words()
    {
        const std::array<const char*, 6> pieces{"word ", "x", "\n", "\xE2\x82\xAC", ": ", "\t"};
        const size_t kinds = 1 + Below(pieces.size());
        const size_t first = Below(2);
        std::string text;
        for (size_t i = Below(4) == 0 ? Below(250) : Below(12); i > 0; --i)
        {
            text += pieces.at((first + Below(kinds)) % pieces.size());
        }
        return text;
    }

    Comparison DrawCell(const std::string& metric)
    {
        Comparison c = CellOf(metric, Below(8) == 0 ? Words() : "s", 0, 0);
        for (std::optional<Estimate>* side : {&c.predicted, &c.measured})
        {
            *side = Below(6) == 0 ? std::nullopt
                                  : std::optional(Estimate{Figure(), Figure(), Figure()});
        }
        c.predictor = Words();
        c.recommended = c.predicted.has_value();
        c.verdict = static_cast<Verdict>(Below(4));
        c.reason = Words();
        c.warning = Below(3) == 0 ? Words() : "";
        return c;
    }

    LinkReport DrawLink()
    {
        LinkReport link;
        link.name = Words();
        link.description = Words();
        link.rateBps = Below(6) == 0 ? 0 : Figure();
        link.offeredPackets = Below(4) == 0 ? 0 : m_random();
        for (const char* metric : {"meanWait", "waitP99", "meanQueue", "packetLoss", "throughput"})
        {
            if (Below(8) > 0)
            {
                link.comparisons.push_back(DrawCell(metric));
            }
        }
        for (size_t i = Below(4) == 0 ? Below(12) : 0; i > 0; --i)
        {
            link.comparisons.push_back(DrawCell("meanWait[" + Words() + "]"));
        }
        for (const char* name :
             {"bufferForTarget", "meanDeviceQueue", "meanDiscQueue", "measuredFrom"})
        {
            link.findings.facts.push_back(
                {name, Words(), "B", Estimate{Figure(), {}, {}}, Words()});
        }
        link.findings.notes = {"warning: " + Words(), Words()};
        return link;
    }

    std::mt19937_64 m_random{1};
};

} // namespace

QP_TEST("summary", AnyReportFitsFortyLinesOfAHundredColumns)
{
    WildReports reports;
    size_t tallest = 0;
    for (int i = 0; i < 60; ++i)
    {
        m_context = ScreenOf(reports.Draw());
        const std::vector<std::string> lines = detail::Split(m_context, '\n');
        tallest = std::max(tallest, lines.size() - 1);
        QP_EXPECT_BETWEEN(lines.size() - 1, 1, 40);
        for (const std::string& line : lines)
        {
            QP_EXPECT_BETWEEN(line.size(), 0, 100);
            // The only character of several bytes is the euro sign, which must stay whole.
            QP_EXPECT_EQ(std::count(line.begin(), line.end(), '\xE2'),
                         std::count(line.begin(), line.end(), '\xAC'));
        }
    }
    QP_EXPECT_BETWEEN(tallest, 38, 40);
}

QP_TEST("summary", TheLongestWaitComesFirstWithPredictedBesideMeasured)
{
    const std::string screen = ScreenOf(ReportOfLinks(
        {UsedLink("access", 0.1, 0), UsedLink("short", 0.99, 0.002), UsedLink("long", 0.9, 0.02)}));
    QP_EXPECT(screen.find("Bottleneck long: 10 Mbit/s, 90% used") <
              screen.find("Bottleneck short"));
    QP_EXPECT_CONTAINS(screen, "mean wait   22 ms                 20 ms       agrees");
    QP_EXPECT(Lacks(screen, "access"));
}

QP_TEST("summary", WithoutABottleneckTheBusiestLinkIsShown)
{
    QP_EXPECT_CONTAINS(ScreenOf(ReportOfLinks({UsedLink("a", 0.1, 0), UsedLink("b", 0.3, 0)})),
                       "Busiest link b:");
}

QP_TEST("summary", QuietLinksTakeOneLineTogether)
{
    Report report = ReportOfLinks(
        {UsedLink("core", 1, 0.02), UsedLink("access", 0.1, 0), UsedLink("back", 0.01, 0), {}, {}});
    report.network = Network{{{"core"}, {"access"}, {"back"}}, {{"f", {{0, {1, 0}, {2}}}}}};
    QP_EXPECT_CONTAINS(ScreenOf(report),
                       "Remaining links: 2 idle, 1 lightly used and 1 with only ACKs.\n");
}

QP_TEST("summary", ALightLinkThatDiffersIsShownWithItsReason)
{
    Report report = ReportOfLinks({UsedLink("core", 1, 0.02), UsedLink("access", 0.1, 0)});
    report.links[1].comparisons[3].verdict = Verdict::DIFFERS;
    report.links[1].comparisons[3].reason = "the flow stalled";
    QP_EXPECT_CONTAINS(ScreenOf(report),
                       "access: The run differs in throughput: the flow stalled.");
}

QP_TEST("summary", AModelThatDoesNotApplyIsNamedOnlyIfNoOtherAnswers)
{
    Report report = ReportOfLinks({UsedLink("core", 1, 0.02)});
    Comparison& declined = report.links[0].comparisons.emplace_back();
    declined.metric = "meanWait";
    declined.measured = Estimate{0.02, {}, {}};
    declined.reason = "arrivals are not Poisson";
    QP_EXPECT(Lacks(ScreenOf(report), "Poisson"));
    report.links[0].comparisons.erase(report.links[0].comparisons.begin());
    QP_EXPECT_CONTAINS(ScreenOf(report), "No prediction of mean wait: arrivals are not Poisson.");
}

QP_TEST("summary", AWarningIsSaidOnceForAllItsMetrics)
{
    Report report = ReportOfLinks({UsedLink("core", 1, 0.02)});
    report.links[0].comparisons[0].warning = report.links[0].comparisons[2].warning =
        "BBR is rough";
    QP_EXPECT_CONTAINS(ScreenOf(report), "Warning on mean wait and loss: BBR is rough.");
}

QP_TEST("summary", TheLimitsOfTheDiscAndTheDeviceAreShownApart)
{
    Report report = ReportOfLinks({UsedLink("core", 1, 0.02)});
    report.network.emplace().links.push_back({"core"});
    report.network->links[0].states[0].disc = NetworkDisc{{"ns3::RedQueueDisc"}, {3000, true}};
    QP_EXPECT_CONTAINS(ScreenOf(report), "Red disc of 3 kB, then a device queue of 100 packets");
}

QP_TEST("summary", ManyFlowsAreGroupedByTheirBottleneck)
{
    Report report = ReportOfLinks({UsedLink("a", 1, 0.02), UsedLink("b", 1, 0.01)});
    for (int i = 0; i < 1000; ++i)
    {
        report.flows.push_back(FlowOver("a", i % 2 == 0 ? 1e3 : 3e3));
        report.flows.push_back(FlowOver("b", 5e3));
    }
    report.flows[0].comparisons[0].verdict = Verdict::DIFFERS;
    const std::string screen = ScreenOf(report);
    QP_EXPECT_CONTAINS(screen, "1,000 flows via a  TcpCubic  4 / 2 kbit/s   1 differs");
    QP_EXPECT_CONTAINS(screen, "1,000 flows via b  TcpCubic  10 / 5 kbit/s  agrees");
}

QP_TEST("summary", WhatIsLeftOutIsCounted)
{
    Report report;
    for (int i = 0; i < 768; ++i)
    {
        report.links.push_back(UsedLink(Text("link", i), 1, 1e-3 * (1 + i * 5 % 768)));
        report.diagnoses.push_back({"overload", "", "Too much."});
    }
    const std::string screen = ScreenOf(report);
    const auto count = [lines = detail::Split(screen, '\n')](const char* part) {
        return std::count_if(lines.begin(), lines.end(), [&](const std::string& line) {
            return !Lacks(line, part);
        });
    };
    QP_EXPECT_CONTAINS(screen, "Bottleneck link307:"); // 307 * 5 = 767 + 768
    QP_EXPECT_CONTAINS(screen,
                       Text("Left out: ",
                            768 - count("Too much."),
                            " diagnoses and ",
                            767 - count("10 / 10 Mbit/s"),
                            " links."));
}

QP_TEST("summary", ALinkThatDiffersIsNotCrowdedOut)
{
    Report report = ReportOfLinks({UsedLink("odd", 1, 1e-3)});
    report.links[0].comparisons[0].verdict = Verdict::DIFFERS;
    report.links.resize(100, UsedLink("sound", 1, 0.1));
    QP_EXPECT_CONTAINS(ScreenOf(report), "odd: The run differs in mean wait.");
}

QP_TEST("summary", APairOfFiguresSharesOneUnit)
{
    QP_EXPECT(detail::ShowPair(CellOf("goodput", "bit/s", 992e3, 1.5e6)) == "0.992 / 1.5 Mbit/s");
}

QP_TEST("summary", TheFlowsOfADiscAreShownOnlyIfTheyFareUnlike)
{
    Report report = ReportOfLinks({UsedLink("core", 1, 0.02)});
    std::vector<Comparison>& comparisons = report.links[0].comparisons;
    comparisons.push_back(CellOf("meanWait[a > b]", "s", 0.02, 0.02));
    comparisons.push_back(CellOf("meanWait[c > d]", "s", 0.03, 0.03));
    QP_EXPECT(Lacks(ScreenOf(report), "a > b"));
    comparisons.push_back(CellOf("meanWait[e > f]", "s", 0.001, 0.001));
    QP_EXPECT_CONTAINS(ScreenOf(report), "mean wait of a > b");
}

QP_TEST("summary", AWhatIfShowsPredictionsAlone)
{
    Report report = ReportOfLinks({UsedLink("core", 1, 0.02), UsedLink("unused", 0, 0)});
    for (LinkReport& link : report.links)
    {
        link.offeredPackets = 0;
        for (Comparison& c : link.comparisons)
        {
            c.measured.reset();
            c.verdict = Verdict::INCONCLUSIVE;
        }
    }
    const std::string screen = ScreenOf(report);
    QP_EXPECT_CONTAINS(screen, "mean wait   22 ms\n");
    QP_EXPECT_CONTAINS(screen, "1 idle");
    QP_EXPECT(Lacks(screen, "measured") && Lacks(screen, "inconclusive") &&
              Lacks(screen, "offered"));
}

QP_TEST("summary", AReportOfTheFirstFormatHasOne)
{
    const std::string screen = ScreenOf(ReadReport(DataPath("format-1.json")));
    QP_EXPECT_CONTAINS(screen, "Queue: FIFO, 200 packets.");
    QP_EXPECT_CONTAINS(screen, "buffer for a loss of 1.0e-06: 552 packets");
}

QP_TEST("summary", TheDetailsHaveEveryDiagnosis)
{
    Report report;
    report.diagnoses.assign(100, {"overload", "0/1", "Too much."});
    report.diagnoses.back().text = "The last.";
    std::ostringstream text;
    PrintDetails(report, text);
    QP_EXPECT_CONTAINS(text.str(), "overload at 0/1: The last.");
}

} // namespace ns3::queueing::test
