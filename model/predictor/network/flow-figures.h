// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLOW_FIGURES_H
#define QP_DETAIL_FLOW_FIGURES_H

#include "../../measure/flows/flow-record.h"

#include "ns3/qp-network-solution.h"

namespace ns3::queueing::detail
{

/// What a flow does in one run or phase.
struct FlowFigures
{
    double deliveredBytes{0};
    double packets{0}; //!< Delivered or lost
    double activeSeconds{
        0}; //!< From when it opens to its last delivery, or for as long as it waits for one
    double goodput{0};
    std::optional<double> meanDelay{};
    std::optional<double> packetLoss{};
    std::optional<double> completionTime{}; //!< Of a TCP transfer that has an end and reached it
};

/// What the flows of a network did. Only measurements use it.
struct MeasuredFlows
{
    std::vector<FlowRecord> records;  //!< As in the network
    std::vector<FlowFigures> figures; //!< Likewise
};

/// The figures of each flow in each phase; a declined flow has none.
std::vector<std::vector<FlowFigures>> PredictFlowFigures(const Network& network,
                                                         const NetworkSolution& solution);

/// The figures of each flow in the run, by the same definitions.
std::vector<FlowFigures> MeasureFlowFigures(const Network& network,
                                            const std::vector<FlowRecord>& records);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLOW_FIGURES_H
