// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NEW_RENO_H
#define QP_DETAIL_NEW_RENO_H

#include "ns3/qp-window-law.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

/// Allman, Paxson and Blanton, "TCP Congestion Control" (RFC 5681). It counts ACKs, not segments.
class NewRenoLaw : public WindowLaw
{
  public:
    void Grow(WindowState& state, const AckRun& run) override
    {
        // An ACK of less than a full segment may count for nothing.
        const double acks = std::min(run.acks, run.segments);
        const double left = SlowStart(state, acks * GetSlowStartStep());
        if (left > 0)
        {
            Avoid(state, acks * left, run.segments * left);
        }
    }

    double Reduce(WindowState& state) override
    {
        return std::max(2.0, state.flight / 2);
    }

  protected:
    /// What an ACK adds in slow start.
    virtual double GetSlowStartStep() const
    {
        return 1;
    }

    /// Each ACK adds the square of the segment size over the window, in whole bytes.
    virtual void Avoid(WindowState& state, double acks, double /* segments */)
    {
        state.window += acks * std::max(1.0, std::floor(state.segmentBytes / state.window)) /
                        state.segmentBytes;
    }

    /// Adds to a count, and gives the window one whole segment for each `needed` of it.
    static void CountUp(WindowState& state, double& count, double more, double needed)
    {
        count += more;
        const double steps = std::floor(count / std::max(1.0, needed));
        count -= steps * std::max(1.0, needed);
        state.window = steps > 0 ? std::floor(state.window) + steps : state.window;
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NEW_RENO_H
