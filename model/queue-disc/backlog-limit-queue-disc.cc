// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/backlog-limit-queue-disc.h"

#include "../common/settings.h"
#include "../discovery/describe-link.h"
#include "disc-device.h"

#include "ns3/queue.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3
{

using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(BacklogLimitQueueDisc);

TypeId
BacklogLimitQueueDisc::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::BacklogLimitQueueDisc")
            .SetParent<QueueDisc>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<BacklogLimitQueueDisc>()
            .AddAttribute("MaxSize",
                          "The most unsent bytes on the link.",
                          QueueSizeValue(QueueSize("75000B")),
                          MakeQueueSizeAccessor(&QueueDisc::SetMaxSize, &QueueDisc::GetMaxSize),
                          MakeQueueSizeChecker());
    return tid;
}

BacklogLimitQueueDisc::BacklogLimitQueueDisc()
    : QueueDisc(QueueDiscSizePolicy::MULTIPLE_QUEUES)
{
}

bool
BacklogLimitQueueDisc::DoEnqueue(Ptr<QueueDiscItem> item)
{
    const double sent = (Simulator::Now() - m_wireStart).GetSeconds() * m_bytesPerSecond;
    const double unsent = std::max(0.0, m_wireBytes - sent) + m_device->GetQueue()->GetNBytes() +
                          GetNBytes() + FRAMING_BYTES * (GetNPackets() + 1.0) + item->GetSize();
    // The slack absorbs the rounding of slot boundaries to clock ticks.
    if (unsent > GetMaxSize().GetValue() + 0.05)
    {
        DropBeforeEnqueue(item, LIMIT_EXCEEDED_DROP);
        return false;
    }
    return GetInternalQueue(0)->Enqueue(item);
}

Ptr<QueueDiscItem>
BacklogLimitQueueDisc::DoDequeue()
{
    return GetInternalQueue(0)->Dequeue();
}

bool
BacklogLimitQueueDisc::CheckConfig()
{
    CheckSettings("BacklogLimitQueueDisc", [this] {
        Require(GetMaxSize().GetUnit() == QueueSizeUnit::BYTES,
                "MaxSize",
                GetMaxSize(),
                "in bytes, such as 75000B");
    });
    SetUpSingleQueue(*this, QueueSize(QueueSizeUnit::PACKETS, UINT32_MAX - 1));
    return true;
}

void
BacklogLimitQueueDisc::InitializeParams()
{
    DescribeLinkOf(*this);
    m_device = DynamicCast<PointToPointNetDevice>(GetDeviceOf(*this));
    m_device->TraceConnectWithoutContext("PhyTxBegin",
                                         MakeCallback(&BacklogLimitQueueDisc::OnTransmit, this));
}

void
BacklogLimitQueueDisc::DoDispose()
{
    if (m_device)
    {
        m_device->TraceDisconnectWithoutContext(
            "PhyTxBegin",
            MakeCallback(&BacklogLimitQueueDisc::OnTransmit, this));
    }
    m_device = nullptr;
    QueueDisc::DoDispose();
}

void
BacklogLimitQueueDisc::OnTransmit(Ptr<const Packet> packet)
{
    m_wireStart = Simulator::Now();
    m_wireBytes = packet->GetSize();
    m_bytesPerSecond = static_cast<double>(GetRate(*m_device).GetBitRate()) / 8;
}

} // namespace ns3
