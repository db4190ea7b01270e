// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/// Xu, Harfoush and Rhee, "Binary Increase Congestion Control for Fast Long-Distance Networks".
class BicLaw final : public NewRenoLaw
{
  public:
    explicit BicLaw(const Algorithm& control)
        : m_beta(control.Get("Beta", 0.8)),
          m_mostStep(control.Get("MaxIncr", 16)),
          m_lowWindow(control.Get("LowWnd", 14)),
          m_smooth(control.Get("SmoothPart", 5)),
          m_search(control.Get("BinarySearchCoefficient", 4)),
          m_fastConvergence(control.Get("FastConvergence", 1) != 0)
    {
    }

    double Reduce(WindowState& state) override
    {
        const double window = std::floor(state.window);
        m_lastMost =
            window < m_lastMost && m_fastConvergence ? std::floor(m_beta * window) : window;
        return std::max(2.0, window < m_lowWindow ? state.flight / 2 : m_beta * window);
    }

  private:
    void Avoid(WindowState& state, double acks, double segments) override
    {
        // The count must exceed what is needed, and starts from 0 again.
        const double each = segments / std::max(1.0, acks);
        const double needed =
            (std::floor(CountPerStep(std::floor(state.window)) / std::max(1.0, each)) + 1) *
            std::max(1.0, each);
        m_count = std::min(m_count, needed) + segments;
        const double steps = std::min(std::floor(m_count / needed + 1e-9), std::ceil(acks));
        m_count = steps > 0 && acks < 1.5 ? 0 : m_count - steps * needed;
        state.window += steps;
    }

    double CountPerStep(double window) const
    {
        if (window < m_lowWindow)
        {
            return window;
        }
        double count = window * m_smooth / m_search;
        const double distance = std::floor((m_lastMost - window) / m_search);
        if (distance > 1)
        {
            count = window / std::min(distance, m_mostStep);
        }
        else if (window >= m_lastMost + m_search)
        {
            count = window / std::min((window - m_lastMost) / (m_search - 1), m_mostStep);
        }
        return std::max(1.0, std::floor(m_lastMost == 0 ? std::min(count, 20.0) : count));
    }

    const double m_beta;
    const double m_mostStep;
    const double m_lowWindow;
    const double m_smooth;
    const double m_search;
    const bool m_fastConvergence;
    double m_lastMost{0};
    double m_count{0};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeBic(const Algorithm& control)
{
    return std::make_unique<BicLaw>(control);
}

} // namespace ns3::queueing::detail
