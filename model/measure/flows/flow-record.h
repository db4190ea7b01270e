// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLOW_RECORD_H
#define QP_DETAIL_FLOW_RECORD_H

#include "ns3/qp-findings.h"

#include <cstdint>

namespace ns3::queueing::detail
{

/// What a flow did. Only measurements use it. For TCP, packets are those that carry data.
struct FlowRecord
{
    uint64_t count{1};            //!< More than 1 where flows beyond the limit are lumped together
    uint64_t deliveredBytes{0};   //!< Payload; for TCP, in order and without duplicates
    uint64_t deliveredPackets{0}; //!< Retransmissions too; a reassembled packet counts once
    uint64_t lostPackets{0};      //!< By any cause; not those that are still on their way
    double delaySeconds{0};       //!< One way, summed over the delivered packets
    double lastSeconds{0};        //!< When deliveredBytes last grew
    bool outstanding{false};      //!< TCP: the application has written more than was delivered
    std::vector<Series::Point> window{}; //!< The congestion window in segments, by time
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLOW_RECORD_H
