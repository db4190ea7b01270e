// SPDX-License-Identifier: GPL-2.0-or-later
#include "virtual-queue-predictor.h"

#include "../../common/text.h"
#include "../../measure/intervals.h"
#include "../open-loop.h"
#include "loss-model.h"

#include "ns3/boolean.h"
#include "ns3/double.h"

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(VirtualQueuePredictor);

TypeId
VirtualQueuePredictor::GetTypeId()
{
    using Self = VirtualQueuePredictor;
    static TypeId tid =
        TypeId("ns3::VirtualQueuePredictor")
            .SetParent<QueuePredictor>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<Self>()
            .AddAttribute("Alpha",
                          "The scaling factor, above 1; the starting value if it is tuned.",
                          DoubleValue(2.5),
                          MakeDoubleAccessor(&Self::m_alpha),
                          MakeDoubleChecker<double>())
            .AddAttribute("TuneAlpha",
                          "Move alpha so that the third queue's tail nears 0.2032.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Self::m_tune),
                          MakeBooleanChecker())
            .AddAttribute(
                "Window",
                "The measurement window, of which the last whole one counts; 0 is the whole run.",
                TimeValue(Seconds(0)),
                MakeTimeAccessor(&Self::m_windowLength),
                MakeTimeChecker())
            .AddAttribute("UpdateInterval",
                          "The time between updates of the third queue's rate.",
                          TimeValue(MilliSeconds(1)),
                          MakeTimeAccessor(&Self::m_updateInterval),
                          MakeTimeChecker());
    return tid;
}

std::string
VirtualQueuePredictor::GetName() const
{
    return "virtual-queue";
}

std::vector<Prediction>
VirtualQueuePredictor::GetSubjects() const
{
    return MakeSubjects({"published"}, {"packetLoss"});
}

void
VirtualQueuePredictor::CheckAttributes() const
{
    Require(m_alpha > 1 && m_alpha <= 100, "Alpha", m_alpha, "above 1 and at most 100");
    Require(!m_windowLength.IsStrictlyNegative(),
            "Window",
            m_windowLength.As(Time::S),
            "0 or more");
    Require(m_updateInterval.IsStrictlyPositive(),
            "UpdateInterval",
            m_updateInterval.As(Time::S),
            "above 0");
}

void
VirtualQueuePredictor::Start(const LinkDescription& link)
{
    m_room = link.room;
    m_windowSeconds = m_windowLength.IsZero() ? INFINITY : m_windowLength.GetSeconds();
    m_updateSeconds = m_updateInterval.GetSeconds();
    m_window.alpha = m_alpha;
}

double
VirtualQueuePredictor::GetLevel() const
{
    const double packetSeconds = m_window.work / m_window.packets;
    const double byteSeconds = m_window.work / m_window.bytes;
    const bool packets = m_room.limit == WaitingRoom::Limit::PACKETS;
    return m_room.size * (packets ? packetSeconds : byteSeconds) +
           m_room.extraPackets * packetSeconds + m_room.extraBytes * byteSeconds;
}

void
VirtualQueuePredictor::BeginWindow(double time)
{
    double alpha = m_window.alpha;
    if (m_tune && m_window.packets >= 1000)
    {
        // Eq. 8, in steps that one noisy window cannot overdo.
        const double tail = std::clamp(m_window.aboveLevel / m_window.packets, 0.002, 0.67);
        alpha = std::clamp(alpha * std::sqrt(std::log(tail) / std::log(OPTIMAL_VIRTUAL_TAIL)),
                           1.01,
                           100.0);
    }
    m_scaledLevel *= m_window.alpha / alpha;
    m_window = {alpha, time};
}

VirtualQueuePredictor::Iterator
VirtualQueuePredictor::Feed(Iterator first, Iterator last)
{
    Window& window = m_window;
    const double end = window.start + m_windowSeconds;
    // Local copies, which the compiler can keep in registers.
    double latest = m_latest;
    double bufferless = m_bufferlessBusyUntil;
    double unlimited = m_unlimitedBusyUntil;
    double scaled = m_scaledWork;
    double work = window.work;
    uint64_t bytes = 0;
    uint32_t lost = 0;
    uint32_t busy = 0;
    uint32_t above = 0;
    Iterator arrival = first;
    for (; arrival != last && arrival->time < end; ++arrival)
    {
        const double time = arrival->time;
        const double service = arrival->serviceSeconds;
        scaled = std::max(0.0, scaled - (time - latest) * m_scaledRate);
        above += scaled > m_scaledLevel;
        scaled += service;
        lost += bufferless > time;
        bufferless = bufferless > time ? bufferless : time + service;
        busy += unlimited > time;
        unlimited = std::max(unlimited, time) + service;
        if (time >= m_nextUpdate && time > window.start)
        {
            m_scaledRate =
                (1 + (window.alpha - 1) * work / (time - window.start)) / window.alpha; // eq. 6
            m_nextUpdate = time + m_updateSeconds;
        }
        work += service;
        bytes += arrival->bytes;
        latest = time;
    }
    m_latest = latest;
    m_bufferlessBusyUntil = bufferless;
    m_unlimitedBusyUntil = unlimited;
    m_scaledWork = scaled;
    if (const auto packets = static_cast<double>(arrival - first); packets > 0)
    {
        window.work = work;
        window.packets += packets;
        window.bytes += static_cast<double>(bytes);
        window.lostWithoutBuffer += lost;
        window.foundBusy += busy;
        window.aboveLevel += above;
        auto& batch = window.batches.At(latest);
        batch[Window::PACKETS] += packets;
        batch[Window::ABOVE_LEVEL] += above;
    }
    return arrival;
}

