// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CAUSES_H
#define QP_DETAIL_CAUSES_H

#include <algorithm>
#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// Obstacles or warnings, in the user's terms.
using Causes = std::vector<std::string>;

/// Adds a cause, unless it is empty or there already.
inline void
AddCause(Causes& causes, const std::string& cause)
{
    if (!cause.empty() && std::find(causes.begin(), causes.end(), cause) == causes.end())
    {
        causes.push_back(cause);
    }
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CAUSES_H
