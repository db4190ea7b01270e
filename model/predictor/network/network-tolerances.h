// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NETWORK_TOLERANCES_H
#define QP_DETAIL_NETWORK_TOLERANCES_H

namespace ns3::queueing::detail
{

// What the model of the network is held to: a factor of 1 + each, beyond the spread of its phases.
// They are its goals, and are fitted to nothing.

constexpr double QUEUE_TOLERANCE = 0.2; //!< Also of waits, delays and completion times
constexpr double LOSS_TOLERANCE = 0.5;
constexpr double THROUGHPUT_TOLERANCE = 0.05;
constexpr double SHARE_TOLERANCE = 0.25; //!< Of the goodput of a flow that shares its bottleneck
constexpr double FAIRNESS_TOLERANCE = 0.1;

/// One phase of TCP has no spread, and is as far from the mean as the run is.
constexpr double LONE_PHASE_WIDENING = 2;

/// Of queues and loss under bursts that are shorter than the stretches of a flow's demand.
constexpr double BURST_TOLERANCE = 2;

/// A fluid has no whole packets, so a count of them may be off by this many.
constexpr double COUNT_MARGIN = 5;

/// TCP sends in pairs, which queue by up to one packet where a fluid does not.
constexpr double TCP_QUEUE_MARGIN = 1;

/// That of other traffic, whose queueing below capacity the model approximates.
constexpr double OPEN_LOOP_QUEUE_MARGIN = 0.1;

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NETWORK_TOLERANCES_H
