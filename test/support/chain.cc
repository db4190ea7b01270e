// SPDX-License-Identifier: GPL-2.0-or-later
#include "chain.h"

namespace ns3::queueing::test
{

namespace
{

void
RunAction(std::function<void()> action)
{
    action();
}

} // namespace

Chain::Chain(uint32_t linkCount, bool ipv6, bool watched)
    : watch(watched ? detail::NetworkWatch::Get() : nullptr),
      nodes(linkCount + 1),
      m_ipv6(ipv6)
{
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(ipv6);
    stack.SetIpv4StackInstall(!ipv6);
    stack.Install(nodes);
    for (uint32_t i = 0; i < linkCount; ++i)
    {
        Join(i, i + 1);
    }
}

NetDeviceContainer
Chain::Join(uint32_t from, uint32_t to)
{
    PointToPointHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    wire.SetChannelAttribute("Delay", StringValue("5ms"));
    const NetDeviceContainer devices = wire.Install(nodes.Get(from), nodes.Get(to));
    const bool last = links.size() + 2 == nodes.GetN();
    const std::string number = std::to_string(links.size() + 1);
    if (m_ipv6)
    {
        const Ipv6Address network(("2001:" + number + "::").c_str());
        Ipv6InterfaceContainer ends = Ipv6AddressHelper(network, Ipv6Prefix(64)).Assign(devices);
        ends.SetForwarding(0, from > 0);
        ends.SetForwarding(1, !last);
        // These default routes serve a chain of two links at most.
        ends.SetDefaultRouteInAllNodes(last ? 0 : 1);
        m_last = last ? Address(ends.GetAddress(1, 1)) : m_last;
    }
    else
    {
        const Ipv4Address network(("10.0." + number + ".0").c_str());
        const auto ends = Ipv4AddressHelper(network, "255.255.255.0").Assign(devices);
        m_last = last ? Address(ends.GetAddress(1)) : m_last;
    }
    return links.emplace_back(devices);
}

Ptr<QueueDisc>
Chain::SetDisc(uint32_t link, TrafficControlHelper control)
{
    control.Uninstall(links.at(link).Get(0));
    return control.Install(links.at(link).Get(0)).Get(0);
}

Address
Chain::GetFarEnd(uint16_t port) const
{
    return m_ipv6 ? Address(Inet6SocketAddress(Ipv6Address::ConvertFrom(m_last), port))
                  : Address(InetSocketAddress(Ipv4Address::ConvertFrom(m_last), port));
}

Address
Chain::AddSink(const char* protocol)
{
    const Address any = m_ipv6 ? Address(Inet6SocketAddress(Ipv6Address::GetAny(), m_port))
                               : Address(InetSocketAddress(Ipv4Address::GetAny(), m_port));
    const Ptr<Node> node = nodes.Get(nodes.GetN() - 1);
    sink = DynamicCast<PacketSink>(PacketSinkHelper(protocol, any).Install(node).Get(0));
    return GetFarEnd(m_port++);
}

Ptr<Application>
Chain::AddBulk(uint64_t maxBytes)
{
    const Ptr<Application> bulk = BulkSendHelper(TCP, AddSink(TCP)).Install(nodes.Get(0)).Get(0);
    bulk->SetAttribute("MaxBytes", UintegerValue(maxBytes));
    bulk->SetStartTime(Seconds(0.1));
    return bulk;
}

Ptr<Application>
Chain::AddSteady(const char* protocol, const std::string& rate, uint32_t bytes)
{
    OnOffHelper helper(protocol, AddSink(protocol));
    helper.SetConstantRate(DataRate(rate), bytes);
    const Ptr<Application> source = helper.Install(nodes.Get(0)).Get(0);
    source->SetStartTime(Seconds(0.1));
    return source;
}

Ptr<Socket>
Chain::AddSocket(const char* protocol)
{
    const Ptr<Socket> socket = Socket::CreateSocket(nodes.Get(0), TypeId::LookupByName(protocol));
    At(0.1, [socket, peer = AddSink(protocol)] { socket->Connect(peer); });
    return socket;
}

const detail::NetworkSnapshot&
Chain::Run(double seconds)
{
    if (!m_snapshot && !m_ipv6)
    {
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    }
    Simulator::Stop(Seconds(seconds) - Simulator::Now());
    Simulator::Run();
    m_snapshot = watch->Snapshot();
    return *m_snapshot;
}

const NetworkLink&
Chain::GetLink(const std::string& name) const
{
    for (const NetworkLink& link : m_snapshot->network.links)
    {
        if (link.name == name)
        {
            return link;
        }
    }
    throw std::out_of_range("there is no link " + name);
}

std::string
Chain::Name(const std::vector<uint32_t>& positions) const
{
    std::string names;
    for (const uint32_t position : positions)
    {
        names += (names.empty() ? "" : " ") + m_snapshot->network.links.at(position).name;
    }
    return names;
}

void
At(double seconds, std::function<void()> action)
{
    Simulator::Schedule(Seconds(seconds) - Simulator::Now(), &RunAction, std::move(action));
}

std::string
Lines(const std::vector<std::string>& causes)
{
    std::string text;
    for (const std::string& cause : causes)
    {
        text += cause + "\n";
    }
    return text;
}

} // namespace ns3::queueing::test
