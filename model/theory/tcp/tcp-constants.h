// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_CONSTANTS_H
#define QP_DETAIL_TCP_CONSTANTS_H

#include "ns3/qp-tcp-model.h"

// What the refined model's mean field cannot derive: the effects of the order of packets within a
// round trip. Each is a round number near the best fit to hundreds of random dumbbells, none of
// them from the studies tcp-reference, tcp-cubic, tcp-random and tcp-large. Run these after any
// change. SURGING_CUBIC_HABITS and the surge are fitted to ns-3.48, and the rest to ns-3.37.

namespace ns3::queueing::detail::tcp
{

/// From ns-3.41 on, CUBIC is Reno-friendly by default.
constexpr int FRIENDLY_CUBIC_RELEASE = 41;

/// From ns-3.42 on, CUBIC grows only a window that is in use, and keeps its peak over a timeout.
constexpr int LIMITED_CUBIC_RELEASE = 42;

/// From ns-3.43 on, a recovery counts each duplicate ACK twice, so CUBIC's flight surges in it.
/// Before, CUBIC can send a burst after a timeout.
constexpr int SURGING_CUBIC_RELEASE = 43;

/// The constants that depend on the congestion control.
struct Habits
{
    /// Above 1 if drops fall on different flows more often than independent draws would.
    double signalsPerDrop;
    /// More of them where packets come singly, each with its ACK, from a slow access link.
    double signalsPerSpacedDrop;
    /// Packets that a full buffer loses behind a flow's first, before the flow gives way.
    double followingDrops;
    /// More of them on an access link as fast as the bottleneck.
    double followingDropsAtSpeed;
    /// More of them for each further segment that an ACK releases.
    double followingDropsPerSegment;
    /// The flight below which there are none.
    double flightWithoutFollowing;
    /// How much more often than others a retransmission is lost.
    double repairExposure;
    /// The same for a packet sent by a timer, which has no ACK to time it into a free place.
    double probeExposure;
    /// The packets by which a flow falls short once its retransmission is lost.
    double stallShortfall;
    /// The further round trips of a recovery, for each missing duplicate ACK.
    double roundsPerMissingAck;
    /// The variance of the level, for each packet that slow start sends in bursts.
    double slowStartVariance;
    /// The weight of a loss during a recovery, in the chance of a further cut right after it.
    double secondCutExposure;
};

constexpr Habits NEW_RENO_HABITS{1, 0.25, 0.2, 0.35, 0.15, 3, 2, 3, 2, 1.5, 1, 0};
constexpr Habits LINUX_RENO_HABITS{1, 0, 1, 0.35, 0.15, 3, 2, 3, 2, 1.5, 1, 0};
constexpr Habits BURSTING_CUBIC_HABITS{0.5, 0, 0.75, 0, 0, 0, 0.9, 2.2, 3, 1, 2.5, 6};
constexpr Habits SURGING_CUBIC_HABITS{1.4, 0, 0, 0, 0, 0, 0.9, 2.7, 3, 2.5, 2, 0.75};

constexpr const Habits&
GetHabits(const TcpFlow& flow)
{
    if (flow.control == TcpFlow::Control::CUBIC)
    {
        return flow.ns3Minor < SURGING_CUBIC_RELEASE ? BURSTING_CUBIC_HABITS : SURGING_CUBIC_HABITS;
    }
    return flow.control == TcpFlow::Control::NEW_RENO ? NEW_RENO_HABITS : LINUX_RENO_HABITS;
}

/// The most packets of a recovery whose loss leads to a further cut.
constexpr double SECOND_CUT_PACKETS = 10;

/// How far a surge overshoots the new window, as a share of the flight before the cut.
constexpr double SURGE_SHARE = 1.0 / 3;

/// The share of a surge's early packets that a full buffer loses.
constexpr double SURGE_LOSS = 0.3;

/// The weight of a loss during a stall in the chance of a burst, if the buffer overflows.
constexpr double BURST_EXPOSURE = 0.003;

/// More of it for early drops, which do not spare a flow that keeps a steady pace.
constexpr double BURST_EXPOSURE_TO_EARLY_DROPS = 0.04;

/// The packets of a burst and of those that it sets off, for each one SACKed during the stall.
constexpr double BURST_GAIN = 12;

/// The window after a burst, for each of its packets that found room.
constexpr double BURST_KEPT = 0.4;

/// The segments by which Reno-friendly CUBIC trails the Reno window that it follows.
constexpr double FRIENDLY_LAG = 1.1;

/// The smoothed RTT plus four deviations, in round trips.
constexpr double TIMEOUT_ROUNDS = 2;

/// What delayed ACKs add to that, through the round trips that wait for their timer.
constexpr double DELAYED_ACK_TIMEOUT_SECONDS = 0.4;

/// The round trips in which the flows answer a change of the level.
constexpr double ANSWER_ROUNDS = 2;

/// The lag of HyStart, which looks only at the least delay of the first ACKs of each round.
constexpr double HYSTART_ROUNDS = 3;

/// The variance of the level, over that of the cuts that the flows have not yet answered.
constexpr double CUT_VARIANCE = 1.5;

/// The variance, in packets^2, of rounding a window or a burst to whole segments.
constexpr double ROUNDING_VARIANCE = 0.2;

} // namespace ns3::queueing::detail::tcp

#endif // QP_DETAIL_TCP_CONSTANTS_H
