// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/// Shalunov, Hazel, Iyengar and Kuehlewind, "Low Extra Delay Background Transport" (RFC 6817).
class LedbatLaw final : public NewRenoLaw
{
  public:
    explicit LedbatLaw(const Algorithm& control)
        : m_target(control.Get("TargetDelay", 0.1)),
          m_gain(control.Get("Gain", 1)),
          m_leastWindow(control.Get("MinCwnd", 2)),
          m_allowed(control.Get("AllowedIncrease", 1)),
          m_slowStart(control.Get("SSParam", 1) != 0)
    {
    }

    void Observe(WindowState& state, const AckRun& run) override
    {
        if (m_base == UNLIMITED)
        {
            // The run has the mean delay of the first burst, whose first segment did not queue.
            m_base =
                run.oneWay - (run.roundTrip - state.leastRoundTrip) * (1 - 2 / (state.window + 1));
        }
        m_base = std::min(m_base, run.oneWay);
    }

    void Grow(WindowState& state, const AckRun& run) override
    {
        m_starting = m_starting || state.window <= 1;
        if (m_slowStart && m_starting && state.window < state.threshold)
        {
            // It does not look at the delay before its first loss.
            SlowStart(state, std::min(run.acks, run.segments));
            return;
        }
        m_starting = false;
        const double offset = 1 - (run.oneWay - m_base) / m_target;
        const double most =
            state.flight + run.segments + (state.ns3Minor >= 47 ? m_allowed : 0) * run.acks;
        state.window =
            std::max(m_leastWindow,
                     std::min(state.window + m_gain * offset * run.segments / state.window, most));
        state.threshold = std::min(state.threshold, state.window - 1 / state.segmentBytes);
    }

  private:
    const double m_target;
    const double m_gain;
    const double m_leastWindow;
    const double m_allowed;
    const bool m_slowStart;
    bool m_starting{true};
    double m_base{UNLIMITED};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeLedbat(const Algorithm& control)
{
    return std::make_unique<LedbatLaw>(control);
}

} // namespace ns3::queueing::detail
