// SPDX-License-Identifier: GPL-2.0-or-later
#include "probe-report.h"

#include "../../common/text.h"
#include "../../measure/intervals.h"
#include "../../predictor/curves.h"
#include "../../predictor/open-loop.h"
#include "../../predictor/verdicts.h"
#include "../../theory/probe/probe-queue.h"
#include "probe-inference.h"

namespace ns3::queueing::detail
{
namespace
{

Estimate
ScaleEstimate(const Estimate& estimate, double factor)
{
    return {factor * estimate.value, factor * *estimate.low, factor * *estimate.high};
}

Curve
MakeRateCurve(const char* name, const char* title, const Axis& y, const Series& series)
{
    return {name, title, {"probing rate", "bit/s"}, y, {series}};
}

Findings
MakeDispersionCurves(const Series& means, const Series& deviations)
{
    const Axis ratio{"output gap over input gap", "1"};
    Findings findings;
    findings.curves = {
        MakeRateCurve("dispersionMean", "Mean dispersion of pairs", ratio, means),
        MakeRateCurve("dispersionDeviation", "Deviation of the dispersion", ratio, deviations)};
    return findings;
}

std::vector<double>
GetInputGaps(const ProbeLog& log)
{
    std::vector<double> gaps;
    for (const auto& [index, rate] : log.rates)
    {
        gaps.push_back(rate.inputGapSeconds);
    }
    return gaps;
}

Findings
DrawModel(const ProbeLog& log, const char* name, const std::vector<ProbedHop>& path)
{
    const std::vector<double> inputs = GetInputGaps(log);
    const std::vector<TimeMoments> gaps = PredictPairGaps(path, log.probeBytes, inputs);
    Series means{name, false, {}};
    Series deviations = means;
    for (size_t i = 0; i < gaps.size(); ++i)
    {
        const double rateBps = 8.0 * log.probeBytes / inputs[i];
        means.points.push_back({rateBps, {gaps[i].meanSeconds / inputs[i], {}, {}}});
        deviations.points.push_back({rateBps, {gaps[i].deviationSeconds / inputs[i], {}, {}}});
    }
    return MakeDispersionCurves(means, deviations);
}

Findings
DrawMeasurements(const ProbeLog& log)
{
    Series means{"measured", true, {}};
    Series deviations = means;
    Series trains = means;
    Series delays = means;
    Table table{"dispersion",
                "By probing rate",
                {"trains", "inputGapMs", "meanGapMs", "stdGapMs", "lastDelayMs"},
                {}};
    for (const auto& [index, rate] : log.rates)
    {
        if (!rate.pairGap.GetMean())
        {
            continue;
        }
        const double perGap = 1 / rate.inputGapSeconds;
        const double rateBps = 8.0 * log.probeBytes * perGap;
        means.points.push_back({rateBps, ScaleEstimate(*rate.pairGap.GetMean(), perGap)});
        deviations.points.push_back({rateBps, ScaleEstimate(*rate.pairGap.GetDeviation(), perGap)});
        trains.points.push_back({rateBps, ScaleEstimate(*rate.trainGap.GetMean(), perGap)});
        delays.points.push_back({rateBps, *rate.delay.GetMean()});
        table.rows.push_back({WithUnit(rateBps, "bit/s"),
                              {rate.pairGap.GetCount(),
                               1e3 * rate.inputGapSeconds,
                               1e3 * rate.pairGap.GetMean()->value,
                               1e3 * rate.pairGap.GetDeviation()->value,
                               1e3 * rate.delay.GetMean()->value}});
    }
    if (table.rows.empty())
    {
        return {};
    }
    Findings findings = MakeDispersionCurves(means, deviations);
    if (log.trainLength > 2)
    {
        findings.curves.push_back(MakeRateCurve("trainDispersion",
                                                "Mean dispersion of whole trains",
                                                findings.curves[0].y,
                                                trains));
    }
    findings.curves.push_back(MakeRateCurve("probeDelay",
                                            "One-way delay of a train's last probe",
                                            {"mean delay", "s"},
                                            delays));
    findings.tables = {std::move(table)};
    return findings;
}

Fact
MakeCountFact(const char* name, const char* label, uint64_t count)
{
    return {name, label, "1", Estimate{static_cast<double>(count), {}, {}}, ""};
}

void
AddHopFacts(const InferredHop& hop, bool tight, const char* missing, std::vector<Fact>& facts)
{
    const auto add = [&](const char* name,
                         const char* label,
                         const char* unit,
                         const std::optional<FittedValue>& figure) {
        facts.push_back({Text(name, tight ? "" : "OfOtherHop"),
                         Text(tight ? "" : "other hop's ", label),
                         unit,
                         figure ? std::optional(Estimate{figure->value, figure->low, figure->high})
                                : std::nullopt,
                         figure ? "" : missing});
    };
    add("capacity", "capacity", "bit/s", hop.capacityBps);
    add("crossRate", "cross traffic", "bit/s", hop.crossRateBps);
    add("availableBandwidth", "available bandwidth", "bit/s", hop.availableBps);
    add("crossPacketSize", "cross packet size", "B", hop.packetBytes);
}

Findings
DescribeInference(const ProbeLog& log, const PathInference& path)
{
    using Result = PathInference::Result;
    const bool fitted = !path.model.empty();
    const bool named = path.result == Result::ONE_HOP || path.result == Result::TWO_HOPS;
    Findings findings = fitted ? DrawModel(log, "inferred path", path.model) : Findings();
    findings.notes = {path.reason};
    findings.facts = {{"congestedHops", "congested hops", "1", std::nullopt, "inconclusive"}};
    if (named)
    {
        findings.facts = {MakeCountFact("congestedHops", "congested hops", path.model.size())};
    }
    const char* missing = fitted ? "inconclusive: not fixed within a factor of 2" : "inconclusive";
    AddHopFacts(path.tight, true, missing, findings.facts);
    if (path.result == Result::TWO_HOPS)
    {
        AddHopFacts(path.other, false, missing, findings.facts);
    }
    return findings;
}

/// The gap that a path predicts, and how far the errors of its loads can move it.
std::array<Estimate, 2>
PredictWithErrors(const KnownPath& path, uint32_t probeBytes, double inputSeconds)
{
    const TimeMoments middle = PredictPairGaps(path.hops, probeBytes, {inputSeconds})[0];
    double meanReach = 0;
    double deviationReach = 0;
    for (size_t i = 0; i < path.hops.size(); ++i)
    {
        std::vector<ProbedHop> hops = path.hops;
        hops[i].load =
            std::min(hops[i].load * (1 + NORMAL_975 * path.loadErrors[i]), ProbeQueue::MOST_LOAD);
        const TimeMoments moved = PredictPairGaps(hops, probeBytes, {inputSeconds})[0];
        meanReach = std::hypot(meanReach, moved.meanSeconds - middle.meanSeconds);
        deviationReach =
            std::hypot(deviationReach, moved.deviationSeconds - middle.deviationSeconds);
    }
    return {PositiveInterval(middle.meanSeconds, meanReach),
            PositiveInterval(middle.deviationSeconds, deviationReach)};
}

/// The rate nearest to the available bandwidth, where the curves bend and a model is most tried.
const ProbeRateLog&
FindJudgedRate(const ProbeLog& log, const std::vector<ProbedHop>& hops)
{
    double availableBps = INFINITY;
    for (const ProbedHop& hop : hops)
    {
        availableBps = std::min(availableBps, (1 - hop.load) * hop.rateBps);
    }
    const auto distance = [&](const auto& entry) {
        return std::abs(8.0 * log.probeBytes / entry.second.inputGapSeconds - availableBps);
    };
    return std::min_element(log.rates.begin(),
                            log.rates.end(),
                            [&](const auto& a, const auto& b) { return distance(a) < distance(b); })
        ->second;
}

} // namespace

LinkReport
ReportProbes(const ProbeLog& log)
{
    LinkReport report;
    report.name = "probes";
    report.description = log.received == 0 ? "a probed path"
                                           : Text("a path probed with ",
                                                  log.trainLength == 1   ? "single probes"
                                                  : log.trainLength == 2 ? "pairs"
                                                                         : "trains",
                                                  " of ",
                                                  log.probeBytes,
                                                  "-byte packets");
    report.offeredPackets = log.expected;
    report.offeredBytes = log.expected * log.probeBytes;
    report.droppedPackets = log.GetLost();
    report.droppedBytes = log.GetLost() * log.probeBytes;
    report.sentPackets = log.expected - log.GetLost();

    const bool settled = log.leaderDelay.IsSettled(true);
    report.measurements = {{"meanDelay", "s", log.leaderDelay.GetMean(), settled},
                           {"stdDelay", "s", log.leaderDelay.GetDeviation(), settled}};
    report.findings = DescribeInference(log, InferProbedPath(log));
    Merge(report.findings, DrawMeasurements(log));
    report.findings.facts.insert(
        report.findings.facts.end(),
        {MakeCountFact("lostProbes", "lost probes", log.GetLost()),
         MakeCountFact("reorderedProbes", "reordered probes", log.reordered),
         MakeCountFact("trainsLeftOut", "trains left out", log.GetSpoiledTrains())});
    if (log.foreign > 0)
    {
        report.findings.notes.push_back(
            Text("ignored as not probes of the first sender: ", log.foreign, " packets"));
    }
    return report;
}

void
CompareDispersion(const ProbeLog& log, const KnownPath& path, LinkReport& report)
{
    std::vector<Prediction> predictions = MakeSubjects({"refined"}, {"meanGap", "stdGap"});
    std::array<Measurement, 2> measured{{{"meanGap", "s", {}, false}, {"stdGap", "s", {}, false}}};
    if (!log.rates.empty() && path.obstacle.empty())
    {
        const ProbeRateLog& rate = FindJudgedRate(log, path.hops);
        const auto estimates = PredictWithErrors(path, log.probeBytes, rate.inputGapSeconds);
        measured[0].estimate = rate.pairGap.GetMean();
        measured[1].estimate = rate.pairGap.GetDeviation();
        for (size_t i = 0; i < predictions.size(); ++i)
        {
            measured[i].settled = rate.pairGap.IsSettled(estimates[1].value == 0);
            predictions[i].estimate = estimates[i];
            predictions[i].violation = path.violation;
        }
        predictions[0].tolerance = path.hops.size() > 1 ? 0.005 : 0.002;
        predictions[1].tolerance = path.hops.size() > 1 ? 0.03 : 0.002;
        Merge(report.findings, DrawModel(log, "refined", path.hops));
        report.findings.facts.push_back(
            {"judgedRate",
             "the gaps are judged at",
             "bit/s",
             Estimate{8 * log.probeBytes / rate.inputGapSeconds, {}, {}},
             ""});
    }
    for (size_t i = 0; i < predictions.size(); ++i)
    {
        if (log.rates.empty())
        {
            predictions[i].doubt =
                log.received == 0 ? "no probe was received" : "no whole pair was received";
        }
        else
        {
            predictions[i].obstacle = path.obstacle;
        }
        Comparison comparison = Judge("probe-transient",
                                      predictions[i],
                                      &measured[i],
                                      log.spanSeconds,
                                      static_cast<double>(log.received));
        comparison.recommended = comparison.predicted && path.violation.empty();
        report.comparisons.push_back(std::move(comparison));
    }
}

} // namespace ns3::queueing::detail
