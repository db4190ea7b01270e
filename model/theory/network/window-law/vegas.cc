// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "round-delay.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/// Brakmo and Peterson, "TCP Vegas: End to End Congestion Avoidance on a Global Internet".
class VegasLaw final : public NewRenoLaw
{
  public:
    explicit VegasLaw(const Algorithm& control)
        : m_low(control.Get("Alpha", 2)),
          m_high(control.Get("Beta", 4)),
          m_start(control.Get("Gamma", 1))
    {
    }

    void Observe(WindowState& state, const AckRun& run) override
    {
        m_delay.Add(state, run);
    }

    void OnPhase(WindowState& /* state */) override
    {
        m_delay.Reset();
    }

    void Grow(WindowState& state, const AckRun& run) override
    {
        const double acks = std::min(run.acks, run.segments);
        if (state.phase != WindowPhase::OPEN)
        {
            NewRenoLaw::Grow(state, run);
        }
        else if (!run.endsRound)
        {
            SlowStart(state, acks);
        }
        else if (m_delay.samples < 2.5)
        {
            NewRenoLaw::Grow(state, run);
            m_delay.Reset();
        }
        else
        {
            Adjust(state, acks);
            m_delay.Reset();
        }
    }

    double Reduce(WindowState& state) override
    {
        return std::max(2.0, std::min(state.threshold, state.window - 1));
    }

  private:
    void Adjust(WindowState& state, double acks)
    {
        const double window = std::floor(state.window);
        const double target = std::floor(window * m_delay.base / m_delay.least);
        const double queued = window - target;
        const bool starting = state.window < state.threshold;
        if (starting && queued <= m_start)
        {
            SlowStart(state, acks);
        }
        else if (starting || queued > m_high)
        {
            state.window = starting ? std::min(window, target + 1) : window - 1;
            state.threshold = Reduce(state);
        }
        else if (queued < m_low)
        {
            state.window = window + 1;
        }
        state.threshold = std::max(state.threshold, 0.75 * state.window);
    }

    const double m_low;
    const double m_high;
    const double m_start;
    RoundDelay m_delay;
};

} // namespace

std::unique_ptr<WindowLaw>
MakeVegas(const Algorithm& control)
{
    return std::make_unique<VegasLaw>(control);
}

} // namespace ns3::queueing::detail
