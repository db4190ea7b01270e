// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ROUND_DELAY_H
#define QP_DETAIL_ROUND_DELAY_H

#include "ns3/qp-window-law.h"

#include <algorithm>

namespace ns3::queueing::detail
{

/// The least round trip of all time and of the present round, as Vegas and its relatives keep them.
struct RoundDelay
{
    double base{UNLIMITED};
    double least{UNLIMITED};
    double samples{0};

    void Add(const WindowState& state, const AckRun& run)
    {
        base = std::min(base, state.roundTrip);
        least = std::min(least, state.roundTrip);
        samples += run.acks;
    }

    void Reset()
    {
        least = UNLIMITED;
        samples = 0;
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ROUND_DELAY_H
