// SPDX-License-Identifier: GPL-2.0-or-later
#include "contention.h"

#include "backoff.h"

namespace ns3::queueing::detail
{

namespace
{

/// The mean over times in back-off that are exponential, by their octiles.
double
GetMeanOversleep(double meanBusySeconds)
{
    constexpr int POINTS = 8;
    double sum = 0;
    for (int i = 0; i < POINTS; ++i)
    {
        sum += GetOversleep(-meanBusySeconds * std::log((i + 0.5) / POINTS));
    }
    return sum / POINTS;
}

/// A flow's part in the traffic of a link.
struct StreamPart
{
    double weight;
    double gapVariation;
    double sizeVariation;
};

StreamPart
GetStreamPart(const NetworkFlow& flow)
{
    StreamPart part{0, 0, 0};
    for (const Demand& demand : flow.demand)
    {
        const double bytes = flow.tcp ? 0 : demand.bytes;
        part = {part.weight + bytes,
                part.gapVariation + bytes * demand.gapVariation,
                part.sizeVariation + bytes * demand.sizeVariation};
    }
    return part.weight > 0 ? StreamPart{part.weight,
                                        part.gapVariation / part.weight,
                                        part.sizeVariation / part.weight}
                           : StreamPart{1, 0, 0};
}

std::map<uint32_t, std::vector<StreamPart>>
FindStreamParts(const Network& network)
{
    std::map<uint32_t, std::vector<StreamPart>> parts;
    ForEachCrossing(network, [&](const NetworkFlow& flow, uint32_t link, bool) {
        if (network.links[link].medium)
        {
            parts[link].push_back(GetStreamPart(flow));
        }
    });
    for (auto& [link, streams] : parts)
    {
        double total = 0;
        for (const StreamPart& stream : streams)
        {
            total += stream.weight;
        }
        for (StreamPart& stream : streams)
        {
            stream.weight /= total;
        }
    }
    return parts;
}

Contender
MakeContender(const NetworkLink& link, const LinkTotals& totals, double seconds)
{
    const LinkState& state = link.states.front();
    const double rate = totals.offeredPackets / seconds;
    const double busy =
        8 * totals.sentBytes / totals.sentPackets / state.rateBps + state.delaySeconds;
    const double window = GetCsmaGap(state.gapSeconds, state.delaySeconds) - state.delaySeconds;
    // The idle moment after a frame holds up only a frame of the same device.
    return {rate,
            busy + window * std::min(1.0, rate * (busy + window)),
            std::max(0.0, 1 - window / (1.5 * GetOversleep(UNLIMITED)))};
}

/// The waits of the links of one channel in a stretch of time; 0 where the
/// fluid shows them.
std::vector<double>
GetWaitsBetween(const Plan& plan,
                const std::vector<uint32_t>& links,
                const std::map<uint32_t, std::vector<StreamPart>>& parts,
                const NetworkSolution& solution,
                const Period& time)
{
    std::vector<size_t> sending;
    std::vector<Contender> contenders;
    StreamMix mix;
    double room = 0;
    double mostLoad = 1;
    for (size_t i = 0; i < links.size(); ++i)
    {
        const LinkTotals totals =
            solution.links[links[i]].courses.back().Between(time.from, time.to);
        if (totals.sentPackets <= 0 || totals.offeredPackets <= 0)
        {
            continue;
        }
        sending.push_back(i);
        const Contender& one = contenders.emplace_back(
            MakeContender(plan.network.links[links[i]], totals, time.GetLength()));
        for (const StreamPart& part : parts.at(links[i]))
        {
            mix.Add(part.weight * one.packetsPerSecond * one.serviceSeconds,
                    one.serviceSeconds,
                    part.gapVariation,
                    part.sizeVariation);
        }
        room += plan.roles[links[i]].scale.room;
        // TCP fills a channel without a queue that grows, and its turns are then in
        // the fluid.
        mostLoad = plan.roles[links[i]].tcp ? 0.5 : mostLoad;
    }
    std::vector<double> waits(links.size());
    if (sending.size() > 1 && mix.load < mostLoad)
    {
        const std::vector<double> found = GetContendedWaits(contenders, mix, room);
        for (size_t k = 0; k < sending.size(); ++k)
        {
            waits[sending[k]] = std::min(found[k],
                                         plan.roles[links[sending[k]]].scale.room / 2 /
                                             contenders[k].packetsPerSecond);
        }
    }
    return waits;
}

} // namespace

std::vector<double>
GetContendedWaits(const std::vector<Contender>& contenders, const StreamMix& mix, double room)
{
    double load = 0;
    double rate = 0;
    double squares = 0;

    for (const Contender& one : contenders)
    {
        const double own = one.packetsPerSecond * one.serviceSeconds;
        load += own;
        rate += one.packetsPerSecond;
        squares += own * own;
    }
    const double fifoWait = mix.GetMeanWait(room);
    // Each delay holds up later packets too: by 1 / (1 - load) if they are Poisson, less if even.
    const double growth = std::max(1.0, fifoWait / mix.residualWork);
    // The share of the work that comes to a device which is shut out, and how
    // long that lasts.
    double shutOut = std::max(1e-12, load - squares / load);
    double wait = fifoWait;
    double plain = 0;
    constexpr int ROUNDS = 12;
    const double others = 1 - squares / (load * load);
    for (int round = 0; round < ROUNDS; ++round)
    {
        const double busy = std::max(mix.residualWork / load, wait / shutOut - plain);
        plain = GetMeanOversleep(busy);
        double sleepers = 0;
        double asleep = 0;
        for (const Contender& one : contenders)
        {
            const double turns =
                one.packetsPerSecond * shutOut / (1 + one.packetsPerSecond * busy / 2);
            const double share = std::min(1 - load, turns * plain);
            sleepers += share / (1 - load);
            asleep += share * one.packetsPerSecond * one.serviceSeconds / load;
        }
        // Where others cut the idle times short, a device needs half as much of
        // them again: the whole of a back-off in the place of what is left of one.
        const double cuts = others * (rate * plain + sleepers / 1.5) / 2;
        shutOut = load - squares / load + asleep * growth * (1 - load);
        wait = fifoWait + plain * (1 + cuts / (1 + cuts) / 2) * shutOut * growth;
    }
    std::vector<double> waits;
    double mean = 0;
    for (const Contender& one : contenders)
    {
        const double own = one.packetsPerSecond * one.serviceSeconds;
        mean += own / load * waits.emplace_back(1 - own * one.keepChance);
    }
    for (double& one : waits)
    {
        one *= wait / mean;
    }
    return waits;
}

void
AddContention(const Plan& plan, NetworkSolution& solution, std::vector<double>& addedWaits)
{
    if (plan.media.empty())
    {
        return;
    }
    const auto parts = FindStreamParts(plan.network);
    // Longer than a bin, which may hold too few packets to tell a load.
    constexpr size_t STRETCHES = 16;
    const double width = plan.network.seconds / STRETCHES;
    for (const auto& [medium, links] : plan.media)
    {
        std::vector<std::vector<double>> waits;
        for (size_t i = 0; links.size() > 1 && i < STRETCHES; ++i)
        {
            const double from = static_cast<double>(i) * width;
            waits.push_back(GetWaitsBetween(plan, links, parts, solution, {from, from + width}));
        }
        for (size_t k = 0; !waits.empty() && k < links.size(); ++k)
        {
            double added = 0;
            double sent = 0;
            for (LinkCourse::Bin& bin : solution.links[links[k]].courses.back().bins)
            {
                const auto stretch =
                    static_cast<size_t>((bin.fromSeconds + bin.toSeconds) / 2 / width);
                const double wait = waits[std::min(stretch, STRETCHES - 1)][k];
                const double more =
                    std::max(0.0, wait * bin.totals.sentPackets - bin.totals.waitSeconds);
                bin.totals.waitSeconds += more;
                bin.totals.queueArea += more;
                added += more;
                sent += bin.totals.sentPackets;
            }
            addedWaits[links[k]] += sent > 0 ? added / sent : 0;
        }
    }
}

} // namespace ns3::queueing::detail
