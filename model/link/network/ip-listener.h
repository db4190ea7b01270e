// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_IP_LISTENER_H
#define QP_DETAIL_IP_LISTENER_H

#include "watch-context.h"

#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv6-l3-protocol.h"

namespace ns3::queueing::detail
{

/// Listens to the packets that one node's IPv4 and IPv6 send, deliver and drop.
class IpListener
{
  public:
    IpListener(Ptr<Node> node, WatchContext& context);
    IpListener(const IpListener&) = delete;
    IpListener& operator=(const IpListener&) = delete;

    /// Connects to what the node has gained since the last call. False while it has no stack.
    bool Connect();

    /// Whether the node's IP has an interface on a device.
    bool Uses(Ptr<NetDevice> device) const;

  private:
    /// One version of IP.
    struct Stack
    {
        FlowTable::Host host;
        bool observed{false}; //!< Its routes are learnt from its packets
    };

    template <typename Protocol, typename Header>
    void Connect(Stack& stack);

    void Send(const Ipv4Header& header, const Ptr<const Packet>& packet, uint32_t interface);
    void Send(const Ipv6Header& header, const Ptr<const Packet>& packet, uint32_t interface);
    void Deliver(const Ipv4Header& header, const Ptr<const Packet>& packet, uint32_t interface);
    void Deliver(const Ipv6Header& header, const Ptr<const Packet>& packet, uint32_t interface);

    template <typename Header>
    [[gnu::noinline]] void Forward(const Header& header,
                                   const Ptr<const Packet>& packet,
                                   uint32_t interface);

    void Drop4(const Ipv4Header& header,
               Ptr<const Packet> packet,
               Ipv4L3Protocol::DropReason reason,
               Ptr<Ipv4> ip,
               uint32_t interface);
    void Drop6(const Ipv6Header& header,
               Ptr<const Packet> packet,
               Ipv6L3Protocol::DropReason reason,
               Ptr<Ipv6> ip,
               uint32_t interface);

    WatchContext& m_context;
    NodeApplications m_applications;
    Stack m_ipv4;
    Stack m_ipv6;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_IP_LISTENER_H