void
VirtualQueuePredictor::ObserveArrivals(const std::vector<Arrival>& arrivals)
{
    if (m_seen == 0)
    {
        BeginWindow(arrivals.front().time);
    }
    for (auto next = Feed(arrivals.begin(), arrivals.end()); next != arrivals.end();
         next = Feed(next, arrivals.end()))
    {
        m_finished = m_window;
        BeginWindow(next->time);
    }
    m_seen += arrivals.size();
    if (m_seen % 128 != 0)
    {
        return;
    }
    m_scaledLevel = GetLevel() / m_window.alpha; // eq. 5

    // The first packets only set the level, and may follow a silence that would skew the rate.
    const double tail = m_window.aboveLevel / m_window.packets;
    const bool due = m_window.packets >= m_nextTuning;
    if (m_seen == 128 ||
        (m_tune && due && std::isinf(m_windowSeconds) && (tail < 0.17 || tail > 0.24)))
    {
        m_finished.reset();
        BeginWindow(m_latest);
    }
    m_nextTuning = due ? 2048 + 2.0 * static_cast<double>(m_seen) : m_nextTuning;
}

Forecast
VirtualQueuePredictor::Predict(const PredictorInput& input)
{
    std::string obstacle = FindGaussianObstacle(input);
    if (obstacle.empty() && (input.link.earlyDropRoom || m_room.limit == WaitingRoom::Limit::NONE))
    {
        obstacle = "the model needs a drop-tail limit";
    }
    if (!obstacle.empty())
    {
        return Decline(obstacle);
    }
    const Window& window = m_finished ? *m_finished : m_window;
    if (m_seen < 256 || window.packets < 100)
    {
        return {AwaitPackets(GetSubjects()), {}};
    }
    const size_t rows = window.batches.GetRows().size();
    const BatchRatio tail = EstimateRatio(window.batches.GetColumn(Window::ABOVE_LEVEL, 0, rows),
                                          window.batches.GetColumn(Window::PACKETS, 0, rows),
                                          GetIntervalHurst(input.traffic));
    Forecast forecast{GetSubjects(), {}};
    Prediction& prediction = forecast.predictions[0];
    if (tail.value <= 0 || window.foundBusy <= 0)
    {
        prediction.doubt = "the third queue never reached its level: raise Alpha or set TuneAlpha";
        return forecast;
    }

    // Eq. 8 and eq. 3.
    const double power = window.alpha * window.alpha;
    const double realTail = std::pow(tail.value, power);
    const double loss = std::min(1.0, window.lostWithoutBuffer / window.foundBusy * realTail);
    const LossEstimate estimate{{loss, loss}, power * tail.halfWidth / tail.value + 1e-9, ""};
    prediction.estimate = estimate.Get(true);
    prediction.tolerance = 9;
    prediction.doubt = "the scaling holds for Gaussian traffic of one packet size; use mva refined";
    if (tail.activeBatches < rows / 2 || estimate.logError > std::log(10))
    {
        prediction.warning = "the window is too short for the time scale of the third queue";
    }
    if (realTail > 0 && realTail < 1)
    {
        forecast.findings.facts = {
            {"varianceRatio",
             "virtual queues' variance over counting",
             "1",
             Estimate{GetVirtualQueueVarianceRatio(realTail, window.alpha), {}, {}},
             ""}};
    }
    if (m_tune)
    {
        forecast.findings.facts.push_back(
            {"alpha", "tuned alpha", "1", Estimate{window.alpha, {}, {}}, ""});
        forecast.findings.facts.push_back({"virtualTail",
                                           "tail of the third queue",
                                           "1",
                                           PositiveInterval(tail.value, tail.halfWidth),
                                           ""});
    }
    return forecast;
}

} // namespace ns3
