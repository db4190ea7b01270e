// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_FLOW_REPORT_H
#define QP_FLOW_REPORT_H

#include "ns3/qp-link-report.h"

namespace ns3::queueing
{

/// Everything known about one flow, or about a group of flows that take the same links.
struct FlowReport
{
    std::string name;               //!< Such as "10.1.1.1:49153 > 10.1.2.2:5000"
    std::string protocol;           //!< tcp, udp, or the number of another
    uint16_t sourcePort{0};         //!< 0 if there is none, or several in a group
    uint16_t destinationPort{0};    //!< Likewise
    std::string control;            //!< TCP's congestion control, such as ns3::TcpCubic
    uint64_t count{1};              //!< More than 1 for a group, whose figures are means by flow
    std::vector<std::string> links; //!< The names of those that its data crosses, in order

    uint64_t runs{1}; //!< More than 1 after a merge, where the counts are sums
    std::map<std::string, std::string> settings; //!< After a merge: those that were swept

    uint64_t deliveredBytes{0};          //!< Payload that reached the far end, in order for TCP
    std::vector<Comparison> comparisons; //!< goodput, meanDelay, packetLoss and completionTime
    Findings findings;                   //!< Such as the curve of the congestion window

    /// The recommended comparison of a metric, if there is one.
    std::optional<Comparison> FindRecommended(const std::string& metric) const
    {
        for (const Comparison& comparison : comparisons)
        {
            if (comparison.recommended && comparison.metric == metric)
            {
                return comparison;
            }
        }
        return std::nullopt;
    }
};

} // namespace ns3::queueing

#endif // QP_FLOW_REPORT_H
