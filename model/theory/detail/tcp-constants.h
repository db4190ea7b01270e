// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_CONSTANTS_H
#define QP_DETAIL_TCP_CONSTANTS_H

// What the refined model's mean field cannot derive: the effects of the order of packets within a
// round trip. Each is a round number, chosen by comparison with ns-3.37 on dumbbells other than
// those of the studies tcp-reference, tcp-cubic and tcp-random. Run these after any change.

namespace ns3::queueing::detail::tcp
{

/// Drops fall on different flows more often than independent draws would.
constexpr double SIGNALS_PER_DROP = 1.5;

/// A packet sent by a timer has no ACK to time it into a free place, and so is lost more often.
constexpr double PROBE_EXPOSURE = 2;

/// The smoothed RTT plus four deviations, in round trips.
constexpr double TIMEOUT_ROUNDS = 2;

/// Packets right behind a dropped one that find the buffer full too: for any flow, for each segment
/// that an ACK releases onto a fast access link, and for CUBIC, which gives way more slowly.
constexpr double FOLLOWING_DROPS = 0.5;
constexpr double FOLLOWING_DROPS_PER_SEGMENT = 0.25;
constexpr double FOLLOWING_DROPS_OF_CUBIC = 0.5;

/// The round trips in which the flows answer a change of the level.
constexpr double ANSWER_ROUNDS = 2;

/// The variance, in packets^2, of rounding a window or a burst to whole segments.
constexpr double ROUNDING_VARIANCE = 0.25;

} // namespace ns3::queueing::detail::tcp

#endif // QP_DETAIL_TCP_CONSTANTS_H
