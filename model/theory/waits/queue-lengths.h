// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_QUEUE_LENGTHS_H
#define QP_DETAIL_QUEUE_LENGTHS_H

#include "wait-law.h"

namespace ns3::queueing::detail
{

// A law of the waiting packets is kept as a WaitLaw whose times are whole numbers of packets, and
// whose tails are shares of the time.

/// From the shares of the time with 0, 1, 2 and more packets.
WaitLaw TabulateQueue(const std::vector<double>& shares);

/**
 * From the waits at a link that is busy for a share of the time. The work that lies there is a wait
 * and part of a service (Takacs), so this is exact for any arrivals of one size at a FIFO.
 */
WaitLaw CountServicesInWait(const WaitLaw& waits, double serviceSeconds, double busy);

/**
 * From the waits of Poisson arrivals of any sizes: those that came during one wait (Haji and
 * Newell). It is exact for a FIFO that loses nothing.
 */
WaitLaw CountArrivalsInWait(const WaitLaw& waits, double packetsPerSecond);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_QUEUE_LENGTHS_H
