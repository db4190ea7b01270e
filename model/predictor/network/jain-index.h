// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_JAIN_INDEX_H
#define QP_DETAIL_JAIN_INDEX_H

#include <cstdint>
#include <vector>

namespace ns3::queueing::detail
{

/// Jain's index of the goodputs of some flows: 1 if they are equal, and 1/n if one has it all.
template <typename GoodputOf>
double
GetJainIndex(const std::vector<uint32_t>& flows, GoodputOf goodputOf)
{
    double sum = 0;
    double squares = 0;
    for (const uint32_t flow : flows)
    {
        const double goodput = goodputOf(flow);
        sum += goodput;
        squares += goodput * goodput;
    }
    return squares > 0 ? sum * sum / squares / static_cast<double>(flows.size()) : 1;
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_JAIN_INDEX_H
