// SPDX-License-Identifier: GPL-2.0-or-later
#include "byte-fifo.h"

#include "../../common/text.h"
#include "level-weights.h"
#include "wait-table.h"

#include <algorithm>
#include <array>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <numeric>

namespace ns3::queueing::detail
{
namespace
{

/// Adds a mass at a position between two cells, which keeps its mean.
void
AddBetween(std::vector<double>& cells, double position, double mass)
{
    const auto below = static_cast<size_t>(position);
    cells.resize(std::max(cells.size(), below + 2));
    cells[below] += mass * (static_cast<double>(below) + 1 - position);
    cells[below + 1] += mass * (position - static_cast<double>(below));
}

/// The law of a sum of two lengths in cells.
std::vector<double>
AddLengths(const std::vector<double>& sparse, const std::vector<double>& dense)
{
    std::vector<double> sum(sparse.size() + dense.size() - 1);
    for (size_t i = 0; i < sparse.size(); ++i)
    {
        for (size_t j = 0; sparse[i] > 0 && j < dense.size(); ++j)
        {
            sum[i + j] += sparse[i] * dense[j];
        }
    }
    return sum;
}

/// A law of few sizes with the same mean: common sizes stay as they are, and the rest are pooled.
SizeLaw
PoolRareSizes(const SizeLaw& sizes)
{
    constexpr size_t POOLS = 16;
    if (sizes.GetAtoms().size() <= 2 * POOLS)
    {
        return sizes;
    }
    std::vector<SizeLaw::Atom> atoms;
    std::array<double, POOLS> weights{};
    std::array<double, POOLS> bytes{};
    for (const SizeLaw::Atom& atom : sizes.GetAtoms())
    {
        if (atom.weight > 1.0 / POOLS)
        {
            atoms.push_back(atom);
            continue;
        }
        const size_t pool = POOLS * (atom.bytes - sizes.GetSmallest()) /
                            (sizes.GetLargest() - sizes.GetSmallest() + 1);
        weights.at(pool) += atom.weight;
        bytes.at(pool) += atom.weight * atom.bytes;
    }
    for (size_t pool = 0; pool < POOLS; ++pool)
    {
        if (weights.at(pool) > 0)
        {
            const double mean = bytes.at(pool) / weights.at(pool);
            const auto below = static_cast<uint32_t>(mean + 1e-9);
            const double upper = mean - below > 1e-9 ? mean - below : 0;
            atoms.push_back({below, weights.at(pool) * (1 - upper)});
            atoms.push_back({below + 1, weights.at(pool) * upper});
        }
    }
    return SizeLaw(std::move(atoms));
}

/**
 * The chance that a packet is kept, by its size and the work that it finds.
 *
 * Given the work, the packets of a queue without a limit are a renewal process of the sizes, each
 * weighted by exp(decay * size). Count from the newest. At most x bytes wait if the packets up to
 * the first that passes x, and those ahead of the limit, cover the work. The chance of that for the
 * room that a packet needs, over that for any state that the limit allows, is the chance sought.
 */
class KeepChances
{
  public:
    KeepChances(const ByteFifo& fifo, double cell)
        : m_fifo(fifo),
          m_cell(cell)
    {
        const double decay = FindTailDecay(fifo.sizes, fifo.load);
        const double effectiveSize = GetEffectiveSize(fifo.sizes, decay);
        std::vector<double> packet;
        for (const SizeLaw::Atom& atom : fifo.sizes.GetAtoms())
        {
            m_steps.push_back({atom.bytes - fifo.uncountedBytes,
                               atom.weight * std::exp(decay * (atom.bytes - effectiveSize))});
            AddBetween(packet, atom.bytes / cell, m_steps.back().weight);
        }
        // Packets beyond those that are affordable only move the limit.
        const auto ahead =
            static_cast<int>(std::min(fifo.packetsAhead, m_steps.size() <= 8 ? 128.0 : 32.0));
        std::vector<double> inFront{1};
        for (int i = 0; i < ahead; ++i)
        {
            inFront = AddLengths(packet, inFront);
            while (inFront.back() < 1e-16)
            {
                inFront.pop_back();
            }
        }
        FindPassages((fifo.packetsAhead - ahead) * effectiveSize);
        if (fifo.threshold)
        {
            m_covers.push_back(AddLengths(packet, m_covers.back()));
        }
        for (std::vector<double>& cover : m_covers)
        {
            cover = AddLengths(cover, inFront);
            std::partial_sum(cover.rbegin(), cover.rend(), cover.rbegin());
        }
    }

    /// The first cell of work in which a packet may be dropped.
    size_t GetFirst() const
    {
        return m_first;
    }

    /// The first cell that the work cannot reach.
    size_t GetEnd() const
    {
        return m_first + m_covers.back().size() - 1;
    }

    /// For the size of this rank, from the smallest, and a cell from GetFirst on.
    double Get(size_t atom, size_t level) const
    {
        const size_t beyond = level - m_first + 1;
        const std::vector<double>& kept =
            m_covers[m_fifo.threshold ? 0 : m_steps.size() - 1 - atom];
        const double allowed = m_covers.back()[beyond];
        return beyond < kept.size() && allowed > 0 ? std::min(1.0, kept[beyond] / allowed) : 0;
    }

