// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_CONSTANTS_H
#define QP_DETAIL_TCP_CONSTANTS_H

// What the refined model's mean field cannot derive: the effects of the order of packets within a
// round trip. Each is a round number near the best fit to ns-3.37 on some 800 random dumbbells,
// none of them from the studies tcp-reference, tcp-cubic and tcp-random. Run these after any
// change.

namespace ns3::queueing::detail::tcp
{

/// The constants that depend on the congestion control.
struct Habits
{
    /// Above 1 if drops fall on different flows more often than independent draws would.
    double signalsPerDrop;
    /// More of them where packets come singly, each with its ACK, from a slow access link.
    double signalsPerSpacedDrop;
    /// Packets that a full buffer loses behind a flow's first, before the flow gives way. For CUBIC
    /// this includes the bursts that ns-3.37 sends after a timeout.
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
};

constexpr Habits NEW_RENO_HABITS{1, 0.25, 0.2, 0.35, 0.15, 3, 2, 3, 2, 1.5, 1};
constexpr Habits LINUX_RENO_HABITS{1, 0, 1, 0.35, 0.15, 3, 2, 3, 2, 1.5, 1};
constexpr Habits CUBIC_HABITS{1.5, 0, 1.4, 0, 0, 0, 1, 2, 1, 1, 2};

/// The smoothed RTT plus four deviations, in round trips.
constexpr double TIMEOUT_ROUNDS = 2;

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
