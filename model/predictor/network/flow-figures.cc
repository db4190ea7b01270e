// SPDX-License-Identifier: GPL-2.0-or-later
#include "flow-figures.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// Whether the application has nothing more to write, once so much is delivered.
bool
HasWrittenAll(const NetworkFlow& flow, double seconds, double deliveredBytes)
{
    if (flow.demand.empty())
    {
        return false;
    }
    const Demand& last = flow.demand.back();
    const bool stopped =
        last.toSeconds < seconds && (flow.closeSeconds < seconds || flow.demand.size() == 1);
    // A fluid reaches a count only to within rounding.
    return stopped || deliveredBytes + 1 >= flow.maxBytes ||
           (last.wantsMore && deliveredBytes + 1 >= last.bytes);
}

/// `Course` is a FlowCourse or a FlowRecord. `endSeconds` is the network's last delivery.
template <typename Course>
FlowFigures
GetFlowFigures(const NetworkFlow& flow, const Course& course, double seconds, double endSeconds)
{
    FlowFigures figures;
    const auto delivered = static_cast<double>(course.deliveredPackets);
    figures.deliveredBytes = static_cast<double>(course.deliveredBytes);
    figures.packets = delivered + static_cast<double>(course.lostPackets);
    const double until = std::max(course.lastSeconds,
                                  course.outstanding ? std::min(flow.closeSeconds, endSeconds) : 0);
    figures.activeSeconds = std::max(0.0, until - flow.openSeconds);
    figures.goodput =
        figures.activeSeconds > 0 ? 8 * figures.deliveredBytes / figures.activeSeconds : 0;
    if (delivered > 0)
    {
        figures.meanDelay = course.delaySeconds / delivered;
    }
    if (figures.packets > 0)
    {
        figures.packetLoss = static_cast<double>(course.lostPackets) / figures.packets;
    }
    if (flow.tcp && !course.outstanding && figures.deliveredBytes > 0 &&
        HasWrittenAll(flow, seconds, figures.deliveredBytes))
    {
        figures.completionTime = figures.activeSeconds;
    }
    return figures;
}

} // namespace

std::vector<std::vector<FlowFigures>>
PredictFlowFigures(const Network& network, const NetworkSolution& solution)
{
    std::vector<double> ends;
    for (const Outlook<FlowCourse>& outlook : solution.flows)
    {
        ends.resize(std::max(ends.size(), outlook.courses.size()));
        for (size_t phase = 0; phase < outlook.courses.size(); ++phase)
        {
            ends[phase] = std::max(ends[phase], outlook.courses[phase].lastSeconds);
        }
    }
    std::vector<std::vector<FlowFigures>> figures(network.flows.size());
    for (size_t flow = 0; flow < figures.size(); ++flow)
    {
        const std::vector<FlowCourse>& courses = solution.flows.at(flow).courses;
        for (size_t phase = 0; phase < courses.size(); ++phase)
        {
            figures[flow].push_back(
                GetFlowFigures(network.flows[flow], courses[phase], network.seconds, ends[phase]));
        }
    }
    return figures;
}

std::vector<FlowFigures>
MeasureFlowFigures(const Network& network, const std::vector<FlowRecord>& records)
{
    double end = 0;
    for (const FlowRecord& record : records)
    {
        end = std::max(end, record.lastSeconds);
    }
    std::vector<FlowFigures> figures;
    figures.reserve(records.size());
    for (size_t flow = 0; flow < records.size(); ++flow)
    {
        figures.push_back(
            GetFlowFigures(network.flows.at(flow), records[flow], network.seconds, end));
        // The record of a lump holds sums.
        figures.back().goodput /= static_cast<double>(std::max<uint64_t>(1, records[flow].count));
    }
    return figures;
}

} // namespace ns3::queueing::detail
