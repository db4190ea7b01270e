// SPDX-License-Identifier: GPL-2.0-or-later
#include "window-queue.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::queueing::detail
{

namespace
{

/// Beyond this roughness, in squared limits, a path stays within the limit with a chance of 1e-7.
constexpr double ROUGHEST = 4;
/// A cap that keeps the share of admitted packets above 0.
constexpr double MOST_LOSS = 1 - 1e-9;
/// Mirror images on each side that sum to full precision up to that roughness.
constexpr int IMAGES = 7;

/// The chance that a Brownian path which first rises by `level` at its end was never more than 1
/// below that, whatever its drift.
double
GetChanceWithin(double level, double roughness)
{
    if (roughness > ROUGHEST)
    {
        return 0;
    }
    double sum = level;
    for (int n = 1; n <= IMAGES && 2 * n * (n - level) < 30 * roughness; ++n)
    {
        sum += (level + 2 * n) * std::exp(-2 * n * (n + level) / roughness) +
               (level - 2 * n) * std::exp(-2 * n * (n - level) / roughness);
    }
    return std::clamp(sum / level, 0.0, 1.0);
}

/// The loss of such paths over that of straight ones: the slope of GetChanceWithin at a level of 1,
/// times half the roughness.
double
GetLossFactor(double roughness)
{
    if (roughness > ROUGHEST)
    {
        return 0;
    }
    double sum = 1 - roughness;
    for (int n = 3; n <= 2 * IMAGES + 1 && roughness > 0.01; n += 2)
    {
        sum += (n * n - roughness) * std::exp((1 - n * n) / (2 * roughness));
    }
    return std::max(0.0, sum);
}

/// A class also stands for the lengths between its neighbours, at the same excess for each packet.
/// Its weight falls linearly towards them, so the weights of all classes add up to 1 everywhere.
struct Tent
{
    double from;
    double peak;
    double to;

    Tent(const WindowClass& windows, double level)
        : from(level * windows.shorter / windows.packets),
          peak(level),
          to(level * windows.longer / windows.packets)
    {
    }

    double GetHeight(double x) const
    {
        return std::max(0.0, x < peak ? (x - from) / (peak - from) : (to - x) / (to - peak));
    }

    /// The share of its area below x.
    double GetShareBelow(double x) const
    {
        x = std::clamp(x, from, to);
        return x < peak ? GetHeight(x) * (x - from) / (to - from)
                        : 1 - GetHeight(x) * (to - x) / (to - from);
    }
};

/// The edges of cells from 0 to `top`: 3% wide, and finer towards the top, where a limit may be.
std::vector<double>
MakeWaitGrid(double finest, double top)
{
    std::vector<double> edges{0};
    while (edges.back() < top)
    {
        const double x = edges.back();
        const double step = std::min(0.03 * x, std::max(0.2 * (top - x), 0.002 * top));
        edges.push_back(std::min(top, x + std::max(finest, step)));
    }
    return edges;
}

/// The falling tail that is nearest to these areas and has their sum (pooling adjacent violators).
WaitLaw
MakeFallingTail(const std::vector<double>& edges, const std::vector<double>& areas)
{
    struct Pool
    {
        double from;
        double to;
        double area;

        double GetTail() const
        {
            return area / (to - from);
        }
    };

    std::vector<Pool> pools;
    for (size_t i = 0; i < areas.size(); ++i)
    {
        Pool pool{edges[i], edges[i + 1], areas[i]};
        for (; !pools.empty() && pools.back().GetTail() < pool.GetTail(); pools.pop_back())
        {
            pool = {pools.back().from, pool.to, pools.back().area + pool.area};
        }
        pools.push_back(pool);
    }
    std::vector<WaitLaw::Point> points;
    for (const Pool& pool : pools)
    {
        points.push_back({pool.from, pool.GetTail()});
        points.push_back({pool.to, pool.GetTail()});
    }
    return WaitLaw(std::move(points));
}

/// The error of a sum over windows. Those of one length are independent unless they overlap, and
/// those of different lengths hold the same packets, so their errors add.
class WindowSum
{
  public:
    void Add(const WindowClass& windows, double term)
    {
        m_sum += term;
        m_variances[windows.packets] += term * term / std::max(1.0, windows.samples);
    }

    double GetRelativeError() const
    {
        double error = 0;
        for (const auto& [length, variance] : m_variances)
        {
            error += std::sqrt(variance);
        }
        return m_sum > 0 ? error / m_sum : 0;
    }

  private:
    double m_sum{0};
    std::map<double, double> m_variances;
};

} // namespace

WindowSolution
SolveWindowQueue(const std::vector<WindowClass>& classes,
                 double typicalService,
                 const std::optional<WaitLimit>& limit)
{
    const auto longestWait = [&](const WindowClass& windows) {
        return limit ? limit->packets * windows.serviceSeconds + limit->seconds : INFINITY;
    };
    double top = 0;
    for (const WindowClass& windows : classes)
    {
        top =
            std::max(top, std::min(Tent(windows, windows.excessSeconds).to, longestWait(windows)));
    }
    const std::vector<double> edges = MakeWaitGrid(typicalService / 16, top);
    std::vector<double> areas(edges.size() - 1);

    WindowSolution solution;
    WindowSum waitSum;
    WindowSum lossSum;
    for (const WindowClass& windows : classes)
    {
        const double excess = windows.excessSeconds;
        const double slope = excess / windows.packets;
        // A packet is lost whole, so a full link keeps its longest wait only if packets come all at
        // once. If they come barely too fast, it is half a service less on average.
        const double most =
            std::max(0.0, longestWait(windows) - (windows.serviceSeconds - slope) / 2);
        const double range = longestWait(windows) + slope;
        const double roughness = windows.roughness / (range * range);
        const double lostSeconds = limit ? windows.share * Tent(windows, excess).GetHeight(range) *
                                               slope * GetLossFactor(roughness)
                                         : 0;
        const double loss = lostSeconds / windows.serviceSeconds;
        solution.lostSeconds += lostSeconds;
        solution.packetLoss += loss;
        lossSum.Add(windows, loss);

        // Kendall's law is that of a byte, which also waits for the part of its packet before it.
        const double lead = std::min(typicalService, excess) / 2;
        const Tent tent(windows, excess - lead);
        const double area = windows.share * slope * (windows.longer - windows.shorter) / 2;
        double kept = 0;
        for (size_t i = 0; i < areas.size() && edges[i] < std::min(most, tent.to); ++i)
        {
            const double end = std::min(edges[i + 1], most);
            if (end > tent.from)
            {
                const double level = std::min(1.0, ((edges[i] + end) / 2 + lead) / range);
                const double part = area *
                                    (tent.GetShareBelow(end) - tent.GetShareBelow(edges[i])) *
                                    (limit ? GetChanceWithin(level, roughness) : 1);
                areas[i] += part;
                kept += part;
            }
        }
        // The packets that are lost were counted as waiting the longest.
        for (size_t i = 0; loss > 0 && i < areas.size() && edges[i] < most; ++i)
        {
            areas[i] -= loss * (std::min(edges[i + 1], most) - edges[i]);
        }
        waitSum.Add(windows, kept);
    }
    solution.packetLoss = std::min(solution.packetLoss, MOST_LOSS);
    for (double& area : areas)
    {
        area = std::max(0.0, area) / (1 - solution.packetLoss);
    }
    solution.waits = MakeFallingTail(edges, areas);
    solution.waitError = waitSum.GetRelativeError();
    solution.lossError = lossSum.GetRelativeError();
    return solution;
}

} // namespace ns3::queueing::detail
