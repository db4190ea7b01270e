// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CLUMPS_H
#define QP_DETAIL_CLUMPS_H

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

/**
 * How many of Pickands' clumps make one congestion event, for a level of `score` deviations.
 *
 * The tail falls like exp(-z^2 / 2), with z^2 in proportion to level^(2 - 2H), so an event passes
 * the level by a share 1 / ((1 - H) z^2) on average. A clump's length grows like level^(2 - 1/H),
 * and an event lasts as long as a clump at that peak. The factor is 1 at H = 1/2, and for rare
 * events.
 */
inline double
GetClumpsPerEvent(double hurst, double score)
{
    return std::pow(1 + 1 / ((1 - hurst) * std::max(score * score, 1.0)), 2 - 1 / hurst);
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CLUMPS_H
