// SPDX-License-Identifier: GPL-2.0-or-later
#include "contention.h"

#include "backoff.h"

#include <numeric>

namespace ns3::queueing::detail
{

namespace
{

/// One spell of back-off, from the look that finds the channel busy to the one that does not.
struct Spell
{
    double seconds{0};
    double idleSeconds{0}; //!< The part of it in which the channel is idle
    double overslept{0};   //!< That part as a packet sees it which is there at the end
};

/**
 * The mean spell of a device with Poisson arrivals at `rate`. The others are taken to switch the
 * channel on and off as a Markov chain, which forgets its state in `memory` seconds.
 */
Spell
GetSpell(double busyShare, double memory, double rate)
{
    Spell spell;
    double reach = 1;
    double age = 0;
    for (size_t tries = 1; tries <= LAST_BACKOFF_DOUBLING; ++tries)
    {
        const double bound =
            static_cast<double>(GetMostBackoffSlots(tries) + 1) * BACKOFF_SLOT_SECONDS;
        // Means over a uniform back-off that begins with the channel busy.
        const double x = std::max(1e-4, bound / memory);
        const double forgotten = 1 + std::expm1(-x) / x;
        const double success = (1 - busyShare) * forgotten * std::min(1.0, bound / memory / x);
        const double idle = success * bound * (0.5 / forgotten - 1 / x);
        const double looks = tries == LAST_BACKOFF_DOUBLING ? 1 / success : 1;
        age += looks * bound / 2;
        spell.seconds += reach * looks * bound / 2;
        spell.idleSeconds += reach * looks * idle;
        spell.overslept += reach * looks * idle * (1 + rate * age);
        reach *= 1 - success;
    }
    spell.overslept /= 1 + rate * spell.seconds;
    return spell;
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

bool
DiffersFromWire(const Plan& plan, uint32_t link)
{
    const NetworkLink& own = plan.network.links[link];
    const auto found = own.medium ? plan.media.find(*own.medium) : plan.media.end();
    const LinkState& state = own.states.front();
    const double wireBytes = own.framingBytes + state.gapSeconds * state.rateBps / 8;
    return found != plan.media.end() &&
           (found->second.size() > 1 || plan.roles[link].scale.extraBytes > wireBytes + 1e-6);
}

std::vector<double>
GetContendedWaits(const std::vector<Contender>& contenders, const StreamMix& mix, double room)
{
    const double load = mix.load;
    const double fifoWait = mix.GetMeanWait(room);
    // Each delay holds up later packets too: by 1 / (1 - load) if they are Poisson, less if even.
    const double growth = std::max(1.0, fifoWait / mix.residualWork);
    std::vector<double> turnRates;
    turnRates.reserve(contenders.size());
    for (const Contender& one : contenders)
    {
        turnRates.push_back(one.packetsPerSecond);
    }
    double wait = fifoWait;
    constexpr int ROUNDS = 6;
    for (int round = 0; round < ROUNDS; ++round)
    {
        const double allTurns = std::accumulate(turnRates.begin(), turnRates.end(), 0.0);
        wait = fifoWait;
        for (size_t i = 0; i < contenders.size(); ++i)
        {
            const double rate = contenders[i].packetsPerSecond;
            const double own = rate * contenders[i].serviceSeconds;
            const double others = std::max(1e-12, load - own);
            // Even streams seldom bring a second packet during a spell.
            const double joining = rate * std::min(1.0, growth * (1 - load));
            const double memory = others * (1 - others) / std::max(1e-12, allTurns - turnRates[i]);
            const Spell spell = GetSpell(others, memory, joining);
            const double spells =
                rate * others / (1 + joining * (spell.seconds - spell.idleSeconds));
            const double shutOut = std::min(1.0, spells * (1 + joining * spell.seconds) / rate);
            wait += own / load * shutOut * spell.overslept * growth;
            turnRates[i] = spells + rate * std::max(0.0, 1 - load - spells * spell.idleSeconds);
        }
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
            LinkCourse& course = solution.links[links[k]].courses.back();
            double added = 0;
            double waited = 0;
            double sent = 0;
            for (LinkCourse::Bin& bin : course.bins)
            {
                const auto stretch =
                    static_cast<size_t>((bin.fromSeconds + bin.toSeconds) / 2 / width);
                const double wait = waits[std::min(stretch, STRETCHES - 1)][k];
                const double more =
                    std::max(0.0, wait * bin.totals.sentPackets - bin.totals.waitSeconds);
                bin.totals.waitSeconds += more;
                bin.totals.queueArea += more;
                added += more;
                waited += bin.totals.waitSeconds;
                sent += bin.totals.sentPackets;
            }
            addedWaits[links[k]] += sent > 0 ? added / sent : 0;
            if (added > waited / 10)
            {
                course.waits.clear();
            }
        }
    }
}

} // namespace ns3::queueing::detail
