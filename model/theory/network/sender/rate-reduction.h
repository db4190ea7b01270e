// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_RATE_REDUCTION_H
#define QP_DETAIL_RATE_REDUCTION_H

#include "ns3/qp-window-law.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

/// Proportional rate reduction (RFC 6937), as ns-3's TcpPrrRecovery has it. Amounts are segments.
class RateReduction
{
  public:
    void Begin(const WindowState& state, double unacked)
    {
        m_start = std::max(1.0, state.ns3Minor >= 43 ? state.flight : unacked);
        m_delivered = 0;
        m_sent = 0;
    }

    void OnSent(double segments)
    {
        m_sent += segments;
    }

    /// Sets the window after some ACKs, which are duplicates unless they acknowledge a repair.
    void OnAcks(WindowState& state, double delivered, double acks, bool duplicates)
    {
        const bool recent = state.ns3Minor >= 43;
        if (recent && duplicates)
        {
            // These releases count a segment for each duplicate, even where SACK has counted it.
            delivered +=
                std::clamp(std::ceil((m_start - m_delivered) / (1 + delivered / acks)), 0.0, acks);
        }
        m_delivered += delivered;
        const double proportional = m_delivered * state.threshold / m_start - m_sent;
        double count = proportional;
        if (state.flight <= state.threshold)
        {
            const double owed = std::max(m_delivered - m_sent, delivered);
            const double limit = duplicates ? (recent ? owed : delivered) : owed + acks;
            count = std::min(state.threshold - state.flight, limit);
        }
        state.window = state.flight + std::max(count, m_sent > 0 ? 0.0 : 1.0);
    }

  private:
    double m_start{1};
    double m_delivered{0};
    double m_sent{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_RATE_REDUCTION_H
