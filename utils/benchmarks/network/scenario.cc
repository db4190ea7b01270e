// SPDX-License-Identifier: GPL-2.0-or-later
#include "scenario.h"

#include "../../../model/common/type-names.h"
#include "../benchmark.h"

namespace ns3::queueing::benchmarks
{
namespace
{

std::string
DescribeAttributes(const AttributeTexts& attributes)
{
    std::string text;
    for (const auto& [name, value] : attributes)
    {
        text += Text(" ", detail::WithoutScope(name), "=", value);
    }
    return text;
}

std::string
DescribeRate(double rateBps)
{
    return detail::WithUnit(rateBps, "bit/s", 4);
}

std::string
DescribeLink(const ScenarioLink& link)
{
    return Text(link.csma ? "CSMA " : "",
                DescribeRate(link.rateBps),
                ", ",
                detail::WithUnit(link.delaySeconds, "s"),
                ", disc ",
                link.queue.disc,
                DescribeAttributes(link.queue.attributes),
                ", device ",
                link.queue.devicePackets,
                link.queue.byteQueueLimits ? "p with BQL" : "p",
                link.errorRate > 0 ? Text(", errors ", link.errorRate) : "");
}

std::string
DescribeFlows(const ScenarioFlows& flows)
{
    const ScenarioFlows usual;
    std::string text = Text(flows.count, " ", flows.control.empty() ? "UDP" : flows.control);
    if (flows.source != ScenarioFlows::Source::BULK)
    {
        text += Text(flows.source == ScenarioFlows::Source::WRITER ? " writer " : " on/off ",
                     DescribeRate(flows.rateBps),
                     " in ",
                     flows.writeBytes,
                     " B");
    }
    text += flows.maxBytes > 0 ? Text(", ", flows.maxBytes, " B each") : "";
    text += flows.periodSeconds > 0 ? Text(", periods of ", flows.periodSeconds, " s") : "";
    text += flows.randomTimes ? ", random times" : "";
    text += flows.randomSizes ? ", random sizes" : "";
    text += flows.tos > 0 ? Text(", TOS ", int{flows.tos}) : "";
    text += flows.toRouter ? Text(", router ", flows.fromRouter, " to ", *flows.toRouter) : "";
    text += flows.accessBps != usual.accessBps ? ", access " + DescribeRate(flows.accessBps) : "";
    text +=
        flows.startSeconds != usual.startSeconds ? Text(", from ", flows.startSeconds, " s") : "";
    text += flows.staggerSeconds > 0 ? Text(", ", flows.staggerSeconds, " s apart") : "";
    text += flows.stopSeconds ? Text(", until ", *flows.stopSeconds, " s") : "";
    return text;
}

} // namespace

std::string
Describe(const Scenario& scenario)
{
    std::string text = scenario.family + ":";
    for (const ScenarioLink& link : scenario.links)
    {
        text += Text(" [", DescribeLink(link), "]");
    }
    for (const ScenarioFlows& flows : scenario.flows)
    {
        text += Text(" (", DescribeFlows(flows), ")");
    }
    return text + DescribeAttributes(scenario.defaults);
}

} // namespace ns3::queueing::benchmarks
