// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/// Kuzmanovic and Knightly, "TCP-LP: A Distributed Algorithm for Low Priority Data Transfer".
class LowPriorityLaw final : public NewRenoLaw
{
  public:
    explicit LowPriorityLaw(const Algorithm& /* control */)
    {
    }

    void Observe(WindowState& state, const AckRun& run) override
    {
        // Delays are whole milliseconds, as in the timestamps.
        const double delay = std::round(1e3 * run.oneWay);
        m_least = std::min(m_least, delay);
        if (delay > m_most)
        {
            m_most = delay > m_reserve && m_reserve > 0 && run.acks < 1.5 ? m_reserve : delay;
            m_reserve = std::max(m_reserve, delay);
        }
        m_smoothed =
            m_smoothed == 0 ? delay : delay + (m_smoothed - delay) * std::pow(7.0 / 8, run.acks);
        m_inferring = m_lastCut > 0 && state.now - m_lastCut < 3 * run.roundTrip;
        if (std::floor(m_smoothed) > m_least + std::floor(0.15 * (m_most - m_least)))
        {
            m_least = std::floor(m_smoothed);
            m_most = std::floor(2 * m_smoothed);
            m_reserve = m_most;
            state.window = m_inferring ? 1 : std::max(1.0, state.window / 2);
            m_lastCut = state.now;
        }
    }

  private:
    void Avoid(WindowState& state, double acks, double segments) override
    {
        if (!m_inferring)
        {
            NewRenoLaw::Avoid(state, acks, segments);
        }
    }

    double m_smoothed{0};
    double m_least{UNLIMITED};
    double m_most{0};
    double m_reserve{0};
    double m_lastCut{0};
    bool m_inferring{false};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeLowPriority(const Algorithm& control)
{
    return std::make_unique<LowPriorityLaw>(control);
}

} // namespace ns3::queueing::detail
