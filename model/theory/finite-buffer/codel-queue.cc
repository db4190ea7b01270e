// SPDX-License-Identifier: GPL-2.0-or-later
#include "codel-queue.h"

#include "../../common/text.h"
#include "byte-fifo.h"
#include "gsl/gsl_randist.h"

#include "ns3/qp-mg1k.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <numeric>
#include <tuple>

namespace ns3::queueing::detail
{

namespace
{

/// The chance of each number of arrivals in one service.
std::vector<double>
CountArrivalsInService(const SizeLaw& sizes, double load)
{
    const double rate = load / sizes.GetMean();
    const double most = rate * sizes.GetLargest();
    std::vector<double> chances(static_cast<size_t>(2 * most + 8 * std::sqrt(most) + 12));
    for (const SizeLaw::Atom& atom : sizes.GetAtoms())
    {
        for (size_t count = 0; count < chances.size(); ++count)
        {
            chances[count] += atom.weight * gsl_ran_poisson_pdf(count, rate * atom.bytes);
        }
    }
    while (chances.size() > 4 && chances.back() < 1e-14)
    {
        chances.pop_back();
    }
    return chances;
}

/**
 * The walk of the queue above the level, in cells of `scale` packets and steps of scale^2 services.
 *
 * Tilted so that it has no drift, the walk looks the same at every scale. So a coarse walk takes
 * the same tilted steps, and gets back the weight of the tilt for its longer steps and cells. That
 * keeps the rate at which long excursions grow rare, which a diffusion would not.
 */
struct CoarseWalk
{
    CoarseWalk(const std::vector<double>& arrivals, double packetsPerCell)
        : scale(packetsPerCell),
          steps(arrivals)
    {
        const auto growth = [&](double by) {
            double sum = 0;
            for (size_t count = 0; count < arrivals.size(); ++count)
            {
                sum += arrivals[count] * std::exp(by * (static_cast<double>(count) - 1));
            }
            return std::log(sum);
        };
        double least = 0;
        std::tie(tilt, least) = boost::math::tools::brent_find_minima(growth, -0.5, 3.0, 26);
        for (size_t count = 0; count < steps.size(); ++count)
        {
            steps[count] *= std::exp((1 - scale) * tilt * (static_cast<double>(count) - 1) +
                                     (scale * scale - 1) * least);
        }
    }

    /// One step. Cell 0 is the lowest of the excursion, and what leaves it downwards has ended.
    void Advance(std::vector<double>& cells) const
    {
        std::vector<double> next(cells.size() + steps.size());
        for (size_t count = 0; count < steps.size(); ++count)
        {
            const double chance = steps[count];
            for (size_t cell = count == 0 ? 1 : 0; cell < cells.size(); ++cell)
            {
                next[cell + count - 1] += chance * cells[cell];
            }
        }
        const double top = *std::max_element(next.begin(), next.end());
        while (next.size() > 1 && next.back() <= 1e-9 * top)
        {
            next.pop_back();
        }
        cells = std::move(next);
    }

    /// One packet fewer.
    void Drop(std::vector<double>& cells) const
    {
        for (size_t cell = 0; cell < cells.size(); ++cell)
        {
            cells[cell] += ((cell + 1 < cells.size() ? cells[cell + 1] : 0) - cells[cell]) / scale;
        }
    }

    double scale;
    double tilt{0};
    std::vector<double> steps;
};

/// What the excursions come to, for each service that begins below the level.
struct Excursions
{
    double drops{0};
    std::vector<double> services; //!< Those that begin with each number of packets above the level
};

/// `entries` is the rate at which excursions begin at each height.
Excursions
FollowExcursions(const std::vector<double>& entries,
                 const CoarseWalk& walk,
                 double intervalServices)
{
    // A walk without drift lasts in proportion to the height at which it starts.
    std::vector<double> cells(entries.size() + 1);
    for (size_t height = 0; height < entries.size(); ++height)
    {
        const double packets = static_cast<double>(height) + 1;
        const double place = packets / walk.scale;
        const auto above = static_cast<size_t>(place);
        const auto put = [&](size_t cell, double share) {
            cells[cell - 1] +=
                entries[height] * share *
                std::exp(walk.tilt * (packets - walk.scale * static_cast<double>(cell)));
        };
        put(above + 1, place - static_cast<double>(above));
        if (above > 0)
        {
            put(above, static_cast<double>(above) + 1 - place);
        }
    }

    constexpr int MOST_STEPS = 50000;
    const double stepServices = walk.scale * walk.scale;
    Excursions sums;
    std::vector<double> visits;
    double nextDrop = std::floor(intervalServices) + 1;
    double count = 0;
    double inverseRoot = 1;
    double alive = 1;
    for (int step = 0; step < MOST_STEPS && alive > 3e-4 * sums.drops; ++step)
    {
        for (; nextDrop <= step * stepServices + 0.5 * (stepServices - 1);
             nextDrop += inverseRoot * intervalServices)
        {
            alive = std::reduce(cells.begin(), cells.end());
            sums.drops += alive;
            walk.Drop(cells);
            // ns-3 takes one step of Newton's method towards 1 / sqrt(count).
            inverseRoot *= (3 - ++count * inverseRoot * inverseRoot) / 2;
        }
        visits.resize(std::max(visits.size(), cells.size()));
        std::transform(cells.begin(), cells.end(), visits.begin(), visits.begin(), std::plus<>());
        walk.Advance(cells);
    }

    // Between the cells, the visits of a walk without drift are even.
    for (double packets = 1; packets / walk.scale < static_cast<double>(visits.size()); ++packets)
    {
        const double place =
            std::max(packets / walk.scale, walk.scale > 1 && visits.size() > 2 ? 2.0 : 1.0);
        const auto cell = static_cast<size_t>(place);
        const auto untilted = [&](size_t from) {
            return visits[from - 1] *
                   std::exp(2 * walk.tilt * (walk.scale * static_cast<double>(from) - packets));
        };
        const double upper = place - static_cast<double>(cell);
        sums.services.push_back(walk.scale * ((1 - upper) * untilted(cell) +
                                              (upper > 0 ? upper * untilted(cell + 1) : 0)));
    }
    return sums;
}

/// The queue below the level at which an excursion begins.
struct BelowLevel
{
    BelowLevel(const SizeLaw& sizes, double load, const std::vector<double>& arrivals, size_t level)
        : left(SolveMg1k(sizes, load, level).distribution),
          entries(arrivals.size())
    {
        left.pop_back();
        for (size_t from = level - std::min(level, arrivals.size()); from < level; ++from)
        {
            const size_t rest = std::max<size_t>(from, 1) - 1;
            for (size_t count = level - rest; count < arrivals.size(); ++count)
            {
                entries[rest + count - level] += left[from] * arrivals[count];
            }
        }
        rate = std::reduce(entries.begin(), entries.end());
    }

