// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SCHEDULE_H
#define QP_DETAIL_SCHEDULE_H

#include "../fluid/parcel.h"

#include "ns3/qp-network.h"

#include <cmath>

namespace ns3::queueing::detail
{

/// The writes of one stretch of demand that has a fixed number of them.
struct Schedule
{
    int64_t writes;
    Period time; //!< From the first to the last

    explicit Schedule(const Demand& demand)
        : writes(demand.bytes > 0 ? std::max<int64_t>(1, Nearest(demand.bytes / demand.writeBytes))
                                  : 0),
          time{demand.fromSeconds, demand.toSeconds}
    {
        time.to = writes > 0 ? time.At(1 - 1 / static_cast<double>(writes)) : time.from;
    }

    double GetSeconds(int64_t write) const
    {
        return time.AtPoint(write, writes);
    }

    int64_t CountUntil(double seconds) const
    {
        return time.CountPoints(seconds + NANOSECOND, writes);
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SCHEDULE_H
