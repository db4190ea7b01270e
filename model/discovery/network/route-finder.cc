// SPDX-License-Identifier: GPL-2.0-or-later
#include "route-finder.h"

#include "../attributes.h"
#include "read-algorithm.h"

#include "ns3/boolean.h"
#include "ns3/channel.h"
#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6-list-routing.h"
#include "ns3/ipv6-route.h"
#include "ns3/ipv6.h"

#include <set>

namespace ns3::queueing::detail
{

namespace
{

struct Version4
{
    using Ip = Ipv4;
    using List = Ipv4ListRouting;
    using Header = Ipv4Header;
    static constexpr bool IS_IPV4 = true;

    static Ipv4Address Convert(const IpAddress& address)
    {
        return address.ToIpv4();
    }

    static bool IsForAll(const Ipv4& ip, const Ptr<NetDevice>& device, Ipv4Address address)
    {
        const int32_t interface = ip.GetInterfaceForDevice(device);
        for (uint32_t i = 0; interface >= 0 && i < ip.GetNAddresses(interface); ++i)
        {
            const Ipv4InterfaceAddress own = ip.GetAddress(interface, i);
            if (own.GetMask().GetPrefixLength() < 31 && own.GetBroadcast() == address)
            {
                return true;
            }
        }
        return address.IsBroadcast() || address.IsMulticast();
    }
};

struct Version6
{
    using Ip = Ipv6;
    using List = Ipv6ListRouting;
    using Header = Ipv6Header;
    static constexpr bool IS_IPV4 = false;

    static Ipv6Address Convert(const IpAddress& address)
    {
        return address.ToIpv6();
    }

    static bool IsForAll(const Ipv6&, const Ptr<NetDevice>&, const Ipv6Address& address)
    {
        return address.IsMulticast();
    }
};

template <typename Version>
bool
HasAddress(const Ptr<NetDevice>& device, const IpAddress& address)
{
    const auto ip = device->GetNode()->GetObject<typename Version::Ip>();
    const int32_t interface = ip ? ip->GetInterfaceForAddress(Version::Convert(address)) : -1;
    return interface >= 0 && ip->GetNetDevice(interface) == device;
}

/// The other devices of the bridge that `port` belongs to.
std::vector<Ptr<NetDevice>>
FindOtherPorts(const Ptr<NetDevice>& port)
{
    const Ptr<Node> node = port->GetNode();
    std::vector<Ptr<NetDevice>> ports;
    bool bridged = false;
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> device = node->GetDevice(i);
        bridged = bridged || device->IsBridge();
        if (device != port && !device->IsBridge() && device->GetChannel() &&
            device->SupportsSendFrom())
        {
            ports.push_back(device);
        }
    }
    return bridged ? ports : std::vector<Ptr<NetDevice>>{};
}

/// The hops from a device to the first one behind its channel and any bridges that passes a test.
template <typename Test>
std::vector<RouteHop>
SearchLan(const Ptr<NetDevice>& sender, const Test& test, std::set<const Channel*>& visited)
{
    const Ptr<Channel> channel = sender->GetChannel();
    if (!channel || !visited.insert(PeekPointer(channel)).second)
    {
        return {};
    }
    std::vector<Ptr<NetDevice>> others;
    for (size_t i = 0; i < channel->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> other = channel->GetDevice(i);
        if (other && other != sender && other->GetNode())
        {
            if ((sender->IsPointToPoint() && channel->GetNDevices() == 2) || test(other))
            {
                return {{sender, other}};
            }
            others.push_back(other);
        }
    }
    for (const Ptr<NetDevice>& other : others)
    {
        for (const Ptr<NetDevice>& port : FindOtherPorts(other))
        {
            if (std::vector<RouteHop> rest = SearchLan(port, test, visited); !rest.empty())
            {
                rest.insert(rest.begin(), {sender, other});
                return rest;
            }
        }
    }
    return {};
}

template <typename Test>
std::vector<RouteHop>
SearchLan(const Ptr<NetDevice>& sender, const Test& test)
{
    std::set<const Channel*> visited;
    return SearchLan(sender, test, visited);
}

template <typename List, typename Protocol>
void
ListProtocols(const Ptr<Protocol>& protocol, std::vector<Ptr<Object>>& all)
{
    if (const Ptr<List> list = DynamicCast<List>(protocol))
    {
        for (uint32_t i = 0; i < list->GetNRoutingProtocols(); ++i)
        {
            int16_t priority = 0;
            ListProtocols<List>(list->GetRoutingProtocol(i, priority), all);
        }
    }
    else if (protocol)
    {
        all.emplace_back(protocol);
    }
}

} // namespace

