// SPDX-License-Identifier: GPL-2.0-or-later
#include "bottleneck.h"

#include "../shared/common-flags.h"
#include "../shared/disc-flags.h"
#include "traffic.h"

#include "ns3/dynamic-queue-limits.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/queue.h"
#include "ns3/traffic-control-layer.h"
#include "ns3/uinteger.h"

namespace ns3::queueing::programs
{

void
AddBottleneckFlags(Flags& flags)
{
    AddLinkFlags(flags);
    AddDiscFlags(flags);
}

Bottleneck
BuildBottleneck(const Flags& flags)
{
    const double rateBps = flags.GetRate("rate");
    const QueueSetup queues = GetQueueSetup(flags, GetMeanPacketBytes(flags));
    const std::string& kind = queues.kind;

    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", DataRateValue(static_cast<uint64_t>(rateBps)));
    if (kind == "fifo")
    {
        // One queue, which sees wire sizes, is the whole buffer.
        link.DisableFlowControl();
    }
    if (kind != "default")
    {
        link.SetDeviceAttribute("Mtu", UintegerValue(queues.mtu));
    }
    const NodeContainer nodes(2);
    const NetDeviceContainer devices = link.Install(nodes);
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(nodes);
    if (kind != "default")
    {
        DynamicCast<PointToPointNetDevice>(devices.Get(0))
            ->GetQueue()
            ->SetMaxSize(queues.deviceQueue);
        DynamicCast<PointToPointNetDevice>(devices.Get(1))
            ->GetQueue()
            ->SetMaxSize(QueueSize("1000000p"));
    }
    // Random streams are numbered as they are made, so the order decides what a seed gives.
    const Ptr<QueueDisc> disc = MakeDisc(flags, queues);
    if (disc)
    {
        nodes.Get(0)->GetObject<TrafficControlLayer>()->SetRootQueueDiscOnDevice(devices.Get(0),
                                                                                 disc);
    }
    if (queues.byteQueueLimits)
    {
        devices.Get(0)->GetObject<NetDeviceQueueInterface>()->GetTxQueue(0)->SetQueueLimits(
            CreateObject<DynamicQueueLimits>());
    }
    const InetSocketAddress sink(
        Ipv4AddressHelper("10.0.0.0", "255.255.255.252").Assign(devices).GetAddress(1),
        9);
    PacketSinkHelper("ns3::UdpSocketFactory", sink).Install(nodes.Get(1));
    return {nodes, devices.Get(0), rateBps, sink, queues.hasTimer ? disc : Ptr<QueueDisc>()};
}

} // namespace ns3::queueing::programs
