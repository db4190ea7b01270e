// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DISCS_ALIKE_H
#define QP_DETAIL_DISCS_ALIKE_H

#include "ns3/qp-network.h"

#include <algorithm>

namespace ns3::queueing::detail
{

/// Whether two discs are set up alike. Attributes that a disc moves by itself do not count.
inline bool
AreDiscsAlike(const NetworkDisc& a, const NetworkDisc& b)
{
    const auto sameSetting = [](const auto& x, const auto& y) {
        // Cobalt keeps BLUE's probability of the moment in Pdrop.
        return x.first == y.first && (x.second == y.second || x.first == "Pdrop");
    };
    const auto& first = a.algorithm.settings;
    const auto& second = b.algorithm.settings;
    return a.algorithm.type == b.algorithm.type && a.limit.size == b.limit.size &&
           a.limit.inBytes == b.limit.inBytes && a.bands == b.bands &&
           std::equal(first.begin(), first.end(), second.begin(), second.end(), sameSetting) &&
           std::equal(a.children.begin(),
                      a.children.end(),
                      b.children.begin(),
                      b.children.end(),
                      AreDiscsAlike);
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DISCS_ALIKE_H
