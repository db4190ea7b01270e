// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/// Liu, Basar and Srikant, "TCP-Illinois: A Loss- and Delay-Based Congestion Control Algorithm".
class IllinoisLaw final : public NewRenoLaw
{
  public:
    explicit IllinoisLaw(const Algorithm& control)
        : m_control(control),
          m_leastAlpha(control.Get("AlphaMin", 0.3)),
          m_mostAlpha(control.Get("AlphaMax", 10)),
          m_leastBeta(control.Get("BetaMin", 0.125)),
          m_mostBeta(control.Get("BetaMax", 0.5)),
          m_alpha(m_mostAlpha),
          m_beta(control.Get("BetaBase", 0.5))
    {
    }

    void Observe(WindowState& state, const AckRun& run) override
    {
        m_least = std::min(m_least, state.roundTrip);
        m_most = std::max(m_most, state.roundTrip);
        m_sum += state.roundTrip * run.acks;
        m_samples += run.acks;
    }

    void OnPhase(WindowState& state) override
    {
        if (state.phase == WindowPhase::LOSS)
        {
            m_alpha = m_control.Get("AlphaBase", 1);
            m_beta = m_control.Get("BetaBase", 0.5);
            m_calmRounds = 0;
            m_wasHigh = false;
        }
    }

    void Grow(WindowState& state, const AckRun& run) override
    {
        if (run.endsRound && m_samples > 0)
        {
            // ns-3 takes whole milliseconds.
            Adapt(std::floor(1e3 * (m_sum / m_samples - m_least) + 1e-6),
                  std::floor(1e3 * (m_most - m_least)));
            m_sum = 0;
            m_samples = 0;
        }
        NewRenoLaw::Grow(state, run);
    }

    double Reduce(WindowState& state) override
    {
        return std::max(2.0, std::floor((1 - m_beta) * std::floor(state.flight)));
    }

  private:
    void Avoid(WindowState& state, double acks, double segments) override
    {
        // ns-3 rounds each ACK's part down.
        const double each = segments / std::max(1e-9, acks);
        const double whole = std::floor(each + 1e-6);
        const double more = std::max(0.0, each - whole);
        CountUp(state,
                m_count,
                acks * ((1 - more) * std::floor(whole * m_alpha) +
                        more * std::floor((whole + 1) * m_alpha)),
                std::floor(state.window));
    }

    void Adapt(double mean, double most)
    {
        const double low = most / 100;
        if (mean > low)
        {
            m_wasHigh = true;
            m_alpha =
                m_mostAlpha / (1 + (mean - low) / (most - low) * (m_mostAlpha / m_leastAlpha - 1));
        }
        else
        {
            m_calmRounds = m_calmRounds + 1 < m_control.Get("Theta", 5) ? m_calmRounds + 1 : 0;
            m_wasHigh = m_wasHigh && m_calmRounds > 0;
            m_alpha = m_wasHigh ? m_alpha : m_mostAlpha;
        }
        m_beta = m_leastBeta + (m_mostBeta - m_leastBeta) *
                                   (most > 0 ? std::clamp((mean / most - 0.1) / 0.7, 0.0, 1.0) : 0);
    }

    const Algorithm m_control;
    const double m_leastAlpha;
    const double m_mostAlpha;
    const double m_leastBeta;
    const double m_mostBeta;
    double m_alpha;
    double m_beta;
    double m_least{UNLIMITED};
    double m_most{0};
    double m_sum{0};
    double m_samples{0};
    double m_count{0};
    double m_calmRounds{0};
    bool m_wasHigh{false};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeIllinois(const Algorithm& control)
{
    return std::make_unique<IllinoisLaw>(control);
}

} // namespace ns3::queueing::detail
