// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BYTE_FIFO_H
#define QP_DETAIL_BYTE_FIFO_H

#include "../waits/wait-law.h"

#include "ns3/qp-geo-gx-1-k.h"

#include <optional>

namespace ns3::queueing::detail
{

/// A FIFO that limits the bytes of the packets that wait, with Poisson arrivals.
struct ByteFifo
{
    SizeLaw sizes;           //!< On the wire
    double load;             //!< Offered
    double limitBytes;       //!< As the queue counts them
    uint32_t uncountedBytes; //!< Of each packet
    double packetsAhead;     //!< Beyond the limit, in a device queue; the wire holds one more
    bool threshold;          //!< The arriving packet is not counted against the limit
};

/**
 * Solves the queue by level crossing on the work, which is exact given the chance that a packet is
 * kept at each level. That chance depends on how the work splits into whole packets, and is taken
 * from the queue without a limit. So the result is exact for one size, and for others it knows
 * which combinations just fit. The distribution is left out, but `waits` gets the
 * law of a kept packet's wait, in byte times.
 *
 * Gives nothing for a packet above 16384 bytes, or an overload that needs too fine a grid.
 */
std::optional<GeoGx1kSolution> SolveByteFifo(const ByteFifo& fifo, WaitLaw* waits = nullptr);

/// The rate at which the tail of the work falls without a limit; negative under overload.
double FindTailDecay(const SizeLaw& sizes, double load);

/// ln E[exp(decay * S)] / decay: the work that a packet stands for in a queue with this tail.
double GetEffectiveSize(const SizeLaw& sizes, double decayPerByte);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_BYTE_FIFO_H
