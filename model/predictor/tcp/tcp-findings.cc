// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-findings.h"

#include "../../common/text.h"

#include <cmath>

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

LinkCourse
ToLinkCourse(const TcpSolution& solution, double packetBytes)
{
    LinkCourse course;
    for (const TransientMeans& bin : solution.trajectory)
    {
        const double seconds = bin.toSeconds - bin.fromSeconds;
        LinkTotals totals;
        totals.sentBytes = bin.throughputBps * seconds / 8;
        totals.sentPackets = totals.sentBytes / packetBytes;
        totals.offeredPackets = totals.sentPackets / std::max(1e-9, 1 - bin.packetLoss);
        totals.droppedPackets = totals.offeredPackets * bin.packetLoss;
        totals.waitSeconds = totals.sentPackets * bin.meanWaitSeconds;
        totals.queueArea = bin.meanQueue * seconds;
        course.bins.push_back({bin.fromSeconds, bin.toSeconds, totals});
    }
    return course;
}

Table
MakeTcpFlowTable(const Network& network,
                 const TcpSurvey& survey,
                 const std::vector<double>& predictedShares,
                 const MeasuredFlows& measured)
{
    Table table{"tcpFlows",
                "TCP flows, and their predicted and measured shares",
                {"RTT ms", "access Mbit/s", "window", "start s", "stop s", "predicted", "measured"},
                {}};
    const auto finite = [](double value) {
        return std::isfinite(value) ? std::optional(value) : std::nullopt;
    };
    double total = 0;
    for (const uint32_t flow : survey.flows)
    {
        total += measured.figures[flow].deliveredBytes;
    }
    for (size_t i = 0; i < survey.scenario.flows.size(); ++i)
    {
        const TcpFlow& flow = survey.scenario.flows[i];
        const bool found = i < survey.flows.size();
        table.rows.push_back(
            {found ? network.flows[survey.flows[i]].name : "declared",
             {1e3 * flow.rttSeconds,
              finite(flow.accessBps / 1e6),
              finite(flow.maxWindow),
              flow.startSeconds,
              finite(flow.stopSeconds),
              finite(i < predictedShares.size() ? predictedShares[i] : NAN),
              finite(found && total > 0 ? measured.figures[survey.flows[i]].deliveredBytes / total
                                        : NAN)}});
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