  private:
    /// Fills m_covers with the laws of the work at which the count first passes each room.
    void FindPassages(double extraWork)
    {
        size_t lattice = 0;
        double meanStep = 0;
        for (const SizeLaw::Atom& step : m_steps)
        {
            lattice = std::gcd(lattice, step.bytes);
            meanStep += step.weight * step.bytes;
        }
        // The process forgets where it began, all but the lattice, and sooner with many sizes.
        const size_t largest = m_steps.back().bytes;
        const auto whole = static_cast<size_t>(m_fifo.limitBytes);
        const size_t memory = largest * std::clamp<size_t>(128 / m_steps.size(), 4, 48);
        const size_t skipped = whole > memory ? (whole - memory) / lattice * lattice : 0;
        const size_t limit = whole - skipped;
        extraWork += static_cast<double>(skipped) * (1 + m_fifo.uncountedBytes / meanStep);

        std::vector<size_t> rooms;
        for (auto step = m_steps.rbegin(); !m_fifo.threshold && step != m_steps.rend(); ++step)
        {
            rooms.push_back(limit - step->bytes);
        }
        rooms.push_back(limit);
        m_first = static_cast<size_t>((extraWork + static_cast<double>(rooms[0])) / m_cell);

        std::vector<double> mass(limit + largest + 1); // by counted bytes
        std::vector<double> packets(mass.size());      // the same, times their number
        mass[0] = 1;
        size_t count = 0;
        for (const size_t room : rooms)
        {
            for (; count <= room; ++count)
            {
                for (size_t i = 0; mass[count] > 0 && i < m_steps.size(); ++i)
                {
                    const auto [bytes, weight] = m_steps[i];
                    mass[count + bytes] += weight * mass[count];
                    packets[count + bytes] += weight * (packets[count] + mass[count]);
                }
            }
            std::vector<double>& passage = m_covers.emplace_back();
            for (size_t end = room + 1; end <= room + largest; ++end)
            {
                if (mass[end] > 0)
                {
                    const double work = extraWork + static_cast<double>(end) +
                                        m_fifo.uncountedBytes * packets[end] / mass[end];
                    AddBetween(passage, work / m_cell - static_cast<double>(m_first), mass[end]);
                }
            }
        }
    }

