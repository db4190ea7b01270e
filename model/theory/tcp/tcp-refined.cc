// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-refined.h"

#include "tcp-solver.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace ns3::queueing::detail
{

namespace
{

constexpr double SEGMENT_HEADER_BYTES = 54;
constexpr double BOUNDLESS_BPS = 1e15;

NetworkLink
MakeWire(double rateBps, double delaySeconds)
{
    NetworkLink link;
    link.mtu = 2e6;
    LinkState& state = link.states.front();
    state.rateBps = std::min(rateBps, BOUNDLESS_BPS);
    state.delaySeconds = delaySeconds;
    state.deviceQueue = {};
    return link;
}

NetworkLink
MakeBottleneck(const TcpScenario& scenario)
{
    NetworkLink link = MakeWire(scenario.rateBps, 0);
    LinkState& state = link.states.front();
    state.deviceQueue = {std::floor(scenario.bufferPackets)};
    if (const auto& red = scenario.red; red && red->unseenPackets + 1 <= scenario.bufferPackets)
    {
        state.deviceQueue = {std::floor(red->unseenPackets)};
        state.disc = {{"ns3::RedQueueDisc",
                       {{"MinTh", red->minThreshold},
                        {"MaxTh", std::max(1e-9, red->maxThreshold)},
                        {"LInterm", 1 / red->maxChance},
                        {"QW", red->weight},
                        {"Gentle", red->gentle},
                        {"Wait", red->wait},
                        {"MeanPktSize", scenario.packetBytes},
                        {"LinkBandwidth", scenario.rateBps}}},
                      {std::floor(scenario.bufferPackets) - state.deviceQueue.size}};
    }
    return link;
}

Algorithm
DescribeControl(const TcpFlow& flow)
{
    if (flow.control == TcpFlow::Control::CUBIC)
    {
        return {"ns3::TcpCubic",
                {{"Beta", flow.cubicBeta},
                 {"C", flow.cubicScale},
                 {"HyStart", flow.hyStart},
                 {"TcpFriendliness", flow.cubicFriendly}}};
    }
    return {flow.control == TcpFlow::Control::NEW_RENO ? "ns3::TcpNewReno" : "ns3::TcpLinuxReno"};
}

/// A flow of full segments, whose round trip is all on the way back.
void
AddTcpFlow(const TcpFlow& given, double packetBytes, Network& network)
{
    NetworkFlow& flow = network.flows.emplace_back();
    const auto first = static_cast<uint32_t>(network.links.size());
    const double access = 8 * packetBytes / given.accessBps;
    network.links.push_back(MakeWire(given.accessBps, 0));
    network.links.push_back(MakeWire(BOUNDLESS_BPS, std::max(0.0, given.rttSeconds - access)));
    flow.routes = {{0, {first, 0}, {first + 1}}};
    TcpSettings& tcp = flow.tcp.emplace();
    tcp.control = DescribeControl(given);
    tcp.segmentBytes = std::clamp(packetBytes - SEGMENT_HEADER_BYTES, 1.0, 65535.0);
    tcp.sendBufferBytes = std::min(1e12, std::floor(given.maxWindow) * tcp.segmentBytes);
    tcp.receiveWindowBytes = tcp.sendBufferBytes;
    tcp.initialWindow = given.initialWindow;
    tcp.initialThreshold = given.initialThreshold;
    tcp.segmentsPerAck = given.segmentsPerAck;
    tcp.minRtoSeconds = given.minRtoSeconds;
    tcp.synTimeoutSeconds = std::max(1e-3, given.synTimeoutSeconds);
    flow.openSeconds = given.startSeconds;
    flow.closeSeconds = given.stopSeconds;
    flow.demand = {{given.startSeconds, given.stopSeconds, UNLIMITED, true, tcp.segmentBytes}};
}

void
AddUnresponsiveFlow(const UnresponsiveFlow& given, Network& network)
{
    const double stop = std::min(given.stopSeconds, network.seconds);
    if (stop <= given.startSeconds)
    {
        return;
    }
    NetworkFlow& flow = network.flows.emplace_back();
    flow.routes = {{0, {0}}};
    flow.openSeconds = given.startSeconds;
    flow.ipHeaderBytes = 0;
    flow.transportHeaderBytes = 0;
    const double packets =
        std::round(given.rateBps / 8 * (stop - given.startSeconds) / given.packetBytes);
    const double payload = std::max(1.0, given.packetBytes - network.links.front().framingBytes);
    flow.demand = {
        {given.startSeconds, stop, packets * payload, false, payload, 0, given.random ? 1.0 : 0.0}};
}

/// The network model, for a network of one bottleneck. Each call solves from the start.
class RefinedTcpSolver : public TcpSolver
{
  public:
    explicit RefinedTcpSolver(const TcpScenario& scenario)
        : TcpSolver(scenario)
    {
    }

    void UseSolver(const TcpNetworkSolver& solve)
    {
        m_solve = solve;
    }

  private:
    void AdvanceTo(double seconds) override
    {
        Network network{{MakeBottleneck(m_scenario)}, {}, seconds};
        for (const TcpFlow& flow : m_scenario.flows)
        {
            AddTcpFlow(flow, m_scenario.packetBytes, network);
            network.ns3Minor = flow.ns3Minor;
        }
        for (const UnresponsiveFlow& flow : m_scenario.unresponsive)
        {
            AddUnresponsiveFlow(flow, network);
        }
        NetworkEffort effort;
        effort.maxWork = MOST_WORK;
        effort.bins = BINS;
        effort.windows = 0;
        effort.binnedLinks = 1;
        const NetworkSolution solution = m_solve(network, effort);
        const Outlook<LinkCourse>& bottleneck = solution.links.front();
        if (!bottleneck.obstacles.empty())
        {
            throw std::invalid_argument(bottleneck.obstacles.front());
        }
        Trace(bottleneck.courses, seconds);
        m_deliveries.assign(m_scenario.flows.size(), 0);
        for (size_t i = 0; i < m_deliveries.size(); ++i)
        {
            for (const FlowCourse& course : solution.flows[i].courses)
            {
                m_deliveries[i] += course.deliveredPackets;
            }
        }
    }

    void Trace(const std::vector<LinkCourse>& courses, double seconds)
    {
        const double width = seconds / BINS;
        const double weight = 1 / (width * static_cast<double>(courses.size()));
        std::vector<TcpPath::Row> rows(BINS);
        for (const LinkCourse& course : courses)
        {
            for (const auto& [from, to, totals] : course.bins)
            {
                TcpPath::Row& row =
                    rows[std::min<size_t>(BINS - 1, static_cast<size_t>((from + to) / 2 / width))];
                row[TcpPath::QUEUE] += weight * totals.queueArea;
                row[TcpPath::QUEUE_SQUARED] += weight * totals.queueArea * totals.queueArea / width;
                row[TcpPath::OFFERED_PACKETS] += weight * totals.offeredPackets;
                row[TcpPath::DROPPED_PACKETS] += weight * totals.droppedPackets;
                row[TcpPath::SENT_PACKETS] += weight * totals.sentPackets;
                row[TcpPath::SENT_BITS] += weight * 8 * totals.sentBytes;
            }
        }
        m_path = {};
        for (uint32_t bin = 0; bin < BINS; ++bin)
        {
            m_path.Add((bin + 1) * width, rows[bin]);
        }
    }

    std::vector<double> GetDeliveries() const override
    {
        return m_deliveries;
    }

    static constexpr double MOST_WORK = 1e8; //!< Some seconds
    static constexpr uint32_t BINS = 1200;

    TcpNetworkSolver m_solve{SolveNetwork};
    std::vector<double> m_deliveries;
};

} // namespace

std::unique_ptr<TcpSolver>
MakeRefinedTcpSolver(const TcpScenario& scenario)
{
    return std::make_unique<RefinedTcpSolver>(scenario);
}

TcpSolution
SolveTcpNetwork(const TcpScenario& scenario,
                double seconds,
                double binSeconds,
                const TcpNetworkSolver& solve)
{
    const std::unique_ptr<TcpSolver> solver = TcpSolver::Make(scenario, TcpMethod::REFINED);
    static_cast<RefinedTcpSolver&>(*solver).UseSolver(solve);
    return solver->Solve(seconds, binSeconds);
}

} // namespace ns3::queueing::detail
