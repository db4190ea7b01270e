// SPDX-License-Identifier: GPL-2.0-or-later
#include "linux-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/// Alizadeh, Greenberg, Maltz, Padhye, Patel, Prabhakar, Sengupta and Sridharan, "Data Center TCP".
class DctcpLaw final : public LinuxRenoLaw
{
  public:
    explicit DctcpLaw(const Algorithm& control)
        : LinuxRenoLaw(control),
          m_gain(control.Get("DctcpShiftG", 0.0625)),
          m_alpha(control.Get("DctcpAlphaOnInit", 1))
    {
        m_needsFullWindow = false;
    }

    bool CountsMarks() const override
    {
        return true;
    }

    void Observe(WindowState& /* state */, const AckRun& run) override
    {
        m_segments += run.segments;
        m_marked += run.marked;
        if (run.endsRound && m_segments > 0)
        {
            m_alpha += m_gain * (m_marked / m_segments - m_alpha);
            m_segments = 0;
            m_marked = 0;
        }
    }

    double Reduce(WindowState& state) override
    {
        return (1 - m_alpha / 2) * state.window;
    }

  private:
    const double m_gain;
    double m_alpha;
    double m_segments{0};
    double m_marked{0};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeDctcp(const Algorithm& control)
{
    return std::make_unique<DctcpLaw>(control);
}

} // namespace ns3::queueing::detail
