// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/report/process.h"
#include "../../model/report/report-merger.h"
#include "../support/bench.h"
#include "../support/streams.h"

#include "ns3/queue-predictor-assert.h"
#include "ns3/string.h"

#include <filesystem>
#include <fstream>

namespace ns3::queueing::test
{
namespace
{

Report
OneRun(uint64_t run, double load, int packets, int batch = 1)
{
    LinkReport link =
        OfferPoisson(Ideal(PacketRoom(11)), SizeLaw::Fixed(1000), load, packets, run, batch);
    link.name = "0/0";
    return {"3.37", "0.1.0", 1, run, {{"load", std::to_string(load)}, {"buffer", "11p"}}, {link}};
}

} // namespace

QP_TEST("report", AReportSurvivesARoundTrip)
{
    for (const int packets : {0, 1, 300, 30000})
    {
        Report report = OneRun(1, 0.6, packets, 7);
        report.links[0].name = "\"é\"\n\\ <b>";
        WriteReport(report, ScratchPath("first.json"));
        const Report read = ReadReport(ScratchPath("first.json"));
        WriteReport(read, ScratchPath("second.json"));
        QP_EXPECT(read.links.at(0).name == report.links[0].name);
        QP_EXPECT_EQ(read.links[0].offeredPackets, packets);
        QP_EXPECT_EQ(read.links[0].FindMeasured("meanWait").value_or(Estimate{}).value,
                     report.links[0].FindMeasured("meanWait").value_or(Estimate{}).value);
        QP_EXPECT(detail::ReadWholeFile(ScratchPath("first.json")) ==
                  detail::ReadWholeFile(ScratchPath("second.json")));
    }
}

QP_TEST("report", AStoredReportOfFormat1OpensWhole)
{
    WriteReport(ReadReport(DataPath("format-1.json")), ScratchPath("again.json"));
    QP_EXPECT(detail::ReadWholeFile(ScratchPath("again.json")) ==
              detail::ReadWholeFile(DataPath("format-1.json")));
}

QP_TEST("report", DamagedAndNewerReportsAreRefusedByName)
{
    const std::string whole = detail::ReadWholeFile(DataPath("format-1.json"));
    for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
             {whole.substr(0, whole.size() / 2), "is damaged"},
             {"", "is damaged"},
             {"[1]", "is damaged"},
             {R"({"format": 2})", "has format 2"},
             {R"({"format": 1, "seed": 1, "run": 1})", "is damaged: the field 'links' is missing"},
             {R"({"format": 1, "seed": -1, "run": 1, "links": []})",
              "is damaged: the field 'seed' has the wrong type"}})
    {
        std::ofstream(ScratchPath("bad.json")) << text;
        QP_EXPECT_ERROR(ReadReport(ScratchPath("bad.json")), "bad.json' " + cause);
    }
}

QP_TEST("report", MergedRunsGiveAnIntervalAcrossSeeds)
{
    detail::ReportMerger merger;
    double sum = 0;
    double squares = 0;
    for (uint64_t run = 1; run <= 10; ++run)
    {
        const Report report = OneRun(run, 0.9, 20000);
        sum += report.links[0].FindMeasured("meanWait")->value;
        squares += std::pow(report.links[0].FindMeasured("meanWait")->value, 2);
        QP_EXPECT(merger.Add(report) && !merger.Add(report));
        merger.Add(OneRun(run, 0.5, 1000));
    }
    const Report merged = merger.Finish();
    QP_EXPECT_EQ(merged.runs, 20);
    QP_EXPECT(merged.settings.size() == 1 && merged.settings.at("buffer") == "11p");
    const LinkReport& link = merged.links.at(0);
    QP_EXPECT(link.settings.at("load") == "0.900000" && link.runs == 10 &&
              link.offeredPackets == 200000);

    const Estimate wait = link.FindMeasured("meanWait").value();
    QP_EXPECT_CLOSE(wait.value, sum / 10, 1e-12);
    QP_EXPECT_CLOSE((*wait.high - *wait.low) / 2,
                    2.262157 * std::sqrt((squares - sum * sum / 10) / 9 / 10),
                    1e-3);
    QP_EXPECT_COVERS(link.FindMeasured("packetLoss").value(), 0.010459);
    QP_EXPECT_VERDICT(link.FindRecommended("packetLoss"), "agrees");
}

QP_TEST("report", AMergedIntervalOfLossEndsAtOne)
{
    detail::ReportMerger merger;
    for (const uint64_t run : {1, 2})
    {
        Report report = OneRun(run, 0.9, 500);
        report.links[0].measurements = {
            {"packetLoss", "1", Estimate{0.3 * static_cast<double>(run), {}, {}}}};
        merger.Add(report);
    }
    QP_EXPECT_EQ(merger.Finish().links.at(0).FindMeasured("packetLoss").value().high.value(), 1);
}

QP_TEST("report", TheRanksOfOneRunAreJoined)
{
    detail::ReportMerger merger;
    Report other = OneRun(1, 0.9, 700);
    other.links[0].name = "1/0";
    QP_EXPECT(merger.Add(OneRun(1, 0.9, 500)) && merger.Add(other));
    const Report merged = merger.Finish();
    QP_EXPECT(merged.runs == 1 && merged.links.size() == 2);
    QP_EXPECT_EQ(merged.links.at(1).offeredPackets, 700);
}

QP_TEST("report", ALinkThatAgreesPassesTheAssertion)
{
    Bench bench({"Fifo", "10p", "1p"});
    bench.AddPoisson(0.9);
    bench.Run(20);
    // [assert]
    NS_TEST_EXPECT_AGREES_WITH_THEORY(bench.predictors);
    // [end]
}

QP_TEST("report", AFaultOrAnEmptyRunFailsTheAssertionWithTheTable)
{
    Bench bench({"Fifo", "4p", "1p"});
    bench.monitor->SetAttribute("Buffer", StringValue("9p"));
    bench.AddPoisson(0.9).Start(Seconds(1));
    bench.Run(0.5);
    QP_EXPECT_CONTAINS(CheckAgreement(bench.predictors.GetReport()), "could be confirmed");
    bench.Run(20);
    const std::string failure = CheckAgreement(bench.predictors.GetReport());
    QP_EXPECT_CONTAINS(failure, "link 0/0: packetLoss differs");
    QP_EXPECT_CONTAINS(failure, "* mg1k published");
}

} // namespace ns3::queueing::test