    /// The whole queue, given the excursions that would begin at another rate.
    LinkSolution Complete(const Excursions& excursions, double theirRate) const
    {
        const double scale = theirRate > 0 ? rate / theirRate : 0;
        LinkSolution solution;
        std::vector<double>& shares = solution.distribution = {left.begin() + 1, left.end()};
        shares[0] += left[0];
        for (const double services : excursions.services)
        {
            shares.push_back(scale * services);
        }
        const double services = std::reduce(shares.begin(), shares.end());
        solution.packetLoss = scale * excursions.drops / (services + scale * excursions.drops);
        for (double& share : shares)
        {
            share /= services;
        }
        return solution;
    }

    std::vector<double> left;    //!< By a departure; what happens above does not change its shape
    std::vector<double> entries; //!< Into an excursion, by the height above the level
    double rate{0};              //!< Their sum
};

} // namespace

LinkSolution
SolveCoDelLink(const CoDelQueue& queue, const SizeLaw& sizes, double load)
{
    Require(load > 0 && load <= 1.1, "the load", load, "above 0 and at most 1.1");
    Require(queue.IsSolvable(sizes),
            "CoDel's target in bytes",
            queue.targetBytes,
            "below 1e6 packets, with an interval above 0");
    // A queue that has grown this long has had longer services than most.
    const double late = queue.targetBytes / GetEffectiveSize(sizes, FindTailDecay(sizes, load));
    const double level = queue.packetsAhead + 1 + std::max({1.0, late, queue.leastPackets});
    const std::vector<double> arrivals = CountArrivalsInService(sizes, load);
    const BelowLevel below(sizes, load, arrivals, static_cast<size_t>(level));
    const double upper = level - std::floor(level);

    // Where excursions are too rare to move a mean, a quarter of the steps gives the loss well
    // enough.
    const double steps = below.rate < 1e-8 && load > 0.7 ? 32 : 128;
    const double interval = queue.intervalBytes / sizes.GetMean();
    const CoarseWalk walk(arrivals, std::sqrt(std::max(1.0, interval / steps)));
    // An excursion of an interval is then rarer than 1e-25, and the coarse walk too coarse.
    const bool never = walk.scale > 1 && walk.tilt * walk.scale > 2;
    const Excursions excursions =
        never ? Excursions{} : FollowExcursions(below.entries, walk, interval);

    LinkSolution solution = below.Complete(excursions, below.rate);
    const LinkSolution higher = BelowLevel(sizes, load, arrivals, static_cast<size_t>(level) + 1)
                                    .Complete(excursions, below.rate);
    solution.packetLoss = solution.byteLoss =
        std::pow(solution.packetLoss, 1 - upper) * std::pow(higher.packetLoss, upper);
    std::vector<double>& shares = solution.distribution;
    shares.resize(std::max(shares.size(), higher.distribution.size()));
    double waiting = 0;
    for (size_t n = 0; n < shares.size(); ++n)
    {
        shares[n] = (1 - upper) * shares[n] +
                    (n < higher.distribution.size() ? upper * higher.distribution[n] : 0);
        waiting += shares[n] * static_cast<double>(n);
    }
    solution.meanWaitBytes = waiting * sizes.GetMean() / load;
    solution.meanWorkBytes = std::min(1.0, load * (1 - solution.byteLoss)) *
                             (solution.meanWaitBytes + sizes.GetByteWeightedMean() / 2);
    return solution;
}

} // namespace ns3::queueing::detail
