// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_SOLUTION_CACHE_H
#define QP_DETAIL_TCP_SOLUTION_CACHE_H

#include "../../theory/tcp/tcp-solver.h"

namespace ns3::queueing::detail
{

/// Keeps one model's solution between reports, so that frequent reports cost little.
class TcpSolutionCache
{
  public:
    explicit TcpSolutionCache(TcpMethod method);

    /**
     * Carries the solution on, or starts again from time 0 if the scenario has changed. While
     * `running`, it starts again only so often that all the work is that of a few solutions.
     */
    TcpSolution Solve(const TcpScenario& scenario, double seconds, double binSeconds, bool running);

    /// Whether the last solution was that of an earlier scenario.
    bool IsStale() const
    {
        return m_stale;
    }

  private:
    TcpMethod m_method;
    TcpScenario m_scenario;
    std::unique_ptr<TcpSolver> m_solver;
    double m_repeatedSeconds{0};
    bool m_stale{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_SOLUTION_CACHE_H
