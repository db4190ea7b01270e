// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CODEL_QUEUE_H
#define QP_DETAIL_CODEL_QUEUE_H

#include "poisson-link.h"

#include "ns3/qp-size-law.h"

namespace ns3::queueing::detail
{

/// One CoDel queue without a limit, in front of a device queue. Time is in byte times.
struct CoDelQueue
{
    double packetsAhead;  //!< The room of the device queue; the wire holds one more
    double targetBytes;   //!< Target
    double intervalBytes; //!< Interval
    double leastPackets;  //!< CoDel drops nothing unless so many stay behind in the disc

    /// Whether the queue at the target is below 1e6 packets, and the interval above 0.
    bool IsSolvable(const SizeLaw& sizes) const
    {
        return intervalBytes > 0 &&
               packetsAhead + leastPackets + targetBytes / sizes.GetMean() < 1e6;
    }
};

/**
 * Poisson arrivals at such a queue, at a load of up to about 1. Throws std::invalid_argument above
 * 1.1, or if the queue is not solvable.
 *
 * A packet has stayed for longer than the target if the queue, one target earlier, was longer than
 * the device queue and the services of that time. So CoDel drops in the excursions of the queue
 * above one level: after an interval, and then by its schedule until the excursion ends. Below that
 * level the queue is M/G/1. Above it, the law of an excursion is followed service by service.
 */
LinkSolution SolveCoDelLink(const CoDelQueue& queue, const SizeLaw& sizes, double load);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CODEL_QUEUE_H
