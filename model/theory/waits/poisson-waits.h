// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_POISSON_WAITS_H
#define QP_DETAIL_POISSON_WAITS_H

#include "wait-law.h"

#include "ns3/qp-size-law.h"
#include "ns3/qp-waiting-room.h"

#include <cstdint>

namespace ns3::queueing::detail
{

/**
 * The wait of a kept packet in M/G/1/K, where k counts the packet in service: the rest of the
 * service that it finds, and the whole services of those that wait. A tail below 1e-10 is cut off.
 *
 * The law is exact on a grid of 64 steps or more to the largest size. Where the sizes differ, a sum
 * of more than 64 services is taken as a gamma law with the same three moments.
 * Throws std::invalid_argument as SolveMg1k does.
 */
WaitLaw SolveMg1kWaits(const SizeLaw& sizes, double load, uint64_t k, double secondsPerByte);

/// The same for any queue of Poisson arrivals, from the chance of finding each number in the
/// system.
WaitLaw SolveWaitsOfStates(const SizeLaw& sizes,
                           double load,
                           std::vector<double> states,
                           double secondsPerByte);

/**
 * The wait of a kept packet when Poisson arrivals meet any room. It is as exact as
 * SolvePoissonLink. A room without a limit needs a load below 1.
 */
WaitLaw SolvePoissonWaits(const WaitingRoom& room,
                          const SizeLaw& sizes,
                          double load,
                          double secondsPerByte);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_POISSON_WAITS_H
