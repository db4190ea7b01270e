// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TAP_H
#define QP_DETAIL_TAP_H

#include "ns3/object.h"
#include "ns3/qp-link-report.h"

#include <cmath>
#include <functional>
#include <utility>

namespace ns3::queueing::detail
{

/// Listens to the packets of one device, and feeds an analysis that must outlive it.
class Tap
{
  public:
    /// Adds to a report what only the tap knows. It stays valid when the tap is gone.
    using Amendment = std::function<void(LinkReport&)>;

    Tap() = default;
    Tap(const Tap&) = delete;
    Tap& operator=(const Tap&) = delete;
    virtual ~Tap() = default;

    /// Disconnects, after which the tap may be deleted although the link lives on.
    void Disconnect()
    {
        for (const auto& disconnect : m_disconnections)
        {
            disconnect();
        }
        m_disconnections.clear();
    }

    /// Calls back once, on the first arrival at or after a time.
    void SetAlarm(double seconds, std::function<void()> alarm)
    {
        m_alarmSeconds = seconds;
        m_alarm = std::move(alarm);
    }

    /// Brings the analysis up to date. After Simulator::Destroy it touches no node.
    /// The amendment may be empty.
    virtual Amendment BeforeReport() = 0;

  protected:
    void Listen(Ptr<Object> source, const char* name, const CallbackBase& callback)
    {
        source->TraceConnectWithoutContext(name, callback);
        OnDisconnect(
            [source, name, callback] { source->TraceDisconnectWithoutContext(name, callback); });
    }

    void OnDisconnect(std::function<void()> undo)
    {
        m_disconnections.push_back(std::move(undo));
    }

    /// Call it with the time of each arrival.
    void CheckAlarm(double now)
    {
        if (now >= m_alarmSeconds)
        {
            m_alarmSeconds = INFINITY;
            std::exchange(m_alarm, nullptr)();
        }
    }

  private:
    std::vector<std::function<void()>> m_disconnections;
    double m_alarmSeconds{INFINITY};
    std::function<void()> m_alarm;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TAP_H
