// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-geo-gx-1-k.h"

#include "detail/text.h"
#include "detail/work-chain.h"

namespace ns3::queueing
{

GeoGx1kSolution
SolveGeoGx1k(const SizeLaw& sizes, double load, uint64_t k, DropPolicy policy)
{
    using detail::Admission;
    detail::Require(
        load > 0 && load < sizes.GetMean(),
        "the load",
        load,
        detail::Text("above 0 and below ", sizes.GetMean(), ", a packet in every slot"));
    detail::Require(k <= 1U << 26, "k", k, "at most 67108864 bytes");
    detail::Require(sizes.GetLargest() <= 16384,
                    "the largest size",
                    sizes.GetLargest(),
                    "at most 16384 bytes");
    const Admission admission = policy == DropPolicy::WHOLE ? Admission::WHOLE : Admission::PARTIAL;
    return detail::Solve({sizes, load, k + 1, admission, true});
}

} // namespace ns3::queueing
