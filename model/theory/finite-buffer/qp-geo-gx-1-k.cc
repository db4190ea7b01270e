// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-geo-gx-1-k.h"

#include "work-chain.h"

namespace ns3::queueing
{

GeoGx1kSolution
SolveGeoGx1k(const SizeLaw& sizes, double load, uint64_t k, DropPolicy policy)
{
    return detail::SolveSlottedWork(sizes, load, k, policy, false);
}

} // namespace ns3::queueing
