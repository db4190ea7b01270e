// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WAIT_TABLE_H
#define QP_DETAIL_WAIT_TABLE_H

#include "../waits/wait-law.h"

#include <vector>

namespace ns3::queueing::detail
{

/**
 * The law of waits that lie evenly within cells of one width, the first of which begins at 0. What
 * the shares leave of 1 does not wait. Points that add little are left out, as is a tail below
 * 1e-10.
 */
WaitLaw TabulateWaits(const std::vector<double>& shares, double cellWidth);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WAIT_TABLE_H
