// SPDX-License-Identifier: GPL-2.0-or-later
#include "work-chain.h"

#include "../../common/text.h"
#include "level-weights.h"
#include "wait-table.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

/// Tail sums of a size law, built from the largest size down so that nothing cancels.
class SizeTails
{
  public:
    explicit SizeTails(const SizeLaw& sizes)
        : m_largest(sizes.GetLargest()),
          m_tails(m_largest + 1)
    {
        auto atom = sizes.GetAtoms().rbegin();
        for (size_t d = m_largest; d-- > 0;)
        {
            m_tails[d] = m_tails[d + 1];
            if (atom != sizes.GetAtoms().rend() && atom->bytes == d + 1)
            {
                m_tails[d].share += atom->weight;
                m_tails[d].bytes += atom->weight * atom->bytes;
                ++atom;
            }
            m_tails[d].excess += m_tails[d].share;
        }
    }

    struct Tail
    {
        double share = 0;  //!< Pr(S > d)
        double bytes = 0;  //!< E[S; S > d]
        double excess = 0; //!< E[(S - d)+]
    };

    const Tail& operator[](size_t d) const
    {
        return m_tails[std::min(d, m_largest)];
    }

  private:
    size_t m_largest;
    std::vector<Tail> m_tails;
};

/// The largest packet that fits on top of a level. A Poisson level n stands for work in (n, n+1].
size_t
RoomAbove(const WorkChain& chain, size_t level)
{
    return chain.limit - level - (chain.slotted ? 0 : 1);
}

std::vector<double>
WorkDistribution(const WorkChain& chain, const SizeTails& tails)
{
    const size_t largest = chain.sizes.GetLargest();
    const double rate = chain.load / chain.sizes.GetMean();
    // The chance that a packet is kept and lifts the work over a level `distance` above.
    const auto crossing = [&](size_t distance, double refused) {
        const double far = std::max(0.0, tails[distance].share - refused);
        return chain.slotted ? far : (far + std::max(0.0, tails[distance - 1].share - refused)) / 2;
    };
    const auto gain = [&](double refused) {
        return rate / (1 - rate * (chain.slotted ? 1 : 0.5) * (1 - refused));
    };

    std::vector<double> source(largest + 1);
    std::vector<double> kernel(largest + 1);
    for (size_t d = 0; d <= largest; ++d)
    {
        source[d] = gain(0) * tails[d].share;
        kernel[d] = d > 0 ? gain(0) * crossing(d, 0) : 0;
    }
    const size_t top = chain.admission == Admission::WHOLE ? std::min(largest, chain.limit) : 0;
    LevelWeights weights(source, kernel, chain.limit - top, chain.limit, chain.rough);
    for (size_t n = chain.limit - top; n < chain.limit; ++n)
    {
        double up = weights.GetEmpty() * (tails[n].share - tails[chain.limit].share);
        for (size_t d = 1; d <= std::min(n, largest); ++d)
        {
            up += weights[n - d] * crossing(d, tails[RoomAbove(chain, n - d)].share);
        }
        weights.Append(up * gain(tails[RoomAbove(chain, n)].share));
    }
    return weights.TakeDistribution();
}

/// The share of the kept packets that finds each level.
std::vector<double>
GetKeptShares(const WorkChain& chain, const std::vector<double>& distribution)
{
    const SizeTails tails(chain.sizes);
    const auto keeps = [&](size_t room) {
        return chain.admission == Admission::WHOLE ? std::max(0.0, 1 - tails[room].share) : 1;
    };
    std::vector<double> shares(chain.limit);
    double total = distribution[0] * keeps(chain.limit);
    for (size_t level = 0; level < chain.limit; ++level)
    {
        shares[level] = distribution[level + 1] * keeps(RoomAbove(chain, level));
        total += shares[level];
    }
    for (double& share : shares)
    {
        share = total > 0 ? share / total : 0;
    }
    return shares;
}

} // namespace

