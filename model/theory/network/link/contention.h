// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CONTENTION_H
#define QP_DETAIL_CONTENTION_H

#include "../../waits/stream-mix.h"
#include "../plan/plan.h"

namespace ns3::queueing::detail
{

/// Whether a link is on a CSMA channel and differs from a wire with its gap: by other senders, by
/// back-off from its own frames or by padding.
bool DiffersFromWire(const Plan& plan, uint32_t link);

/// One of the devices that send on a CSMA channel.
struct Contender
{
    double packetsPerSecond;
    double serviceSeconds; //!< For which a frame holds the channel
    double keepChance{1};  //!< That it keeps the channel after a frame while another waits
};

/**
 * The mean wait of each device, below load 1, from the wait that one FIFO queue
 * would give them all.
 *
 * By the decomposition of work (Boxma and Groenendijk), the work at the devices
 * is that of the one queue, plus what lies there while the channel is idle.
 * That is the work of the devices that oversleep. The wait is shared out as
 * under exhaustive polling, in proportion to 1 - own load.
 */
std::vector<double> GetContendedWaits(const std::vector<Contender>& contenders,
                                      const StreamMix& mix,
                                      double room);

/**
 * Raises the waits in the latest course of each link on a shared channel to
 * those of contention at the scale of packets, and adds the rise of each link's
 * mean wait to `addedWaits`. The law of
 * the waits is removed where that rise is a tenth of them or more, since it is then not known.
 */
void AddContention(const Plan& plan, NetworkSolution& solution, std::vector<double>& addedWaits);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CONTENTION_H
