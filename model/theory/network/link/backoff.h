// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BACKOFF_H
#define QP_DETAIL_BACKOFF_H
#include <cstddef>
#include <cstdint>

namespace ns3::queueing::detail
{

/// Ethernet pads a shorter frame to this.
constexpr uint32_t LEAST_ETHERNET_FRAME_BYTES = 64;

// ns-3's CSMA has no collisions. A device that finds the channel busy looks again after a random
// number of microseconds, whose bound doubles with each try, from 1 up to 1000.

constexpr double BACKOFF_SLOT_SECONDS = 1e-6;
constexpr size_t LAST_BACKOFF_DOUBLING = 10;

/// After so long a device has looked 1000 times, and gives its frame up: 990 times half a
/// millisecond, and half of one for the first ten. The standard deviation is 2% of that.
constexpr double GIVE_UP_SECONDS = 0.496;

/// From about this time on, the back-off has its greatest bound.
constexpr double FULL_BACKOFF_SECONDS = 0.001;

/// After so many tries, up to the last doubling, a back-off lasts from 1 to this many slots.
size_t GetMostBackoffSlots(size_t tries);

/// The mean time from when the channel falls idle until a device notices, if that device first
/// found it busy so long before. It tends to a third of a millisecond.
double GetOversleep(double busySeconds);

/// How often such a device looks by then, in each second. It tends to 2000.
double GetLookRate(double busySeconds);

/// The mean time between two frames of a device that has the channel to itself. The channel is
/// busy until a frame has propagated, so after a shorter gap the device backs off from its own.
double GetCsmaGap(double gapSeconds, double delaySeconds);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_BACKOFF_H
