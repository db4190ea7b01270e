// SPDX-License-Identifier: GPL-2.0-or-later
#include "layer-drops.h"

#include "../discovery/describe-link.h"

#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/node.h"
#include "ns3/traffic-control-layer.h"

namespace ns3::queueing::detail
{

TypeId
LayerDrops::GetTypeId()
{
    static TypeId tid = TypeId("ns3::queueing::detail::LayerDrops")
                            .SetParent<Object>()
                            .SetGroupName("QueuePredictor")
                            .HideFromDocumentation();
    return tid;
}

void
LayerDrops::Watch(Ptr<NetDevice> device, const void* owner, Sink sink)
{
    const Ptr<Node> node = device->GetNode();
    Ptr<LayerDrops> drops = node->GetObject<LayerDrops>();
    if (!drops)
    {
        drops = CreateObject<LayerDrops>();
        node->AggregateObject(drops);
    }
    drops->m_sinks[PeekPointer(device)][owner] = std::move(sink);
    drops->Connect(node);
}

void
LayerDrops::Unwatch(Ptr<NetDevice> device, const void* owner)
{
    if (const Ptr<LayerDrops> drops = device->GetNode()->GetObject<LayerDrops>())
    {
        drops->m_sinks[PeekPointer(device)].erase(owner);
    }
}

void
LayerDrops::DoDispose()
{
    m_sinks.clear();
    Object::DoDispose();
}

void
LayerDrops::Connect(Ptr<Node> node)
{
    const Ptr<TrafficControlLayer> control = node->GetObject<TrafficControlLayer>();
    if (m_watchingIp || !control)
    {
        return;
    }
    std::vector<const NetDevice*> candidates;
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> device = node->GetDevice(i);
        if (device->GetObject<NetDeviceQueueInterface>() && !GetRootDisc(device))
        {
            candidates.push_back(PeekPointer(device));
        }
    }
    // Watching IP costs a copy of every packet, so it is the last resort. ns-3.35 has no TcDrop.
    if (candidates.size() == 1 &&
        (m_onlyCandidate ||
         control->TraceConnectWithoutContext("TcDrop",
                                             MakeCallback(&LayerDrops::OnLayerDrop, this))))
    {
        m_onlyCandidate = candidates[0];
        return;
    }
    m_onlyCandidate = nullptr;
    m_watchingIp = true;
    if (const Ptr<Ipv4> ip = node->GetObject<Ipv4>())
    {
        ip->TraceConnectWithoutContext("Tx", MakeCallback(&LayerDrops::OnIpSend<Ipv4>, this));
    }
    if (const Ptr<Ipv6> ip = node->GetObject<Ipv6>())
    {
        ip->TraceConnectWithoutContext("Tx", MakeCallback(&LayerDrops::OnIpSend<Ipv6>, this));
    }
}

void
LayerDrops::Deliver(const NetDevice* device, const Packet& packet) const
{
    if (const auto found = m_sinks.find(device); found != m_sinks.end())
    {
        for (const auto& [owner, sink] : found->second)
        {
            sink(packet);
        }
    }
}

void
LayerDrops::OnLayerDrop(Ptr<const Packet> packet)
{
    Deliver(m_onlyCandidate, *packet);
}

template <typename Ip>
void
LayerDrops::OnIpSend(Ptr<const Packet> packet, Ptr<Ip> ip, uint32_t interface)
{
    const Ptr<NetDevice> device = ip->GetNetDevice(interface);
    const Ptr<NetDeviceQueueInterface> queues = device->GetObject<NetDeviceQueueInterface>();
    if (queues && queues->GetTxQueue(0)->IsStopped())
    {
        Deliver(PeekPointer(device), *packet);
    }
}

} // namespace ns3::queueing::detail
