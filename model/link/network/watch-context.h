// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WATCH_CONTEXT_H
#define QP_DETAIL_WATCH_CONTEXT_H

#include "../event-clock.h"
#include "flow-table.h"

#include "ns3/simulator.h"

namespace ns3::queueing::detail
{

/// What the listeners of one watch share.
class WatchContext
{
  public:
    explicit WatchContext(std::function<void(double)> onPoll)
        : m_flows(std::in_place, Simulator::Now().GetSeconds(), std::move(onPoll))
    {
        ReadResolution();
    }

    /// Scripts may set the resolution of time until the run starts.
    void ReadResolution()
    {
        m_ticksPerSecond = static_cast<double>(Seconds(1).GetTimeStep());
    }

    /// Valid until End.
    double GetSeconds() const
    {
        // Time::GetSeconds would cost as much as all the other work on a packet.
        return m_clock.GetTicks() / m_ticksPerSecond;
    }

    /// Calls `action` with the table and the time. An exception ends the watch, and not the run.
    template <typename Action>
    [[gnu::always_inline]] void Handle(const Action& action) noexcept
    {
        if (!m_listening)
        {
            return;
        }
        try
        {
            ++m_events;
            action(*m_flows, GetSeconds());
        }
        catch (const std::exception& error)
        {
            Fail(error);
        }
    }

    /// Ends the watch for a reason that all links and flows will show.
    [[gnu::cold]] void Fail(const std::exception& error)
    {
        m_listening = false;
        m_failure = std::string("the watch of the network failed: ") + error.what();
    }

    /// Lets go of all of ns-3's objects.
    void End()
    {
        m_listening = false;
        m_flows.reset();
    }

    /// Valid until End.
    FlowTable& GetFlows()
    {
        return *m_flows;
    }

    /// Grows whenever something happens.
    uint64_t GetEvents() const
    {
        return m_events;
    }

    /// Empty unless the watch has failed.
    const std::string& GetFailure() const
    {
        return m_failure;
    }

  private:
    std::optional<FlowTable> m_flows;
    EventClock m_clock;
    double m_ticksPerSecond{1};
    uint64_t m_events{0};
    bool m_listening{true};
    std::string m_failure;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WATCH_CONTEXT_H
