// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PERIODIC_STREAMS_H
#define QP_DETAIL_PERIODIC_STREAMS_H

#include "wait-law.h"

#include <optional>
#include <vector>

namespace ns3::queueing::detail
{

/// Packets of one size at even gaps.
struct PeriodicStream
{
    double periodSeconds;
    double phaseSeconds; //!< The time at which any one of its packets arrives
    double serviceSeconds;
};

/// The steady state of periodic streams at a drop-tail queue.
struct PeriodicSolution
{
    /// What one stream meets.
    struct Fate
    {
        double meanWait{0}; //!< Of its packets that are kept
        double longestWait{0};
        double loss{0};
    };

    std::vector<Fate> fates; //!< By stream
    WaitLaw law;
    double chance{0};  //!< The standard deviation of the mean wait of one run
    double packets{0}; //!< Those that were solved for
};

/**
 * The shortest time after which the streams repeat, so closely that none drifts by more than a
 * quarter of a transmission within `seconds`. It must fit twice into those, and hold at most 2000
 * packets.
 */
std::optional<double> FindCommonPeriod(const std::vector<PeriodicStream>& streams, double seconds);

/**
 * Solves Lindley's recursion over a common period, with room for so many waiting packets. If the
 * queue overflows, the pattern of losses can be longer than that period, and is averaged over many.
 * Above a load of 1 the queue is taken to be full. Of streams that arrive at once, the first goes
 * first.
 */
PeriodicSolution SolvePeriod(const std::vector<PeriodicStream>& streams,
                             double periodSeconds,
                             double room);

/**
 * The mean over the phases, for streams that drift past each other or whose phases are not known.
 * Each period is rounded so that a common one exists, and that is solved at evenly spread phases.
 * If the phases are `known`, streams of one period keep theirs among each other. Gives nothing if
 * the periods are so unlike that the longest holds over 2000 packets.
 */
std::optional<PeriodicSolution> AverageOverPhases(const std::vector<PeriodicStream>& streams,
                                                  bool known,
                                                  double room);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PERIODIC_STREAMS_H
