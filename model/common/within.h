// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WITHIN_H
#define QP_DETAIL_WITHIN_H

#include "text.h"

#include <cmath>
#include <limits>

namespace ns3::queueing::detail
{

/// Requires a value from `least` to `most`. The name of the owner, if there is one, follows that of
/// the setting; the two are joined only on failure, since a network has millions of values.
inline void
RequireWithin(std::string_view setting,
              double value,
              double least,
              double most = std::numeric_limits<double>::infinity(),
              std::string_view owner = {})
{
    if (!(value >= least && value <= most))
    {
        Require(false,
                Text(setting, owner.empty() ? "" : " of ", owner),
                value,
                std::isinf(most) ? Text("at least ", least) : Text("from ", least, " to ", most));
    }
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WITHIN_H
