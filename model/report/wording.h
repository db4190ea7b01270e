// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WORDING_H
#define QP_DETAIL_WORDING_H

#include "ns3/qp-flow-report.h"

#include <array>
#include <set>
#include <string>

namespace ns3::queueing::detail
{

/// "21,518".
std::string WithCommas(uint64_t count);

/// "1 flow" or "1,200 flows".
std::string ShowCount(uint64_t count, const std::string& noun);

/// "a, b and c".
std::string JoinAsList(const std::vector<std::string>& parts);

/// "mean wait" for meanWait, and "loss of band 0" for packetLoss[band 0]; else the metric itself.
std::string ShowMetric(const std::string& metric);

/// A figure of a metric. A loss is in percent, unless it is rare.
std::string ShowFigure(double value, const Comparison& comparison);

/// Such a figure with its interval, as in "74.3 ms (68.7 to 78.3)" or "0 (under 0.17%)"; or "-".
std::string ShowRange(const std::optional<Estimate>& estimate, const Comparison& comparison);

/// "903 / 864 kbit/s" for predicted and measured, with "-" for one that is absent.
std::string ShowPair(const Comparison& comparison);

/// A comparison's reason without its warning.
std::string ShowReason(const Comparison& comparison);

/// The least favourable verdict of the recommended comparisons; NOT_APPLICABLE if there is none.
Verdict GetWorstVerdict(const std::vector<Comparison>& comparisons);

/// "1.6 ms", or "-" for no figure.
std::string ShowValue(const std::optional<Estimate>& estimate, const std::string& unit);

/// "1.5 ms to 1.7 ms", or "" for no interval.
std::string ShowInterval(const std::optional<Estimate>& estimate, const std::string& unit);

/// The value with its interval in brackets; a count of 0 shows as its upper bound.
std::string ShowEstimate(const std::optional<Estimate>& estimate, const std::string& unit);

/// The link's name, with the swept settings after a merge: "0/0 load=0.8".
std::string ShowName(const LinkReport& link);

/// The same for a flow.
std::string ShowName(const FlowReport& flow);

/// "TcpCubic" or "udp", with the number of flows in a group.
std::string ShowKind(const FlowReport& flow);

/// "from 1 s to 20 s", or "" if the stretch is not known.
std::string ShowStretch(const std::optional<double>& fromSeconds,
                        const std::optional<double>& toSeconds);

/// "meanWait differs: mg1k published predicts 1 ms, measured 2 ms", and the reason.
std::string ShowDifference(const Comparison& comparison);

/// Whether one of the recommended comparisons differs.
bool HasDifference(const std::vector<Comparison>& comparisons);

/// The metrics of a flow, in the order in which to show them.
constexpr std::array<const char*, 4> FLOW_METRICS{"goodput",
                                                  "meanDelay",
                                                  "packetLoss",
                                                  "completionTime"};

/// The comparison of a flow's metric, with or without a prediction; or null.
const Comparison* FindMetric(const FlowReport& flow, const std::string& metric);

/// "10 Mbit/s, FIFO, 50 packets".
std::string ShowConfiguration(const LinkReport& link);

/// Why a link without packets has no figures.
std::string ShowWhyQuiet(const LinkReport& link);

/// The four counts as a sentence.
std::string ShowCounts(const LinkReport& link);

/// The metrics of a link, in the order in which to show them.
std::vector<std::string> ListMetrics(const LinkReport& link);

/// A comparison that has no figure and stands for all of a predictor's with the same reason.
struct Abstention
{
    std::string who; //!< Predictors, with the metrics if only some are meant
    Verdict verdict;
    std::string reason;
};

/// The comparisons without a prediction, one entry for each reason.
std::vector<Abstention> GatherAbstentions(const LinkReport& link);

/// Each distinct note of the flows, once.
std::set<std::string> ListFlowNotes(const std::vector<FlowReport>& flows);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WORDING_H
