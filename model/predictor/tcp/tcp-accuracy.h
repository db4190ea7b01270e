// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_ACCURACY_H
#define QP_DETAIL_TCP_ACCURACY_H

#include "ns3/qp-tcp-model.h"

#include <string>

namespace ns3::queueing::detail
{

/// How far one run may lie from the refined model: a factor of 1 + each.
struct TcpAccuracy
{
    double queue;
    double loss;
    double throughput;
    std::string warning; //!< Set where the scenario is outside what was validated
};

/// The tolerances for a scenario, from the errors that the studies tcp-* measure.
TcpAccuracy GetTcpAccuracy(const TcpScenario& scenario, const TransientMeans& predicted);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_ACCURACY_H
