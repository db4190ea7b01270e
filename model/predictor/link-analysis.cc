// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-analysis.h"

#include "../common/settings.h"
#include "../measure/intervals.h"
#include "../theory/finite-buffer/poisson-link.h"
#include "curves.h"
#include "network/network-predictor.h"
#include "open-loop.h"
#include "pointers.h"
#include "rare-loss/checked-sizing.h"
#include "verdicts.h"
#include "waits/tail-curves.h"

#include "ns3/tcp-transient-predictor.h"

#include <map>

namespace ns3::queueing::detail
{
namespace
{

const Measurement*
FindMeasurement(const std::vector<Measurement>& measurements, const std::string& metric)
{
    const auto found = std::find_if(measurements.begin(),
                                    measurements.end(),
                                    [&](const Measurement& m) { return m.metric == metric; });
    return found == measurements.end() ? nullptr : &*found;
}

/// The gap between a predicted tail and the measured one, whose stretch is that of the quantiles.
Measurement
MeasureDistribution(const std::string& metric,
                    const Forecast& forecast,
                    const std::vector<Measurement>& measurements,
                    const Findings& findings)
{
    const Measurement* quantile = FindMeasurement(measurements, "waitP50");
    Measurement gap = quantile ? *quantile : Measurement{};
    const Series* predicted = FindTail(forecast.findings, metric, false);
    const Series* measured = FindTail(findings, metric, true);
    gap.metric = metric;
    gap.unit = "1";
    gap.estimate =
        predicted && measured ? std::optional(MeasureGap(*predicted, *measured)) : std::nullopt;
    return gap;
}

Findings
DescribeTraffic(const TrafficSummary& traffic, const LinkDescription& link)
{
    Findings findings;
    if (traffic.load <= 0)
    {
        return findings;
    }
    const double error = NORMAL_975 * traffic.loadError * traffic.load;
    findings.facts = {
        {"load", "offered load", "1", PositiveInterval(traffic.load, error), ""},
        {"meanSize", "mean packet size", "B", Estimate{traffic.sizes->GetMean(), {}, {}}, ""}};
    findings.curves = {VarianceTimeCurve(traffic)};
    for (const std::string& note :
         {traffic.reactive ? "" : traffic.loadChange,
          traffic.loadChange.empty() && !traffic.reactive ? traffic.notPoisson : ""})
    {
        if (!note.empty())
        {
            findings.notes.push_back(note);
        }
    }
    const double stretch = traffic.GetSecondsPerByte() * link.rateBps / 8;
    if (std::abs(stretch - 1) > 0.002)
    {
        findings.notes.push_back(Text("rounding of transmission times and the gap between frames "
                                      "make the real rate ",
                                      WithUnit(link.rateBps / stretch, "bit/s", 4),
                                      ", which the models use"));
    }
    return findings;
}

/// A manager that drops at its tail when full is a FIFO if it is full before it would drop early.
bool
IsFullBeforeItManages(const LinkDescription& link, const TrafficSummary& traffic)
{
    if (!link.earlyDropRoom || !traffic.sizes ||
        (link.discipline != "Pie" && link.discipline != "CoDel" && link.discipline != "RED"))
    {
        return false;
    }
    const SizeLaw largest = SizeLaw::Fixed(traffic.sizes->GetLargest());
    return GetWorkLimit(link.room, largest) < GetWorkLimit(*link.earlyDropRoom, largest);
}

} // namespace

bool
UsesNetwork(const Ptr<QueuePredictor>& predictor)
{
    return DynamicCast<NetworkPredictor>(predictor) ||
           DynamicCast<TcpTransientPredictor>(predictor);
}

LinkAnalysis::LinkAnalysis(const std::vector<Ptr<QueuePredictor>>& predictors,
                           Declarations declared)
    : m_declared(std::move(declared))
{
    for (const Ptr<QueuePredictor>& predictor : predictors)
    {
        CheckSettings(predictor->GetName(), [&] { predictor->CheckAttributes(); });
        m_hosted.push_back({predictor, ""});
    }
}

template <typename Call>
void
LinkAnalysis::Guarded(Call call)
{
    for (Hosted& hosted : m_hosted)
    {
        try
        {
            if (hosted.failure.empty())
            {
                call(*hosted.predictor);
            }
        }
        catch (const std::exception& error)
        {
            hosted.failure = Text("the predictor failed: ", error.what());
        }
    }
}

void
LinkAnalysis::Start(double time)
{
    m_arrivals.reserve(BATCH);
    m_outcomes.reserve(BATCH);
    LinkDescription link = m_link;
    link.room = m_declared.room.value_or(link.room);
    m_meters = std::make_unique<Meters>(
        Meters{{link, time, m_declared.targetLoss, m_declared.capture}, {link.rateBps, time}});
    Guarded([&](QueuePredictor& predictor) { predictor.Start(link); });
}

void
LinkAnalysis::Flush()
{
    if (m_arrivals.empty())
    {
        return;
    }
    m_meters->arrivals.Add(m_arrivals, m_reactive);

    Guarded([this](QueuePredictor& predictor) {
        predictor.ObserveArrivals(m_arrivals);
        predictor.ObserveOutcomes(m_arrivals, m_outcomes);
    });
    m_arrivals.clear();
    m_outcomes.clear();
    m_untilFull = m_untilFull > 0 ? m_untilFull : BATCH;
}

std::vector<Ptr<QueuePredictor>>
LinkAnalysis::GetPredictors() const
{
    std::vector<Ptr<QueuePredictor>> predictors;
    predictors.reserve(m_hosted.size());
    for (const Hosted& hosted : m_hosted)
    {
        predictors.push_back(hosted.predictor);
    }
    return predictors;
}

void
LinkAnalysis::SetTrafficKind(bool reactive, bool severalFlows)
{
    m_reactive = reactive;
    m_severalFlows = severalFlows;
    if (m_poll)
    {
        m_poll();
    }
}

std::vector<Measurement>
LinkAnalysis::MeasureClasses(double toSeconds) const
{
    std::vector<Measurement> measurements;
    for (const ClassMeter& meter : m_classes)
    {
        const std::vector<Measurement> own = meter.Measure(toSeconds);
        measurements.insert(measurements.end(), own.begin(), own.end());
    }
    std::sort(measurements.begin(), measurements.end(), [](const auto& a, const auto& b) {
        return a.metric < b.metric;
    });
    return measurements;
}

void
LinkAnalysis::NoteBlindSpot(const std::string& cause)
{
    m_blindSpot = m_link.obstacle = cause;
}

void
LinkAnalysis::ApplyDeclarations(PredictorInput& input) const
{
    TrafficSummary& traffic = input.traffic;
    const auto contrast =
        [&](const char* what, const std::string& declared, const std::string& real) {
            if (declared != real)
            {
                traffic.misdeclared = JoinReasons(
                    traffic.misdeclared,
                    Text("the declared ", what, " is ", declared, " but the run's is ", real));
            }
        };
    if (m_declared.room)
    {
        contrast("buffer", DescribeRoom(*m_declared.room), DescribeRoom(input.link.room));
        input.link.room = *m_declared.room;
    }
    if ((!m_declared.sizes && !m_declared.arrivalRateBps) || traffic.load <= 0)
    {
        return;
    }
    const double fittedBps = 8 * traffic.packetsPerSecond * traffic.sizes->GetMean();
    if (m_declared.sizes)
    {
        contrast("mean size",
                 WithUnit(m_declared.sizes->GetMean(), "B", 2),
                 WithUnit(traffic.sizes->GetMean(), "B", 2));
        traffic.sizes = m_declared.sizes;
    }
    const double rateBps = m_declared.arrivalRateBps.value_or(fittedBps);
    if (std::abs(rateBps / fittedBps - 1) > 3 * traffic.loadError)
    {
        contrast("arrival rate", WithUnit(rateBps, "bit/s"), WithUnit(fittedBps, "bit/s"));
    }
    traffic.loadError = m_declared.arrivalRateBps ? 0 : traffic.loadError;
    traffic.packetsPerSecond = rateBps / 8 / traffic.sizes->GetMean();
    traffic.load = 0;
    for (const SizeLaw::Atom& atom : traffic.sizes->GetAtoms())
    {
        traffic.load +=
            traffic.packetsPerSecond * atom.weight * m_link.GetServiceSeconds(atom.bytes);
    }
}

void
LinkAnalysis::Compare(const PredictorInput& input,
                      const Findings& measured,
                      LinkReport& report) const
{
    const TrafficSummary& traffic = input.traffic;
    std::map<std::string, std::pair<int, size_t>> best; // rank and position, by metric
    for (const auto& [predictor, failure] : m_hosted)
    {
        Forecast forecast;
        Observations observations;
        // The model of the network needs neither a plain FIFO nor a fitted load.
        const bool general = HasStarted() && UsesNetwork(predictor);
        std::string obstacle = !failure.empty() ? failure
                               : general        ? m_blindSpot
                                                : input.link.obstacle;
        bool predicted = false;
        try
        {
            if (obstacle.empty() && (general || traffic.load > 0))
            {
                forecast = predictor->Predict(input);
                observations = predictor->Measure(input);
                predicted = true;
            }
        }
        catch (const std::exception& error)
        {
            obstacle = error.what();
        }
        if (!predicted)
        {
            forecast = {predictor->GetSubjects(), {}};
            for (Prediction& subject : forecast.predictions)
            {
                subject.obstacle = obstacle;
                subject.doubt = traffic.packets == 0
                                    ? "no packet arrived"
                                    : "too few packets arrived, or all at one instant";
            }
        }

        for (const Prediction& prediction : forecast.predictions)
        {
            if (IsDistribution(prediction.metric))
            {
                const bool itself = FindMeasurement(observations.measurements, "waitP50");
                observations.measurements.push_back(
                    MeasureDistribution(prediction.metric,
                                        forecast,
                                        itself ? observations.measurements : report.measurements,
                                        itself ? observations.findings : measured));
            }
            const Measurement* own = FindMeasurement(observations.measurements, prediction.metric);
            report.comparisons.push_back(
                Judge(predictor->GetName(),
                      prediction,
                      own ? own : FindMeasurement(report.measurements, prediction.metric),
                      traffic.toSeconds - traffic.fromSeconds,
                      static_cast<double>(traffic.packets)));
            if (report.comparisons.back().predicted &&
                prediction.rank > best[prediction.metric].first)
            {
                best[prediction.metric] = {prediction.rank, report.comparisons.size() - 1};
            }
        }
        ThinTails(forecast.findings);
        Merge(report.findings, std::move(forecast.findings));
        ThinTails(observations.findings);
        Merge(report.findings, std::move(observations.findings));
    }
    // The network gives no byteLoss, and a model that it outranks for packets is no better for
    // bytes.
    if (const auto [rank, position] = best["packetLoss"];
        rank > 0 && report.comparisons[position].predictor == "network" &&
        rank > best["byteLoss"].first)
    {
        best.erase("byteLoss");
    }
    for (const auto& [metric, choice] : best)
    {
        if (choice.first > 0)
        {
            report.comparisons[choice.second].recommended = true;
        }
    }
    MendPointers(report.comparisons);
}

LinkReport
LinkAnalysis::GetReport(double nowSeconds)
{
    LinkReport report;
    report.rateBps = m_link.rateBps;
    report.description = m_link.rateBps > 0 ? m_link.discipline + ", " + DescribeRoom(m_link.room)
                                            : m_link.discipline;
    report.measurements = OutcomeMeter::GetEmptyMeasurements();
    PredictorInput input{m_link, {}, m_declared.room.has_value(), m_declared.targetLoss};
    Findings measured;
    if (HasStarted())
    {
        Flush();
        input.traffic = m_meters->arrivals.Summarize();
        input.traffic.nowSeconds = nowSeconds;
        input.traffic.reactive = m_reactive;
        input.traffic.severalFlows = m_severalFlows;

        const LinkCounts counts = m_meters->outcomes.GetCounts();
        report.offeredPackets = counts.offeredPackets;
        report.offeredBytes = counts.offeredBytes;
        report.droppedPackets = counts.droppedPackets;
        report.droppedBytes = counts.droppedBytes;
        report.sentPackets = counts.sentPackets;
        report.backlogPackets = counts.backlogPackets;

        OutcomeMeter::Steady steady = m_meters->outcomes.MeasureSteady(input.traffic, m_link.room);
        report.measurements = std::move(steady.measurements);
        if (input.roomDeclared)
        {
            report.measurements.push_back(m_meters->outcomes.MeasureQueueAtDrop());
        }
        for (Measurement& own : MeasureClasses(m_meters->outcomes.MeasureRun(nowSeconds).toSeconds))
        {
            report.measurements.push_back(std::move(own));
        }
        Merge(report.findings, DescribeTraffic(input.traffic, m_link));
        report.findings.facts.push_back(
            {"measuredFrom", "end of the warm-up", "s", Estimate{steady.fromSeconds, {}, {}}, ""});
        measured.curves = {QueueDistributionCurve(std::move(steady.queueDistribution)),
                           WaitTailCurve(steady.waits.GetSeries("measured")),
                           QueueTailCurve(steady.queue.GetSeries("measured"))};
    }
    ApplyDeclarations(input);
    for (const Hosted& hosted : m_hosted)
    {
        if (const auto network = DynamicCast<NetworkPredictor>(hosted.predictor);
            network && !input.link.codel)
        {
            input.link.codel = network->FindCoDel();
        }
    }
    if (IsFullBeforeItManages(input.link, input.traffic))
    {
        input.link.earlyDropRoom.reset();
    }
    Compare(input, measured, report);
    // Declared traffic is other traffic than the run's.
    if (HasStarted() && m_meters->arrivals.GetSizing() && input.traffic.load > 0 &&
        !m_declared.arrivalRateBps && !m_declared.sizes)
    {
        const Volume offered{static_cast<double>(report.offeredPackets),
                             static_cast<double>(report.offeredBytes)};
        CheckSizing(m_meters->arrivals.GetSizing()->Closed(offered), input, report.findings.facts);
    }
    ThinTails(measured);
    Merge(report.findings, std::move(measured));
    return report;
}

} // namespace ns3::queueing::detail
