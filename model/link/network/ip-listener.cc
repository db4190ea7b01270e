// SPDX-License-Identifier: GPL-2.0-or-later
#include "ip-listener.h"

#include "../direct-callback.h"

namespace ns3::queueing::detail
{

namespace
{

/// The loopback interface, whose packets cross no link.
constexpr uint32_t LOOPBACK = 0;

/// Neighbour discovery and multicast listening are to IPv6 what ARP is to IPv4, and no flows.
bool
IsHousekeeping(const Ipv6Header& header, const Packet& packet)
{
    uint8_t type = 0;
    return header.GetNextHeader() == Ipv6Header::IPV6_ICMPV6 && packet.CopyData(&type, 1) == 1 &&
           type >= 130 && type <= 143;
}

template <typename Header>
using PacketMethod = void (IpListener::*)(const Header&, const Ptr<const Packet>&, uint32_t);

template <typename Header, PacketMethod<Header> METHOD>
auto
MakePacketCallback(IpListener* listener)
{
    return DirectCallback<const Header&, Ptr<const Packet>, uint32_t>::template To<METHOD>(
        listener);
}

} // namespace

IpListener::IpListener(Ptr<Node> node, WatchContext& context)
    : m_context(context),
      m_applications(node),
      m_ipv4{{node, m_applications, nullptr}},
      m_ipv6{{node, m_applications, nullptr}}
{
}

template <typename Protocol, typename Header>
void
IpListener::Connect(Stack& stack)
{
    constexpr bool IPV4 = std::is_same_v<Header, Ipv4Header>;
    const Ptr<Protocol> ip = stack.host.node->GetObject<Protocol>();
    if (!ip)
    {
        return;
    }
    if (!stack.host.getDevice)
    {
        stack.host.getDevice = [ip](uint32_t interface) { return ip->GetNetDevice(interface); };
        ip->TraceConnectWithoutContext("SendOutgoing",
                                       MakePacketCallback<Header, &IpListener::Send>(this));
        ip->TraceConnectWithoutContext("LocalDeliver",
                                       MakePacketCallback<Header, &IpListener::Deliver>(this));
        if constexpr (IPV4)
        {
            ip->TraceConnectWithoutContext("Drop", MakeCallback(&IpListener::Drop4, this));
        }
        else
        {
            ip->TraceConnectWithoutContext("Drop", MakeCallback(&IpListener::Drop6, this));
        }
    }
    if (!stack.observed &&
        m_context.GetFlows().GetPoller().GetRoutes().MustObserve(*stack.host.node, IPV4))
    {
        stack.observed = true;
        ip->TraceConnectWithoutContext(
            "UnicastForward",
            MakePacketCallback<Header, &IpListener::Forward<Header>>(this));
    }
}

bool
IpListener::Connect()
{
    Connect<Ipv4L3Protocol, Ipv4Header>(m_ipv4);
    Connect<Ipv6L3Protocol, Ipv6Header>(m_ipv6);
    return m_ipv4.host.getDevice || m_ipv6.host.getDevice;
}

bool
IpListener::Uses(Ptr<NetDevice> device) const
{
    const Ptr<Ipv4> ipv4 = m_ipv4.host.node->GetObject<Ipv4>();
    const Ptr<Ipv6> ipv6 = m_ipv6.host.node->GetObject<Ipv6>();
    return (ipv4 && ipv4->GetInterfaceForDevice(device) >= 0) ||
           (ipv6 && ipv6->GetInterfaceForDevice(device) >= 0);
}

template <typename Header>
void
IpListener::Forward(const Header& header, const Ptr<const Packet>&, uint32_t interface)
{
    m_context.Handle([&](FlowTable& flows, double) {
        const Stack& stack = std::is_same_v<Header, Ipv4Header> ? m_ipv4 : m_ipv6;
        if (flows.GetPoller().GetRoutes().Observe(IpAddress(header.GetSource()),
                                                  IpAddress(header.GetDestination()),
                                                  stack.host.getDevice(interface)))
        {
            flows.GetPoller().DoubtRoutes();
        }
    });
}

inline void
IpListener::Send(const Ipv4Header& header, const Ptr<const Packet>& packet, uint32_t interface)
{
    if (interface == LOOPBACK)
    {
        return;
    }
    if (m_ipv4.observed)
    {
        Forward(header, packet, interface);
    }
    m_context.Handle([&](FlowTable& flows, double seconds) {
        flows.Send(m_ipv4.host, {header, *packet}, *packet, interface, &header, seconds);
    });
}

void
IpListener::Send(const Ipv6Header& header, const Ptr<const Packet>& packet, uint32_t interface)
{
    if (interface == LOOPBACK || IsHousekeeping(header, *packet))
    {
        return;
    }
    if (m_ipv6.observed)
    {
        Forward(header, packet, interface);
    }
    m_context.Handle([&](FlowTable& flows, double seconds) {
        const PacketHead head(header, *packet, header.GetNextHeader());
        flows.Send(m_ipv6.host, head, *packet, interface, nullptr, seconds);
    });
}

inline void
IpListener::Deliver(const Ipv4Header& header, const Ptr<const Packet>& packet, uint32_t interface)
{
    if (interface != LOOPBACK)
    {
        m_context.Handle([&](FlowTable& flows, double seconds) {
            flows.Deliver(m_ipv4.host, {header, *packet}, ReadTtl(header), seconds);
        });
    }
}

void
IpListener::Deliver(const Ipv6Header& header, const Ptr<const Packet>& packet, uint32_t interface)
{
    if (interface == LOOPBACK)
    {
        return;
    }
    m_context.Handle([&](FlowTable& flows, double seconds) {
        const auto deliver = [&](uint8_t protocol) {
            return flows.Deliver(m_ipv6.host,
                                 {header, *packet, protocol},
                                 header.GetHopLimit(),
                                 seconds);
        };
        // A reassembled packet comes with the header of its last fragment.
        if (header.GetNextHeader() != Ipv6Header::IPV6_EXT_FRAGMENTATION)
        {
            deliver(header.GetNextHeader());
        }
        else if (!deliver(FlowAddress::UDP) && !deliver(FlowAddress::TCP))
        {
            deliver(Ipv6Header::IPV6_ICMPV6);
        }
    });
}

void
IpListener::Drop4(const Ipv4Header& header,
                  Ptr<const Packet> packet,
                  Ipv4L3Protocol::DropReason,
                  Ptr<Ipv4>,
                  uint32_t)
{
    m_context.Handle([&](FlowTable& flows, double seconds) {
        flows.Drop({header, *packet}, seconds);
    });
}

void
IpListener::Drop6(const Ipv6Header& header,
                  Ptr<const Packet> packet,
                  Ipv6L3Protocol::DropReason,
                  Ptr<Ipv6>,
                  uint32_t)
{
    m_context.Handle([&](FlowTable& flows, double seconds) {
        flows.Drop({header, *packet, header.GetNextHeader()}, seconds);
    });
}

} // namespace ns3::queueing::detail
