// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_ROUTE_H
#define QP_DETAIL_TCP_ROUTE_H

#include "../discovery/packet-fields.h"

#include "ns3/node.h"
#include "ns3/point-to-point-net-device.h"

#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// The links that packets take from a node to an address.
struct Route
{
    std::vector<Ptr<PointToPointNetDevice>> hops; //!< The sending devices, in order
    Ptr<Node> end;                                //!< Owns the address; null with an obstacle
    std::string obstacle;                         //!< Why the route cannot be followed
};

/// Follows the routing tables. It asks no protocol that would send, cache or draw anything.
Route FollowRoute(Ptr<Node> from, const std::array<uint8_t, 16>& address, bool ipv6);

/// The device at the other end of a link.
Ptr<NetDevice> GetFarDevice(const PointToPointNetDevice& device);

/// "node/device", as links are named in reports.
std::string NameHop(const NetDevice& device);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_ROUTE_H
