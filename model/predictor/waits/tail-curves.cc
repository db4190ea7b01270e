// SPDX-License-Identifier: GPL-2.0-or-later
#include "tail-curves.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

constexpr const char* WAIT_TAIL = "waitTail";
constexpr const char* QUEUE_TAIL = "queueTail";

} // namespace

Curve
WaitTailCurve(Series series)
{
    return {WAIT_TAIL,
            "Distribution of the wait",
            {"wait", "s", false},
            {"share of the packets that wait longer", "1", true},
            {std::move(series)}};
}

Curve
QueueTailCurve(Series series)
{
    return {QUEUE_TAIL,
            "Distribution of the queue",
            {"waiting packets", "1", false},
            {"share of the time with more", "1", true},
            {std::move(series)}};
}

bool
IsDistribution(const std::string& metric)
{
    return metric == "waitDistribution" || metric == "queueDistribution";
}

const Series*
FindTail(const Findings& findings, const std::string& metric, bool measured)
{
    const Series* found = nullptr;
    for (const Curve& curve : findings.curves)
    {
        for (const Series& series : curve.series)
        {
            if (curve.name == (metric == "waitDistribution" ? WAIT_TAIL : QUEUE_TAIL) &&
                series.measured == measured && !series.points.empty())
            {
                found = &series;
            }
        }
    }
    return found;
}

Estimate
MeasureGap(const Series& predicted, const Series& measured)
{
    // Kolmogorov's 99% band is 1.66 times as wide as the 95% interval of the median alone.
    constexpr double ALL_POINTS = 1.66;
    const auto end = [](const Estimate& y, const std::optional<double>& side) {
        return y.value + ALL_POINTS * (side.value_or(y.value) - y.value);
    };
    const std::vector<Series::Point>& points = measured.points;
    double gap = 0;
    double least = 0;
    double most = 0;
    for (const auto& [x, band] : predicted.points)
    {
        // Between two points of the measurement, the tail is known only to lie between theirs.
        const auto next = std::partition_point(points.begin(),
                                               points.end() - 1,
                                               [x = x](const Series::Point& p) { return p.x < x; });
        const Estimate& lower = next->y;
        const Estimate& upper = next->x <= x || next == points.begin() ? lower : (next - 1)->y;
        const double low = band.low.value_or(band.value);
        const double high = band.high.value_or(band.value);
        gap = std::max({gap, lower.value - high, low - upper.value});
        least = std::max({least, end(lower, lower.low) - high, low - end(upper, upper.high)});
        most = std::max({most, end(lower, lower.high) - high, low - end(upper, upper.low)});
    }
    return {gap, least, std::min(1.0, most)};
}

void
ThinTails(Findings& findings)
{
    for (Curve& curve : findings.curves)
    {
        for (Series& series : curve.series)
        {
            if ((curve.name != WAIT_TAIL && curve.name != QUEUE_TAIL) || series.points.empty() ||
                (!series.measured && series.points[0].y.value > 0))
            {
                continue;
            }
            std::vector<Series::Point> kept;
            for (size_t i = 0; i < series.points.size() && series.points[i].y.value > 0; ++i)
            {
                // The point before a fall, so that a step stays a step.
                if (kept.empty() ||
                    series.points[i + 1 < series.points.size() ? i + 1 : i].y.value <
                        0.85 * kept.back().y.value)
                {
                    kept.push_back(series.points[i]);
                }
            }
            series.points = std::move(kept);
        }
    }
}

} // namespace ns3::queueing::detail
