// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLOW_TABLE_H
#define QP_DETAIL_FLOW_TABLE_H

#include "packet-head.h"
#include "path-poller.h"

#include <deque>
#include <unordered_map>

namespace ns3::queueing::detail
{

/// Sorts packets into flows.
class FlowTable
{
  public:
    /// What the table keeps for one node and one version of IP.
    struct Host
    {
        Ptr<Node> node;
        NodeApplications& applications;
        std::function<Ptr<NetDevice>(uint32_t)> getDevice; //!< By the number of its interface
        WatchedFlow* lastSent{nullptr};
        WatchedFlow* lastDelivered{nullptr};
    };

    /// For a watch that begins at `startSeconds`. `onPoll` is called now and then as packets pass.
    FlowTable(double startSeconds, std::function<void(double)> onPoll);

    /// A packet leaves its source. `ipv4` is null for IPv6.
    [[gnu::always_inline]] void Send(Host& host,
                                     const PacketHead& head,
                                     const Packet& packet,
                                     uint32_t interface,
                                     const Ipv4Header* ipv4,
                                     double seconds)
    {
        if (head.address.protocol == FlowAddress::TCP &&
            (head.payloadBytes == 0 || (head.flags & PacketHead::SYN) != 0))
        {
            if ((head.flags & (PacketHead::SYN | PacketHead::RST)) != 0)
            {
                SendControl(host, head, interface, seconds);
            }
            return;
        }
        WatchedFlow* flow = Find(head.address, host.lastSent);
        if (!flow || !flow->carries || flow->interface != interface)
        {
            flow = &Admit(host, head, packet, interface, ipv4, seconds);
        }
        Count(*flow, head.id, head.payloadBytes, seconds);
    }

    /// A packet arrives at its destination. False if it is of no known flow.
    [[gnu::always_inline]] bool Deliver(Host& host,
                                        const PacketHead& head,
                                        uint8_t hopsLeft,
                                        double seconds)
    {
        const bool bare = head.address.protocol == FlowAddress::TCP && head.payloadBytes == 0;
        if (bare && !m_needsAcks)
        {
            return true;
        }
        WatchedFlow* flow = Find(head.address, host.lastDelivered);
        flow = flow ? flow : FindLump(head.address);
        if (!flow)
        {
            return false;
        }
        if (head.address.protocol == FlowAddress::TCP)
        {
            DeliverSegment(host, *flow, head, seconds);
        }
        if (!bare && flow->carries)
        {
            flow->Deliver(head.id, head.payloadBytes, seconds);
            m_poller.Deliver(*flow, hopsLeft, seconds);
        }
        return true;
    }

    /// IP drops a packet.
    void Drop(const PacketHead& head, double seconds);

    /// The flow of the frames that are handed straight to a device, and are not IP.
    WatchedFlow& OpenFrames(Ptr<NetDevice> device, double seconds);

    /// A packet of a flow that carries data leaves.
    [[gnu::always_inline]] void Count(WatchedFlow& flow,
                                      uint32_t id,
                                      uint32_t payloadBytes,
                                      double seconds)
    {
        flow.transit.Send(id, seconds);
        flow.largestBytes = std::max(flow.largestBytes, payloadBytes);
        if (flow.writes)
        {
            flow.writes->Add(seconds, payloadBytes);
        }
        else if (flow.tcp)
        {
            flow.tcp->Send(seconds);
        }
        if (m_poller.Send(flow, seconds))
        {
            m_onPoll(seconds);
        }
    }

    std::deque<WatchedFlow>& GetFlows()
    {
        return m_flows;
    }

    PathPoller& GetPoller()
    {
        return m_poller;
    }

  private:
    using Index = std::unordered_map<FlowAddress, WatchedFlow*, FlowAddress::Hash>;

    WatchedFlow* Find(const FlowAddress& address, WatchedFlow*& last)
    {
        if (last && last->address == address && !last->replaced)
        {
            return last;
        }
        return last = Find(address);
    }

    WatchedFlow* Find(const FlowAddress& address);
    WatchedFlow* FindLump(const FlowAddress& address);
    WatchedFlow& Open(Host& host, const FlowAddress& address, uint32_t interface, double seconds);
    WatchedFlow& OpenLump(Host& host,
                          const FlowAddress& address,
                          uint32_t interface,
                          double seconds);
    WatchedFlow& OpenUnannounced(Host& host,
                                 const FlowAddress& address,
                                 uint32_t interface,
                                 double seconds);
    WatchedFlow& Admit(Host& host,
                       const PacketHead& head,
                       const Packet& packet,
                       uint32_t interface,
                       const Ipv4Header* ipv4,
                       double seconds);
    void Start(WatchedFlow& flow, double seconds);
    void SendControl(Host& host, const PacketHead& head, uint32_t interface, double seconds);
    void DeliverSegment(Host& host, WatchedFlow& flow, const PacketHead& head, double seconds);
    void Attach(WatchedFlow& flow, Host& host, Ptr<TcpSocketBase> socket, bool accepted);

    double m_startSeconds;
    std::function<void(double)> m_onPoll;
    PathPoller m_poller;
    std::deque<WatchedFlow> m_flows;
    Index m_index;
    Index m_lumps;
    size_t m_opened{0};  //!< A connection counts once
    size_t m_started{0}; //!< Flows that carry data
    bool m_needsAcks{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLOW_TABLE_H
