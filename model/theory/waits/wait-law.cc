// SPDX-License-Identifier: GPL-2.0-or-later
#include "wait-law.h"

#include <algorithm>

namespace ns3::queueing::detail
{

WaitLaw::WaitLaw(std::vector<Point> points)
    : m_points(std::move(points))
{
    double most = 1;
    for (Point& point : m_points)
    {
        most = point.tail = std::clamp(point.tail, 0.0, most);
    }
}

WaitLaw
WaitLaw::Mix(const std::vector<Part>& parts)
{
    // Each law is a sum of steps and ramps, so one sweep over their ends adds them all.
    struct Turn
    {
        double seconds;
        double step;
        double slope;
    };

    std::vector<Turn> turns;
    double total = 0;
    double tail = 0;
    for (const auto& [law, weight] : parts)
    {
        total += weight;
        const std::vector<Point>& points = law.m_points;
        tail += points.empty() ? 0 : weight * points.front().tail;
        for (size_t i = 0; i < points.size(); ++i)
        {
            const Point next = i + 1 < points.size() ? points[i + 1] : Point{points[i].seconds, 0};
            const double fall = weight * (next.tail - points[i].tail);
            const double width = next.seconds - points[i].seconds;
            // A ramp that is nearly a step would leave the rounding error of its slope behind.
            if (width <= 1e-6 * next.seconds)
            {
                turns.push_back({points[i].seconds, fall, 0});
                continue;
            }
            turns.push_back({points[i].seconds, 0, fall / width});
            turns.push_back({next.seconds, 0, -fall / width});
        }
    }
    std::sort(turns.begin(), turns.end(), [](const Turn& a, const Turn& b) {
        return a.seconds < b.seconds;
    });
    std::vector<Point> points;
    long double slope = 0;
    for (size_t i = 0; total > 0 && i < turns.size();)
    {
        const double seconds = turns[i].seconds;
        tail += points.empty() ? 0 : static_cast<double>(slope * (seconds - points.back().seconds));
        points.push_back({seconds, tail / total});
        for (; i < turns.size() && turns[i].seconds == seconds; ++i)
        {
            tail += turns[i].step;
            slope += turns[i].slope;
        }
        if (tail / total != points.back().tail)
        {
            points.push_back({seconds, tail / total});
        }
    }
    return WaitLaw(std::move(points));
}

double
WaitLaw::GetMean() const
{
    double mean = m_points.empty() ? 0 : m_points.front().seconds * m_points.front().tail;
    for (size_t i = 1; i < m_points.size(); ++i)
    {
        mean += (m_points[i].seconds - m_points[i - 1].seconds) *
                (m_points[i].tail + m_points[i - 1].tail) / 2;
    }
    return mean;
}

double
WaitLaw::GetTail(double seconds) const
{
    const auto after = std::partition_point(m_points.begin(), m_points.end(), [&](const Point& p) {
        return p.seconds <= seconds;
    });
    if (after == m_points.end() || after == m_points.begin())
    {
        return after == m_points.end() ? 0 : after->tail;
    }
    const Point& before = *(after - 1);
    return before.tail + (after->tail - before.tail) * (seconds - before.seconds) /
                             (after->seconds - before.seconds);
}

double
WaitLaw::GetQuantile(double share) const
{
    const double tail = 1 - share;
    const auto after = std::partition_point(m_points.begin(), m_points.end(), [&](const Point& p) {
        return p.tail > tail;
    });
    if (after == m_points.begin())
    {
        return 0;
    }
    const Point& before = *(after - 1);
    return after == m_points.end()
               ? before.seconds
               : std::min(after->seconds,
                          before.seconds + (after->seconds - before.seconds) *
                                               (before.tail - tail) / (before.tail - after->tail));
}

WaitLaw
WaitLaw::Stretch(double factor, double addedSeconds) const
{
    std::vector<Point> points;
    points.reserve(m_points.size() + 2);
    if (addedSeconds > 0)
    {
        points.push_back({addedSeconds, 1});
        points.push_back({addedSeconds, m_points.empty() ? 0 : m_points.front().tail});
    }
    for (const Point& point : m_points)
    {
        points.push_back({point.seconds * factor + addedSeconds, point.tail});
    }
    return WaitLaw(std::move(points));
}

} // namespace ns3::queueing::detail
