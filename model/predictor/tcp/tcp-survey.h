// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_SURVEY_H
#define QP_DETAIL_TCP_SURVEY_H

#include "../../measure/outcomes/outcome-meter.h"

#include "ns3/qp-tcp-model.h"

#include <string>

namespace ns3::queueing::detail
{

/// What the configuration says of the TCP on a link. Predictions use nothing else.
struct TcpSurvey
{
    TcpScenario scenario;
    std::vector<std::string> labels; //!< One for each flow
    std::string obstacle;            //!< What the model cannot describe
    std::string warning;             //!< What it describes less well
    bool running{false};             //!< More reports will follow
};

/// What the link and its flows did. Only measurements use it.
struct TcpRecord
{
    OutcomeMeter::Batches batches;
    std::vector<double> acknowledgedBytes; //!< One for each flow
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_SURVEY_H
