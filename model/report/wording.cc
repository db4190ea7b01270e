// SPDX-License-Identifier: GPL-2.0-or-later
#include "wording.h"

#include "../common/text.h"
#include "../common/type-names.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

std::string
WithSettings(std::string name, const std::map<std::string, std::string>& settings)
{
    for (const auto& [setting, value] : settings)
    {
        name += Text(" ", setting, "=", value);
    }
    return name;
}

} // namespace

std::string
WithCommas(uint64_t count)
{
    std::string digits = std::to_string(count);
    for (size_t at = digits.size(); at > 3;)
    {
        digits.insert(at -= 3, ",");
    }
    return digits;
}

std::string
ShowCount(uint64_t count, const std::string& noun)
{
    return Text(WithCommas(count), " ", noun, count == 1 ? "" : "s");
}

std::string
JoinAsList(const std::vector<std::string>& parts)
{
    std::string text;
    for (size_t i = 0; i < parts.size(); ++i)
    {
        text += Text(i == 0 ? "" : i + 1 == parts.size() ? " and " : ", ", parts[i]);
    }
    return text;
}

std::string
ShowMetric(const std::string& metric)
{
    static const std::map<std::string, std::string> labels{
        {"meanWait", "mean wait"},
        {"waitP50", "median wait"},
        {"waitP95", "95th-percentile wait"},
        {"waitP99", "99th-percentile wait"},
        {"meanQueue", "mean queue"},
        {"packetLoss", "loss"},
        {"byteLoss", "loss of bytes"},
        {"meanSojourn", "wait with transmission"},
        {"meanInSystem", "queue with the wire"},
        {"meanWork", "mean backlog"},
        {"waitDistribution", "distribution of the wait"},
        {"queueDistribution", "distribution of the queue"},
        {"jainIndex", "fairness"},
        {"eventInterval", "time between congestions"},
        {"meanDelay", "delay"},
        {"stdDelay", "deviation of the delay"},
        {"meanGap", "mean gap"},
        {"stdGap", "deviation of the gap"},
        {"completionTime", "completion"}};
    const size_t bracket =
        !metric.empty() && metric.back() == ']' ? metric.find('[') : std::string::npos;
    const auto found = labels.find(metric.substr(0, bracket));
    if (found == labels.end())
    {
        return metric;
    }
    return bracket == std::string::npos
               ? found->second
               : Text(found->second,
                      " of ",
                      metric.substr(bracket + 1, metric.size() - bracket - 2));
}

std::string
ShowFigure(double value, const Comparison& comparison)
{
    if (comparison.metric.rfind("packetLoss", 0) != 0 && comparison.metric != "byteLoss")
    {
        return WithUnit(value, comparison.unit);
    }
    // The interval of a few merged runs can reach beyond all the packets.
    value = std::min(value, 1.0);
    return value >= 1e-4 ? Rounded(100 * value, value < 0.1 ? 2 : 3) + "%" : Rounded(value, 2);
}

std::string
ShowRange(const std::optional<Estimate>& estimate, const Comparison& comparison)
{
    if (!estimate)
    {
        return "-";
    }
    std::string value = ShowFigure(estimate->value, comparison);
    if (!estimate->low || !estimate->high)
    {
        return value;
    }
    std::string low = ShowFigure(*estimate->low, comparison);
    std::string high = ShowFigure(*estimate->high, comparison);
    if (low == high)
    {
        return value;
    }
    if (estimate->value == 0)
    {
        return Text(value, " (under ", high, ")");
    }
    const auto unitOf = [](const std::string& text) {
        return text.substr(std::min(text.find(' '), text.size()));
    };
    const std::string unit = unitOf(high);
    if (unitOf(low) == unit || *estimate->low == 0)
    {
        low.resize(low.size() - unitOf(low).size());
        high.resize(high.size() - (unit == unitOf(value) ? unit.size() : 0));
    }
    return Text(value, " (", low, " to ", high, ")");
}

