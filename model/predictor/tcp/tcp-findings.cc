// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-findings.h"

#include "../../common/text.h"
#include "../../measure/intervals.h"

#include <numeric>

namespace ns3::queueing::detail
{

std::vector<Curve>
MakeTransientCurves(const std::vector<TransientMeans>& trajectory,
                    const std::string& seriesName,
                    bool measured)
{
    const auto make =
        [&](const char* name, const char* title, Axis y, double TransientMeans::*field) {
            Series series{seriesName, measured, {}};
            for (const TransientMeans& bin : trajectory)
            {
                Estimate estimate{bin.*field, {}, {}};
                if (!measured && field == &TransientMeans::meanQueue)
                {
                    estimate = {bin.meanQueue, bin.lowQueue, bin.highQueue};
                }
                series.points.push_back({(bin.fromSeconds + bin.toSeconds) / 2, estimate});
            }
            return Curve{name, title, {"time", "s"}, std::move(y), {std::move(series)}};
        };
    return {
        make("queueByTime",
             "Queue through time, with the predicted 5-95% band",
             {"mean queue", "packets"},
             &TransientMeans::meanQueue),
        make("waitByTime",
             "Wait through time",
             {"mean wait", "s"},
             &TransientMeans::meanWaitSeconds),
        make("lossByTime", "Loss through time", {"packet loss", "1"}, &TransientMeans::packetLoss),
        make("throughputByTime",
             "Throughput through time",
             {"throughput", "bit/s"},
             &TransientMeans::throughputBps)};
}

std::vector<TransientMeans>
MeasureTrajectory(const OutcomeMeter::Batches& batches, double seconds)
{
    std::vector<TransientMeans> trajectory;
    for (size_t i = 0; i < batches.CountBefore(seconds); ++i)
    {
        const OutcomeMeter::Batches::Row& row = batches.GetRows()[i];
        TransientMeans bin{batches.GetStart(i), std::min(seconds, batches.GetStart(i + 1))};
        const double length = bin.toSeconds - bin.fromSeconds;
        bin.meanQueue = row[OutcomeMeter::QUEUE_AREA] / length;
        bin.meanWaitSeconds =
            row[OutcomeMeter::WAIT_SECONDS] / std::max(1.0, row[OutcomeMeter::SENT_PACKETS]);
        bin.packetLoss =
            row[OutcomeMeter::DROPPED_PACKETS] / std::max(1.0, row[OutcomeMeter::OFFERED_PACKETS]);
        bin.throughputBps = 8 * row[OutcomeMeter::SENT_BYTES] / length;
        trajectory.push_back(bin);
    }
    return trajectory;
}

std::vector<Measurement>
MeasureWholeRun(const OutcomeMeter::Batches& batches, double seconds)
{
    const size_t rows = batches.GetRows().size();
    const auto sum = [&](size_t column) {
        const std::vector<double> values = batches.GetColumn(column, 0, rows);
        return std::accumulate(values.begin(), values.end(), 0.0);
    };
    // Every run starts alike, so the later batches say how much runs differ.
    const size_t first = rows / 4;
    const auto later = [&](size_t column) { return batches.GetColumn(column, first, rows); };
    const auto measure = [&](const char* metric,
                             const char* unit,
                             OutcomeMeter::Column column,
                             std::optional<OutcomeMeter::Column> per,
                             double scale) {
        const double denominator = per ? sum(*per) : seconds;
        Measurement measurement{metric,
                                unit,
                                std::nullopt,
                                sum(OutcomeMeter::OFFERED_PACKETS) >= 500};
        if (denominator > 0)
        {
            const BatchRatio ratio =
                EstimateRatio(later(column),
                              per ? later(*per) : batches.GetDurations(first, rows, 0, seconds));
            const double value = scale * sum(column) / denominator;
            const double halfWidth =
                scale * ratio.halfWidth * std::sqrt(ratio.denominator / denominator);
            // What the first slow start loses is the exception: it is taken as sure to a half.
            const double start = column == OutcomeMeter::DROPPED_PACKETS ? value - ratio.value : 0;
            measurement.estimate = PositiveInterval(value, std::hypot(halfWidth, start / 2));
        }
        return measurement;
    };
    Measurement loss =
        measure("packetLoss", "1", OutcomeMeter::DROPPED_PACKETS, OutcomeMeter::OFFERED_PACKETS, 1);
    if (loss.estimate)
    {
        // No count is surer than a Poisson one, and none at all gives an upper bound.
        const Estimate count = CountInterval(sum(OutcomeMeter::DROPPED_PACKETS));
        const double offered = sum(OutcomeMeter::OFFERED_PACKETS);
        loss.estimate->low = std::min(loss.estimate->low.value_or(1), *count.low / offered);
        loss.estimate->high = std::max(loss.estimate->high.value_or(0), *count.high / offered);
    }
    return {loss,
            measure("meanWait", "s", OutcomeMeter::WAIT_SECONDS, OutcomeMeter::SENT_PACKETS, 1),
            measure("meanQueue", "packets", OutcomeMeter::QUEUE_AREA, std::nullopt, 1),
            measure("throughput", "bit/s", OutcomeMeter::SENT_BYTES, std::nullopt, 8)};
}

Table
MakeTcpFlowTable(const TcpSurvey& survey,
                 const std::vector<double>& predictedShares,
                 const std::vector<double>& acknowledgedBytes)
{
    Table table{"tcpFlows",
                "TCP flows, and their predicted and measured shares",
                {"RTT ms", "access Mbit/s", "window", "start s", "stop s", "predicted", "measured"},
                {}};
    const auto finite = [](double value) {
        return std::isfinite(value) ? std::optional(value) : std::nullopt;
    };
    const double total = std::accumulate(acknowledgedBytes.begin(), acknowledgedBytes.end(), 0.0);
    for (size_t i = 0; i < survey.scenario.flows.size(); ++i)
    {
        const TcpFlow& flow = survey.scenario.flows[i];
        const bool found = i < survey.labels.size();
        table.rows.push_back({found ? survey.labels[i] : "declared",
                              {1e3 * flow.rttSeconds,
                               finite(flow.accessBps / 1e6),
                               finite(flow.maxWindow),
                               flow.startSeconds,
                               finite(flow.stopSeconds),
                               finite(i < predictedShares.size() ? predictedShares[i] : NAN),
                               finite(found && total > 0 ? acknowledgedBytes[i] / total : NAN)}});
    }
    return table;
}

std::vector<Fact>
DescribeTcpScenario(const TcpScenario& scenario, double seconds)
{
    const auto fact = [](const char* name, const char* label, const char* unit, double value) {
        return Fact{name, label, unit, Estimate{value, {}, {}}, ""};
    };
    std::vector<Fact> facts{
        fact("tcpFlowCount", "TCP flows", "1", static_cast<double>(scenario.flows.size())),
        fact("tcpPacketSize", "TCP segment on the wire", "B", scenario.packetBytes)};
    double bits = 0;
    for (const UnresponsiveFlow& flow : scenario.unresponsive)
    {
        bits +=
            flow.rateBps * std::max(0.0, std::min(seconds, flow.stopSeconds) - flow.startSeconds);
    }
    if (bits > 0)
    {
        facts.push_back(fact("unresponsiveRate", "unresponsive traffic", "bit/s", bits / seconds));
    }
    return facts;
}

} // namespace ns3::queueing::detail
