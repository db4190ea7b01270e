// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-caveats.h"

#include "../../common/text.h"
#include "network-tolerances.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

LinkCaveat
FindCaveat(const LinkReport& report, const std::string& metric)
{
    const std::optional<Comparison> own = report.Find("network", "refined", metric);
    const std::optional<Comparison> best = report.FindRecommended(metric);
    if (!own || !own->predicted || !best)
    {
        return {};
    }
    const auto reach = [](const Estimate& estimate) {
        return estimate.high.value_or(estimate.value) - estimate.value;
    };
    LinkCaveat caveat{"",
                      0,
                      best->predicted->value - own->predicted->value,
                      reach(*best->predicted)};
    if (best->predictor != own->predictor)
    {
        caveat.spread = std::max(caveat.spread, reach(*own->predicted)) +
                        best->tolerance * best->predicted->value;
    }
    else if (own->tolerance >= BURST_TOLERANCE)
    {
        caveat.warning = "it meets random bursts on link " + report.name;
        caveat.tolerance = own->tolerance;
    }
    return caveat;
}

} // namespace

LinkCaveats
FindCaveats(const LinkReport& report)
{
    return {FindCaveat(report, "packetLoss"), FindCaveat(report, "meanWait")};
}

} // namespace ns3::queueing::detail