std::string
ShowPair(const Comparison& comparison)
{
    const auto show = [&](const std::optional<Estimate>& estimate) {
        return estimate ? ShowFigure(estimate->value, comparison) : "-";
    };
    const std::string predicted = show(comparison.predicted);
    const std::string measured = show(comparison.measured);
    if (!comparison.predicted || !comparison.measured)
    {
        return predicted + " / " + measured;
    }
    // Both take the unit of the larger, which is said once, unless they are too far apart.
    const auto [least, most] = std::minmax(comparison.predicted->value, comparison.measured->value);
    const std::string larger = ShowFigure(most, comparison);
    const size_t space = larger.find(' ');
    const double shown = ParseNumber(larger.substr(0, space)).value_or(0);
    if (space == std::string::npos || (least != 0 && least < most / 100))
    {
        return predicted + " / " + measured;
    }
    const double scale = shown > 0 ? std::pow(10, std::round(std::log10(most / shown))) : 1;
    return Text(Rounded(comparison.predicted->value / scale),
                " / ",
                Rounded(comparison.measured->value / scale),
                larger.substr(space));
}

std::string
ShowReason(const Comparison& comparison)
{
    const size_t warning =
        comparison.warning.empty() ? std::string::npos : comparison.reason.rfind("warning: ");
    std::string reason = comparison.reason.substr(0, warning);
    reason.erase(reason.find_last_not_of("; ") + 1);
    return reason;
}

Verdict
GetWorstVerdict(const std::vector<Comparison>& comparisons)
{
    for (const Verdict verdict : {Verdict::DIFFERS, Verdict::INCONCLUSIVE, Verdict::AGREES})
    {
        if (std::any_of(comparisons.begin(), comparisons.end(), [&](const Comparison& c) {
                return c.recommended && c.verdict == verdict;
            }))
        {
            return verdict;
        }
    }
    return Verdict::NOT_APPLICABLE;
}

std::string
ShowValue(const std::optional<Estimate>& estimate, const std::string& unit)
{
    return estimate ? WithUnit(estimate->value, unit) : "-";
}

std::string
ShowInterval(const std::optional<Estimate>& estimate, const std::string& unit)
{
    if (!estimate || !estimate->low || !estimate->high)
    {
        return "";
    }
    const int digits = *estimate->high > 2 * *estimate->low ? 2 : 3;
    std::string low = WithUnit(*estimate->low, unit, digits);
    const std::string high = WithUnit(*estimate->high, unit, digits);
    const size_t space = low.find(' ');
    if (low == high)
    {
        return "";
    }
    // The unit is said once if both ends share it.
    if (space != std::string::npos && low.substr(space) == high.substr(high.find(' ')))
    {
        low.erase(space);
    }
    return low + " to " + high;
}

std::string
ShowEstimate(const std::optional<Estimate>& estimate, const std::string& unit)
{
    if (estimate && estimate->value == 0 && estimate->high > 0)
    {
        return "0 (under " + WithUnit(*estimate->high, unit, 2) + ")";
    }
    const std::string interval = ShowInterval(estimate, unit == "packets" ? "1" : unit);
    return ShowValue(estimate, unit) + (interval.empty() ? "" : " (" + interval + ")");
}

std::string
ShowName(const LinkReport& link)
{
    return WithSettings(link.name, link.settings);
}

std::string
ShowName(const FlowReport& flow)
{
    return WithSettings(flow.name, flow.settings);
}

std::string
ShowKind(const FlowReport& flow)
{
    const std::string kind = flow.control.empty() ? flow.protocol : WithoutScope(flow.control);
    return flow.count > 1 ? Text(WithCommas(flow.count), " x ", kind) : kind;
}

std::string
ShowStretch(const std::optional<double>& fromSeconds, const std::optional<double>& toSeconds)
{
    return fromSeconds && toSeconds
               ? Text("from ", WithUnit(*fromSeconds, "s"), " to ", WithUnit(*toSeconds, "s"))
               : "";
}

