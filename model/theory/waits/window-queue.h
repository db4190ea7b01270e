// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WINDOW_QUEUE_H
#define QP_DETAIL_WINDOW_QUEUE_H

#include "wait-law.h"

#include <optional>
#include <vector>

namespace ns3::queueing::detail
{

/// Windows of one number of packets in a row that brought about the same excess of work over time.
struct WindowClass
{
    double packets;        //!< The length of a window
    double shorter;        //!< The next length below that was measured, or 0
    double longer;         //!< The next length above
    double share;          //!< Of all the packets, those that such a window comes just before
    double samples;        //!< How many that do not overlap were seen
    double excessSeconds;  //!< Their work, less the time until the next packet came; above 0
    double serviceSeconds; //!< The mean of their packets
    double roughness; //!< The variance that a Brownian path with the same bow would gain, in s^2
};

/// The longest wait at which a packet is still admitted: so many services and a time.
struct WaitLimit
{
    double packets{0};
    double seconds{0};
};

/// What SolveWindowQueue gives.
struct WindowSolution
{
    WaitLaw waits; //!< Of the packets that are admitted
    double packetLoss{0};
    double lostSeconds{0}; //!< The work that is lost, for each packet offered
    double waitError{0};   //!< Relative standard error of the mean wait, from the count of windows
    double lossError{0};   //!< The same for the loss
};

/**
 * The waits and the loss of a FIFO link from the laws of the excess S(n) of windows of n packets.
 *
 * Without a limit the mean wait is the sum of E[S(n)^+] / n (Spitzer, "A combinatorial lemma and
 * its application to probability theory"), and the share that waits beyond x is the sum of x / n
 * times the density of S(n) at x (Kendall, "Some problems in the theory of dams"). The first is
 * exact for renewal arrivals. Both are exact for Brownian input, for isolated bursts at any rate
 * and for slow mixtures of these. With a limit, a window counts only if the buffer did not overflow
 * within it, which is taken to be as likely as for a Brownian path of its roughness.
 *
 * `typicalService` is the mean service time,
 * weighted by itself.
 */
WindowSolution SolveWindowQueue(const std::vector<WindowClass>& classes,
                                double typicalService,
                                const std::optional<WaitLimit>& limit);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WINDOW_QUEUE_H
