// SPDX-License-Identifier: GPL-2.0-or-later
#include "random-bursts.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// Fewer stretches are changes of rate, and no bursts.
constexpr size_t FEWEST_BURSTS = 8;

/// Whether the times from one stretch to the next differ by more than a tenth, more often than not.
bool
HasIrregularStarts(const std::vector<Demand>& demand)
{
    size_t irregular = 0;
    for (size_t i = 2; i < demand.size(); ++i)
    {
        const double before = demand[i - 1].fromSeconds - demand[i - 2].fromSeconds;
        const double after = demand[i].fromSeconds - demand[i - 1].fromSeconds;
        irregular += std::abs(after - before) > 0.1 * std::max(after, before);
    }
    return demand.size() >= FEWEST_BURSTS && 2 * irregular > demand.size();
}

} // namespace

bool
HasRandomBursts(const Network& network, const std::vector<uint32_t>& flows)
{
    double bytes = 0;
    double burstBytes = 0;
    for (const uint32_t flow : flows)
    {
        const std::vector<Demand>& demand = network.flows[flow].demand;
        const bool irregular = HasIrregularStarts(demand);
        for (const Demand& one : demand)
        {
            const bool plain = one.gapVariation < 0.01 || one.gapVariation == 1;
            bytes += one.bytes;
            burstBytes += irregular || !plain ? one.bytes : 0;
        }
    }
    return burstBytes > 0.1 * bytes;
}

} // namespace ns3::queueing::detail
