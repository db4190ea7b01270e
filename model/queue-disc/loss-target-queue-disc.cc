// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/loss-target-queue-disc.h"

#include "../common/settings.h"
#include "../discovery/describe-link.h"
#include "../measure/arrivals/arrival-meter.h"
#include "../predictor/rare-loss/loss-model.h"
#include "../theory/finite-buffer/poisson-link.h"
#include "disc-device.h"

#include "ns3/double.h"
#include "ns3/queue.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <deque>

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(LossTargetQueueDisc);

struct LossTargetQueueDisc::State
{
    void Flush(uint32_t memoryPackets)
    {
        if (meters.empty() || meters.back().GetPackets() >= memoryPackets / 2)
        {
            meters.emplace_back(link.rateBps, arrivals.front().time);
        }
        if (meters.size() > 2)
        {
            meters.pop_front();
        }
        for (ArrivalMeter& meter : meters)
        {
            meter.Add(arrivals);
        }
        arrivals.clear();
    }

    LinkDescription link;
    std::vector<Arrival> arrivals{};
    /// Two meters of staggered ages; the older one is read, and so the past is forgotten.
    std::deque<ArrivalMeter> meters{};
    Time nextResize{};
};

TypeId
LossTargetQueueDisc::GetTypeId()
{
    using Self = LossTargetQueueDisc;
    static TypeId tid =
        TypeId("ns3::LossTargetQueueDisc")
            .SetParent<QueueDisc>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<Self>()
            .AddAttribute("MaxSize",
                          "The limit, at first; the disc then changes it.",
                          QueueSizeValue(QueueSize("100p")),
                          MakeQueueSizeAccessor(&QueueDisc::SetMaxSize, &QueueDisc::GetMaxSize),
                          MakeQueueSizeChecker())
            .AddAttribute("TargetLoss",
                          "The loss to meet: of packets, or of bytes for a limit in bytes.",
                          DoubleValue(1e-6),
                          MakeDoubleAccessor(&Self::m_targetLoss),
                          MakeDoubleChecker<double>())
            .AddAttribute("MaxDelay",
                          "The limit never holds more than this time of packets of the mean size.",
                          TimeValue(MilliSeconds(250)),
                          MakeTimeAccessor(&Self::m_maxDelay),
                          MakeTimeChecker())
            .AddAttribute("Interval",
                          "The time between two changes of the limit.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&Self::m_interval),
                          MakeTimeChecker())
            .AddAttribute(
                "MemoryPackets",
                "It looks back over half to all of this many packets, unless the load steps.",
                UintegerValue(200000),
                MakeUintegerAccessor(&Self::m_memoryPackets),
                MakeUintegerChecker<uint32_t>())
            .AddTraceSource("Limit",
                            "The limit, in the unit of MaxSize.",
                            MakeTraceSourceAccessor(&Self::m_limit),
                            "ns3::TracedValueCallback::Uint32");
    return tid;
}

LossTargetQueueDisc::LossTargetQueueDisc()
    : QueueDisc(QueueDiscSizePolicy::MULTIPLE_QUEUES)
{
}

LossTargetQueueDisc::~LossTargetQueueDisc() = default;

void
LossTargetQueueDisc::Observe(uint32_t wireBytes)
{
    State& state = *m_state;
    const Time now = Simulator::Now();
    state.arrivals.push_back(
        {now.GetSeconds(), state.link.GetServiceSeconds(wireBytes), wireBytes});
    if (state.arrivals.size() >= 128 || now >= state.nextResize)
    {
        state.Flush(m_memoryPackets);
    }
    if (now >= state.nextResize)
    {
        state.nextResize = now + m_interval;
        Resize();
    }
}

void
LossTargetQueueDisc::Resize()
{
    State& state = *m_state;
    const TrafficSummary traffic = state.meters.front().Summarize();
    const double rateBps = state.link.rateBps;
    state.link = DescribeLinkOf(*this);
    if (!traffic.loadChange.empty() || state.link.rateBps != rateBps)
    {
        state.meters.clear();
        return;
    }

    const SizeLaw& sizes = *traffic.sizes;
    const QueueSize current = GetMaxSize();
    const bool packets = current.GetUnit() == QueueSizeUnit::PACKETS;
    const double unitBytes = packets ? sizes.GetMean() : 1;
    double total = std::floor(m_maxDelay.GetSeconds() * rateBps / 8 / unitBytes);
    const bool measured = traffic.packets >= 1000 && LossModel::CanMeasure(traffic);
    if (measured && traffic.load < 1)
    {
        const auto limit = packets ? WaitingRoom::Limit::PACKETS : WaitingRoom::Limit::BYTES;
        total =
            std::min(total,
                     LossModel::ForSizing(traffic).FindBuffer(limit, m_targetLoss).value_or(total));
    }
    const WaitingRoom& room = state.link.room;
    const double inDevice = packets ? *GetPacketLimit(room, sizes) - current.GetValue()
                                    : room.extraPackets * sizes.GetMean() + room.extraBytes;
    const double least = packets ? 1 : sizes.GetLargest();
    const double most = measured ? 4e9 : std::max<double>(least, current.GetValue());
    const auto size = static_cast<uint32_t>(std::clamp(total - inDevice, least, most));
    SetMaxSize({current.GetUnit(), size});
    m_limit = size;
}

bool
LossTargetQueueDisc::DoEnqueue(Ptr<QueueDiscItem> item)
{
    Observe(item->GetSize() + FRAMING_BYTES);
    if (GetCurrentSize() + item > GetMaxSize())
    {
        DropBeforeEnqueue(item, LIMIT_EXCEEDED_DROP);
        return false;
    }
    return GetInternalQueue(0)->Enqueue(item);
}

Ptr<QueueDiscItem>
LossTargetQueueDisc::DoDequeue()
{
    return GetInternalQueue(0)->Dequeue();
}

bool
LossTargetQueueDisc::CheckConfig()
{
    CheckSettings("LossTargetQueueDisc", [this] {
        RequireFraction("TargetLoss", m_targetLoss);
        RequirePositive("MaxDelay in seconds", m_maxDelay.GetSeconds());
        RequirePositive("Interval in seconds", m_interval.GetSeconds());
        Require(m_memoryPackets >= 4000, "MemoryPackets", m_memoryPackets, "at least 4000");
    });
    // The limit may fall below what is queued, which ns-3's queues refuse.
    SetUpSingleQueue(*this, QueueSize(QueueSizeUnit::PACKETS, UINT32_MAX - 1));
    return true;
}

void
LossTargetQueueDisc::InitializeParams()
{
    m_state = std::make_unique<State>(State{DescribeLinkOf(*this)});
    m_limit = GetMaxSize().GetValue();
}

} // namespace ns3
