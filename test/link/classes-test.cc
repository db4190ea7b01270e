// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"
#include "../support/class-link.h"

#include "ns3/config.h"

#include <sstream>

namespace ns3::queueing::test
{

namespace
{

Comparison
OfClass(const LinkReport& report, const std::string& metric, const std::string& label)
{
    return report.FindRecommended(metric + "[" + label + "]").value();
}

bool
HasClasses(const LinkReport& report)
{
    return std::any_of(report.measurements.begin(),
                       report.measurements.end(),
                       [](const Measurement& one) { return one.metric.back() == ']'; });
}

QP_TEST("classes", EachClassIsMeasuredAndPredicted)
{
    const std::vector<PlainClass> classes{{0.25, 500}, {0.5, 1400}};
    for (const std::string disc : {"PfifoFast", "Prio", "FqCoDel"})
    {
        const bool fair = disc == "FqCoDel";
        const std::vector<PlainOutcome> met =
            PlainDisc(classes, fair ? PlainDisc::Order::ROUNDS : PlainDisc::Order::PRIORITY, 1)
                .Run(200000, 1);
        ClassLink link(disc, 1, classes);
        const LinkReport report = link.Run(1.5);
        for (size_t k = 0; k < classes.size(); ++k)
        {
            m_context = disc + " " + std::to_string(k);
            const Comparison wait =
                OfClass(report,
                        "meanWait",
                        fair ? ClassLink::NameFlow(k) : "band " + std::to_string(k));
            const double truth = met[k].GetWait() * ClassLink::BYTE_SECONDS;
            QP_EXPECT_COVERS(wait.measured.value(), truth);
            QP_EXPECT_CLOSE(wait.predicted.value().value, truth, 0.15);
            QP_EXPECT_VERDICT(wait, "agrees");
        }
        QP_EXPECT_CLOSE(report.FindRecommended("meanWait").value().predicted.value().value,
                        (met[0].waited + met[1].waited) / (met[0].sent + met[1].sent) *
                            ClassLink::BYTE_SECONDS,
                        0.1);
        Simulator::Destroy();
    }
}

QP_TEST("classes", ALinkWithOneClassOrAnEmptyDiscHasNone)
{
    QP_EXPECT(!HasClasses(ClassLink("PfifoFast", 1, {{0.8, 1000}}).Run(0.1)));
    Simulator::Destroy();
    QP_EXPECT(!HasClasses(ClassLink("FqCoDel", 100, {{0.3, 1000}, {0.3, 500}}).Run(0.1)));
}

QP_TEST("classes", OverloadFallsOnTheLowerBand)
{
    // Band 1 gets 0.6 of the link and wants 0.9. Its 50 packets leave at 7500 a second.
    ClassLink link("Prio", 1, {{0.4, 1000}, {0.9, 1000, false, 50}});
    const LinkReport report = link.Run(1);
    const Comparison loss = OfClass(report, "packetLoss", "band 1");
    QP_EXPECT_COVERS(loss.measured.value(), 1.0 / 3);
    QP_EXPECT_CLOSE(loss.predicted.value().value, 1.0 / 3, 0.1);
    QP_EXPECT_CLOSE(OfClass(report, "meanWait", "band 1").predicted.value().value,
                    50.0 / 7500,
                    0.1);
    QP_EXPECT_EQ(OfClass(report, "packetLoss", "band 0").measured.value().value, 0);
    QP_EXPECT_VERDICT(OfClass(report, "meanWait", "band 0"), "agrees");
}

QP_TEST("classes", ACommonLimitStrikesPoissonBandsAlike)
{
    Config::SetDefault("ns3::PfifoFastQueueDisc::MaxSize", StringValue("30p"));
    ClassLink link("PfifoFast", 1, {{0.35, 1000}, {0.9, 1000}});
    const LinkReport report = link.Run(1);
    for (const char* band : {"band 0", "band 1"})
    {
        QP_EXPECT_COVERS(OfClass(report, "packetLoss", band).measured.value(), 0.2);
        QP_EXPECT_CLOSE(OfClass(report, "packetLoss", band).predicted.value().value, 0.2, 0.15);
    }
}

QP_TEST("classes", AStarvedBandIsNamed)
{
    ClassLink link("Prio", 1, {{1.2, 1000, true, 20}, {0.1, 1000, true, 5}});
    const LinkReport report = link.Run(0.5);
    QP_EXPECT_CONTAINS(VerdictOf(report.Find("network", "refined", "meanWait[band 1]")), "starves");
    QP_EXPECT_CLOSE(OfClass(report, "packetLoss", "band 1").predicted.value().value, 1, 0.01);
    QP_EXPECT_VERDICT(OfClass(report, "packetLoss", "band 1"), "agrees");
}

QP_TEST("classes", TheConsoleShowsThemAfterTheSimulation)
{
    ClassLink link("PfifoFast", 1, {{0.3, 1000}, {0.3, 1000}});
    link.Run(0.2);
    Simulator::Destroy();
    std::ostringstream text;
    link.predictors.PrintDetails(text);
    QP_EXPECT_CONTAINS(text.str(), "meanWait[band 1]");
}

} // namespace

} // namespace ns3::queueing::test
