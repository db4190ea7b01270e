// SPDX-License-Identifier: GPL-2.0-or-later
#include "round-delay.h"
#include "scalable.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/// Baiocchi, Castellani and Vacirca, "YeAH-TCP: Yet Another Highspeed TCP".
class YeahLaw final : public ScalableLaw
{
  public:
    explicit YeahLaw(const Algorithm& control)
        : ScalableLaw(control.Get("StcpAiFactor", 100), 0),
          m_mostQueued(control.Get("Alpha", 80)),
          m_gamma(control.Get("Gamma", 1)),
          m_leastCut(std::exp2(-control.Get("Delta", 3))),
          m_mostCut(std::exp2(-control.Get("Epsilon", 1))),
          m_mostRise(std::floor(1 / control.Get("Phy", 8))),
          m_renoRounds(control.Get("Rho", 16)),
          m_fastRounds(control.Get("Zeta", 50))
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
        NewRenoLaw::Grow(state, run);
        if (!run.endsRound)
        {
            return;
        }
        if (m_delay.samples > 2.5)
        {
            EndRound(state);
        }
        m_delay.Reset();
    }

    double Reduce(WindowState& state) override
    {
        const double half = std::max(2.0, std::floor(state.flight / 2));
        const double cut =
            m_slow < m_renoRounds
                ? std::min(half, std::max(m_queued, std::floor(state.flight * m_leastCut)))
                : half;
        m_fast = 0;
        m_renoWindow = std::max(2.0, std::floor(m_renoWindow / 2));
        return std::max(2.0, state.flight - cut);
    }

  private:
    void Avoid(WindowState& state, double acks, double segments) override
    {
        if (m_slow > 0)
        {
            NewRenoLaw::Avoid(state, acks, segments);
        } // NOLINT(bugprone-parent-virtual-call)
        else
        {
            ScalableLaw::Avoid(state, acks, segments);
        }
    }

    void EndRound(WindowState& state)
    {
        // ns-3 measures round trips in whole milliseconds.
        constexpr double RESOLUTION = 1e-4;
        double window = std::floor(state.window);
        const double waited = m_delay.least - m_delay.base;
        m_queued = std::floor(window * waited / m_delay.least);
        if (m_queued <= m_mostQueued && waited <= m_mostRise * m_delay.base + RESOLUTION)
        {
            m_slow = 0;
            m_fast = m_fast < m_fastRounds ? m_fast + 1 : 0;
            m_renoWindow = m_fast == 0 ? 2 : m_renoWindow;
            return;
        }
        if (m_queued > m_mostQueued && window > m_renoWindow)
        {
            window =
                std::max(m_renoWindow,
                         window - std::floor(std::min(m_queued / m_gamma, window * m_mostCut)));
            state.window = window;
            state.threshold = window;
        }
        m_renoWindow = m_renoWindow <= 2 ? std::max(2.0, std::floor(window / 2)) : m_renoWindow + 1;
        ++m_slow;
    }

    const double m_mostQueued;
    const double m_gamma;
    const double m_leastCut;
    const double m_mostCut;
    const double m_mostRise;
    const double m_renoRounds;
    const double m_fastRounds;
    RoundDelay m_delay;
    double m_queued{0};
    double m_slow{0}; //!< Rounds in a row as Reno
    double m_fast{0};
    double m_renoWindow{2};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeYeah(const Algorithm& control)
{
    return std::make_unique<YeahLaw>(control);
}

} // namespace ns3::queueing::detail
