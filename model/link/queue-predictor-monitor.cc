// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/queue-predictor-monitor.h"

#include "../common/settings.h"
#include "../predictor/predictor-list.h"
#include "../predictor/queue-split.h"
#include "class-tap.h"
#include "disc-tap.h"
#include "link-tap.h"
#include "shared-network.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/names.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(QueuePredictorMonitor);

struct QueuePredictorMonitor::Session
{
    LinkAnalysis analysis;
    std::string name;
    std::unique_ptr<Tap> tap;         //!< Null if nothing can be measured, and after the run
    std::optional<double> endSeconds; //!< Set by Simulator::Destroy
    NetworkSeat seat{};
    Tap::Amendment amend{};
    std::optional<WaitingRoom> deviceRoom{}; //!< If a disc holds what the device cannot
};

TypeId
QueuePredictorMonitor::GetTypeId()
{
    using Self = QueuePredictorMonitor;
    static TypeId tid =
        TypeId("ns3::QueuePredictorMonitor")
            .SetParent<Object>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<Self>()
            .AddAttribute(
                "Name",
                "The link's name in reports; auto takes the device's name or its indices.",
                StringValue("auto"),
                MakeStringAccessor(&Self::m_name),
                MakeStringChecker())
            .AddAttribute("Predictors",
                          "Names or TypeIds of predictors, separated by commas; or all, or none.",
                          StringValue("all"),
                          MakeStringAccessor(&Self::SetPredictorList, &Self::GetPredictorList),
                          MakeStringChecker())
            .AddAttribute("ArrivalRate",
                          "The declared rate of the offered traffic, on the wire; 0 fits it.",
                          DataRateValue(DataRate(0)),
                          MakeDataRateAccessor(&Self::m_arrivalRate),
                          MakeDataRateChecker())
            .AddAttribute("Sizes",
                          "The declared law of wire sizes, such as 1500 or imix; auto fits it.",
                          StringValue("auto"),
                          MakeStringAccessor(&Self::m_sizes),
                          MakeStringChecker())
            .AddAttribute("Buffer",
                          "The declared waiting room of the whole link; 0p reads it from the link.",
                          QueueSizeValue(QueueSize("0p")),
                          MakeQueueSizeAccessor(&Self::m_buffer),
                          MakeQueueSizeChecker())
            .AddAttribute("Capture",
                          "The traffic is a replayed capture: cut no warm-up, count all its "
                          "bursts, and check the sizing against all of it.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&QueuePredictorMonitor::m_capture),
                          MakeBooleanChecker())
            .AddAttribute("TargetLoss",
                          "The loss for which the report sizes the buffer and the rate.",
                          DoubleValue(1e-6),
                          MakeDoubleAccessor(&Self::m_targetLoss),
                          MakeDoubleChecker<double>())
            .AddAttribute("Window",
                          "The simulated time between two reports of the trace source.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&Self::m_window),
                          MakeTimeChecker())
            .AddTraceSource("Report",
                            "The comparison so far, at the end of each window that had a packet.",
                            MakeTraceSourceAccessor(&Self::m_reportTrace),
                            "ns3::QueuePredictorMonitor::ReportCallback");
    return tid;
}

QueuePredictorMonitor::QueuePredictorMonitor() = default;

QueuePredictorMonitor::~QueuePredictorMonitor() = default;

void
QueuePredictorMonitor::SetPredictorList(std::string list)
{
    CheckSettings("QueuePredictorMonitor", [&] { m_listed = CreatePredictors(list); });
    m_list = std::move(list);
}

std::string
QueuePredictorMonitor::GetPredictorList() const
{
    return m_list;
}

void
QueuePredictorMonitor::Attach(Ptr<NetDevice> device)
{
    if (device && device == m_device)
    {
        return;
    }
    if (m_session || !device || !device->GetNode())
    {
        throw std::invalid_argument("QueuePredictorMonitor: attach it to one device of a node");
    }
    m_device = device;
    Configure();
    // Again when the run starts, since the script may go on to set up queue discs and attributes.
    const Ptr<QueuePredictorMonitor> self(this);
    Simulator::ScheduleNow(&QueuePredictorMonitor::Configure, self);
    Simulator::ScheduleDestroy(&QueuePredictorMonitor::Finish, self);
}

void
QueuePredictorMonitor::AddPredictor(Ptr<QueuePredictor> predictor)
{
    if (!predictor || (m_session && m_session->analysis.HasStarted()))
    {
        throw std::invalid_argument(
            "QueuePredictorMonitor: add a predictor before the first packet");
    }
    m_added.push_back(predictor);
    if (m_device)
    {
        Configure();
    }
}

Ptr<QueuePredictor>
QueuePredictorMonitor::GetPredictor(const std::string& name) const
{
    for (const auto* predictors : {&m_listed, &m_added})
    {
        for (const Ptr<QueuePredictor>& predictor : *predictors)
        {
            if (predictor->GetName() == name)
            {
                return predictor;
            }
        }
    }
    return nullptr;
}

