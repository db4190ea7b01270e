// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_STREAM_MIX_H
#define QP_DETAIL_STREAM_MIX_H

#include "wait-law.h"

namespace ns3::queueing::detail
{

/// Independent streams at one link, as the sums on which their mean wait depends.
struct StreamMix
{
    double load{0};
    double evenSquares{0}; //!< The squared loads of the streams that keep even gaps
    double residualWork{
        0}; //!< The mean rest of the transmission that an outsider finds, in seconds

    double randomWork{0}; //!< The part of that which streams of random gaps bring

    /// The variations are squared coefficients: that of the gaps is 0 for a constant rate and 1 for
    /// Poisson.
    void Add(double streamLoad, double serviceSeconds, double gapVariation, double sizeVariation);

    /**
     * Eckberg's mean wait of periodic streams with random phases, which tends to Pollaczek and
     * Khinchine's as they become many. A stream of Poisson gaps counts as infinitely many. A load
     * above 1 is taken as 1, and the wait stops at that of about half of `room` packets.
     */
    double GetMeanWait(double room) const;

    /**
     * The part of the wait that does not grow without end as the load nears 1. The rest is
     * randomWork / (1 - load), since random streams see only the capacity that even ones leave.
     */
    double GetEvenWait(double room) const;

    /// Both parts, as a mean over the first seconds from an empty queue, without the fluid's wait.
    double GetWait(double room, double seconds) const;
};

/**
 * What chance adds to the wait of a fluid, as a mean over the first seconds from an empty queue
 * without a limit. It is Spitzer's identity for Brownian motion. It tends to Pollaczek and
 * Khinchine's wait below a load of 1, and passes smoothly through 1.
 */
double GetChanceWait(double load, double randomWork, double seconds);

/**
 * The wait of N*D/D/1 by Benes's formula: equal streams, each with its own random phase, at a load
 * of at most 1. Time is in service times.
 */
WaitLaw GetPeriodicWaitLaw(int streams, double load);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_STREAM_MIX_H
