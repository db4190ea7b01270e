// SPDX-License-Identifier: GPL-2.0-or-later
#include "class-waits.h"

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::queueing::detail
{

namespace
{

/// Cobham's formula ends at a load of 1. Beyond this one, conservation of work sets the wait.
constexpr double FULLEST_LOAD = 0.999;

double
LoadOf(const QueueClass& one)
{
    return one.packetsPerSecond * one.serviceSeconds;
}

/// All classes together.
struct ClassMix
{
    double packetsPerSecond{0};
    double load{0};
    double service{0};       //!< Mean
    double residual{0};      //!< E[S^2] / 2E[S]
    double fluidWait{0};     //!< Mean over the packets
    double fifoFluidWait{0}; //!< Mean over the work, which is the same in any order

    explicit ClassMix(const std::vector<QueueClass>& classes)
    {
        for (const QueueClass& one : classes)
        {
            packetsPerSecond += one.packetsPerSecond;
            load += LoadOf(one);
            residual += LoadOf(one) * one.serviceSeconds * (1 + one.sizeVariation) / 2;
            fluidWait += one.packetsPerSecond * one.fluidWaitSeconds;
            fifoFluidWait += LoadOf(one) * one.fluidWaitSeconds;
        }
        fifoFluidWait /= load;
        service = load / packetsPerSecond;
        residual /= load;
        fluidWait /= packetsPerSecond;
    }
};

/// The M/G/1 queue, with gamma services, in which a given number of packets wait on average.
struct LikeQueue
{
    double load;
    double anyWaiting; //!< The chance that a packet waits at a random time

    LikeQueue(double waiting, const ClassMix& mix)
    {
        const double half = mix.residual / mix.service;
        const double variation = std::max(1e-6, 2 * half - 1);
        load = 2 / (1 + std::sqrt(1 + 4 * half / waiting));
        anyWaiting = -std::expm1(std::log1p(-load) + std::log1p(load * variation) / variation);
        anyWaiting = std::clamp(anyWaiting, 1e-300, waiting);
    }
};

/// A count from 1 to `most`, whose chances fall by the factor exp(-decay) from one to the next.
struct CutGeometric
{
    double decay;
    double most;

    /// The chance of more than `count`, for a count from 0 to `most`.
    double GetTail(double count) const
    {
        return decay > 0 ? std::exp(-decay * count) * std::expm1(-decay * (most - count)) /
                               std::expm1(-decay * most)
                         : std::expm1(decay * (most - count)) / std::expm1(decay * most);
    }

    double GetMean() const
    {
        return -1 / std::expm1(-decay) - most / std::expm1(decay * most);
    }

    /// The mean of the excess over `count`.
    double GetExcess(double count) const
    {
        return count >= most ? 0 : GetTail(count) * CutGeometric{decay, most - count}.GetMean();
    }

    static CutGeometric WithMean(double mean, double most)
    {
        // A decay of exactly 0 is a removable singularity of the formulas.
        const auto law = [most](double decay) {
            return CutGeometric{std::abs(decay) * most < 1e-5 ? 1e-5 / most : decay, most};
        };
        constexpr double STEEPEST = 30;
        const double uncut = std::min(STEEPEST, -std::log1p(-1 / std::max(1.0, mean)));
        const auto miss = [&](double decay) { return law(decay).GetMean() - mean; };
        if (miss(uncut) >= -1e-6 * mean || miss(-STEEPEST) <= 0)
        {
            return law(mean < (most + 1) / 2 ? uncut : -STEEPEST);
        }
        const auto close = [most](double a, double b) { return (b - a) * most < 1e-3; };
        return law(boost::math::tools::bisect(miss, -STEEPEST, uncut, close).first);
    }
};

/// How the wait in the order of arrival divides between the two queues.
struct DiscSplit
{
    double deviceWait{0}; //!< The same for every class
    double held{0};       //!< The share of the packets that find the device queue full
    double crowded{0};    //!< The share that also find a packet in the disc
    double residual{0};   //!< Until the disc is next served, averaged over all packets
};

/// The waiting packets are those that stand, and a geometric number more.
DiscSplit
SplitWait(const ClassMix& mix, const SharedQueue& queue, double wait, double standingWait)
{
    constexpr double MOST_PACKETS = 1e9;
    const double waiting = mix.packetsPerSecond * wait;
    if (waiting < 1e-9 || queue.roomPackets <= queue.devicePackets)
    {
        return {wait};
    }
    const double standing = mix.packetsPerSecond * std::min(wait, standingWait);
    const double random = std::max(1e-9, waiting - standing);
    const double any = LikeQueue(random, mix).anyWaiting;
    const CutGeometric law =
        CutGeometric::WithMean(random / any,
                               std::clamp(queue.roomPackets - standing, 2.0, MOST_PACKETS));
    const auto atLeast = [&](double count) {
        return count < 1 ? 1 - (1 - any) * std::max(0.0, count)
                         : any * law.GetTail(std::min(law.most, count - 1));
    };
    const double free = queue.devicePackets - standing;
    const double inDisc = free > 0 ? any * law.GetExcess(free) : random - free;
    const double held = std::min(mix.load, atLeast(free));
    // A long queue is more often seen late in a service. In M/G/1 the residual that is left follows
    // from the balance of the disc: it is 1 - load times the wait there.
    const LikeQueue like(waiting, mix);
    const double left = (1 - like.load) * (waiting / like.anyWaiting - 1) / like.load * mix.service;
    const double fullDevice = mix.load * queue.devicePackets * mix.service;
    return {std::clamp(wait - inDisc / mix.packetsPerSecond, 0.0, fullDevice),
            held,
            std::min(held, atLeast(free + 1)),
            held * left};
}

/// A level of strict priority.
struct Level
{
    double above;     //!< The load of the more urgent levels
    double through;   //!< That with its own
    double variation; //!< Of the arrivals that make up `through`

    /// By how much those arrivals lengthen the wait.
    double GetCrowding() const
    {
        const double load = std::min(FULLEST_LOAD, through);
        return load / (1 - load);
    }

    /// Cobham's formula, with Kingman's factor for arrivals that are not Poisson.
    double GetDiscWait(double residual) const
    {
        return residual * (1 + variation * GetCrowding()) / (1 - std::min(FULLEST_LOAD, above));
    }
};

/// A class's wait in the disc, and how readily that yields to the conservation of work.
struct DiscWait
{
    double perResidual{0};
    double give{0};
};

/**
 * Priority sends the packets of a band in runs. If the bands differ in size, a long packet on the
 * wire then has long ones behind it, and an arrival finds more work in the device queue. The runs
 * are the busy periods of the urgent bands, in a queue that is served once for each packet sent.
 */
double
GetWorkOfRuns(const std::vector<QueueClass>& bands, const ClassMix& mix, double devicePackets)
{
    double most = 0;
    double urgentRate = 0;
    double urgentLoad = 0;
    for (size_t k = 0; k + 1 < bands.size(); ++k)
    {
        urgentRate += bands[k].packetsPerSecond;
        urgentLoad += LoadOf(bands[k]);
        const double share = urgentRate / mix.packetsPerSecond;
        double none = 0;
        for (const QueueClass& band : bands)
        {
            none += band.packetsPerSecond / mix.packetsPerSecond *
                    std::exp(-urgentRate * band.serviceSeconds);
        }
        const double correlation = std::clamp((none - 1 + share) / share, 0.0, FULLEST_LOAD);
        const double variance =
            std::pow(urgentLoad / urgentRate - mix.service, 2) * share / std::max(1e-9, 1 - share);
        most = std::max(most,
                        variance / mix.service * correlation *
                            (1 - std::pow(correlation, devicePackets)) / (1 - correlation));
    }
    return most;
}

/// The split for classes that are served out of turn, the most urgent first.
DiscSplit
SplitReordered(const std::vector<QueueClass>& classes, const SharedQueue& queue)
{
    const ClassMix mix(classes);
    DiscSplit split =
        SplitWait(mix, queue, queue.waitSeconds, queue.inOrder ? mix.fifoFluidWait : mix.fluidWait);
    split.deviceWait += split.crowded * GetWorkOfRuns(classes, mix, queue.devicePackets);
    return split;
}

/// Joins the waits in the disc with the fluid's, and makes them conserve work.
std::vector<ClassWait>
JoinWaits(const std::vector<QueueClass>& classes,
          const SharedQueue& queue,
          const DiscSplit& split,
          const std::vector<DiscWait>& inDisc)
{
    const ClassMix mix(classes);
    const double added = queue.waitSeconds - (queue.inOrder ? mix.fifoFluidWait : mix.fluidWait);
    const DiscSplit byChance =
        mix.fluidWait > 0 ? SplitWait(mix, queue, std::max(0.0, added), 0) : split;
    std::vector<ClassWait> waits(classes.size());
    double work = 0;
    double missing = 0;
    double give = 0;
    std::vector<double> gives(classes.size());
    for (size_t k = 0; k < classes.size(); ++k)
    {
        // The fluid knows whose queue stands, but is blind to the packet on the wire and the next.
        const double fluid = classes[k].fluidWaitSeconds;
        const double blind = 2 * mix.residual + mix.service;
        waits[k].waitSeconds = std::clamp(split.deviceWait + split.residual * inDisc[k].perResidual,
                                          fluid - blind,
                                          fluid + blind + byChance.deviceWait +
                                              byChance.residual * inDisc[k].perResidual);
        gives[k] = std::max(0.0, waits[k].waitSeconds - split.deviceWait) * inDisc[k].give;
        work += LoadOf(classes[k]) * (fluid + added);
        missing += LoadOf(classes[k]) * (fluid + added - waits[k].waitSeconds);
        give += LoadOf(classes[k]) * gives[k];
    }
    double reached = 0;
    for (size_t k = 0; k < classes.size(); ++k)
    {
        double& wait = waits[k].waitSeconds;
        wait = std::max(std::min(wait, split.deviceWait),
                        wait + (give > 0 ? missing * gives[k] / give : 0));
        reached += LoadOf(classes[k]) * wait;
    }
    for (ClassWait& one : waits)
    {
        one.waitSeconds *= reached > 0 ? std::max(0.0, work) / reached : 0;
    }
    return waits;
}

/**
 * Cuts a band's queue at its own limit. Without one it would be geometric, by Little's law in
 * distribution; the limit then acts as in M/G/1/K, at the load of the band on what is left to it.
 */
void
LimitBand(const QueueClass& band, const Level& level, const DiscSplit& split, ClassWait& result)
{
    const double unlimited = level.GetDiscWait(split.residual);
    if (std::isinf(band.roomPackets) || unlimited <= 0)
    {
        return;
    }
    const double through = std::min(FULLEST_LOAD, level.through);
    const double load = LoadOf(band) / (LoadOf(band) + 1 - through);
    const double whenHeld = band.packetsPerSecond * unlimited / split.held;
    const double beyond = std::pow(whenHeld / (1 + whenHeld), band.roomPackets);
    const double full = split.held * beyond;
    result.packetLoss = (1 - load) * full / (1 - load * full);
    const double waiting =
        (split.held * whenHeld * (1 - beyond) - band.roomPackets * load * full) / (1 - load * full);
    const double limited = waiting / band.packetsPerSecond / (1 - result.packetLoss);
    const double stretch = std::max(1.0, (result.waitSeconds - split.deviceWait) / unlimited);
    result.waitSeconds =
        std::min(result.waitSeconds,
                 std::max(band.fluidWaitSeconds,
                          split.deviceWait + std::min(limited * stretch,
                                                      band.roomPackets / band.packetsPerSecond)));
}

} // namespace

std::vector<ClassWait>
ShareByPriority(const std::vector<QueueClass>& bands, const SharedQueue& queue)
{
    const DiscSplit split = SplitReordered(bands, queue);
    std::vector<Level> levels;
    std::vector<DiscWait> inDisc;
    double load = 0;
    double varied = 0;
    for (const QueueClass& band : bands)
    {
        varied += LoadOf(band) * band.gapVariation;
        const double through = load + LoadOf(band);
        levels.push_back({load, through, varied / through});
        inDisc.push_back({levels.back().GetDiscWait(1), levels.back().GetCrowding()});
        load = through;
    }
    std::vector<ClassWait> waits = JoinWaits(bands, queue, split, inDisc);
    for (size_t k = 0; k < bands.size(); ++k)
    {
        LimitBand(bands[k], levels[k], split, waits[k]);
    }
    return waits;
}

std::vector<ClassWait>
ShareByRounds(const std::vector<QueueClass>& flows, const SharedQueue& queue)
{
    // Shenker's Fair Share: as much of each flow as the lightest sends has the top priority, what
    // the next lightest sends beyond that has the second, and so on.
    std::vector<size_t> order(flows.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return LoadOf(flows[a]) < LoadOf(flows[b]);
    });
    std::vector<Level> levels;
    std::vector<QueueClass> ranked;
    double load = 0;
    double each = 0;
    for (const size_t index : order)
    {
        const double layer = LoadOf(ranked.emplace_back(flows[index])) - each;
        const auto sharing = static_cast<double>(order.size() - levels.size());
        levels.push_back({load, std::min(FULLEST_LOAD, load + layer * sharing), 1});
        load = levels.back().through;
        each += layer;
    }
    const ClassMix mix(flows);
    std::vector<DiscWait> inDisc(flows.size());
    for (size_t rank = 0; rank < order.size(); ++rank)
    {
        // So a flow queues as if no other were heavier, and behind packets of its own size. But
        // once it is no longer new, it also waits for the turns that heavier flows take besides.
        const QueueClass& flow = ranked[rank];
        const double busy = levels[rank].through;
        double turns = 1;
        double queued = 0;
        for (size_t other = 0; other < order.size(); ++other)
        {
            const double layer =
                LoadOf(ranked[other]) - (other > 0 ? LoadOf(ranked[other - 1]) : 0);
            queued += other <= rank ? layer / LoadOf(flow) * (levels[other].GetDiscWait(1) - 1) : 0;
            turns += other > rank ? busy * (levels[other].through - busy) / (1 - busy) : 0;
        }
        const double own = flow.serviceSeconds * (flow.gapVariation + flow.sizeVariation) / 2;
        inDisc[order[rank]] = {1 + queued * turns * own / mix.residual, levels[rank].GetCrowding()};
    }
    return JoinWaits(flows, queue, SplitReordered(ranked, queue), inDisc);
}

WaitLaw
GetClassLaw(const WaitLaw& fifo, double deviceSeconds, double meanSeconds)
{
    const auto bend = [&](double factor) {
        std::vector<WaitLaw::Point> points;
        bool beyond = false;
        for (const WaitLaw::Point& point : fifo.GetPoints())
        {
            if (point.seconds > deviceSeconds && !std::exchange(beyond, true))
            {
                points.push_back({deviceSeconds, fifo.GetTail(deviceSeconds)});
            }
            points.push_back(
                {beyond ? deviceSeconds + factor * (point.seconds - deviceSeconds) : point.seconds,
                 point.tail});
        }
        return WaitLaw(std::move(points));
    };
    const double inDevice = bend(0).GetMean();
    const double inDisc = fifo.GetMean() - inDevice;
    // Where the disc holds next to nothing, a difference of the means is not of its making.
    constexpr double LEAST_SHARE = 0.01;
    const WaitLaw law = inDisc > LEAST_SHARE * inDevice
                            ? bend(std::max(0.0, meanSeconds - inDevice) / inDisc)
                            : fifo;
    return law.GetMean() > 0 ? law.Stretch(meanSeconds / law.GetMean()) : law;
}

} // namespace ns3::queueing::detail
