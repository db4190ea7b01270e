// SPDX-License-Identifier: GPL-2.0-or-later
#include "curves.h"

#include "../measure/intervals.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

Series
ThinOut(const std::string& name, const std::vector<double>& distribution)
{
    const auto visible = [](double share) { return share > 1e-9; };
    const size_t first =
        std::find_if(distribution.begin(), distribution.end(), visible) - distribution.begin();
    const size_t end =
        distribution.rend() - std::find_if(distribution.rbegin(), distribution.rend(), visible);
    Series series{name, false, {}};
    for (size_t n = first; n < end; n += 1 + (end - first) / 60)
    {
        series.points.push_back({static_cast<double>(n), {distribution[n], {}, {}}});
    }
    return series;
}

Curve
QueueDistributionCurve(Series series)
{
    return {"queueDistribution",
            "Queue length",
            {"waiting packets", "1", false},
            {"share of the time", "1", true},
            {std::move(series)}};
}

Curve
LossCurve(WaitingRoom::Limit limit, std::vector<Series> series)
{
    const bool packets = limit == WaitingRoom::Limit::PACKETS;
    const bool wide = !series.empty() && series[0].points.size() > 1 &&
                      series[0].points.back().x > 300 * series[0].points[0].x;
    return {"lossByBuffer",
            "Loss against the size of a FIFO buffer",
            {"buffer", packets ? "packets" : "bytes", wide},
            {packets ? "packet loss" : "byte loss", "1", true},
            std::move(series)};
}

Curve
VarianceTimeCurve(const TrafficSummary& traffic)
{
    Series measured{"measured", true, {}};
    for (const Octave& octave : traffic.octaves)
    {
        if (octave.blocks >= 8 && octave.mean >= traffic.sizes->GetMean() / 4)
        {
            const double dispersion = traffic.GetDispersion(octave);
            const double error = NORMAL_975 * std::sqrt(2 / octave.blocks) * dispersion;
            measured.points.push_back({octave.seconds, PositiveInterval(dispersion, error)});
        }
    }
    Series poisson{"Poisson", false, {}};
    if (!measured.points.empty())
    {
        poisson.points = {{measured.points.front().x, {1, {}, {}}},
                          {measured.points.back().x, {1, {}, {}}}};
    }
    return {"varianceTime",
            "Burstiness by time scale",
            {"time scale", "s", true},
            {"variance over that of Poisson arrivals", "1", true},
            {std::move(poisson), std::move(measured)}};
}

std::optional<Estimate>
Interpolate(const Series& series, double x, bool logarithmic)
{
    const auto above =
        std::partition_point(series.points.begin(),
                             series.points.end(),
                             [x](const Series::Point& point) { return point.x < x; });
    if (above == series.points.end() || (above == series.points.begin() && above->x > x))
    {
        return std::nullopt;
    }
    if (above->x == x)
    {
        return above->y;
    }
    const double share = (x - above[-1].x) / (above->x - above[-1].x);
    const double low = above[-1].y.value;
    const double high = above->y.value;
    return Estimate{logarithmic && low > 0 && high > 0 ? low * std::pow(high / low, share)
                                                       : low + share * (high - low),
                    {},
                    {}};
}

void
Merge(Findings& into, Findings from)
{
    const auto named = [](auto& items, const std::string& name) {
        return std::find_if(items.begin(), items.end(), [&](const auto& item) {
            return item.name == name;
        });
    };
    for (Fact& fact : from.facts)
    {
        if (named(into.facts, fact.name) == into.facts.end())
        {
            into.facts.push_back(std::move(fact));
        }
    }
    for (Curve& curve : from.curves)
    {
        std::vector<Series> series = std::move(curve.series);
        curve.series.clear();
        for (Series& one : series)
        {
            if (!one.points.empty())
            {
                const auto twin = named(into.curves, curve.name);
                (twin != into.curves.end() ? *twin : into.curves.emplace_back(curve))
                    .series.push_back(std::move(one));
            }
        }
    }
    std::move(from.tables.begin(), from.tables.end(), std::back_inserter(into.tables));
    std::move(from.notes.begin(), from.notes.end(), std::back_inserter(into.notes));
}

} // namespace ns3::queueing::detail
