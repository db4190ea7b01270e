// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-merger.h"

#include "../common/text.h"
#include "../predictor/curves.h"
#include "../predictor/verdicts.h"
#include "../predictor/waits/tail-curves.h"

#include <algorithm>

namespace ns3::queueing::detail
{
namespace
{

/// The entry that matches, which is made from an item if there is none.
template <typename Entry, typename Item, typename Matches>
Entry&
EntryFor(std::vector<Entry>& entries, const Item& item, Matches matches)
{
    const auto found = std::find_if(entries.begin(), entries.end(), matches);
    return found != entries.end() ? *found : entries.emplace_back(Entry{item});
}

/// The interval of a mean over few runs can pass 1, which no share does.
void
CapShare(const std::string& metric, std::optional<Estimate>& estimate)
{
    const bool share = metric.find("Loss") != std::string::npos || metric == "markedShare" ||
                       metric == "tail" || metric == "jainIndex";
    if (share && estimate && estimate->high > std::max(1.0, estimate->value))
    {
        estimate->high = std::max(1.0, estimate->value);
    }
}

void
AddIfAny(RunAverage& average, const std::optional<Estimate>& estimate)
{
    if (estimate)
    {
        average.Add(*estimate);
    }
}

} // namespace

LinkMerger::LinkMerger(bool keepCurves)
    : m_keepCurves(keepCurves)
{
    m_sums.runs = 0;
}

void
LinkMerger::Add(LinkReport link)
{
    if (++m_sums.runs == 1)
    {
        m_sums.name = link.name;
        m_sums.rateBps = link.rateBps;
        m_sums.description = link.description;
        m_sums.findings.tables = std::move(link.findings.tables);
        m_comparisons.reserve(link.comparisons.size());
    }
    if (!link.findings.notes.empty() && ++m_runsWithNotes == 1)
    {
        m_sums.findings.notes = link.findings.notes;
    }
    for (const auto count : {&LinkReport::offeredPackets,
                             &LinkReport::offeredBytes,
                             &LinkReport::droppedPackets,
                             &LinkReport::droppedBytes,
                             &LinkReport::sentPackets,
                             &LinkReport::backlogPackets})
    {
        m_sums.*count += link.*count;
    }
    for (const Comparison& comparison : link.comparisons)
    {
        AddComparison(comparison);
    }
    for (const Measurement& measurement : link.measurements)
    {
        auto& entry = EntryFor(m_measurements, measurement, [&](const auto& other) {
            return other.first.metric == measurement.metric;
        });
        AddIfAny(entry.average, measurement.estimate);
        entry.flagged += measurement.settled ? 1 : 0;
    }
    for (const Fact& fact : link.findings.facts)
    {
        auto& entry = EntryFor(m_facts, fact, [&](const auto& other) {
            return other.first.name == fact.name;
        });
        AddIfAny(entry.average, fact.estimate);
        entry.flagged += fact.remark.empty() ? 0 : 1;
        entry.first.remark = fact.remark.empty() ? entry.first.remark : fact.remark;
    }
    if (m_keepCurves)
    {
        AddCurves(link.findings.curves);
    }
}

void
LinkMerger::AddComparison(const Comparison& comparison)
{
    ComparisonRuns& runs = EntryFor(m_comparisons, comparison, [&](const ComparisonRuns& other) {
        return other.latest.metric == comparison.metric &&
               other.latest.predictor == comparison.predictor &&
               other.latest.method == comparison.method;
    });
    if (!comparison.predicted)
    {
        return;
    }
    runs.latest = comparison;
    runs.lows += comparison.predicted->low.value_or(comparison.predicted->value);
    runs.highs += comparison.predicted->high.value_or(comparison.predicted->value);
    runs.predicted.Add(*comparison.predicted);
    AddIfAny(runs.measured, comparison.measured);
    if (const std::optional<Estimate>& measured = comparison.measured)
    {
        runs.measuredLows += measured->low.value_or(measured->value);
        runs.measuredHighs += measured->high.value_or(measured->value);
    }
    runs.settled += comparison.settled ? 1 : 0;
    runs.recommended += comparison.recommended ? 1 : 0;
    if (!comparison.warning.empty() && ++runs.warned == 1)
    {
        runs.warning = comparison.warning;
    }
    if (comparison.verdict == Verdict::DIFFERS && ++runs.differed == 1)
    {
        runs.difference = comparison.reason.substr(0, comparison.reason.rfind("; warning: "));
    }
}

void
LinkMerger::AddCurves(const std::vector<Curve>& curves)
{
    for (const Curve& curve : curves)
    {
        CurveRuns& runs = EntryFor(m_curves, curve, [&](const CurveRuns& other) {
            return other.first.name == curve.name;
        });
        runs.points.resize(runs.first.series.size());
        for (size_t i = 0; i < runs.points.size(); ++i)
        {
            const Series& first = runs.first.series[i];
            const auto same =
                std::find_if(curve.series.begin(), curve.series.end(), [&](const Series& series) {
                    return series.name == first.name && series.measured == first.measured;
                });
            runs.points[i].resize(first.points.size());
            for (size_t j = 0; same != curve.series.end() && j < first.points.size(); ++j)
            {
                AddIfAny(runs.points[i][j],
                         Interpolate(*same, first.points[j].x, curve.y.logarithmic));
            }
        }
    }
}

Comparison
LinkMerger::Rejudge(const ComparisonRuns& runs) const
{
    const Comparison& latest = runs.latest;
    const uint64_t count = runs.predicted.GetRuns();
    if (m_sums.runs == 1 || count == 0)
    {
        return latest;
    }
    // An estimate of a loss too rare to count is off by a factor, and a plain mean would run high.
    const auto packets = static_cast<double>(m_sums.offeredPackets);
    const bool rare = latest.metric.find("Loss") != std::string::npos &&
                      runs.predicted.GetMean()->value * packets < static_cast<double>(m_sums.runs);
    Prediction prediction{latest.method,
                          latest.metric,
                          rare ? runs.predicted.GetGeometricMean() : runs.predicted.GetMean(),
                          latest.tolerance};
    prediction.violation = 2 * runs.differed > count ? runs.difference : "";
    if (latest.margin)
    {
        // Runs of a script without chance are all alike, so their mean strays as far as one does.
        const auto n = static_cast<double>(count);
        prediction.estimate = {runs.predicted.GetMean()->value, runs.lows / n, runs.highs / n};
        prediction.margin = latest.margin;
        prediction.violation = "";
    }
    prediction.warning = JoinReasons(
        count < m_sums.runs ? Text("only ", count, " of ", m_sums.runs, " runs had this prediction")
                            : "",
        2 * runs.warned >= count ? "in most runs, " + runs.warning : "");
    // More seeds do not cure the bias of runs that are each too short.
    Measurement measurement{latest.metric,
                            latest.unit,
                            runs.measured.GetMean(),
                            2 * runs.settled >= count};
    if (IsDistribution(latest.metric) && measurement.estimate)
    {
        // Chance widens the gap of every run, so more runs do not narrow their mean's interval.
        const auto n = static_cast<double>(runs.measured.GetRuns());
        measurement.estimate = {measurement.estimate->value,
                                runs.measuredLows / n,
                                runs.measuredHighs / n};
    }
    Comparison merged = Judge(latest.predictor, prediction, &measurement, 0, packets);
    merged.recommended = 2 * runs.recommended > m_sums.runs && merged.predicted;
    return merged;
}

LinkReport
LinkMerger::GetMerged() const
{
    LinkReport link = m_sums;
    link.comparisons.reserve(m_comparisons.size());
    for (const ComparisonRuns& runs : m_comparisons)
    {
        link.comparisons.push_back(Rejudge(runs));
    }
    for (const auto& [first, average, settled] : m_measurements)
    {
        link.measurements.push_back(
            {first.metric, first.unit, average.GetMean(), 2 * settled >= link.runs});
    }
    for (const auto& [first, average, remarked] : m_facts)
    {
        const bool complete = average.GetRuns() == link.runs || average.GetRuns() == 0;
        link.findings.facts.push_back(
            {first.name,
             first.label,
             first.unit,
             average.GetMean(),
             JoinReasons(complete ? ""
                                  : Text("from ", average.GetRuns(), " of ", link.runs, " runs"),
                         2 * remarked >= link.runs ? first.remark : "")});
    }
    for (const CurveRuns& runs : m_curves)
    {
        Curve& curve = link.findings.curves.emplace_back(runs.first);
        for (size_t i = 0; i < curve.series.size(); ++i)
        {
            // A point that only some runs reach, such as a rare loss, would be biased upwards.
            curve.series[i].points.clear();
            for (size_t j = 0; j < runs.points[i].size(); ++j)
            {
                const RunAverage& point = runs.points[i][j];
                if (point.GetRuns() == link.runs)
                {
                    const bool factors = curve.y.logarithmic && !curve.series[i].measured;
                    curve.series[i].points.push_back(
                        {runs.first.series[i].points[j].x,
                         *(factors ? point.GetGeometricMean() : point.GetMean())});
                }
            }
        }
    }
    for (Comparison& comparison : link.comparisons)
    {
        CapShare(comparison.metric, comparison.predicted);
        CapShare(comparison.metric, comparison.measured);
    }
    for (Measurement& measurement : link.measurements)
    {
        CapShare(measurement.metric, measurement.estimate);
    }
    if (link.runs > 1)
    {
        for (Table& table : link.findings.tables)
        {
            table.title += ", in the first run";
        }
        for (std::string& note : link.findings.notes)
        {
            note += Text(" (one run's note; ", m_runsWithNotes, " of ", link.runs, " have notes)");
        }
    }
    return link;
}

} // namespace ns3::queueing::detail
