// SPDX-License-Identifier: GPL-2.0-or-later
#include "flow-table.h"

#include "../../common/text.h"
#include "../../discovery/network/read-sockets.h"
#include "flow-limits.h"

namespace ns3::queueing::detail
{

namespace
{

FlowAddress
WithoutPorts(FlowAddress address)
{
    address.sourcePort = address.destinationPort = 0;
    return address;
}

/// The socket sets the priority on the first link. Routers take it from the TOS of IPv4.
void
ReadPriority(WatchedFlow& flow, const Packet& packet, const Ipv4Header* ipv4)
{
    SocketPriorityTag tag;
    const uint32_t first = packet.PeekPacketTag(tag) ? tag.GetPriority() & 15U : 0;
    const uint32_t later = ipv4 ? Socket::IpTos2Priority(ipv4->GetTos()) : 0;
    NetworkFlow described;
    flow.route.Describe(described);
    const bool routed = described.routes.front().out.size() > 1;
    flow.priority = routed ? later : first;
    if (routed && first != later)
    {
        AddCause(flow.warnings, Text("its priority of ", first, " holds on its first link only"));
    }
}

} // namespace

FlowTable::FlowTable(double startSeconds, std::function<void(double)> onPoll)
    : m_startSeconds(startSeconds),
      m_onPoll(std::move(onPoll))
{
}

WatchedFlow*
FlowTable::Find(const FlowAddress& address)
{
    const auto found = m_index.find(address);
    return found == m_index.end() ? nullptr : found->second;
}

WatchedFlow*
FlowTable::FindLump(const FlowAddress& address)
{
    const auto found = m_lumps.find(WithoutPorts(address));
    return found == m_lumps.end() ? nullptr : found->second;
}

WatchedFlow&
FlowTable::Open(Host& host, const FlowAddress& address, uint32_t interface, double seconds)
{
    m_onPoll(seconds); // Its destination may be a new node.
    WatchedFlow& flow = m_flows.emplace_back();
    flow.address = address;
    flow.node = host.node;
    flow.device = host.getDevice(interface);
    flow.interface = interface;
    flow.openSeconds = seconds;
    return flow;
}

WatchedFlow&
FlowTable::OpenLump(Host& host, const FlowAddress& address, uint32_t interface, double seconds)
{
    WatchedFlow*& flow = m_lumps[WithoutPorts(address)];
    if (!flow)
    {
        flow = &Open(host, WithoutPorts(address), interface, seconds);
        flow->lump.emplace();
    }
    flow->lump->insert(uint32_t{address.sourcePort} << 16 | address.destinationPort);
    return *flow;
}

void
FlowTable::Attach(WatchedFlow& flow, Host& host, Ptr<TcpSocketBase> socket, bool accepted)
{
    if (!socket)
    {
        AddCause(flow.obstacles, "its segments come from no socket of ns-3's TCP");
        return;
    }
    flow.tcp = std::make_unique<TcpSending>(socket, host.applications, flow.openSeconds, accepted);
    m_needsAcks = m_needsAcks || (!accepted && flow.tcp->NeedsAcks());
    if (flow.reverse && flow.reverse->tcp)
    {
        flow.tcp->SetReceiver(flow.reverse->tcp->GetSocket());
        flow.reverse->tcp->SetReceiver(socket);
    }
}

void
FlowTable::SendControl(Host& host, const PacketHead& head, uint32_t interface, double seconds)
{
    WatchedFlow* const known = Find(head.address);
    WatchedFlow* const opposite = Find(head.address.GetReverse());
    if ((head.flags & PacketHead::RST) != 0)
    {
        for (WatchedFlow* flow : {known, opposite})
        {
            if (flow && flow->tcp)
            {
                flow->tcp->Reset(seconds);
            }
        }
        return;
    }
    const bool accepted = (head.flags & PacketHead::ACK) != 0;
    const bool full = accepted ? !opposite : m_opened >= MOST_FLOWS;
    const Ptr<TcpSocketBase> socket =
        known || !full ? FindSendingSocket(*host.node, head.address) : nullptr;
    if (known && (known->tcp ? known->tcp->GetSocket() : nullptr) == socket)
    {
        return; // The SYN is sent again.
    }
    for (WatchedFlow* old : {known, accepted ? nullptr : opposite})
    {
        if (old)
        {
            old->replaced = true;
            m_index.erase(old->address);
        }
    }
    if (full)
    {
        return;
    }
    WatchedFlow& flow = Open(host, head.address, interface, seconds);
    m_index[head.address] = &flow;
    if (accepted)
    {
        flow.openSeconds = opposite->openSeconds;
        flow.reverse = opposite;
        opposite->reverse = &flow;
    }
    else
    {
        ++m_opened;
    }
    Attach(flow, host, socket, accepted);
    if (flow.IsFlow())
    {
        m_poller.FindRoute(flow, seconds);
    }
}

WatchedFlow&
FlowTable::OpenUnannounced(Host& host,
                           const FlowAddress& address,
                           uint32_t interface,
                           double seconds)
{
    if (m_opened >= MOST_FLOWS)
    {
        return OpenLump(host, address, interface, seconds);
    }
    ++m_opened;
    WatchedFlow& flow = Open(host, address, interface, seconds);
    m_index[address] = &flow;
    WatchedFlow* const opposite = Find(address.GetReverse());
    const bool tcp = address.protocol == FlowAddress::TCP;
    if (tcp)
    {
        if (opposite && !opposite->reverse)
        {
            flow.reverse = opposite;
            opposite->reverse = &flow;
        }
        Attach(flow, host, FindSendingSocket(*host.node, address), false);
    }
    else if (opposite && opposite->deliverySeconds == seconds)
    {
        AddCause(flow.warnings,
                 "its packets are answers to what it receives, and are taken as given");
    }
    if (tcp && flow.tcp)
    {
        AddCause(flow.warnings, "it was open before the watch began, and is taken to start then");
    }
    else if (m_startSeconds > 0 && seconds < m_startSeconds + 1)
    {
        AddCause(flow.warnings, "it may have sent before the watch began, which is not known");
    }
    return flow;
}

void
FlowTable::Start(WatchedFlow& flow, double seconds)
{
    const bool detailed = m_started++ < DETAILED_FLOWS;
    flow.carries = true;
    if (flow.tcp)
    {
        flow.tcp->Start(detailed);
        m_needsAcks = m_needsAcks || flow.tcp->NeedsAcks();
    }
    else if (!flow.lump)
    {
        flow.writes = std::make_unique<StretchMeter>(GetMostStretches(detailed));
    }
    // A route that has just served the handshake need not be looked for again.
    if (!flow.route.Arrives() || seconds > flow.openSeconds + 1)
    {
        m_poller.FindRoute(flow, seconds);
    }
    flow.pollSeconds = seconds;
}

WatchedFlow&
FlowTable::Admit(Host& host,
                 const PacketHead& head,
                 const Packet& packet,
                 uint32_t interface,
                 const Ipv4Header* ipv4,
                 double seconds)
{
    WatchedFlow* const known = Find(head.address);
    WatchedFlow& flow = known ? *known : OpenUnannounced(host, head.address, interface, seconds);
    const bool moved = flow.interface != interface;
    if (moved)
    {
        flow.interface = interface;
        flow.device = host.getDevice(interface);
    }
    if (!flow.carries)
    {
        Start(flow, seconds);
        ReadPriority(flow, packet, ipv4);
    }
    else if (moved)
    {
        flow.route.Confirm(flow.sendSeconds);
        m_poller.FindRoute(flow, seconds);
    }
    return flow;
}

WatchedFlow&
FlowTable::OpenFrames(Ptr<NetDevice> device, double seconds)
{
    WatchedFlow& flow = m_flows.emplace_back();
    flow.name = Text("frames from ", device->GetNode()->GetId(), "/", device->GetIfIndex());
    flow.node = device->GetNode();
    flow.device = device;
    flow.openSeconds = seconds;
    Start(flow, seconds);
    return flow;
}

void
FlowTable::DeliverSegment(Host& host, WatchedFlow& flow, const PacketHead& head, double seconds)
{
    if (m_needsAcks && flow.reverse && flow.reverse->tcp)
    {
        if ((head.flags & PacketHead::SYN) != 0)
        {
            flow.reverse->tcp->Connect(seconds);
        }
        flow.reverse->tcp->Look(seconds);
    }
    if (head.payloadBytes > 0 && flow.tcp)
    {
        if (!flow.tcp->HasReceiver())
        {
            flow.tcp->SetReceiver(FindSendingSocket(*host.node, head.address.GetReverse()));
        }
        flow.tcp->Deliver(seconds);
    }
}

void
FlowTable::Drop(const PacketHead& head, double seconds)
{
    WatchedFlow* flow = Find(head.address);
    flow = flow && !flow->carries ? flow->reverse : flow;
    if (flow && flow->carries)
    {
        m_poller.Drop(*flow, seconds);
    }
}

} // namespace ns3::queueing::detail
