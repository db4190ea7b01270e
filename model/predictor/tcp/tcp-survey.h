// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_SURVEY_H
#define QP_DETAIL_TCP_SURVEY_H

#include "../network/solved-network.h"

#include "ns3/qp-tcp-model.h"

namespace ns3::queueing::detail
{

/// One link of a network, seen as a lone TCP bottleneck.
struct TcpSurvey
{
    TcpScenario scenario;
    std::vector<uint32_t> flows;        //!< The position in the network of each of its TCP flows
    std::vector<std::string> obstacles; //!< All that the scenario leaves out
};

/// Reads the scenario off the description of the network.
TcpSurvey SurveyTcp(const SolvedNetwork& solved, uint32_t link);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_SURVEY_H
