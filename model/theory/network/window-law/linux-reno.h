// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINUX_RENO_H
#define QP_DETAIL_LINUX_RENO_H

#include "ns3/qp-window-law.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

/// Reno as Linux has it: it counts segments, and grows by whole ones.
class LinuxRenoLaw : public WindowLaw
{
  public:
    explicit LinuxRenoLaw(const Algorithm& control)
        : m_lossBeta(control.Get("BetaLoss", 0.5)),
          m_markBeta(control.Get("UseAbe", 0) != 0 ? control.Get("BetaEcn", m_lossBeta)
                                                   : m_lossBeta)
    {
    }

    void Grow(WindowState& state, const AckRun& run) override
    {
        const double left = run.segments * SlowStart(state, run.segments);
        if (m_needsFullWindow && state.ns3Minor >= 42 && !state.windowLimited)
        {
            return;
        }
        const double whole = std::max(1.0, std::floor(state.window));
        m_count += left;
        const double steps = std::floor(m_count / whole);
        m_count -= steps * whole;
        state.window += steps;
    }

    double Reduce(WindowState& state) override
    {
        return std::max(2.0,
                        state.window *
                            (state.phase == WindowPhase::REDUCING ? m_markBeta : m_lossBeta));
    }

  protected:
    bool m_needsFullWindow{true};

  private:
    double m_lossBeta;
    double m_markBeta;
    double m_count{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINUX_RENO_H
