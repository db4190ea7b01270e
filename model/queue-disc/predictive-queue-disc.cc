// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/predictive-queue-disc.h"

#include "disc-device.h"

#include "ns3/fifo-queue-disc.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/pointer.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(PredictiveQueueDisc);

TypeId
PredictiveQueueDisc::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::PredictiveQueueDisc")
            .SetParent<QueueDisc>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<PredictiveQueueDisc>()
            .AddAttribute("MaxSize",
                          "The limit of the FIFO that is made if no child is given.",
                          QueueSizeValue(QueueSize("1000p")),
                          MakeQueueSizeAccessor(&QueueDisc::SetMaxSize, &QueueDisc::GetMaxSize),
                          MakeQueueSizeChecker())
            .AddAttribute("Monitor",
                          "The monitor that hosts the predictors.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&PredictiveQueueDisc::GetMonitor),
                          MakePointerChecker<QueuePredictorMonitor>());
    return tid;
}

PredictiveQueueDisc::PredictiveQueueDisc()
    : QueueDisc(QueueDiscSizePolicy::SINGLE_CHILD_QUEUE_DISC),
      m_monitor(CreateObject<QueuePredictorMonitor>())
{
}

Ptr<QueuePredictorMonitor>
PredictiveQueueDisc::GetMonitor() const
{
    return m_monitor;
}

bool
PredictiveQueueDisc::DoEnqueue(Ptr<QueueDiscItem> item)
{
    return m_child->Enqueue(item);
}

Ptr<QueueDiscItem>
PredictiveQueueDisc::DoDequeue()
{
    return m_child->Dequeue();
}

bool
PredictiveQueueDisc::CheckConfig()
{
    if (GetNInternalQueues() > 0 || GetNPacketFilters() > 0 || GetNQueueDiscClasses() > 1)
    {
        throw std::invalid_argument("PredictiveQueueDisc: it takes at most one child, and no "
                                    "internal queue or packet filter");
    }
    if (GetNQueueDiscClasses() == 0)
    {
        const auto fifo = CreateObject<FifoQueueDisc>();
        fifo->SetMaxSize(GetMaxSize());
        const auto discClass = CreateObject<QueueDiscClass>();
        discClass->SetQueueDisc(fifo);
        AddQueueDiscClass(discClass);
    }
    m_child = GetQueueDiscClass(0)->GetQueueDisc();
    return true;
}

void
PredictiveQueueDisc::InitializeParams()
{
    // A child that was written to be a root looks for its device, or wakes itself and sends.
    m_child->SetNetDeviceQueueInterface(GetNetDeviceQueueInterface());
    m_child->SetSendCallback(GetSendCallback());
    m_child->Initialize();
    m_monitor->Attach(queueing::detail::GetDeviceOf(*this));
}

void
PredictiveQueueDisc::DoDispose()
{
    if (m_child)
    {
        m_child->Dispose();
    }
    m_child = nullptr;
    QueueDisc::DoDispose();
}

} // namespace ns3