    const ByteFifo& m_fifo;
    double m_cell;
    std::vector<SizeLaw::Atom> m_steps; //!< Counted bytes, with the tilted weights
    size_t m_first{0};
    /// The chance of covering m_first + i cells, from the largest packet's room to any state's.
    std::vector<std::vector<double>> m_covers;
};

/// The rates at which kept packets lift the work from a cell into those above it, itself first.
std::vector<double>
GetCrossings(const SizeLaw& sizes, const std::vector<double>& rates, double cell)
{
    std::vector<double> crossings;
    for (size_t i = 0; i < rates.size(); ++i)
    {
        AddBetween(crossings, sizes.GetAtoms()[i].bytes / cell + 0.5, rates[i]);
    }
    crossings.erase(crossings.begin());
    std::partial_sum(crossings.rbegin(), crossings.rend(), crossings.rbegin());
    // Only the lower half of its own cell lies below the middle, where the level is taken.
    crossings[0] -= std::accumulate(rates.begin(), rates.end(), 0.0) / 2;
    return crossings;
}

/// Every size must fit into the empty queue.
GeoGx1kSolution
CrossLevels(const ByteFifo& fifo, double cell, WaitLaw* waits)
{
    const std::vector<SizeLaw::Atom>& atoms = fifo.sizes.GetAtoms();
    const KeepChances keep(fifo, cell);
    const double perCell = fifo.load / fifo.sizes.GetMean() * cell;
    std::vector<double> rates;
    std::vector<double> source;
    for (const SizeLaw::Atom& atom : atoms)
    {
        rates.push_back(perCell * atom.weight);
        AddBetween(source, atom.bytes / cell, rates.back());
    }
    source.erase(source.begin());
    std::partial_sum(source.rbegin(), source.rend(), source.rbegin());

    // Below the first level at which packets are dropped, the queue is one without a limit.
    const std::vector<double> free = GetCrossings(fifo.sizes, rates, cell);
    const auto gained = [&](std::vector<double> values) {
        for (double& value : values)
        {
            value /= 1 - free[0];
        }
        return values;
    };
    const size_t first = keep.GetFirst();
    LevelWeights below(gained(source), gained(free), first, first, true);
    const std::vector<double> low = below.TakeDistribution();

    std::vector<double> lifted(keep.GetEnd() - first + free.size());
    for (size_t above = 0; above < free.size(); ++above)
    {
        lifted[above] = first + above < source.size() ? low[0] * source[first + above] : 0;
        for (size_t back = 1; back <= first && back + above < free.size(); ++back)
        {
            lifted[above] += low[first - back + 1] * free[back + above];
        }
    }

    GeoGx1kSolution sums;
    for (size_t level = 0; level < first; ++level)
    {
        sums.meanBytes += low[level + 1] * (static_cast<double>(level) + 0.5) * cell;
    }
    sums.meanWaitBytes = sums.meanBytes;
    double total = 1;
    std::vector<double> kept(waits ? low.begin() + 1 : low.end(), low.end());
    for (size_t level = first; level < keep.GetEnd(); ++level)
    {
        double lost = 0;
        double lostBytes = 0;
        for (size_t i = 0; i < atoms.size(); ++i)
        {
            const double chance = keep.Get(i, level);
            rates[i] = perCell * atoms[i].weight * chance;
            lost += atoms[i].weight * (1 - chance);
            lostBytes += atoms[i].weight * (1 - chance) * atoms[i].bytes;
        }
        const std::vector<double> crossings = GetCrossings(fifo.sizes, rates, cell);
        const double weight = lifted[level - first] / (1 - crossings[0]);
        for (size_t above = 1; above < crossings.size(); ++above)
        {
            lifted[level - first + above] += weight * crossings[above];
        }
        const double work = (static_cast<double>(level) + 0.5) * cell;
        total += weight;
        sums.packetLoss += weight * lost;
        sums.byteLoss += weight * lostBytes / fifo.sizes.GetMean();
        sums.meanBytes += weight * work;
        sums.meanWaitBytes += weight * (1 - lost) * work;
        kept.push_back(weight * (1 - lost));
    }
    if (waits)
    {
        for (double& share : kept)
        {
            share /= total - sums.packetLoss;
        }
        *waits = TabulateWaits(kept, cell);
    }
    return {sums.byteLoss / total,
            sums.packetLoss / total,
            sums.meanBytes / total,
            sums.meanWaitBytes / (total - sums.packetLoss),
            low[0] / total,
            {}};
}

} // namespace

double
FindTailDecay(const SizeLaw& sizes, double load)
{
    const double rate = load / sizes.GetMean();
    const auto excess = [&](double decay) {
        double sum = 0;
        for (const SizeLaw::Atom& atom : sizes.GetAtoms())
        {
            sum += atom.weight * (decay == 0 ? atom.bytes : std::expm1(decay * atom.bytes) / decay);
        }
        return rate * sum - 1;
    };
    const double steepest = 30.0 / sizes.GetLargest();
    if (excess(steepest) <= 0)
    {
        return steepest;
    }
    const auto close = [&](double a, double b) { return std::abs(a - b) < 1e-9 * steepest; };
    return boost::math::tools::bisect(excess, -2 * rate, steepest, close).second;
}

double
GetEffectiveSize(const SizeLaw& sizes, double decayPerByte)
{
    double growth = 0;
    for (const SizeLaw::Atom& atom : sizes.GetAtoms())
    {
        growth += atom.weight * std::expm1(decayPerByte * atom.bytes);
    }
    return decayPerByte == 0 ? sizes.GetMean() : std::log1p(growth) / decayPerByte;
}

std::optional<GeoGx1kSolution>
SolveByteFifo(const ByteFifo& fifo, WaitLaw* waits)
{
    RequirePositive("the load", fifo.load);
    std::vector<SizeLaw::Atom> fitting;
    double neverPackets = 0;
    double neverBytes = 0;
    for (const SizeLaw::Atom& atom : fifo.sizes.GetAtoms())
    {
        if (fifo.threshold || atom.bytes <= std::floor(fifo.limitBytes) + fifo.uncountedBytes)
        {
            fitting.push_back(atom);
        }
        else
        {
            neverPackets += atom.weight;
            neverBytes += atom.weight * atom.bytes / fifo.sizes.GetMean();
        }
    }
    if (fitting.empty())
    {
        return GeoGx1kSolution{1, 1, 0, 0, 1, {}};
    }
    ByteFifo rest = fifo;
    rest.sizes = PoolRareSizes(SizeLaw(std::move(fitting)));
    rest.load *= 1 - neverBytes;

    // A cell is short beside a packet and beside the gap between arrivals, and there are not too
    // many.
    const double largest = rest.sizes.GetLargest();
    const double gap = rest.sizes.GetMean() / rest.load;
    const double span = fifo.limitBytes + fifo.packetsAhead * largest;
    const double cell = std::max(std::min(largest / 128, gap / 8), largest / 512);
    if (largest > 16384 || !(rest.load > 0 && rest.load < 10) || cell > gap / 4 ||
        span > 2e6 * cell || fifo.uncountedBytes >= rest.sizes.GetSmallest())
    {
        return std::nullopt;
    }
    GeoGx1kSolution solution = CrossLevels(rest, cell, waits);
    solution.packetLoss = std::min(1.0, neverPackets + (1 - neverPackets) * solution.packetLoss);
    solution.byteLoss = std::min(1.0, neverBytes + (1 - neverBytes) * solution.byteLoss);
    return solution;
}

} // namespace ns3::queueing::detail
