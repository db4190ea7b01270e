// SPDX-License-Identifier: GPL-2.0-or-later
#include "disc-device.h"

#include "../discovery/describe-link.h"

#include "ns3/drop-tail-queue.h"
#include "ns3/net-device-queue-interface.h"

namespace ns3::queueing::detail
{
namespace
{

[[noreturn]] void
RefuseDisc(const QueueDisc& disc, const std::string& why)
{
    throw std::invalid_argument(disc.GetInstanceTypeId().GetName() + ": " + why);
}

} // namespace

Ptr<NetDevice>
GetDeviceOf(const QueueDisc& disc)
{
    const Ptr<NetDeviceQueueInterface> queues = disc.GetNetDeviceQueueInterface();
    if (!queues)
    {
        RefuseDisc(disc, "it must be the root queue disc of a device with flow control");
    }
    return queues->GetObject<NetDevice>();
}

LinkDescription
DescribeLinkOf(const QueueDisc& disc)
{
    LinkDescription link = DescribeLink(GetDeviceOf(disc));
    if (!DynamicCast<PointToPointNetDevice>(GetDeviceOf(disc)))
    {
        RefuseDisc(disc, "it works only on a PointToPointNetDevice");
    }
    if (link.rateBps <= 0)
    {
        RefuseDisc(disc, link.obstacle);
    }
    return link;
}

void
SetUpSingleQueue(QueueDisc& disc, QueueSize size)
{
    if (disc.GetNQueueDiscClasses() > 0 || disc.GetNPacketFilters() > 0 ||
        disc.GetNInternalQueues() > 1)
    {
        RefuseDisc(disc, "it takes no class, no packet filter and at most one internal queue");
    }
    if (disc.GetNInternalQueues() == 0)
    {
        const auto queue = CreateObject<DropTailQueue<QueueDiscItem>>();
        queue->SetMaxSize(size);
        disc.AddInternalQueue(queue);
    }
}

} // namespace ns3::queueing::detail