std::string
ShowDifference(const Comparison& comparison)
{
    return Text(comparison.metric,
                " differs: ",
                comparison.predictor,
                " ",
                comparison.method,
                " predicts ",
                ShowEstimate(comparison.predicted, comparison.unit),
                ", measured ",
                ShowEstimate(comparison.measured, comparison.unit),
                "; ",
                comparison.reason);
}

bool
HasDifference(const std::vector<Comparison>& comparisons)
{
    return std::any_of(comparisons.begin(), comparisons.end(), [](const Comparison& c) {
        return c.recommended && c.verdict == Verdict::DIFFERS;
    });
}

const Comparison*
FindMetric(const FlowReport& flow, const std::string& metric)
{
    const auto found = std::find_if(flow.comparisons.begin(),
                                    flow.comparisons.end(),
                                    [&](const Comparison& c) { return c.metric == metric; });
    return found == flow.comparisons.end() ? nullptr : &*found;
}

std::vector<std::string>
ListMetrics(const LinkReport& link)
{
    std::vector<std::string> metrics;
    const auto add = [&metrics](const auto& item) {
        if (std::find(metrics.begin(), metrics.end(), item.metric) == metrics.end())
        {
            metrics.push_back(item.metric);
        }
    };
    std::for_each(link.measurements.begin(), link.measurements.end(), add);
    std::for_each(link.comparisons.begin(), link.comparisons.end(), add);
    return metrics;
}

std::string
ShowConfiguration(const LinkReport& link)
{
    return (link.rateBps > 0 ? WithUnit(link.rateBps, "bit/s", 4) + ", " : "") + link.description;
}

std::string
ShowWhyQuiet(const LinkReport& link)
{
    return link.comparisons.empty()
               ? "no packet arrived"
               : ToString(link.comparisons[0].verdict) + ", " + link.comparisons[0].reason;
}

std::string
ShowCounts(const LinkReport& link)
{
    return Text(WithCommas(link.offeredPackets),
                link.offeredPackets == 1 ? " packet" : " packets",
                " offered (",
                WithCommas(link.offeredBytes),
                " bytes), ",
                WithCommas(link.droppedPackets),
                " dropped, ",
                WithCommas(link.backlogPackets),
                " still waiting",
                link.runs > 1 ? Text(", over ", link.runs, " runs") : "");
}

std::vector<Abstention>
GatherAbstentions(const LinkReport& link)
{
    std::vector<Abstention> abstentions;
    for (const Comparison& comparison : link.comparisons)
    {
        if (comparison.predicted)
        {
            continue;
        }
        const auto othersDiffer = [&](bool sameMethod) {
            return std::any_of(link.comparisons.begin(),
                               link.comparisons.end(),
                               [&](const Comparison& other) {
                                   return other.predictor == comparison.predictor &&
                                          other.reason != comparison.reason &&
                                          (!sameMethod || other.method == comparison.method);
                               });
        };
        const bool answered = std::any_of(link.comparisons.begin(),
                                          link.comparisons.end(),
                                          [&](const Comparison& other) {
                                              return other.predicted &&
                                                     other.predictor == comparison.predictor &&
                                                     other.metric == comparison.metric;
                                          });
        const std::string who =
            comparison.predictor + (othersDiffer(true) ? (answered ? " " + comparison.method : "") +
                                                             " " + comparison.metric
                                    : othersDiffer(false) ? " " + comparison.method
                                                          : "");
        const auto same =
            std::find_if(abstentions.begin(), abstentions.end(), [&](const Abstention& other) {
                return other.reason == comparison.reason;
            });
        if (same == abstentions.end())
        {
            abstentions.push_back({who, comparison.verdict, comparison.reason});
        }
        else if ((", " + same->who + ",").find(", " + who + ",") == std::string::npos)
        {
            same->who += ", " + who;
        }
    }
    return abstentions;
}

std::set<std::string>
ListFlowNotes(const std::vector<FlowReport>& flows)
{
    std::set<std::string> notes;
    for (const FlowReport& flow : flows)
    {
        notes.insert(flow.findings.notes.begin(), flow.findings.notes.end());
    }
    return notes;
}

} // namespace ns3::queueing::detail
