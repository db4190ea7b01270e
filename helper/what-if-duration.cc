// SPDX-License-Identifier: GPL-2.0-or-later
#include "../model/common/causes.h"
#include "../model/common/text.h"
#include "what-if-change.h"

#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// Scripts often stop their sources a little before the simulator, to let the queues drain.
constexpr double LONGEST_DRAIN_SHARE = 0.1;

/// Fewer stretches without a pause are changes of rate, and no pattern.
constexpr size_t FEWEST_OF_A_PATTERN = 8;

double
GetLength(const Demand& demand)
{
    return demand.toSeconds - demand.fromSeconds;
}

/// The silence after a stretch that does not yet show that it has ended.
double
GetLongestGap(const Demand& demand)
{
    if (demand.wantsMore || demand.bytes <= 0)
    {
        return 0;
    }
    // One exponential gap in 22,000 is over ten times the mean.
    const double gaps = demand.gapVariation > 0.01 ? 10 * std::max(1.0, demand.gapVariation) : 1;
    return gaps * GetLength(demand) * std::min(1.0, demand.writeBytes / demand.bytes);
}

/// How a flow's writes go on after the last that is known.
struct Rhythm
{
    bool repeats{false};      //!< They come in bursts; otherwise the last stretch holds
    bool regular{true};       //!< At least two whole cycles were seen, and all are alike
    double silenceSeconds{0}; //!< So long a silence is no end
};

Rhythm
FindRhythm(const std::vector<Demand>& demand)
{
    double longestPause = 0;
    double longestStretch = 0;
    double longestCycle = 0;
    double shortestCycle = UNLIMITED;
    for (size_t i = 1; i < demand.size(); ++i)
    {
        const Demand& before = demand[i - 1];
        const double pause = demand[i].fromSeconds - before.toSeconds;
        longestPause = std::max(longestPause, pause > GetLongestGap(before) ? pause : 0);
        longestStretch = std::max(longestStretch, GetLength(before));
        longestCycle = std::max(longestCycle, demand[i].fromSeconds - before.fromSeconds);
        shortestCycle = std::min(shortestCycle, demand[i].fromSeconds - before.fromSeconds);
    }
    const Demand& last = demand.back();
    if ((longestPause == 0 && demand.size() < FEWEST_OF_A_PATTERN) || longestCycle <= 0 ||
        GetLength(last) > 3 * std::max(longestStretch, longestPause))
    {
        return {false, true, GetLongestGap(last)};
    }
    const bool regular = longestCycle <= 1.1 * shortestCycle;
    // A random pause is often the longest yet, but seldom twice that.
    return {true,
            regular && demand.size() > 2,
            (regular ? 1.1 : 2) * longestPause + GetLongestGap(last)};
}

bool
IsSendingAt(const NetworkFlow& flow, double seconds)
{
    const double rounding = 1e-6 * seconds;
    return !flow.demand.empty() && flow.obstacles.empty() &&
           flow.closeSeconds + rounding >= seconds &&
           flow.demand.back().toSeconds + FindRhythm(flow.demand).silenceSeconds + rounding >=
               seconds;
}

double
FindLastWrite(const Network& network)
{
    double latest = 0;
    for (const NetworkFlow& flow : network.flows)
    {
        latest = std::max(latest, flow.demand.empty() ? 0 : flow.demand.back().toSeconds);
    }
    return std::min(latest, network.seconds);
}

/// The end of the run, or the time shortly before it at which all sources had stopped.
double
FindEndOfTraffic(const Network& network)
{
    for (const NetworkFlow& flow : network.flows)
    {
        if (IsSendingAt(flow, network.seconds))
        {
            return network.seconds;
        }
    }
    const double latest = FindLastWrite(network);
    const bool drains = latest * (1 + 1e-3) >= (1 - LONGEST_DRAIN_SHARE) * network.seconds;
    return drains ? latest : network.seconds;
}

void
EndStretchAt(Demand& demand, double seconds)
{
    if (!demand.wantsMore && GetLength(demand) > 0)
    {
        demand.bytes *= (seconds - demand.fromSeconds) / GetLength(demand);
    }
    demand.toSeconds = seconds;
}

