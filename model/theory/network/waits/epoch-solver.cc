// SPDX-License-Identifier: GPL-2.0-or-later
#include "epoch-solver.h"

#include "ns3/qp-mg1k.h"

namespace ns3::queueing::detail
{

namespace
{

/// Whitt's factor on the wait of streams whose gaps vary more than Poisson's. The more of them, the
/// less it shows.
double
GetBurstFactor(const std::vector<const OpenStream*>& streams, const StreamMix& mix)
{
    double excess = 0;
    double squares = 0;
    for (const OpenStream* stream : streams)
    {
        excess += std::max(0.0, stream->gapVariation - 1) * stream->GetLoad() *
                  stream->serviceSeconds / 2;
        squares += std::pow(stream->GetLoad() / mix.load, 2);
    }
    const double idle = std::max(0.0, 1 - mix.load);
    return excess > 0 ? 1 + excess / mix.randomWork / (1 + 4 * idle * idle * (1 / squares - 1)) : 1;
}

} // namespace

EpochSolver::EpochSolver(FeedTree& tree, SizeLaw sizes, double room, double& workLeft)
    : m_tree(tree),
      m_sizes(std::move(sizes)),
      m_room(room),
      m_workLeft(workLeft)
{
}

std::optional<PeriodicSolution>
EpochSolver::SolveEven(const std::vector<PeriodicStream>& streams, bool known, double seconds)
{
    // An epoch with fewer packets than an average over phases takes is left to Eckberg's mean.
    constexpr double PACKETS_WORTH_AVERAGING = 200;
    if (streams.size() < 2 || m_workLeft <= 0)
    {
        return std::nullopt;
    }
    double packets = 0;
    for (const PeriodicStream& stream : streams)
    {
        packets += seconds / stream.periodSeconds;
    }
    const std::optional<double> period = known ? FindCommonPeriod(streams, seconds) : std::nullopt;
    std::optional<PeriodicSolution> solution;
    if (period)
    {
        solution = SolvePeriod(streams, *period, m_room);
    }
    else if (packets >= PACKETS_WORTH_AVERAGING)
    {
        solution = AverageOverPhases(streams, known, m_room);
    }
    m_workLeft -= solution ? solution->packets : 0;
    return solution;
}

double
EpochSolver::HeedRoom(const StreamMix& mix, double seconds, EpochWait& epoch)
{
    // Even streams only take up capacity. So the queue is like one of Poisson arrivals of smaller
    // packets, with the same variance.
    const double share = std::min(1.0, mix.randomWork / mix.residualWork);
    const double depth = m_room * epoch.serviceSeconds;
    const double reach = mix.load < 1 ? std::min(40 * mix.randomWork / (1 - mix.load),
                                                 8 * std::sqrt(mix.randomWork * seconds)) +
                                            40 * epoch.serviceSeconds * share
                                      : UNLIMITED;
    constexpr double MOST_ROOM = 20000;
    if (m_room > MOST_ROOM * share || depth > reach)
    {
        return 0;
    }
    const auto [entry, isNew] = m_limited.try_emplace(
        {std::llround(500 * std::log(mix.load)), std::llround(m_room / share)});
    if (isNew && m_workLeft > 0)
    {
        const Mg1kSolution queue =
            SolveMg1k(m_sizes, std::min(mix.load, 1e3), entry->first.second + 1);
        entry->second = {queue.meanWaitBytes / m_sizes.GetMean(),
                         std::max(0.0, queue.packetLoss - std::max(0.0, 1 - 1 / mix.load))};
        m_workLeft -= 30 * m_room / share;
    }
    else if (isNew)
    {
        m_limited.erase(entry);
        return 0;
    }
    const double steady = entry->second.first * epoch.serviceSeconds * share;
    const double chance = GetChanceWait(mix.load, mix.randomWork, seconds);
    if (mix.load < 1)
    {
        epoch.mean -= std::max(0.0, chance - steady);
    }
    else
    {
        epoch.longest = std::min(epoch.longest, steady + mix.GetEvenWait(m_room));
    }
    // A queue that has not had the time to get there loses nothing.
    const double reached =
        (chance + std::max(0.0, mix.load - 1) * seconds / 2) / std::max(steady, 1e-300);
    return entry->second.second * share * std::clamp(2 * reached - 1, 0.0, 1.0);
}

EpochWait
EpochSolver::Solve(const std::vector<const OpenStream*>& streams, double seconds)
{
    StreamMix mix;
    StreamMix evenMix;
    std::vector<PeriodicStream> even;
    double rate = 0;
    double evenRate = 0;
    double shortest = UNLIMITED;
    bool known = true;
    for (const OpenStream* stream : streams)
    {
        stream->AddTo(mix);
        rate += stream->packetsPerSecond;
        if (stream->IsPeriodic())
        {
            stream->AddTo(evenMix);
            even.push_back(
                {1 / stream->packetsPerSecond, stream->fromSeconds, stream->serviceSeconds});
            evenRate += stream->packetsPerSecond;
            known = known && stream->phaseKnown;
        }
        else
        {
            shortest = std::min(shortest, stream->toSeconds - stream->fromSeconds);
        }
    }
    EpochWait epoch;
    epoch.load = mix.load;
    epoch.serviceSeconds = mix.load / rate;
    epoch.streams = mix.evenSquares > 0 ? mix.load * mix.load / mix.evenSquares : UNLIMITED;
    // A packet gets into a full queue half a gap after a transmission has begun.
    epoch.longest =
        (m_room - (mix.load > 1 ? std::min(m_room, 0.5 / mix.load) : 0)) * epoch.serviceSeconds;
    // A short epoch inherits the random queue of those before it.
    const double age = std::max(seconds, std::min(shortest, 100 * epoch.serviceSeconds));
    const bool allEven = even.size() == streams.size();
    std::optional<PeriodicSolution> full = allEven && mix.load > 1 && m_room < UNLIMITED
                                               ? SolveEven(even, known, seconds)
                                               : std::nullopt;
    // Above a load of 1 the fluid holds the excess, and the packets keep the pattern of a load
    // of 1.
    for (PeriodicStream& stream : even)
    {
        stream.serviceSeconds /= std::max(1.0, mix.load * (1 + 1e-9));
    }
    std::optional<PeriodicSolution> solved = SolveEven(even, known, seconds);

    epoch.shares.resize(streams.size());
    double loss = 0;
    if (solved && allEven && known)
    {
        epoch.mean = solved->law.GetMean();
        epoch.shape = EpochWait::Shape::SOLVED;
        epoch.law = std::move(solved->law);
        for (size_t i = 0; i < streams.size(); ++i)
        {
            const PeriodicSolution::Fate& fate = solved->fates[i];
            epoch.shares[i] = {fate.meanWait,
                               2 * (fate.longestWait - fate.meanWait),
                               mix.load < 1 ? fate.loss : 0};
        }
    }
    else
    {
        const double evenWait = mix.GetEvenWait(m_room);
        const double chance = (mix.GetWait(m_room, age) - evenWait) * GetBurstFactor(streams, mix);
        epoch.mean =
            evenWait + chance +
            (solved ? evenRate / rate * (solved->law.GetMean() - evenMix.GetMeanWait(m_room)) : 0);
        loss = HeedRoom(mix, age, epoch);
        const double direct = epoch.mean;
        const FeedTree::Effect before = m_tree.GetEffect(streams, age, std::max(0.0, direct));
        epoch.mean = before.wait;
        // What the links before have smoothed away cannot overflow this one.
        loss *= direct > 0 ? std::pow(epoch.mean / direct, 2) : 0;
        epoch.shape = before.catchUp > epoch.mean           ? EpochWait::Shape::CATCH_UP
                      : chance > evenWait && !before.spaced ? EpochWait::Shape::RANDOM
                                                            : EpochWait::Shape::EVEN;
        epoch.mean += before.catchUp;
        for (EpochWait::Share& share : epoch.shares)
        {
            share = {epoch.mean,
                     4 * epoch.mean + (epoch.mean > 0 ? mix.load * epoch.serviceSeconds : 0),
                     loss};
        }
        // The relative variance of a mean wait: Whitt's for heavy traffic, and that of a count of
        // rare meetings for light. One run also keeps the phases that it happens to have.
        const double heavy =
            4 * mix.randomWork / (std::pow(1 - mix.load, 2) * seconds + 16 * mix.randomWork);
        const double light = 2 / (std::min(1.0, mix.load) * rate * seconds + 2);
        const double phases = known && solved ? 0
                              : direct > 0    ? std::pow(evenWait / direct, 2) / 3
                                              : 0;
        epoch.variance = epoch.mean * epoch.mean * (heavy + light + phases);
    }
    for (size_t i = 0; i < streams.size(); ++i)
    {
        epoch.shares[i].fullLoss =
            full ? full->fates[i].loss : std::min(1.0, std::max(0.0, 1 - 1 / mix.load) + loss);
    }
    return epoch;
}

} // namespace ns3::queueing::detail
