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
        Avoid(state, acks * SlowStart(state, acks));
    }

    double Reduce(WindowState& state) override
    {
        return std::max(2.0, state.flight / 2);
    }

  protected:
    /// Adds the square of the segment size over the window so many times, in whole bytes.
    static void Avoid(WindowState& state, double times)
    {
        state.window += times * std::max(1.0, std::floor(state.segmentBytes / state.window)) /
                        state.segmentBytes;
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NEW_RENO_H
