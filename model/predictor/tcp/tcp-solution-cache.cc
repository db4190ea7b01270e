// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-solution-cache.h"

#include <algorithm>
#include <tuple>

namespace ns3::queueing::detail
{
namespace
{

auto
FieldsOf(const TcpFlow& flow)
{
    return std::tie(flow.control,
                    flow.rttSeconds,
                    flow.accessBps,
                    flow.startSeconds,
                    flow.stopSeconds,
                    flow.maxWindow,
                    flow.initialWindow,
                    flow.initialThreshold,
                    flow.segmentsPerAck,
                    flow.minRtoSeconds,
                    flow.synTimeoutSeconds,
                    flow.cubicBeta,
                    flow.cubicScale,
                    flow.hyStart,
                    flow.cubicFriendly,
                    flow.ns3Minor);
}

auto
FieldsOf(const UnresponsiveFlow& flow)
{
    return std::tie(flow.rateBps,
                    flow.packetBytes,
                    flow.startSeconds,
                    flow.stopSeconds,
                    flow.random);
}

auto
FieldsOf(const TcpScenario& scenario)
{
    const RedSettings red = scenario.red.value_or(RedSettings{});
    return std::tuple(scenario.rateBps,
                      scenario.packetBytes,
                      scenario.bufferPackets,
                      scenario.red.has_value(),
                      red.minThreshold,
                      red.maxThreshold,
                      red.maxChance,
                      red.weight,
                      red.unseenPackets,
                      red.gentle,
                      red.wait);
}

template <typename Flow>
bool
AreSameFlows(const std::vector<Flow>& first, const std::vector<Flow>& second)
{
    return std::equal(first.begin(),
                      first.end(),
                      second.begin(),
                      second.end(),
                      [](const Flow& a, const Flow& b) { return FieldsOf(a) == FieldsOf(b); });
}

} // namespace

TcpSolutionCache::TcpSolutionCache(TcpMethod method)
    : m_method(method)
{
}

TcpSolution
TcpSolutionCache::Solve(const TcpScenario& scenario,
                        double seconds,
                        double binSeconds,
                        bool running)
{
    m_stale = !m_solver || FieldsOf(scenario) != FieldsOf(m_scenario) ||
              !AreSameFlows(scenario.flows, m_scenario.flows) ||
              !AreSameFlows(scenario.unresponsive, m_scenario.unresponsive);
    if (m_stale && (!m_solver || !running || m_repeatedSeconds <= 3 * seconds))
    {
        m_solver = TcpSolver::Make(scenario, m_method);
        m_scenario = scenario;
        m_repeatedSeconds += seconds;
        m_stale = false;
    }
    TcpSolution solution = m_solver->Solve(seconds, binSeconds);
    solution.shares.resize(scenario.flows.size());
    return solution;
}

} // namespace ns3::queueing::detail
