// SPDX-License-Identifier: GPL-2.0-or-later
#include "bottleneck.h"

#include "../../../model/common/text.h"
#include "../shared/common-flags.h"

#include "ns3/double.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/queue.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/uinteger.h"

namespace ns3::queueing::programs
{
namespace
{

/// Puts a disc in front of a device queue of one packet, which counts towards a limit in packets.
void
InstallDisc(const Flags& flags, const std::string& kind, Ptr<NetDevice> device)
{
    const QueueSize buffer = flags.GetBuffer("buffer");
    const bool packets = buffer.GetUnit() == QueueSizeUnit::PACKETS;
    const bool backlog = kind == "backlog";
    detail::Require(backlog ? !packets : packets && buffer.GetValue() > 1,
                    "--buffer",
                    buffer,
                    (backlog ? "in bytes" : "2p or more") + (" for --queueDisc=" + kind));
    const QueueSizeValue size(backlog ? buffer
                                      : QueueSize(QueueSizeUnit::PACKETS, buffer.GetValue() - 1));
    TrafficControlHelper control;
    if (kind == "red")
    {
        const double low = flags.GetNumber("redMin", 1, 1e6);
        control.SetRootQueueDisc("ns3::RedQueueDisc",
                                 "MaxSize",
                                 size,
                                 "MinTh",
                                 DoubleValue(low),
                                 "MaxTh",
                                 DoubleValue(flags.GetNumber("redMax", low + 1, 1e6)),
                                 "LInterm",
                                 DoubleValue(10),
                                 "MeanPktSize",
                                 UintegerValue(1500),
                                 "LinkBandwidth",
                                 DataRateValue(static_cast<uint64_t>(flags.GetRate("rate"))));
    }
    else
    {
        control.SetRootQueueDisc(backlog ? "ns3::BacklogLimitQueueDisc" : "ns3::FqCoDelQueueDisc",
                                 "MaxSize",
                                 size);
    }
    control.Install(device);
}

} // namespace

void
AddBottleneckFlags(Flags& flags)
{
    AddLinkFlags(flags);
    flags.Add(
        "queueDisc",
        "fifo",
        "fifo, red, fqcodel, backlog (--buffer then includes the wire), or default (what ns-3 "
        "installs by itself; --buffer is not used)");
    flags.Add("redMin", "5", "red: the lower threshold, in packets");
    flags.Add("redMax", "15", "red: the upper threshold, where 1 packet in 10 is dropped");
}

Bottleneck
BuildBottleneck(const Flags& flags)
{
    const double rateBps = flags.GetRate("rate");
    const QueueSize buffer = flags.GetBuffer("buffer");
    const std::string& kind =
        flags.GetChoice("queueDisc", {"fifo", "red", "fqcodel", "backlog", "default"});

    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", DataRateValue(static_cast<uint64_t>(rateBps)));
    if (kind == "fifo")
    {
        // One queue, which sees wire sizes, is the whole buffer.
        link.DisableFlowControl();
    }
    if (kind != "default")
    {
        link.SetDeviceAttribute("Mtu", UintegerValue(kind == "fqcodel" ? 1500 : 65535));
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
            ->SetMaxSize(kind == "fifo" ? buffer : QueueSize("1p"));
        DynamicCast<PointToPointNetDevice>(devices.Get(1))
            ->GetQueue()
            ->SetMaxSize(QueueSize("1000000p"));
    }
    if (kind != "fifo" && kind != "default")
    {
        InstallDisc(flags, kind, devices.Get(0));
    }
    const InetSocketAddress sink(
        Ipv4AddressHelper("10.0.0.0", "255.255.255.252").Assign(devices).GetAddress(1),
        9);
    PacketSinkHelper("ns3::UdpSocketFactory", sink).Install(nodes.Get(1));
    return {nodes, devices.Get(0), rateBps, sink};
}

} // namespace ns3::queueing::programs
