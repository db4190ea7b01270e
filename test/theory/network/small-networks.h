// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_SMALL_NETWORKS_H
#define QP_TEST_SMALL_NETWORKS_H

#include "../../support/harness.h"

#include "ns3/qp-network-solution.h"

namespace ns3::queueing::test
{

/// A description under construction. Data packets are 1250 bytes on the wire: 1 ms at 10 Mbit/s.
struct Sketch
{
    static constexpr double DATAGRAM_BYTES = 1220;
    static constexpr double SEGMENT_BYTES = 1196;

    Network network;

    explicit Sketch(double seconds)
    {
        network.seconds = seconds;
    }

    /// Adds a link and, behind it in the list, its way back. Returns the first.
    uint32_t AddLink(double rateBps, double delaySeconds, double room)
    {
        for (int i = 0; i < 2; ++i)
        {
            NetworkLink& link = network.links.emplace_back();
            link.name = std::to_string(network.links.size() - 1);
            link.states.front().rateBps = rateBps;
            link.states.front().delaySeconds = delaySeconds;
            link.states.front().deviceQueue = {room};
        }
        return static_cast<uint32_t>(network.links.size() - 2);
    }

    LinkState& GetState(uint32_t link)
    {
        return network.links[link].states.front();
    }

    NetworkFlow& AddUdp(std::vector<uint32_t> path,
                        double packetsPerSecond,
                        double from = 0,
                        double to = UNLIMITED)
    {
        NetworkFlow& flow = network.flows.emplace_back();
        to = std::min(to, network.seconds);
        flow.routes = {{0, std::move(path)}};
        flow.transportHeaderBytes = 8;
        flow.openSeconds = from;
        flow.demand = {
            {from, to, packetsPerSecond * (to - from) * DATAGRAM_BYTES, false, DATAGRAM_BYTES}};
        return flow;
    }

    /// A bulk sender of full segments with large buffers, and an ACK for each.
    NetworkFlow& AddTcp(const std::vector<uint32_t>& path,
                        const std::string& control = "ns3::TcpNewReno")
    {
        NetworkFlow& flow = network.flows.emplace_back();
        flow.name = "tcp" + std::to_string(network.flows.size() - 1);
        flow.routes = {{0, path}};
        for (auto link = path.rbegin(); link != path.rend(); ++link)
        {
            flow.routes.front().back.push_back(*link ^ 1U);
        }
        flow.demand = {{0, UNLIMITED, UNLIMITED, true, SEGMENT_BYTES}};
        TcpSettings& tcp = flow.tcp.emplace();
        tcp.control.type = control;
        tcp.segmentBytes = SEGMENT_BYTES;
        tcp.sendBufferBytes = 1e9;
        tcp.receiveWindowBytes = 1e9;
        tcp.segmentsPerAck = 1;
        return flow;
    }

    /// The settings of the flow that was added last.
    TcpSettings& GetTcp()
    {
        std::optional<TcpSettings>& tcp = network.flows.back().tcp;
        return tcp ? *tcp : tcp.emplace();
    }

    void Solve(const NetworkEffort& effort = {})
    {
        solution = SolveNetwork(network, effort);
    }

    /// Means over the phases.
    LinkTotals GetTotals(uint32_t link, double from = 0, double to = UNLIMITED) const
    {
        LinkTotals mean;
        const std::vector<LinkCourse>& courses = solution.links[link].courses;
        for (const LinkCourse& course : courses)
        {
            mean.Add(course.Between(from, to), 1 / static_cast<double>(courses.size()));
        }
        return mean;
    }

    double GetQueue(uint32_t link, double from, double to) const
    {
        return GetTotals(link, from, to).queueArea / (to - from);
    }

    double GetMean(size_t flow, double FlowCourse::*figure) const
    {
        double sum = 0;
        for (const FlowCourse& course : solution.flows[flow].courses)
        {
            sum += course.*figure;
        }
        return sum / static_cast<double>(solution.flows[flow].courses.size());
    }

    double GetPacketRate(size_t flow) const
    {
        return GetMean(flow, &FlowCourse::deliveredPackets) / network.seconds;
    }

    NetworkSolution solution;
};

} // namespace ns3::queueing::test

#endif // QP_TEST_SMALL_NETWORKS_H
