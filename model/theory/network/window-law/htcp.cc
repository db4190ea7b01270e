// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/**
 * Leith and Shorten, "H-TCP: TCP for High-Speed and Long-Distance Networks". ns-3 adds alpha bytes
 * to NewReno's increase for each ACK, where the paper adds alpha segments in a round trip.
 */
class HtcpLaw final : public NewRenoLaw
{
  public:
    explicit HtcpLaw(const Algorithm& control)
        : m_backoff(control.Get("DefaultBackoff", 0.5)),
          m_slowSeconds(control.Get("DeltaL", 1))
    {
    }

    void Observe(WindowState& state, const AckRun& run) override
    {
        m_segments += state.phase == WindowPhase::OPEN && !run.duplicates ? run.segments : 0;
        m_least = std::min(m_least, state.roundTrip);
        m_most = std::max(m_most, state.roundTrip);
    }

    double Reduce(WindowState& state) override
    {
        // ns-3 divides whole numbers, so any rise below twofold is within ThroughputRatio.
        const double rate = m_segments / std::max(1e-9, state.now - m_lastLoss);
        m_beta = rate > m_lastRate && rate < 2 * m_lastRate ? m_least / m_most : m_backoff;
        m_lastRate = rate;
        m_lastLoss = state.now;
        m_segments = 0;
        m_least = UNLIMITED;
        m_most = 0;
        return std::max(2.0, m_beta * state.flight);
    }

  private:
    void Avoid(WindowState& state, double acks, double /* segments */) override
    {
        const double fast = std::max(0.0, state.now - m_lastLoss - m_slowSeconds);
        const double alpha = std::max(1.0, 2 * (1 - m_beta) * (1 + 10 * fast + fast * fast / 4));
        state.window +=
            acks * std::floor(state.segmentBytes / state.window + alpha) / state.segmentBytes;
    }

    const double m_backoff;
    const double m_slowSeconds;
    double m_beta{0};
    double m_lastLoss{0};
    double m_lastRate{0};
    double m_segments{0};
    double m_least{UNLIMITED};
    double m_most{0};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeHtcp(const Algorithm& control)
{
    return std::make_unique<HtcpLaw>(control);
}

} // namespace ns3::queueing::detail
