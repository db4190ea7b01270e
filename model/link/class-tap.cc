// SPDX-License-Identifier: GPL-2.0-or-later
#include "class-tap.h"

#include "../common/text.h"
#include "../discovery/describe-link.h"
#include "../discovery/network/flow-address.h"
#include "../discovery/network/read-disc.h"
#include "../discovery/packet-fields.h"
#include "direct-callback.h"
#include "event-clock.h"

#include "ns3/fq-cobalt-queue-disc.h"
#include "ns3/fq-codel-queue-disc.h"
#include "ns3/fq-pie-queue-disc.h"
#include "ns3/pfifo-fast-queue-disc.h"
#include "ns3/prio-queue-disc.h"
#include "ns3/queue.h"
#include "ns3/socket.h"

#include <deque>
#include <map>

namespace ns3::queueing::detail
{

namespace
{

bool
HasBands(const Ptr<QueueDisc>& disc)
{
    return DynamicCast<PfifoFastQueueDisc>(disc) || DynamicCast<PrioQueueDisc>(disc);
}

/// As in the report's flows, or "" for what is neither TCP nor UDP.
std::string
NameFlowOf(const PacketFields& fields)
{
    const auto address = [&fields](const std::array<uint8_t, 16>& bytes) {
        return fields.ipv6 ? IpAddress(Ipv6Address::Deserialize(bytes.data()))
                           : IpAddress(Ipv4Address::Deserialize(bytes.data()));
    };
    const FlowKey& flow = fields.flow;
    return flow.destinationPort == 0 ? ""
                                     : FlowAddress{address(flow.source),
                                                   address(flow.destination),
                                                   flow.sourcePort,
                                                   flow.destinationPort,
                                                   flow.protocol}
                                           .GetName();
}

class ClassTap
{
  public:
    /// Flows beyond so many are not measured, nor any if there are more when the first one waits.
    static constexpr size_t MOST_LANES = 8;

    ClassTap(Ptr<NetDevice> device, Ptr<QueueDisc> disc, std::list<ClassMeter>& meters);
    ClassTap(const ClassTap&) = delete;
    ClassTap& operator=(const ClassTap&) = delete;
    ~ClassTap();

    /// Looks for classes to measure. Call it now and then, when a packet arrives.
    void Poll();

  private:
    /// One queue of the disc.
    struct Branch
    {
        ClassTap* tap;
        ClassMeter* meter;
        uint64_t packets{0};
        std::optional<FlowKey> flow{}; //!< Under flow queueing, that of its first packet

        void OnDequeue(const Ptr<const QueueDiscItem>& item);
        void OnRefuse(Ptr<const QueueDiscItem> item, const char* reason);
        [[gnu::cold]] void Identify(const QueueDiscItem& item);
    };

    /// A packet between the disc and the wire.
    struct Released
    {
        const Packet* packet;
        ClassMeter* meter;
        double arrivalTicks;
    };

    size_t CountQueues() const;
    bool IsUsed(size_t queue) const;
    void Connect(Ptr<Object> source, const char* name, const CallbackBase& callback);
    void Begin();
    void Follow(size_t queue);
    double Now() const;

    void OnSharedLimit(Ptr<const QueueDiscItem> item, const char* reason);
    void OnDiscard(Ptr<const QueueDiscItem> item, const char* reason);
    void OnLost(Ptr<const Packet> packet);
    void OnTransmit(const Ptr<const Packet>& packet);

    /// What only a tap that listens needs, so that the others stay small.
    struct Listening;

