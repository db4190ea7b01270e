// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_IN_NETWORK_H
#define QP_DETAIL_LINK_IN_NETWORK_H

#include "../../measure/outcomes/outcome-meter.h"
#include "solved-network.h"

#include <memory>

namespace ns3::queueing::detail
{

/// A link's part of a solved network. Predictions use nothing else.
struct LinkQuestion
{
    std::shared_ptr<const SolvedNetwork> solved;
    uint32_t link{0};      //!< Its position in the network
    double fromSeconds{0}; //!< The start of the stretch of time that is compared
    double toSeconds{0};   //!< Its end
    double binSeconds{1};  //!< The width of the bins of its curves
    bool whole{true};      //!< The stretch is all of the link's run
    bool stale{false};     //!< The run has gone on since the network was solved
    /// The bands or flows that are measured, each with the start of its own stretch.
    std::vector<std::pair<std::string, double>> classes{};
};

/// What a link and the network's flows did. Only measurements use it.
struct LinkRecord
{
    OutcomeMeter::Stretch run;
    OutcomeMeter::Batches batches;
    std::shared_ptr<const MeasuredFlows> flows;
    std::vector<Measurement> classes{};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_IN_NETWORK_H