template <typename Version>
RouteFinder::Routing
RouteFinder::GetRouting(const Node& node)
{
    // Others may start a search, fill a cache or draw a random number when they are asked.
    static const std::set<std::string> tables{"ns3::Ipv4GlobalRouting",
                                              "ns3::Ipv6GlobalRouting",
                                              "ns3::Ipv4StaticRouting",
                                              "ns3::Ipv6StaticRouting",
                                              "ns3::Rip",
                                              "ns3::RipNg"};
    const auto [entry, isNew] = m_routing.try_emplace({&node, Version::IS_IPV4}, Routing::READABLE);
    if (isNew)
    {
        std::vector<Ptr<Object>> protocols;
        ListProtocols<typename Version::List>(
            node.GetObject<typename Version::Ip>()->GetRoutingProtocol(),
            protocols);
        for (const Ptr<Object>& protocol : protocols)
        {
            if (FindAttribute<BooleanValue>(*protocol, "RandomEcmpRouting").value_or(false))
            {
                return entry->second = Routing::RANDOM;
            }
            if (tables.count(protocol->GetInstanceTypeId().GetName()) == 0)
            {
                entry->second = Routing::OPAQUE;
            }
        }
    }
    return entry->second;
}

bool
RouteFinder::MustObserve(const Node& node, bool ipv4)
{
    m_routing.erase({&node, ipv4});
    return (ipv4 ? GetRouting<Version4>(node) : GetRouting<Version6>(node)) != Routing::READABLE;
}

bool
RouteFinder::Observe(const IpAddress& source, const IpAddress& destination, Ptr<NetDevice> device)
{
    Seen& seen = m_seen[{device->GetNode()->GetId(), source, destination}];
    if (seen.last == device)
    {
        return false;
    }
    const bool isNew = std::find(seen.all.begin(), seen.all.end(), device) == seen.all.end();
    if (isNew)
    {
        seen.all.push_back(device);
    }
    seen.last = device;
    const auto routing = m_routing.find({PeekPointer(device->GetNode()), source.IsIpv4()});
    const bool random = routing != m_routing.end() && routing->second == Routing::RANDOM;
    return seen.all.size() > 1 && (isNew || !random);
}

template <typename Version>
const std::vector<RouteHop>&
RouteFinder::Cross(Ptr<NetDevice> device, const IpAddress& neighbour)
{
    std::vector<RouteHop>& hops = m_crossings[{PeekPointer(device), neighbour}];
    if (hops.empty())
    {
        hops = SearchLan(device, [&](const Ptr<NetDevice>& other) {
            return HasAddress<Version>(other, neighbour);
        });
    }
    return hops;
}

template <typename Version>
Path
RouteFinder::Walk(Ptr<Node> node,
                  Ptr<NetDevice> first,
                  const IpAddress& source,
                  const IpAddress& destination)
{
    const auto address = Version::Convert(destination);
    typename Version::Header header;
    header.SetSource(Version::Convert(source));
    header.SetDestination(address);
    Path path;
    if (first && Version::IsForAll(*node->GetObject<typename Version::Ip>(), first, address))
    {
        return {{{first, nullptr}}, true};
    }
    std::set<uint32_t> visited;
    for (; visited.insert(node->GetId()).second; first = nullptr)
    {
        const auto ip = node->GetObject<typename Version::Ip>();
        path.arrives = ip && ip->GetInterfaceForAddress(address) >= 0;
        if (path.arrives || !ip || !ip->GetRoutingProtocol())
        {
            break;
        }
        std::vector<RouteHop> hops;
        if (const Routing routing = GetRouting<Version>(*node); routing == Routing::READABLE)
        {
            Socket::SocketErrno error = Socket::ERROR_NOTERROR;
            auto route = ip->GetRoutingProtocol()->RouteOutput(nullptr, header, nullptr, error);
            if (first && (!route || route->GetOutputDevice() != first))
            {
                const auto bound =
                    ip->GetRoutingProtocol()->RouteOutput(nullptr, header, first, error);
                route = bound ? bound : route;
            }
            if (route && route->GetOutputDevice())
            {
                const auto gateway = route->GetGateway();
                hops = Cross<Version>(route->GetOutputDevice(),
                                      gateway.IsAny() ? destination : IpAddress(gateway));
            }
        }
        else if (const auto seen = m_seen.find({node->GetId(), source, destination});
                 seen != m_seen.end())
        {
            const std::vector<Ptr<NetDevice>>& all = seen->second.all;
            const bool random = routing == Routing::RANDOM && all.size() > 1;
            if (random)
            {
                path.random.insert(path.random.end(), all.begin(), all.end());
            }
            // The packet does not show its gateway, but that has forwarded it in its turn.
            const Ptr<NetDevice> device = random ? all.front() : seen->second.last;
            hops = SearchLan(device, [&](const Ptr<NetDevice>& other) {
                const uint32_t id = other->GetNode()->GetId();
                return visited.count(id) == 0 && m_seen.count({id, source, destination}) > 0;
            });
            hops = hops.empty() ? Cross<Version>(device, destination) : hops;
            if (hops.empty())
            {
                path.hops.push_back({device, nullptr});
                path.pending = true;
            }
        }
        else
        {
            path.pending = true;
        }
        if (hops.empty())
        {
            break;
        }
        path.hops.insert(path.hops.end(), hops.begin(), hops.end());
        node = hops.back().receiver->GetNode();
    }
    return path;
}

Path
RouteFinder::Find(Ptr<Node> node,
                  Ptr<NetDevice> first,
                  const IpAddress& source,
                  const IpAddress& destination)
{
    return destination.IsIpv4() ? Walk<Version4>(node, first, source, destination)
                                : Walk<Version6>(node, first, source, destination);
}

} // namespace ns3::queueing::detail