/// The time from a flow's first stretch to its last, which the end of the run may have cut short.
double
GetPeriod(const std::vector<Demand>& demand)
{
    return demand.back().fromSeconds - demand.front().fromSeconds;
}

/// Replaces the last stretch with the earlier ones, over and over.
void
RepeatStretches(std::vector<Demand>& demand, double untilSeconds)
{
    const double period = GetPeriod(demand);
    demand.pop_back();
    for (size_t i = 0; demand[i].fromSeconds + period < untilSeconds; ++i)
    {
        Demand next = demand[i];
        next.fromSeconds = std::max(next.fromSeconds + period, demand.back().fromSeconds);
        next.toSeconds = std::max(next.toSeconds + period, next.fromSeconds);
        EndStretchAt(next, std::min(next.toSeconds, untilSeconds));
        demand.push_back(next);
    }
}

void
Lengthen(const NetworkChange& change, Network& network, double end, double addedSeconds)
{
    const double newEnd = end + addedSeconds;
    double stretches = 0;
    double perSecond = 0;
    std::vector<std::pair<NetworkFlow*, Rhythm>> sending;
    for (NetworkFlow& flow : network.flows)
    {
        const auto count = static_cast<double>(flow.demand.size());
        stretches += count;
        if (IsSendingAt(flow, end) &&
            sending.emplace_back(&flow, FindRhythm(flow.demand)).second.repeats)
        {
            const double rate = (count - 1) / GetPeriod(flow.demand);
            stretches += count + rate * std::max(0.0, end - flow.demand.back().fromSeconds);
            perSecond += rate;
        }
    }
    const double room = std::max(0.0, static_cast<double>(MOST_WHAT_IF_STRETCHES) - stretches);
    if (perSecond * addedSeconds > room)
    {
        change.Refuse(Text("the flows would have over ",
                           MOST_WHAT_IF_STRETCHES,
                           " bursts, so it may add at most ",
                           std::floor(room / perSecond),
                           "s"));
    }
    for (const auto& [flow, rhythm] : sending)
    {
        flow->closeSeconds += addedSeconds;
        if (rhythm.repeats)
        {
            RepeatStretches(flow->demand, newEnd);
            AddCause(flow->warnings,
                     rhythm.regular ? ""
                                    : "the bursts of the shorter run are taken to repeat, so rarer "
                                      "ones are missing");
        }
        else if (Demand& last = flow->demand.back(); GetLength(last) > 0)
        {
            EndStretchAt(last, std::max(last.toSeconds, newEnd));
        }
    }
}

/// Drops the states or routes that come after a time.
template <typename Item>
void
DropLaterItems(std::vector<Item>& items, double seconds)
{
    while (items.size() > 1 && items.back().fromSeconds >= seconds)
    {
        items.pop_back();
    }
}

void
Shorten(Network& network, double seconds)
{
    const auto late = [seconds](const NetworkFlow& flow) { return flow.openSeconds >= seconds; };
    network.flows.erase(std::remove_if(network.flows.begin(), network.flows.end(), late),
                        network.flows.end());
    for (NetworkFlow& flow : network.flows)
    {
        DropLaterItems(flow.routes, seconds);
    }
    for (NetworkLink& link : network.links)
    {
        DropLaterItems(link.states, seconds);
    }
}

} // namespace

void
ChangeDuration(const NetworkChange& change, Network& network)
{
    if (!change.subject.empty())
    {
        change.Refuse(Text("it is of the whole network, as in ", change.setting, "=1h"));
    }
    const double seconds = change.GetQuantity(GetTimeUnits(),
                                              1e-6,
                                              1e8,
                                              "a time from 1us to 1000d, such as 60s or 2h");
    if (change.setting == "stop")
    {
        const double end = FindLastWrite(network);
        change.Expect(seconds > end,
                      Text("later than the ", Rounded(end, 6), "s at which the last source stops"));
        Lengthen(change, network, end, seconds - end);
        network.seconds += seconds - end;
        return;
    }
    if (seconds > network.seconds)
    {
        Lengthen(change, network, FindEndOfTraffic(network), seconds - network.seconds);
    }
    else if (seconds < network.seconds)
    {
        Shorten(network, seconds);
    }
    network.seconds = seconds;
}

} // namespace ns3::queueing::detail
