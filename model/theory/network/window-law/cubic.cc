// SPDX-License-Identifier: GPL-2.0-or-later
#include "window-laws.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::queueing::detail
{

namespace
{

/**
 * Ha, Rhee and Xu, "CUBIC: A New TCP-Friendly High-Speed TCP Variant", with the slow start of Ha
 * and Rhee, "Taming the Elephants". ns-3 has the TCP-friendly region only from 3.41 on, and its
 * HyStart waits for twice the least round trip, not for an eighth more.
 */
class CubicLaw final : public WindowLaw
{
  public:
    explicit CubicLaw(const Algorithm& control)
        : m_scale(control.Get("C", 0.4)),
          m_beta(control.Get("Beta", 0.7)),
          m_markBeta(control.Get("UseAbe", 0) != 0 ? control.Get("BetaEcn", m_beta) : m_beta),
          m_clamp(control.Get("CntClamp", 20)),
          m_calmSeconds(control.Get("CubicDelta", 0.01)),
          m_fastConvergence(control.Get("FastConvergence", 1) != 0),
          m_friendly(control.Get("TcpFriendliness", -1)),
          m_detect(control.Get("HyStart", 1) != 0
                       ? static_cast<int>(control.Get("HyStartDetect", 3))
                       : 0),
          m_lowWindow(control.Get("HyStartLowWindow", 16)),
          m_samples(control.Get("HyStartMinSamples", 8)),
          m_trainGap(control.Get("HyStartAckDelta", 0.002)),
          m_leastRise(control.Get("HyStartDelayMin", 0.004)),
          m_mostRise(std::max(m_leastRise, control.Get("HyStartDelayMax", 1)))
    {
    }

    void Observe(WindowState& state, const AckRun& run) override
    {
        if (m_epoch >= 0 && state.now - m_epoch < m_calmSeconds)
        {
            return;
        }
        m_leastDelay = std::min(m_leastDelay, state.roundTrip);
        const double before = std::exchange(m_lastDelay, state.roundTrip);
        if (m_detect == 0 || m_found || state.window > state.threshold)
        {
            return;
        }
        if (run.endsRound)
        {
            BeginRound(state.now - run.seconds);
        }
        if (state.window < m_lowWindow)
        {
            return;
        }
        if (state.now - run.seconds - m_lastAck <= m_trainGap &&
            run.seconds <= m_trainGap * std::max(0.0, run.acks - 1))
        {
            m_lastAck = state.now;
            m_found = (m_detect & TRAIN) != 0 && state.now - m_roundStart > m_leastDelay;
        }
        if (m_sampled < m_samples)
        {
            m_roundDelay = std::min(m_roundDelay,
                                    before + (state.roundTrip - before) /
                                                 std::max(1.0, std::min(run.acks, 8.0)));
        }
        m_sampled += run.acks;
        m_found = m_found ||
                  ((m_detect & DELAY) != 0 && m_sampled > m_samples &&
                   m_roundDelay > m_leastDelay + std::clamp(m_leastDelay, m_leastRise, m_mostRise));
        state.threshold = m_found ? state.window : state.threshold;
    }

    void Grow(WindowState& state, const AckRun& run) override
    {
        if (state.ns3Minor >= 42 && !state.windowLimited)
        {
            return;
        }
        if (state.window < state.threshold)
        {
            // Slow start is not capped: the last ACK takes the window beyond the threshold.
            const double perAck = run.segments / std::max(1.0, run.acks);
            state.window +=
                std::min(run.segments, std::max(perAck, state.threshold - state.window));
            return;
        }
        const double window = std::max(1.0, std::floor(state.window));
        const double needed = std::max(2.0, std::floor(CountPerStep(state, window, run)));
        // ns-3 never clears the count, so what was counted towards a slow step buys many fast ones.
        m_count += run.segments;
        const double steps =
            std::min({std::floor(m_count / needed), std::ceil(run.acks), m_headroom});
        m_count -= steps * needed;
        state.window += steps;
    }

    double Reduce(WindowState& state) override
    {
        const double window = std::floor(state.window);
        m_lastMost = window < m_lastMost && m_fastConvergence
                         ? std::floor(window * (1 + m_beta) / 2)
                         : window;
        m_epoch = -1;
        return std::max(
            2.0,
            std::floor(window * (state.phase == WindowPhase::REDUCING ? m_markBeta : m_beta)));
    }

    void OnPhase(WindowState& state) override
    {
        if (state.phase == WindowPhase::LOSS)
        {
            m_lastMost = state.ns3Minor >= 42 ? m_lastMost : 0;
            m_leastDelay = UNLIMITED;
            m_found = false;
            BeginRound(state.now);
        }
    }

  private:
    static constexpr int TRAIN = 1;
    static constexpr int DELAY = 2;

    void BeginRound(double now)
    {
        m_roundStart = now;
        m_lastAck = now;
        m_sampled = 0;
        m_roundDelay = UNLIMITED;
    }

    /// The segments that must be acknowledged for the window to grow by one.
    double CountPerStep(const WindowState& state, double window, const AckRun& run)
    {
        if (m_epoch < 0)
        {
            m_epoch = state.now - run.seconds;
            m_origin = std::max(m_lastMost, window);
            m_plateauSeconds = std::cbrt((m_origin - window) / m_scale);
            m_renoWindow = window;
            m_renoCount = 0;
        }
        const double delay = m_leastDelay < UNLIMITED ? m_leastDelay : 0;
        const double offset = state.now - run.seconds / 2 + delay - m_epoch - m_plateauSeconds;
        const double target = m_origin + std::trunc(m_scale * offset * offset * offset);
        double count = target > window ? window / (target - window) : 100 * window;
        count = m_lastMost == 0 ? std::min(count, m_clamp) : count;
        m_headroom =
            m_lastMost == 0 ? UNLIMITED : std::max({1.0, target - window, m_renoWindow - window});
        if (m_friendly > 0 || (m_friendly < 0 && state.ns3Minor >= 41))
        {
            const double perStep =
                std::max(1.0,
                         std::floor(window * std::floor(8 * (1 + m_beta) / 3 / (1 - m_beta)) / 8));
            m_renoCount += run.segments;
            const double steps = std::floor(m_renoCount / perStep);
            m_renoCount -= steps * perStep;
            m_renoWindow += steps;
            count =
                m_renoWindow > window ? std::min(count, window / (m_renoWindow - window)) : count;
        }
        return count;
    }

    const double m_scale;
    const double m_beta;
    const double m_markBeta;
    const double m_clamp;
    const double m_calmSeconds;
    const bool m_fastConvergence;
    const double m_friendly; //!< Negative if it goes by the release
    const int m_detect;
    const double m_lowWindow;
    const double m_samples;
    const double m_trainGap;
    const double m_leastRise;
    const double m_mostRise;

    double m_epoch{-1}; //!< Negative until the first growth after a loss
    double m_origin{0};
    double m_plateauSeconds{0};
    double m_lastMost{0};
    double m_count{0};
    double m_headroom{0}; //!< How far the window is below its target
    double m_renoWindow{0};
    double m_renoCount{0};
    double m_leastDelay{UNLIMITED};
    double m_lastDelay{0};
    double m_roundStart{0};
    double m_lastAck{0};
    double m_sampled{0};
    double m_roundDelay{UNLIMITED};
    bool m_found{false};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeCubic(const Algorithm& control)
{
    return std::make_unique<CubicLaw>(control);
}

} // namespace ns3::queueing::detail
