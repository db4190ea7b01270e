// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/**
 * Fu and Liew, "TCP Veno: TCP Enhancement for Transmission over Wireless Access Networks". ns-3
 * clears its samples at each ACK, so it always grows as NewReno does.
 */
class VenoLaw final : public NewRenoLaw
{
  public:
    explicit VenoLaw(const Algorithm& control)
        : m_congested(control.Get("Beta", 3))
    {
    }

    void Grow(WindowState& state, const AckRun& run) override
    {
        m_base = std::min(m_base, state.roundTrip);
        m_queued = std::floor(state.window) -
                   std::floor(std::floor(state.window) * m_base / state.roundTrip);
        NewRenoLaw::Grow(state, run);
    }

    double Reduce(WindowState& state) override
    {
        return std::max(2.0, state.flight * (m_queued < m_congested ? 0.8 : 0.5));
    }

  private:
    const double m_congested;
    double m_base{UNLIMITED};
    double m_queued{0};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeVeno(const Algorithm& control)
{
    return std::make_unique<VenoLaw>(control);
}

} // namespace ns3::queueing::detail
