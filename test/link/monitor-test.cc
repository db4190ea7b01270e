// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/double.h"
#include "ns3/random-variable-stream.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <sstream>

namespace ns3::queueing::test
{
namespace
{

void
NoteFrame(std::vector<std::pair<int64_t, uint32_t>>* frames, Ptr<const Packet> packet)
{
    frames->emplace_back(Simulator::Now().GetTimeStep(), packet->GetSize());
}

void
NoteReport(std::vector<std::pair<double, uint64_t>>* seen, const LinkReport& report)
{
    seen->emplace_back(Simulator::Now().GetSeconds(), report.offeredPackets);
}

// [predictor]
/// Predicts that the link carries what it is offered.
class CarriedRatePredictor : public QueuePredictor
{
  public:
    std::string GetName() const override
    {
        return "carried";
    }

    queueing::Forecast Predict(const queueing::PredictorInput& input) override
    {
        queueing::Prediction prediction{"refined", "throughput", {}};
        prediction.estimate = {input.traffic.load * input.link.rateBps, {}, {}};
        prediction.tolerance = 0.01;
        prediction.rank = 99;
        return {{prediction}, {}};
    }
};

// [end]

class FailingPredictor : public CarriedRatePredictor
{
    void ObserveArrivals(const std::vector<Arrival>&) override
    {
        throw std::runtime_error("out of order");
    }
};

} // namespace

QP_TEST("monitor", PredictorsChangeNoPacketAndTakeNoStream)
{
    std::vector<std::pair<int64_t, uint32_t>> frames[2];
    uint64_t streams[2];
    for (const bool watch : {false, true})
    {
        const uint64_t before = RngSeedManager::GetNextStreamIndex();
        Bench bench({"FqCoDel", "20p", "2p", "10Mbps", false, watch});
        bench.device->TraceConnectWithoutContext("PhyTxBegin",
                                                 MakeBoundCallback(&NoteFrame, &frames[watch]));
        bench.AddPoisson(0.6, "imix");
        bench.AddPoisson(0.5);
        bench.Run(2);
        streams[watch] = RngSeedManager::GetNextStreamIndex() - before;
        Simulator::Destroy();
    }
    QP_EXPECT(frames[0].size() > 1000 && frames[0] == frames[1]);
    QP_EXPECT_EQ(streams[0], streams[1]);
}

QP_TEST("monitor", AReportComesEveryWindowAndTheRunStillEnds)
{
    Bench bench;
    std::vector<std::pair<double, uint64_t>> seen;
    bench.monitor->SetAttribute("Window", TimeValue(Seconds(0.5)));
    bench.monitor->TraceConnectWithoutContext("Report", MakeBoundCallback(&NoteReport, &seen));
    bench.AddPoisson(0.8).Stop(Seconds(1.9));
    Simulator::Run();
    QP_EXPECT_EQ(seen.size(), 4);
    for (size_t i = 0; i < seen.size(); ++i)
    {
        QP_EXPECT_EQ(seen[i].first, 0.5 * (i + 1));
        QP_EXPECT_NEAR(seen[i].second, std::min(500.0 * (i + 1), 1900.0), 4 * 44.0);
    }
}

QP_TEST("monitor", ReportsInMidRunTwiceOrAfterDestroyAreTheSame)
{
    std::string texts[3];
    for (const bool interrupt : {false, true})
    {
        Bench bench({"Fifo", "10p", "1p"});
        bench.AddPoisson(0.9, "imix");
        if (interrupt)
        {
            bench.Run(1.234);
        }
        bench.Run(3);
        for (int i = interrupt; i < 1 + 2 * interrupt; ++i)
        {
            std::ostringstream text;
            bench.predictors.PrintDetails(text);
            texts[i] = text.str();
            Simulator::Destroy();
        }
    }
    QP_EXPECT_CONTAINS(texts[0], "packetLoss");
    QP_EXPECT_CONTAINS(texts[1], texts[0]);
    QP_EXPECT_CONTAINS(texts[2], texts[0]);
}

QP_TEST("monitor", TheHelperMayGoOutOfScopeBeforeTheRun)
{
    Bench bench({"default", "", "100p", "10Mbps", false, false});
    std::vector<std::pair<double, uint64_t>> seen;
    QueuePredictorHelper()
        .Install(bench.device)
        ->TraceConnectWithoutContext("Report", MakeBoundCallback(&NoteReport, &seen));
    bench.SendAt(0.5, 1000, 7);
    bench.Run(2);
    QP_EXPECT_EQ(seen.at(0).second, 7);
}

QP_TEST("monitor", AUsersPredictorIsJudgedAndRecommended)
{
    Bench bench;
    bench.monitor->AddPredictor(CreateObject<CarriedRatePredictor>());
    bench.AddPoisson(0.5);
    const auto best = bench.Run(10).FindRecommended("throughput");
    QP_EXPECT_CONTAINS(best.value().predictor, "carried");
    QP_EXPECT_VERDICT(best, "agrees");
}

QP_TEST("monitor", APredictorThatThrowsDoesNotEndTheRun)
{
    Bench bench;
    bench.monitor->AddPredictor(CreateObject<FailingPredictor>());
    bench.AddPoisson(0.5);
    const LinkReport report = bench.Run(2);
    QP_EXPECT_VERDICT(report.Find("carried", "refined", "packetLoss"), "not-applicable");
    QP_EXPECT_CONTAINS(report.comparisons.back().reason, "out of order");
    QP_EXPECT(report.FindRecommended("meanWait"));
}

QP_TEST("monitor", BadSettingsStopTheRunBeforeItStarts)
{
    for (const auto& [name, value, message] :
         {std::tuple{"TargetLoss", "0", "TargetLoss is 0, but must be between 0 and 1"},
          std::tuple{"Window", "0s", "Window is"},
          std::tuple{"Window", "-1s", "Window is"},
          std::tuple{"Sizes", "big", "'big'"}})
    {
        Bench bench({"default", "", "100p", "10Mbps", false, false});
        bench.predictors.SetAttribute(name, StringValue(value));
        QP_EXPECT_ERROR(bench.predictors.Install(bench.device), message);
        Simulator::Destroy();
    }
    QP_EXPECT_ERROR(
        CreateObject<QueuePredictorMonitor>()->SetAttribute("Predictors", StringValue("mm1")),
        "one of mg1k");
}

} // namespace ns3::queueing::test
