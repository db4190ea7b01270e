// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/admission-queue-disc.h"

#include "../common/settings.h"
#include "../discovery/describe-link.h"
#include "../measure/arrivals/flow-profile.h"
#include "disc-device.h"
#include "fragment-owners.h"

#include "ns3/double.h"
#include "ns3/qp-mva.h"
#include "ns3/queue.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <list>
#include <map>

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(AdmissionQueueDisc);

const char* const AdmissionQueueDisc::FLOW_REFUSED_DROP = FLOW_REFUSED_REASON;

struct AdmissionQueueDisc::State
{
    struct Flow
    {
        FlowKey key;
        bool admitted;
        double latest;
        FlowProfile::Flow blocks;
    };

    /// Ends the flows that have been silent for too long, and counts the time of the others.
    void AdvanceTo(double now)
    {
        const auto count = [this](double time) {
            profile.AddFlowSeconds(admitted * (time - counted));
            counted = time;
        };
        for (; !flows.empty() && flows.front().latest + timeout <= now; flows.pop_front())
        {
            count(flows.front().latest + timeout);
            admitted -= flows.front().admitted ? 1 : 0;
            byKey.erase(flows.front().key);
        }
        count(now);
    }

    FlowProfile profile;
    double timeout;
    double counted{0};
    uint32_t admitted{0};
    std::list<Flow> flows{}; //!< The longest silent first
    std::map<FlowKey, std::list<Flow>::iterator> byKey{};
    FragmentOwners fragments{};
};

TypeId
AdmissionQueueDisc::GetTypeId()
{
    using Self = AdmissionQueueDisc;
    static TypeId tid =
        TypeId("ns3::AdmissionQueueDisc")
            .SetParent<QueueDisc>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<Self>()
            .AddAttribute("MaxSize",
                          "The limit of the FIFO.",
                          QueueSizeValue(QueueSize("100p")),
                          MakeQueueSizeAccessor(&QueueDisc::SetMaxSize, &QueueDisc::GetMaxSize),
                          MakeQueueSizeChecker())
            .AddAttribute("TargetLoss",
                          "The packet loss that the admitted flows must not pass.",
                          DoubleValue(1e-4),
                          MakeDoubleAccessor(&Self::m_targetLoss),
                          MakeDoubleChecker<double>())
            .AddAttribute("FlowTimeout",
                          "The silence that ends a flow; longer than the pauses within one.",
                          TimeValue(Seconds(5)),
                          MakeTimeAccessor(&Self::m_flowTimeout),
                          MakeTimeChecker())
            .AddAttribute("Memory",
                          "The time over which it forgets what earlier flows were like.",
                          TimeValue(Seconds(60)),
                          MakeTimeAccessor(&Self::m_memory),
                          MakeTimeChecker())
            .AddAttribute("InitialFlows",
                          "How many flows are admitted before any has been measured.",
                          UintegerValue(16),
                          MakeUintegerAccessor(&Self::m_initialFlows),
                          MakeUintegerChecker<uint32_t>())
            .AddTraceSource("Decision",
                            "A new flow is admitted or refused.",
                            MakeTraceSourceAccessor(&Self::m_decisionTrace),
                            "ns3::AdmissionQueueDisc::DecisionCallback");
    return tid;
}

AdmissionQueueDisc::AdmissionQueueDisc()
    : QueueDisc(QueueDiscSizePolicy::SINGLE_INTERNAL_QUEUE)
{
}

AdmissionQueueDisc::~AdmissionQueueDisc() = default;

uint32_t
AdmissionQueueDisc::GetNFlows() const
{
    return m_state ? m_state->admitted : 0;
}

bool
AdmissionQueueDisc::Decide(Ptr<const QueueDiscItem> item)
{
    const State& state = *m_state;
    double loss = -1;
    bool admit = state.admitted < m_initialFlows;
    if (state.admitted > 0 && state.profile.GetPackets() >= 50)
    {
        const LinkDescription link = DescribeLinkOf(*this);
        const TrafficCurve curve = state.profile.GetCurve(state.admitted + 1.0);
        const auto meanBytes = static_cast<uint32_t>(curve.sizes.GetMean());
        const double bytesPerSecond = meanBytes / link.GetServiceSeconds(meanBytes);
        loss = curve.bytesPerSecond < bytesPerSecond
                   ? MvaModel(curve, bytesPerSecond).GetRefined(link.room).packetLoss
                   : 1;
        // The model is good to a factor of about 1.5, and the target is a promise.
        admit = 1.5 * loss <= m_targetLoss;
    }
    m_decisionTrace(item, admit, loss);
    return admit;
}

bool
AdmissionQueueDisc::DoEnqueue(Ptr<QueueDiscItem> item)
{
    State& state = *m_state;
    const double now = Simulator::Now().GetSeconds();
    state.AdvanceTo(now);
    const FlowKey key = state.fragments.GetFlow(*item);
    if (key.destinationPort != 0)
    {
        auto known = state.byKey.find(key);
        if (known == state.byKey.end())
        {
            const bool admitted = Decide(item);
            state.admitted += admitted ? 1 : 0;
            known =
                state.byKey
                    .emplace(key, state.flows.insert(state.flows.end(), {key, admitted, now, {}}))
                    .first;
        }
        State::Flow& flow = *known->second;
        flow.latest = now;
        state.flows.splice(state.flows.end(), state.flows, known->second);
        if (!flow.admitted)
        {
            DropBeforeEnqueue(item, FLOW_REFUSED_DROP);
            return false;
        }
        state.profile.AddPacket(flow.blocks, now, item->GetSize() + FRAMING_BYTES);
    }
    return GetInternalQueue(0)->Enqueue(item);
}

Ptr<QueueDiscItem>
AdmissionQueueDisc::DoDequeue()
{
    return GetInternalQueue(0)->Dequeue();
}

bool
AdmissionQueueDisc::CheckConfig()
{
    CheckSettings("AdmissionQueueDisc", [this] {
        RequireFraction("TargetLoss", m_targetLoss);
        RequirePositive("FlowTimeout in seconds", m_flowTimeout.GetSeconds());
        RequirePositive("Memory in seconds", m_memory.GetSeconds());
        Require(m_initialFlows >= 1, "InitialFlows", m_initialFlows, "at least 1");
    });
    SetUpSingleQueue(*this, GetMaxSize());
    return true;
}

void
AdmissionQueueDisc::InitializeParams()
{
    const double slotSeconds = 1024 * 8 / DescribeLinkOf(*this).rateBps;
    m_state = std::make_unique<State>(
        State{{slotSeconds, m_memory.GetSeconds()}, m_flowTimeout.GetSeconds()});
}

} // namespace ns3
