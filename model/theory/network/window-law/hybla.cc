// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/// Caini and Firrincieli, "TCP Hybla: A TCP Enhancement for Heterogeneous Networks".
class HyblaLaw final : public NewRenoLaw
{
  public:
    explicit HyblaLaw(const Algorithm& control)
        : m_reference(control.Get("RRTT", 0.05))
    {
    }

    void Observe(WindowState& state, const AckRun& /* run */) override
    {
        // Only an ACK that brings the least round trip sets the ratio; the handshake does not.
        if (state.roundTrip <= state.leastRoundTrip)
        {
            m_ratio = std::clamp(state.leastRoundTrip / m_reference, 1.0, 32.0);
        }
    }

  private:
    double GetSlowStartStep() const override
    {
        return std::exp2(m_ratio) - 1;
    }

    void Avoid(WindowState& state, double /* acks */, double segments) override
    {
        m_count += segments * m_ratio * m_ratio / std::max(1.0, std::floor(state.window));
        state.window += std::floor(m_count);
        m_count -= std::floor(m_count);
    }

    const double m_reference;
    double m_ratio{1};
    double m_count{0};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeHybla(const Algorithm& control)
{
    return std::make_unique<HyblaLaw>(control);
}

} // namespace ns3::queueing::detail
