// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-route.h"

#include "../common/text.h"
#include "../discovery/attributes.h"

#include "ns3/boolean.h"
#include "ns3/channel.h"
#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6-list-routing.h"
#include "ns3/ipv6-route.h"
#include "ns3/ipv6.h"

namespace ns3::queueing::detail
{
namespace
{

/// Why a routing protocol must not be asked, or "".
template <typename List, typename Protocol>
std::string
FindRoutingObstacle(Ptr<Protocol> protocol)
{
    if (!protocol)
    {
        return "a node on the way has no routing protocol";
    }
    if (const Ptr<List> list = DynamicCast<List>(protocol))
    {
        std::string obstacle;
        for (uint32_t i = 0; i < list->GetNRoutingProtocols() && obstacle.empty(); ++i)
        {
            int16_t priority = 0;
            obstacle = FindRoutingObstacle<List>(list->GetRoutingProtocol(i, priority));
        }
        return obstacle;
    }
    const std::string name = protocol->GetInstanceTypeId().GetName();
    if (name.find("GlobalRouting") != std::string::npos)
    {
        return FindAttribute<BooleanValue>(*protocol, "RandomEcmpRouting").value_or(false)
                   ? "random ECMP routing gives a flow no single path"
                   : "";
    }
    return name.find("StaticRouting") != std::string::npos || name.rfind("ns3::Rip", 0) == 0
               ? ""
               : "the routes of " + name + " cannot be read without disturbing it";
}

template <typename Ip, typename List, typename Header, typename IpAddress>
Route
FollowIpRoute(Ptr<Node> node, IpAddress address)
{
    constexpr size_t MOST_HOPS = 64;
    Route route;
    Header header;
    header.SetDestination(address);
    while (route.hops.size() < MOST_HOPS)
    {
        const Ptr<Ip> ip = node->GetObject<Ip>();
        if (!ip)
        {
            break;
        }
        if (ip->GetInterfaceForAddress(address) >= 0)
        {
            route.end = node;
            return route;
        }
        route.obstacle = FindRoutingObstacle<List>(ip->GetRoutingProtocol());
        if (!route.obstacle.empty())
        {
            return route;
        }
        Socket::SocketErrno error = Socket::ERROR_NOTERROR;
        const auto next = ip->GetRoutingProtocol()->RouteOutput(nullptr, header, nullptr, error);
        if (!next || !next->GetOutputDevice())
        {
            break;
        }
        const Ptr<NetDevice> any = next->GetOutputDevice();
        const Ptr<PointToPointNetDevice> device = DynamicCast<PointToPointNetDevice>(any);
        if (!device || !GetFarDevice(*device))
        {
            route.obstacle = "a flow also crosses a " + any->GetInstanceTypeId().GetName() +
                             ", whose delay is not fixed";
            return route;
        }
        route.hops.push_back(device);
        node = GetFarDevice(*device)->GetNode();
    }
    route.obstacle = Text("no route leads to ", address);
    return route;
}

} // namespace

Route
FollowRoute(Ptr<Node> from, const std::array<uint8_t, 16>& address, bool ipv6)
{
    return ipv6 ? FollowIpRoute<Ipv6, Ipv6ListRouting, Ipv6Header>(
                      from,
                      Ipv6Address::Deserialize(address.data()))
                : FollowIpRoute<Ipv4, Ipv4ListRouting, Ipv4Header>(
                      from,
                      Ipv4Address::Deserialize(address.data()));
}

Ptr<NetDevice>
GetFarDevice(const PointToPointNetDevice& device)
{
    const Ptr<Channel> channel = device.GetChannel();
    return !channel || channel->GetNDevices() != 2
               ? nullptr
               : channel->GetDevice(PeekPointer(channel->GetDevice(0)) == &device ? 1 : 0);
}

std::string
NameHop(const NetDevice& device)
{
    return Text(device.GetNode()->GetId(), "/", device.GetIfIndex());
}

} // namespace ns3::queueing::detail
