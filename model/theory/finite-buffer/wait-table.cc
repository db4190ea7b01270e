// SPDX-License-Identifier: GPL-2.0-or-later
#include "wait-table.h"

#include <algorithm>
#include <numeric>

namespace ns3::queueing::detail
{

WaitLaw
TabulateWaits(const std::vector<double>& shares, double cellWidth)
{
    std::vector<double> tails(shares.size() + 1);
    std::partial_sum(shares.rbegin(), shares.rend(), tails.rbegin() + 1);
    std::vector<WaitLaw::Point> points{{0, tails[0]}};
    for (size_t cell = 1; cell < tails.size() && tails[cell - 1] > 1e-10; ++cell)
    {
        // A line is good across a small fall, but a long level stretch must keep its ends.
        const double last = points.back().tail;
        const double fall = std::min(0.03 * last, 1e-6 + 0.03 * (tails[0] - last));
        if (tails[cell] <= 1e-10 || last - tails[cell + 1] > fall)
        {
            points.push_back({static_cast<double>(cell) * cellWidth, tails[cell]});
        }
    }
    return WaitLaw(std::move(points));
}

} // namespace ns3::queueing::detail
