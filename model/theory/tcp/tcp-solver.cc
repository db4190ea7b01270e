// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-solver.h"

#include "../../common/within.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::queueing::detail
{
namespace
{

void
CheckTcpFlow(const TcpFlow& flow)
{
    RequireWithin("a flow's RTT in seconds", flow.rttSeconds, 0, 1000);
    RequireWithin("a flow's access rate", flow.accessBps, 1, TcpFlow::NONE);
    RequireWithin("a flow's start time", flow.startSeconds, 0, 1e9);
    RequireWithin("a flow's stop time", flow.stopSeconds, flow.startSeconds, TcpFlow::NONE);
    RequireWithin("a flow's largest window", flow.maxWindow, 1, TcpFlow::NONE);
    RequireWithin("a flow's initial window", flow.initialWindow, 1, 1e6);
    RequireWithin("a flow's initial threshold", flow.initialThreshold, 0, TcpFlow::NONE);
    RequireWithin("a flow's segments per ACK", flow.segmentsPerAck, 1, 100);
    RequireWithin("a flow's least RTO in seconds", flow.minRtoSeconds, 0, 1000);
    RequireWithin("a flow's SYN timeout in seconds", flow.synTimeoutSeconds, 0, 1e9);
    RequireWithin("CUBIC's beta", flow.cubicBeta, 0.01, 0.99);
    RequireWithin("CUBIC's C", flow.cubicScale, 1e-3, 1e3);
    RequireWithin("a flow's release of ns-3", flow.ns3Minor, 35, 1000);
}

void
CheckTcpScenario(const TcpScenario& scenario)
{
    RequireWithin("the rate in bit/s", scenario.rateBps, 1, 1e13);
    RequireWithin("the packet size in bytes", scenario.packetBytes, 1, 1e6);
    RequireWithin("the buffer in packets", scenario.bufferPackets, 1, 1e10);
    RequireWithin("the number of TCP flows", scenario.flows.size(), 0, 1e5);
    RequireWithin("the number of unresponsive flows", scenario.unresponsive.size(), 0, 1e3);
    std::for_each(scenario.flows.begin(), scenario.flows.end(), CheckTcpFlow);
    for (const UnresponsiveFlow& flow : scenario.unresponsive)
    {
        RequireWithin("an unresponsive load", flow.rateBps / scenario.rateBps, 0, 100);
        RequireWithin("an unresponsive flow's packet size", flow.packetBytes, 1, 1e6);
        RequireWithin("an unresponsive flow's start time", flow.startSeconds, 0, 1e9);
        RequireWithin("an unresponsive flow's stop time",
                      flow.stopSeconds,
                      flow.startSeconds,
                      TcpFlow::NONE);
    }
    if (const std::optional<RedSettings>& red = scenario.red)
    {
        RequireWithin("RED's lower threshold", red->minThreshold, 0, 1e10);
        RequireWithin("RED's upper threshold", red->maxThreshold, red->minThreshold, 1e10);
        RequireWithin("RED's chance at the upper threshold", red->maxChance, 0, 1);
        RequireWithin("RED's weight", red->weight, 1e-12, 1);
        RequireWithin("the packets that RED does not see", red->unseenPackets, 0, 1e10);
    }
}

} // namespace

std::unique_ptr<TcpSolver>
TcpSolver::Make(const TcpScenario& scenario, TcpMethod method)
{
    CheckTcpScenario(scenario);
    return method == TcpMethod::PUBLISHED ? MakePublishedTcpSolver(scenario)
                                          : MakeRefinedTcpSolver(scenario);
}

TcpSolver::TcpSolver(TcpScenario scenario)
    : m_scenario(std::move(scenario))
{
}

TcpSolution
TcpSolver::Solve(double seconds, double binSeconds)
{
    RequireBins(seconds, binSeconds);
    AdvanceTo(seconds);
    TcpSolution solution = m_path.Summarize(seconds, binSeconds, m_scenario.bufferPackets);
    for (TransientMeans& bin : solution.trajectory)
    {
        // A packet counts where its transmission starts, which can overfill a bin.
        bin.throughputBps = std::min(bin.throughputBps, m_scenario.rateBps);
    }
    solution.shares = GetDeliveries();
    const double total = std::accumulate(solution.shares.begin(), solution.shares.end(), 0.0);
    for (double& share : solution.shares)
    {
        share = total > 0 ? share / total : 0;
    }
    return solution;
}

UnresponsiveLoad
UnresponsiveLoad::At(const std::vector<UnresponsiveFlow>& flows, double seconds)
{
    UnresponsiveLoad load;
    load.untilSeconds = TcpFlow::NONE;
    for (const UnresponsiveFlow& flow : flows)
    {
        if (seconds < flow.startSeconds)
        {
            load.untilSeconds = std::min(load.untilSeconds, flow.startSeconds);
        }
        else if (seconds < flow.stopSeconds)
        {
            load.untilSeconds = std::min(load.untilSeconds, flow.stopSeconds);
            load.bps += flow.rateBps;
            load.packetsPerSecond += flow.rateBps / 8 / flow.packetBytes;
            load.bitVariancePerSecond += flow.random ? flow.rateBps * 8 * flow.packetBytes : 0;
        }
    }
    return load;
}

RedAverage::RedAverage(const std::optional<RedSettings>& settings)
    : m_settings(settings),
      m_logKeep(settings ? std::max(-1e3, std::log1p(-settings->weight)) : 0)
{
}

void
RedAverage::Observe(double arrivals, double waitingPackets)
{
    if (m_settings)
    {
        const double seen = std::max(0.0, waitingPackets - m_settings->unseenPackets);
        m_average -= std::expm1(arrivals * m_logKeep) * (seen - m_average);
    }
}

double
RedAverage::GetDropChance() const
{
    if (!m_settings || m_average <= m_settings->minThreshold)
    {
        return 0;
    }
    const RedSettings& red = *m_settings;
    if (m_average >= (red.gentle ? 2 : 1) * red.maxThreshold)
    {
        return 1;
    }
    const double nominal =
        m_average < red.maxThreshold
            ? red.maxChance * (m_average - red.minThreshold) / (red.maxThreshold - red.minThreshold)
            : red.maxChance + (1 - red.maxChance) * (m_average / red.maxThreshold - 1);
    // RED spaces its drops uniformly: 1 to 2 times 1/nominal apart with Wait, up to 1 time without.
    return red.wait ? nominal / 1.5 : std::min(1.0, 2 * nominal);
}

} // namespace ns3::queueing::detail