GeoGx1kSolution
Solve(const WorkChain& chain)
{
    const SizeTails tails(chain.sizes);
    const double mean = chain.sizes.GetMean();
    const bool whole = chain.admission == Admission::WHOLE;
    GeoGx1kSolution result;
    result.distribution = WorkDistribution(chain, tails);
    double kept = 0;
    double overshoot = 0;
    for (size_t x = 0; x <= chain.limit; ++x)
    {
        const double probability = result.distribution[x];
        const size_t room = x == 0 ? chain.limit : RoomAbove(chain, x - 1);
        const double found = x == 0 ? 0 : x - (chain.slotted ? 1 : 0.5);
        const SizeTails::Tail& tail = tails[room];
        const double keeps = whole ? std::max(0.0, 1 - tail.share) : 1;
        // Losses are summed directly: eq. 17 subtracts, and is noise below 1e-14.
        result.packetLoss += probability * tail.share;
        result.byteLoss += probability * (whole ? tail.bytes : tail.excess) / mean;
        result.meanBytes += probability * (chain.slotted ? x : found);
        result.meanWaitBytes += probability * keeps * found;
        kept += probability * keeps;
        if (!chain.slotted && x > 0 && !whole)
        {
            overshoot -= probability * tail.share / 2; // the cell's middle is half a cell lower
        }
        overshoot += probability * tail.excess;
    }
    result.meanWaitBytes = kept > 0 ? result.meanWaitBytes / kept : 0;
    result.idle = result.distribution[0];
    if (chain.admission == Admission::THRESHOLD)
    {
        // Nothing enters above the limit, so the time spent there is the overshoot itself.
        const double above = chain.load * overshoot / mean;
        result.packetLoss = result.byteLoss = above / (1 + above);
        result.idle /= 1 + above;
        result.meanBytes =
            (1 - result.idle) * (result.meanWaitBytes + chain.sizes.GetByteWeightedMean() / 2);
    }
    result.packetLoss = std::min(result.packetLoss, 1.0);
    result.byteLoss = std::min(result.byteLoss, 1.0);
    return result;
}

GeoGx1kSolution
SolveSlottedWork(const SizeLaw& sizes, double load, uint64_t k, DropPolicy policy, bool rough)
{
    Require(load > 0 && load < sizes.GetMean(),
            "the load",
            load,
            Text("above 0 and below ", sizes.GetMean(), ", a packet in every slot"));
    Require(k <= 1U << 26, "k", k, "at most 67108864 bytes");
    Require(sizes.GetLargest() <= 16384,
            "the largest size",
            sizes.GetLargest(),
            "at most 16384 bytes");
    return Solve({sizes,
                  load,
                  k + 1,
                  policy == DropPolicy::WHOLE ? Admission::WHOLE : Admission::PARTIAL,
                  true,
                  rough});
}

GeoGx1kSolution
SolvePoissonWork(const SizeLaw& sizes,
                 double load,
                 double limitBytes,
                 Admission admission,
                 WaitLaw* waits)
{
    RequirePositive("the load", load);
    const double wanted = std::min(sizes.GetLargest() / 128.0, sizes.GetMean() / (8 * load));
    double cell = std::max(wanted, sizes.GetLargest() / 4096.0);
    Require(load * cell < 1.5 * sizes.GetMean(), "the load", load, "lower for these packet sizes");
    // Whole-byte cells keep the lattice of the sizes, which decides what fits in a small buffer.
    cell = sizes.GetLargest() <= 256 && cell >= 0.25 ? 1 / std::ceil(1 / cell) : cell;
    constexpr double MOST_CELLS = 2e5;
    if (limitBytes / cell > MOST_CELLS && load < 2)
    {
        cell = std::min(limitBytes / MOST_CELLS, sizes.GetMean() / 8);
    }
    const double cells = std::max(1.0, std::round(limitBytes / cell));
    Require(cells <= 2e7, "the buffer in bytes", limitBytes, "smaller for these packet sizes");
    cell = cells > 16 ? limitBytes / cells : cell;

    // Each size is shared between its two neighbours on the grid, which keeps the mean.
    std::vector<SizeLaw::Atom> atoms;
    for (const SizeLaw::Atom& atom : sizes.GetAtoms())
    {
        const double exact = std::max(1.0, atom.bytes / cell);
        const auto below = static_cast<uint32_t>(exact + 1e-9);
        const double upper = std::max(0.0, exact - below);
        atoms.push_back({below, atom.weight * (1 - upper)});
        atoms.push_back({below + 1, atom.weight * upper});
    }
    const WorkChain chain{SizeLaw(std::move(atoms)),
                          load,
                          static_cast<size_t>(cells),
                          admission,
                          false,
                          true};
    GeoGx1kSolution result = Solve(chain);
    if (waits)
    {
        *waits = TabulateWaits(GetKeptShares(chain, result.distribution), cell);
    }
    result.meanBytes *= cell;
    result.meanWaitBytes *= cell;
    result.distribution = {};
    return result;
}

} // namespace ns3::queueing::detail
