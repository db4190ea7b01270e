// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SHARE_ABOVE_H
#define QP_DETAIL_SHARE_ABOVE_H

#include <algorithm>

namespace ns3::queueing::detail
{

/// The part of a run, as shares of it, in which a value that changes evenly is at least a level.
struct ShareAbove
{
    double from{0};
    double to{1};

    ShareAbove(double first, double last, double level)
    {
        if (first < level && last < level)
        {
            from = 2;
        }
        else if (first < level)
        {
            from = (level - first) / (last - first);
        }
        else if (last < level)
        {
            to = (level - first) / (last - first);
        }
    }

    double GetLength() const
    {
        return std::max(0.0, to - from);
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SHARE_ABOVE_H