    Ptr<NetDevice> m_device;
    Ptr<QueueDisc> m_disc;
    std::list<ClassMeter>& m_meters;
    bool m_banded;
    std::unique_ptr<Listening> m_listening;
};

struct ClassTap::Listening
{
    std::map<size_t, Branch> branches;
    std::deque<Released> released;
    std::vector<uint32_t> bands; //!< Of PfifoFast, by priority
    std::vector<std::function<void()>> disconnections;
    EventClock clock;
    double tickSeconds{TimeStep(1).GetSeconds()};
};

ClassTap::ClassTap(Ptr<NetDevice> device, Ptr<QueueDisc> disc, std::list<ClassMeter>& meters)
    : m_device(device),
      m_disc(disc),
      m_meters(meters),
      m_banded(HasBands(disc))
{
}

ClassTap::~ClassTap()
{
    if (m_listening)
    {
        for (const auto& disconnect : m_listening->disconnections)
        {
            disconnect();
        }
    }
}

size_t
ClassTap::CountQueues() const
{
    return m_disc->GetNInternalQueues() + m_disc->GetNQueueDiscClasses();
}

bool
ClassTap::IsUsed(size_t queue) const
{
    return m_disc->GetNInternalQueues() > 0
               ? m_disc->GetInternalQueue(queue)->GetTotalReceivedPackets() > 0
               : m_disc->GetQueueDiscClass(queue)
                         ->GetQueueDisc()
                         ->GetStats()
                         .nTotalReceivedPackets > 0;
}

void
ClassTap::Poll()
{
    const size_t queues = CountQueues();
    if (!m_listening)
    {
        size_t used = 0;
        for (size_t queue = 0; m_banded && queue < queues; ++queue)
        {
            used += IsUsed(queue) ? 1 : 0;
        }
        // The packet that has just arrived is in the disc, even if it will pass straight through.
        if (m_banded ? used < 2 : queues < 2 || queues > MOST_LANES || m_disc->GetNPackets() < 2)
        {
            return;
        }
        Begin();
    }
    // A device queue of the user's own may lose packets without a word.
    const size_t held = StaticCast<PointToPointNetDevice>(m_device)->GetQueue()->GetNPackets();
    while (m_listening->released.size() > held + 1)
    {
        m_listening->released.pop_front();
    }
    for (size_t queue = 0; queue < (m_banded ? queues : std::min(queues, MOST_LANES)); ++queue)
    {
        if (m_listening->branches.count(queue) == 0 && IsUsed(queue))
        {
            Follow(queue);
        }
    }
}

void
ClassTap::Connect(Ptr<Object> source, const char* name, const CallbackBase& callback)
{
    source->TraceConnectWithoutContext(name, callback);
    m_listening->disconnections.emplace_back(
        [source, name, callback] { source->TraceDisconnectWithoutContext(name, callback); });
}

void
ClassTap::Begin()
{
    m_listening = std::make_unique<Listening>();
    Connect(m_device,
            "PhyTxBegin",
            DirectCallback<Ptr<const Packet>>::To<&ClassTap::OnTransmit>(this));
    Connect(m_device, "MacTxDrop", MakeCallback(&ClassTap::OnLost, this));
    Connect(m_disc, "DropAfterDequeue", MakeCallback(&ClassTap::OnDiscard, this));
    if (m_disc->GetNInternalQueues() > 0)
    {
        Causes unused;
        m_listening->bands = ReadDisc(*m_disc, unused).bands;
        Connect(m_disc, "DropBeforeEnqueue", MakeCallback(&ClassTap::OnSharedLimit, this));
    }
}

void
ClassTap::Follow(size_t queue)
{
    ClassMeter& meter = m_meters.emplace_back(m_banded ? Text("band ", queue) : "", Now());
    Branch* branch = &m_listening->branches.emplace(queue, Branch{this, &meter}).first->second;
    const auto dequeue = DirectCallback<Ptr<const QueueDiscItem>>::To<&Branch::OnDequeue>(branch);
    if (m_disc->GetNInternalQueues() > 0)
    {
        Connect(m_disc->GetInternalQueue(queue), "Dequeue", dequeue);
        return;
    }
    const Ptr<QueueDisc> child = m_disc->GetQueueDiscClass(queue)->GetQueueDisc();
    Connect(child, "Dequeue", dequeue);
    Connect(child, "DropBeforeEnqueue", MakeCallback(&Branch::OnRefuse, branch));
}

inline double
ClassTap::Now() const
{
    return m_listening->clock.GetTicks() * m_listening->tickSeconds;
}

inline void
ClassTap::Branch::OnDequeue(const Ptr<const QueueDiscItem>& item)
{
    constexpr uint64_t STRIDE = 61;
    if (!tap->m_banded && packets++ % STRIDE == 0)
    {
        Identify(*item);
    }
    tap->m_listening->released.push_back({PeekPointer(item->GetPacket()),
                                          meter,
                                          static_cast<double>(item->GetTimeStamp().GetTimeStep())});
}

void
ClassTap::Branch::Identify(const QueueDiscItem& item)
{
    const PacketFields fields = PacketView{&item, nullptr, 0}.Read();
    if (!flow)
    {
        flow = fields.flow;
        meter->SetLabel(NameFlowOf(fields));
    }
    else if (!(fields.flow == *flow))
    {
        // Two flows hash to this queue, so its figures are those of neither.
        meter->SetLabel("");
    }
}

void
ClassTap::Branch::OnRefuse(Ptr<const QueueDiscItem>, const char*)
{
    meter->Drop(tap->Now());
}

void
ClassTap::OnSharedLimit(Ptr<const QueueDiscItem> item, const char*)
{
    SocketPriorityTag tag;
    const uint32_t priority = item->GetPacket()->PeekPacketTag(tag) ? tag.GetPriority() & 15U : 0;
    const size_t band = m_listening->bands.at(priority);
    if (m_listening->branches.count(band) == 0)
    {
        Follow(band);
    }
    m_listening->branches.at(band).meter->Drop(Now());
}

void
ClassTap::OnDiscard(Ptr<const QueueDiscItem> item, const char*)
{
    OnLost(item->GetPacket());
}

void
ClassTap::OnLost(Ptr<const Packet> packet)
{
    std::deque<Released>& released = m_listening->released;
    const auto found = std::find_if(released.rbegin(), released.rend(), [&](const Released& one) {
        return one.packet == PeekPointer(packet);
    });
    if (found != released.rend())
    {
        found->meter->Drop(Now());
        released.erase(std::next(found).base());
    }
}

inline void
ClassTap::OnTransmit(const Ptr<const Packet>& packet)
{
    std::deque<Released>& released = m_listening->released;
    if (!released.empty() && released.front().packet == PeekPointer(packet))
    {
        const double now = Now();
        released.front().meter->Send(now,
                                     now -
                                         released.front().arrivalTicks * m_listening->tickSeconds);
        released.pop_front();
    }
}

} // namespace

void
WatchClasses(Ptr<NetDevice> device, LinkAnalysis& analysis)
{
    // Below another disc a packet may leave its class long before it reaches the device.
    const Ptr<QueueDisc> disc =
        DynamicCast<PointToPointNetDevice>(device) ? UnwrapDisc(GetRootDisc(device)) : nullptr;
    if (HasBands(disc) || DynamicCast<FqCoDelQueueDisc>(disc) ||
        DynamicCast<FqPieQueueDisc>(disc) || DynamicCast<FqCobaltQueueDisc>(disc))
    {
        analysis.SetPoll([tap = std::make_shared<ClassTap>(device, disc, analysis.GetClasses())] {
            tap->Poll();
        });
    }
}

} // namespace ns3::queueing::detail
