// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WORK_CHAIN_H
#define QP_DETAIL_WORK_CHAIN_H

#include "../waits/wait-law.h"

#include "ns3/qp-geo-gx-1-k.h"

namespace ns3::queueing::detail
{

/// What happens to a packet that does not fit under a limit on the work in the system.
enum class Admission
{
    WHOLE,    //!< It is dropped
    PARTIAL,  //!< It is cut to fit
    THRESHOLD //!< It is kept; packets are dropped while the work is above the limit
};

/// A queue that limits its work, which is counted in whole cells.
struct WorkChain
{
    SizeLaw sizes;       //!< In cells
    double load;         //!< Offered
    size_t limit;        //!< In cells
    Admission admission; //!< THRESHOLD needs Poisson arrivals
    /// Bernoulli arrivals, one slot per cell (exact), or Poisson (second order in the cell size).
    bool slotted;
    bool rough{false}; //!< Five digits will do
};

/// The stationary solution, with cells in the place of bytes.
GeoGx1kSolution Solve(const WorkChain& chain);

/// SolveGeoGx1k, with its checks; to five digits only if `rough`.
GeoGx1kSolution SolveSlottedWork(const SizeLaw& sizes,
                                 double load,
                                 uint64_t k,
                                 DropPolicy policy,
                                 bool rough);

/**
 * Poisson arrivals at a limit on the work, on a grid fine enough for about 0.5% in the loss.
 * Means are in bytes. The distribution is left out, but `waits` gets the law of a kept packet's
 * wait, in byte times.
 */
GeoGx1kSolution SolvePoissonWork(const SizeLaw& sizes,
                                 double load,
                                 double limitBytes,
                                 Admission admission,
                                 WaitLaw* waits = nullptr);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WORK_CHAIN_H
