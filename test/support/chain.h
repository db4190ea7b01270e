// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_CHAIN_H
#define QP_TEST_CHAIN_H

#include "../../model/link/network/network-watch.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/network-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/traffic-control-module.h"

namespace ns3::queueing::test
{

/**
 * Nodes in a row, with a network watch. The links have 10 Mbit/s and 5 ms and ns-3's default
 * queues. Traffic goes from the first node to the last unless a test says otherwise.
 */
class Chain
{
  public:
    static constexpr const char* TCP = "ns3::TcpSocketFactory";
    static constexpr const char* UDP = "ns3::UdpSocketFactory";

    explicit Chain(uint32_t linkCount = 1, bool ipv6 = false, bool watched = true);

    /// Adds a link with addresses between any two nodes.
    NetDeviceContainer Join(uint32_t from, uint32_t to);

    /// Replaces the disc of a link's first device.
    Ptr<QueueDisc> SetDisc(uint32_t link, TrafficControlHelper control);

    /// The address of the last node.
    Address GetFarEnd(uint16_t port) const;

    /// Adds a sink to the last node, and gives its address. `sink` is the latest.
    Address AddSink(const char* protocol);

    /// Adds a BulkSendApplication that starts at 0.1 s, with its sink.
    Ptr<Application> AddBulk(uint64_t maxBytes = 0);

    /// Adds an OnOffApplication that starts at 0.1 s and is always on, with its sink.
    Ptr<Application> AddSteady(const char* protocol,
                               const std::string& rate,
                               uint32_t bytes = 1000);

    /// A socket of the first node that connects to a new sink at 0.1 s.
    Ptr<Socket> AddSocket(const char* protocol);

    /// Runs until a time. The first call works out the global routes.
    const detail::NetworkSnapshot& Run(double seconds);

    /// The link of this name in the last snapshot. Throws if there is none.
    const NetworkLink& GetLink(const std::string& name) const;

    /// The names of links in the last snapshot, with spaces between them.
    std::string Name(const std::vector<uint32_t>& positions) const;

    std::shared_ptr<detail::NetworkWatch> watch;
    NodeContainer nodes;
    std::vector<NetDeviceContainer> links;
    Ptr<PacketSink> sink;

  private:
    bool m_ipv6;
    Address m_last; //!< Of the last node
    uint16_t m_port{5000};
    std::shared_ptr<const detail::NetworkSnapshot> m_snapshot;
};

/// Runs an action at a time of the simulation.
void At(double seconds, std::function<void()> action);

/// Obstacles or warnings, one to a line.
std::string Lines(const std::vector<std::string>& causes);

} // namespace ns3::queueing::test

#endif // QP_TEST_CHAIN_H
