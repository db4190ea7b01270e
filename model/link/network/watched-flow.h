// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WATCHED_FLOW_H
#define QP_DETAIL_WATCHED_FLOW_H

#include "../../discovery/network/route-history.h"
#include "../../measure/flows/transit-meter.h"
#include "tcp-sending.h"

#include <set>

namespace ns3::queueing::detail
{

/// All that is kept of one direction between two ports. It is a flow once it carries data.
struct WatchedFlow
{
    FlowAddress address;   //!< Empty for frames that are not IP
    std::string name;      //!< Of such frames; the others are named by their address
    Ptr<Node> node;        //!< That sends
    Ptr<NetDevice> device; //!< That its packets leave by
    uint32_t interface {
        0
    }; //!< The IP interface of that device
    double openSeconds{0};
    uint32_t priority{0};
    bool carries{false};           //!< Data have been sent
    bool replaced{false};          //!< A later connection has taken its ports
    WatchedFlow* reverse{nullptr}; //!< The other direction of a connection
    Causes obstacles;
    Causes warnings;

    std::unique_ptr<TcpSending> tcp;        //!< If it has a TCP socket
    std::unique_ptr<StretchMeter> writes;   //!< If it has none, and is no lump
    std::optional<std::set<uint32_t>> lump; //!< The pairs of ports that a lump of flows stands for

    TransitMeter transit;
    uint32_t largestBytes{0};   //!< Of the payloads
    uint64_t deliveredBytes{0}; //!< Where there is no socket to ask
    double deliverySeconds{-1};
    double sendSeconds{0};

    RouteHistory route;
    uint8_t hopsLeft{0};      //!< The TTL of the last packet that arrived
    uint32_t untilPoll{1};    //!< Packets
    uint32_t untilRouting{1}; //!< Polls
    uint32_t routeVersion{0}; //!< The network's, when the route was found
    uint32_t retries{0};      //!< Of a route with a part missing, when packets arrived
    double pollSeconds{0};

    /// Counts a packet that arrives, unless it is a duplicate.
    void Deliver(uint32_t id, uint32_t payloadBytes, double seconds)
    {
        if (transit.Deliver(id, seconds))
        {
            deliveredBytes += payloadBytes;
            deliverySeconds = seconds;
        }
    }

    /// Whether it belongs in the description.
    bool IsFlow() const
    {
        return (carries || (tcp && tcp->IsWaiting())) && !route.IsLocal();
    }

    /// Writes what a model may see, and what it did. This works after the nodes are disposed of.
    void Describe(NetworkFlow& flow, FlowRecord& record, double seconds) const;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WATCHED_FLOW_H
