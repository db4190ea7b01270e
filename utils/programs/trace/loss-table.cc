// SPDX-License-Identifier: GPL-2.0-or-later
#include "loss-table.h"

#include "../../../model/common/text.h"
#include "../../../model/predictor/curves.h"

#include <map>

namespace ns3::queueing::programs
{

Table
TabulateLoss(const Curve& curve)
{
    const Series* refined = curve.series.front().measured ? nullptr : &curve.series.front();
    std::map<double, std::optional<double>> measured;
    if (curve.series.back().measured)
    {
        const auto& points = curve.series.back().points;
        for (size_t i = 0; i<points.size(); i += points.size()> 9 ? 2 : 1)
        {
            measured[points[i].x] = points[i].y.value;
        }
    }
    for (size_t i = 0; refined && i < refined->points.size() && measured.size() < 12; i += 2)
    {
        if (measured.empty() || refined->points[i].x > 1.3 * measured.rbegin()->first)
        {
            measured[refined->points[i].x] = std::nullopt;
        }
    }
    Table table{"lossByBuffer",
                curve.title + " (" + curve.y.label + ")",
                {"measured by replay", "predicted for further traffic"},
                {}};
    for (const auto& [size, loss] : measured)
    {
        const std::optional<Estimate> predicted =
            refined ? detail::Interpolate(*refined, size, true) : std::nullopt;
        table.rows.push_back({detail::WithUnit(size, curve.x.unit == "bytes" ? "B" : curve.x.unit),
                              {loss, predicted ? std::optional(predicted->value) : std::nullopt}});
    }
    return table;
}

} // namespace ns3::queueing::programs
