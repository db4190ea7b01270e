// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TANDEM_H
#define QP_DETAIL_TANDEM_H

#include "wait-law.h"

#include <vector>

namespace ns3::queueing::detail
{

/// Sizes, as multiples of their mean, with their shares.
struct SizeShape
{
    std::vector<double> sizes;
    std::vector<double> shares;

    /**
     * Headers of a fixed size, and a payload of the beta law that ends at `largestBytes` and has
     * this mean and squared coefficient of variation. It is close to exponential for small packets,
     * and piles up at both ends where the MTU cuts it.
     */
    static SizeShape Fit(double meanBytes,
                         double variation,
                         double largestBytes,
                         double headerBytes);
};

/**
 * What a chain of links adds to the wait of Poisson packets that keep their size, beyond the wait
 * at its slowest link alone: a short packet catches up with a long one. With one size it is
 * nothing.
 *
 * `services` are the mean transmission times of the links, in order and in any unit, and the law is
 * in the same unit. `load` is that of the slowest. The result is exact for a second link that is no
 * slower than the first, where it is Boxma's for equal links, and for any chain as the load falls
 * to 0.
 */
WaitLaw GetCatchUpWait(const SizeShape& shape, const std::vector<double>& services, double load);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TANDEM_H
