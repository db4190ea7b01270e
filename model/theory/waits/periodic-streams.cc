// SPDX-License-Identifier: GPL-2.0-or-later
#include "periodic-streams.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <random>

namespace ns3::queueing::detail
{

namespace
{

constexpr double MOST_IN_A_PERIOD = 2000;

/// The longest period, and the packets of all streams in it.
std::pair<double, double>
GetLongestPeriod(const std::vector<PeriodicStream>& streams)
{
    double longest = 0;
    double rate = 0;
    for (const PeriodicStream& stream : streams)
    {
        longest = std::max(longest, stream.periodSeconds);
        rate += 1 / stream.periodSeconds;
    }
    return {longest, longest * rate};
}

} // namespace

std::optional<double>
FindCommonPeriod(const std::vector<PeriodicStream>& streams, double seconds)
{
    const auto [longest, packets] = GetLongestPeriod(streams);
    for (int count = 1;
         longest > 0 && 2 * count * longest <= seconds && count * packets <= MOST_IN_A_PERIOD;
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
                              0,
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

std::optional<PeriodicSolution>
AverageOverPhases(const std::vector<PeriodicStream>& streams, bool known, double room)
{
    const auto [longest, packets] = GetLongestPeriod(streams);
    if (packets > MOST_IN_A_PERIOD)
    {
        return std::nullopt;
    }
    // A prime number of the longest periods makes it unlikely that rounding locks streams together.
    const bool alike = std::all_of(streams.begin(),
                                   streams.end(),
                                   [longest = longest](const PeriodicStream& stream) {
                                       return stream.periodSeconds > longest * (1 - 1e-5);
                                   });
    const double period = longest * (alike || packets > 300 ? 1 : packets > 50 ? 7 : 23);
    const int sets = static_cast<int>(std::clamp(8000 * longest / (period * packets), 8.0, 128.0));
    std::vector<PeriodicStream> rounded = streams;
    std::vector<size_t> leaders;
    for (size_t i = 0; i < streams.size(); ++i)
    {
        rounded[i].periodSeconds = period / std::round(period / streams[i].periodSeconds);
        rounded[i].serviceSeconds *= rounded[i].periodSeconds / streams[i].periodSeconds;
        size_t leader = known ? 0 : i;
        while (std::abs(streams[leader].periodSeconds / streams[i].periodSeconds - 1) > 1e-5)
        {
            ++leader;
        }
        leaders.push_back(leader);
    }
    // A Latin hypercube: each stream takes each of the evenly spaced phases once.
    std::minstd_rand engine; // NOLINT(cert-msc32-c,cert-msc51-cpp)
    std::vector<std::vector<int>> places(streams.size(), std::vector<int>(sets));
    for (std::vector<int>& own : places)
    {
        std::iota(own.begin(), own.end(), 0);
        std::shuffle(own.begin(), own.end(), engine);
    }
    PeriodicSolution mean{std::vector<PeriodicSolution::Fate>(streams.size()), {}};
    std::vector<WaitLaw::Part> laws;
    double squares = 0;
    for (int set = 0; set < sets; ++set)
    {
        for (size_t i = 0; i < streams.size(); ++i)
        {
            const size_t leader = leaders[i];
            const double place = (places[leader][set] + (static_cast<double>(leader) + 0.5) /
                                                            static_cast<double>(streams.size())) /
                                 sets;
            rounded[i].phaseSeconds =
                place * rounded[i].periodSeconds +
                std::remainder(streams[i].phaseSeconds - streams[leader].phaseSeconds,
                               streams[i].periodSeconds);
        }
        PeriodicSolution one = SolvePeriod(rounded, period, room);
        for (size_t i = 0; i < streams.size(); ++i)
        {
            mean.fates[i].meanWait += one.fates[i].meanWait / sets;
            mean.fates[i].loss += one.fates[i].loss / sets;
            mean.fates[i].longestWait =
                std::max(mean.fates[i].longestWait, one.fates[i].longestWait);
        }
        mean.packets += one.packets;
        squares += std::pow(one.law.GetMean(), 2) / sets;
        laws.push_back({std::move(one.law), 1});
    }
    mean.law = WaitLaw::Mix(laws);
    mean.chance = std::sqrt(std::max(0.0, squares - std::pow(mean.law.GetMean(), 2)));
    return mean;
}

} // namespace ns3::queueing::detail
