// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SOLVED_NETWORK_H
#define QP_DETAIL_SOLVED_NETWORK_H

#include "flow-figures.h"

#include <unordered_map>

namespace ns3::queueing::detail
{

/// A network with its solution, shared by the predictors of all links. It holds no outcome.
struct SolvedNetwork
{
    /// The flows on a link.
    struct Crossing
    {
        std::vector<uint32_t> flows; //!< Those whose data crosses it, in rising order
        bool tcpData{false};
        bool tcpAcks{false};
        /// Its traffic is shaped by another link, on which more flows meet.
        bool carriesAShare{false};
    };

    Network network;
    NetworkSolution solution;        //!< With an outlook for each link and flow, whatever failed
    std::vector<Crossing> crossings; //!< By link
    std::vector<std::vector<FlowFigures>> flowFigures; //!< By flow and phase
    std::unordered_map<std::string, uint32_t> linksByName;
};

/// SolveNetwork, or a stand-in for it.
using NetworkSolver = NetworkSolution (*)(const Network&, const NetworkEffort&);

/// The work that solving may take: a tenth of the run's own, or what no user notices.
double GetWorkAllowance(uint64_t packetHops);

/// Solves a network. If the solver throws, every link and flow is declined with its message.
SolvedNetwork SolveOrDecline(Network network, double maxWork, NetworkSolver solver = SolveNetwork);

/// The same, with a say in the phases and the bins.
SolvedNetwork SolveOrDecline(Network network,
                             const NetworkEffort& effort,
                             NetworkSolver solver = SolveNetwork);

/// Sentences joined by semicolons: the first few, and the number of the rest.
std::string JoinCauses(const std::vector<std::string>& causes);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SOLVED_NETWORK_H
