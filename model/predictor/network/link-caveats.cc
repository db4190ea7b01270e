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
    // Half of the tolerance is left for the run to stray.
    const auto [least, most] = std::minmax(own->predicted->value, best->predicted->value);
    if (most > least * (1 + own->tolerance / 2) + own->margin.value_or(0) / 2)
    {
        return {Text(best->predictor,
                     " is the better model of link ",
                     report.name,
                     ", and predicts a ",
                     metric,
                     " of ",
                     WithUnit(best->predicted->value, best->unit),
                     " there"),
                0,
                true};
    }
    return own->tolerance < BURST_TOLERANCE
               ? LinkCaveat{}
               : LinkCaveat{"it meets random bursts on link " + report.name, own->tolerance};
}

} // namespace

LinkCaveats
FindCaveats(const LinkReport& report)
{
    return {FindCaveat(report, "packetLoss"), FindCaveat(report, "meanWait")};
}

} // namespace ns3::queueing::detail
