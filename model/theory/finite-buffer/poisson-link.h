// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_POISSON_LINK_H
#define QP_DETAIL_POISSON_LINK_H

#include "../waits/wait-law.h"

#include "ns3/qp-size-law.h"
#include "ns3/qp-waiting-room.h"

#include <optional>
#include <vector>

namespace ns3::queueing::detail
{

/// A stationary drop-tail FIFO link. Time is in byte times.
struct LinkSolution
{
    double packetLoss{0};
    double byteLoss{0};
    double meanWaitBytes{0};          //!< Of a kept packet
    double meanWorkBytes{0};          //!< Time average
    bool exact{false};                //!< False where a byte limit had to be approximated
    std::vector<double> distribution; //!< Of the waiting packets, where the model knows it
};

/// The room as a number of waiting packets, where that is what it amounts to for these sizes.
std::optional<double> GetPacketLimit(const WaitingRoom& room, const SizeLaw& sizes);

/// The work, in bytes, at which a link with this room is full on average; infinite for no limit.
double GetWorkLimit(const WaitingRoom& room, const SizeLaw& sizes);

/// The packets that a device queue holds beyond the room's limit.
double GetPacketsAhead(const WaitingRoom& room, const SizeLaw& sizes);

/**
 * The best model of Poisson arrivals at this room. No limit needs a load below 1. Under a limit in
 * bytes that the work can reach, `waits` gets the law of a kept packet's wait, in byte times.
 */
LinkSolution SolvePoissonLink(const WaitingRoom& room,
                              const SizeLaw& sizes,
                              double load,
                              WaitLaw* waits = nullptr);

/// The same with a limit in bytes taken as GetWorkLimit: cheaper, and smooth in the room's size.
LinkSolution SolveSmoothLink(const WaitingRoom& room,
                             const SizeLaw& sizes,
                             double load,
                             WaitLaw* waits = nullptr);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_POISSON_LINK_H