void
QueuePredictorMonitor::Configure()
{
    if (m_session && m_session->analysis.HasStarted())
    {
        return;
    }
    Declarations declared;
    CheckSettings("QueuePredictorMonitor", [&] {
        RequireFraction("TargetLoss", m_targetLoss);
        Require(m_window.IsStrictlyPositive(), "Window", m_window.As(Time::S), "above 0");
        declared.sizes = m_sizes == "auto" ? std::nullopt : std::optional(SizeLaw::Parse(m_sizes));
    });
    declared.targetLoss = m_targetLoss;
    declared.capture = m_capture;
    if (m_arrivalRate.GetBitRate() > 0)
    {
        declared.arrivalRateBps = m_arrivalRate.GetBitRate();
    }
    if (m_buffer.GetValue() > 0)
    {
        declared.room = RoomOf(m_buffer);
    }
    std::vector<Ptr<QueuePredictor>> predictors = m_listed;
    predictors.insert(predictors.end(), m_added.begin(), m_added.end());

    std::string name = m_name == "auto" ? Names::FindName(m_device) : m_name;
    if (name.empty())
    {
        name = Text(m_device->GetNode()->GetId(), "/", m_device->GetIfIndex());
    }
    auto session = std::make_unique<Session>(Session{{predictors, declared}, name, nullptr, {}});
    if (m_session && m_session->tap)
    {
        m_session->tap->Disconnect();
    }
    m_session = std::move(session);
    LinkDescription& link = m_session->analysis.GetLink() = DescribeLink(m_device);
    if (std::any_of(predictors.begin(), predictors.end(), UsesNetwork))
    {
        NetworkSeat& seat = m_session->seat;
        seat.network = SharedNetwork::Get();
        seat.link = seat.network->AddLink(m_device, this, name, declared.room);
        if (m_name == "auto" && Names::FindName(m_device).empty())
        {
            // An earlier monitor of the device may have named it, and the flows use that name.
            m_session->name = seat.link;
        }
    }
    m_session->deviceRoom = FindRoomBehindDisc(m_device);
    WatchClasses(m_device, m_session->analysis);
    if (link.rateBps > 0)
    {
        m_session->tap = std::make_unique<LinkTap>(m_device, m_session->analysis);
    }
    else if (const Ptr<QueueDisc> root = GetRootDisc(m_device))
    {
        m_session->tap = std::make_unique<DiscTap>(root, m_session->analysis);
    }
    if (m_session->tap)
    {
        m_session->tap->SetAlarm(0, [this] { ArmWindow(); });
    }
}

void
QueuePredictorMonitor::ArmWindow()
{
    // A packet arms the timer, so an idle link never keeps a simulation alive.
    const int64_t window = m_window.GetTimeStep();
    const Time left = TimeStep(window - Simulator::Now().GetTimeStep() % window);
    if (m_reportTrace.IsEmpty())
    {
        m_session->tap->SetAlarm((Simulator::Now() + left).GetSeconds(), [this] { ArmWindow(); });
    }
    else
    {
        Simulator::Schedule(left, &QueuePredictorMonitor::EndWindow, this);
    }
}

void
QueuePredictorMonitor::EndWindow()
{
    m_session->tap->SetAlarm(0, [this] { ArmWindow(); });
    m_reportTrace(GetReport());
}

void
QueuePredictorMonitor::Finish()
{
    m_session->endSeconds = Simulator::Now().GetSeconds();
    if (m_session->tap)
    {
        m_session->amend = m_session->tap->BeforeReport();
    }
    if (m_session->seat.network)
    {
        m_session->seat.network->Finish();
    }
    m_session->analysis.SetPoll(nullptr);
    m_session->tap.reset();
    m_device = nullptr;
}

LinkReport
QueuePredictorMonitor::GetReport() const
{
    if (!m_session)
    {
        throw std::logic_error("QueuePredictorMonitor: there is no report before it is attached");
    }
    const double now =
        m_session->endSeconds ? *m_session->endSeconds : Simulator::Now().GetSeconds();
    if (m_session->tap)
    {
        m_session->amend = m_session->tap->BeforeReport();
    }
    const NetworkSeat& seat = m_session->seat;
    const bool seated = seat.network && m_session->analysis.HasStarted();
    if (seated)
    {
        seat.network->Brief(seat.link, m_session->analysis);
    }
    LinkReport report = m_session->analysis.GetReport(now);
    report.name = m_session->name;
    if (m_session->amend)
    {
        m_session->amend(report);
    }
    // A token bucket, byte queue limits or a changed limit leave the device's queue unfilled.
    if (m_session->deviceRoom && m_session->analysis.GetLink().obstacle.empty())
    {
        AddQueueSplit(*m_session->deviceRoom, report);
    }
    if (seated)
    {
        seat.network->Debrief(seat.link, report);
    }
    return report;
}

const NetworkSeat&
QueuePredictorMonitor::GetSeat() const
{
    return m_session->seat;
}

} // namespace ns3
