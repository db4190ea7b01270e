// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-tcp-model.h"

#include "tcp-solver.h"

namespace ns3::queueing
{

TcpSolution
SolveTcp(const TcpScenario& scenario, double seconds, double binSeconds, TcpMethod method)
{
    return detail::TcpSolver::Make(scenario, method)->Solve(seconds, binSeconds);
}

} // namespace ns3::queueing
