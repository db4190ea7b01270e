// SPDX-License-Identifier: GPL-2.0-or-later
#include "periodic-streams.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <tuple>

namespace ns3::queueing::detail
{

std::optional<double>
FindCommonPeriod(const std::vector<PeriodicStream>& streams, double seconds)
{
    constexpr double MOST_PACKETS = 2000;
    double longest = 0;
    double rate = 0;
    for (const PeriodicStream& stream : streams)
    {
        longest = std::max(longest, stream.periodSeconds);
        rate += 1 / stream.periodSeconds;
    }
    for (int count = 1;
         longest > 0 && 2 * count * longest <= seconds && count * longest * rate <= MOST_PACKETS;
         ++count)
    {
        const double period = count * longest;
        if (std::all_of(streams.begin(), streams.end(), [&](const PeriodicStream& stream) {
                return std::abs(std::remainder(period, stream.periodSeconds)) * seconds / period <=
                       stream.serviceSeconds / 4;
            }))
        {
            return period;
        }
    }
    return std::nullopt;
}

PeriodicSolution
SolvePeriod(const std::vector<PeriodicStream>& streams, double periodSeconds, double room)
{
    // Times are rounded as ns-3 rounds them, so that streams which start together tie.
    constexpr double TICK = 1e-9;
    std::vector<std::pair<double, size_t>> arrivals;
    std::vector<double> counts;
    double work = 0;
    for (size_t i = 0; i < streams.size(); ++i)
    {
        const double count =
            counts.emplace_back(std::round(periodSeconds / streams[i].periodSeconds));
        const double gap = periodSeconds / count;
        const double offset = streams[i].phaseSeconds - streams[0].phaseSeconds;
        const double first = offset - gap * std::floor((offset + TICK) / gap);
        for (int k = 0; k < count; ++k)
        {
            arrivals.emplace_back(TICK * std::round((first + k * gap) / TICK), i);
        }
        work += count * streams[i].serviceSeconds;
    }
    std::sort(arrivals.begin(), arrivals.end());

    // Who loses at a full queue depends on the departures, not on how many wait before.
    const auto packets = static_cast<double>(arrivals.size());
    const bool overloaded = work > periodSeconds;
    room = overloaded ? std::min(room, packets + 1) : room;
    const int periods =
        overloaded || room < packets ? static_cast<int>(std::max(4.0, 2000 / packets)) : 2;
    const int skipped = std::max(1, periods / 4);
    double free = overloaded ? room * work / packets : -periodSeconds;
    std::deque<double> starts;
    for (int k = 0; overloaded && k < room; ++k)
    {
        starts.push_back(k * work / packets);
    }
    PeriodicSolution solution{std::vector<PeriodicSolution::Fate>(streams.size()),
                              {},
                              periods * packets};
    std::vector<double> waits;
    for (int period = 0; period < periods; ++period)
    {
        for (const auto& [offset, i] : arrivals)
        {
            const double now = period * periodSeconds + offset;
            while (!starts.empty() && starts.front() <= now + TICK / 2)
            {
                starts.pop_front();
            }
            const double wait = free > now + TICK / 2 ? free - now : 0;
            const bool kept = wait == 0 || static_cast<double>(starts.size()) < room;
            if (kept)
            {
                starts.push_back(now + wait);
                free = now + wait + streams[i].serviceSeconds;
            }
            if (PeriodicSolution::Fate& fate = solution.fates[i]; period >= skipped && kept)
            {
                fate.meanWait += wait;
                fate.longestWait = std::max(fate.longestWait, wait);
                waits.push_back(wait);
            }
            else if (period >= skipped)
            {
                ++fate.loss;
            }
        }
    }
    for (size_t i = 0; i < streams.size(); ++i)
    {
        PeriodicSolution::Fate& fate = solution.fates[i];
        const double offered = counts[i] * (periods - skipped);
        fate.meanWait /= std::max(1.0, offered - fate.loss);
        fate.loss /= offered;
    }
    std::sort(waits.begin(), waits.end());
    std::vector<WaitLaw::Point> points;
    for (auto wait = waits.begin(); wait != waits.end();)
    {
        const auto next = std::upper_bound(wait, waits.end(), *wait + TICK);
        for (const auto& edge : {wait, next})
        {
            points.push_back(
                {*wait,
                 static_cast<double>(waits.end() - edge) / static_cast<double>(waits.size())});
        }
        wait = next;
    }
    solution.law = WaitLaw(std::move(points));
    return solution;
}

} // namespace ns3::queueing::detail
