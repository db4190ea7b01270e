// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ROUTE_FINDER_H
#define QP_DETAIL_ROUTE_FINDER_H

#include "../../common/causes.h"
#include "flow-address.h"

#include "ns3/net-device.h"
#include "ns3/node.h"

#include <map>
#include <tuple>
#include <unordered_map>

namespace ns3::queueing::detail
{

/// One link of a path.
struct RouteHop
{
    Ptr<NetDevice> sender;
    Ptr<NetDevice> receiver; //!< Null for a broadcast
};

/// The way that packets take now.
struct Path
{
    std::vector<RouteHop> hops;           //!< As far as the way is known
    bool arrives{false};                  //!< The hops lead to the destination
    bool pending{false};                  //!< The rest will show when a packet has gone that way
    std::vector<Ptr<NetDevice>> random{}; //!< The devices among which ECMP has picked at random
};

/**
 * Finds paths. It asks the routing protocols that can be asked without effect, and for all others
 * it goes by where they sent the last packet.
 */
class RouteFinder
{
  public:
    /// Whether the routes of a node must be learnt from its packets.
    bool MustObserve(const Node& node, bool ipv4);

    /// Such a node sent a packet out of `device`. True if the one before went elsewhere.
    bool Observe(const IpAddress& source, const IpAddress& destination, Ptr<NetDevice> device);

    /// The path from a node. `first`, if not null, is the device that the packets leave by.
    Path Find(Ptr<Node> node,
              Ptr<NetDevice> first,
              const IpAddress& source,
              const IpAddress& destination);

  private:
    enum class Routing
    {
        READABLE,
        OPAQUE,
        RANDOM
    };

    struct Seen
    {
        Ptr<NetDevice> last;
        std::vector<Ptr<NetDevice>> all;
    };

    template <typename Version>
    Routing GetRouting(const Node& node);

    template <typename Version>
    Path Walk(Ptr<Node> node,
              Ptr<NetDevice> first,
              const IpAddress& source,
              const IpAddress& destination);

    template <typename Version>
    const std::vector<RouteHop>& Cross(Ptr<NetDevice> device, const IpAddress& neighbour);

    std::map<std::pair<const Node*, bool>, Routing> m_routing;
    std::map<std::tuple<uint32_t, IpAddress, IpAddress>, Seen> m_seen; //!< By node and addresses
    std::map<std::pair<const NetDevice*, IpAddress>, std::vector<RouteHop>> m_crossings;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ROUTE_FINDER_H
