// SPDX-License-Identifier: GPL-2.0-or-later
#include "burst-loss.h"

#include "../../theory/finite-buffer/poisson-link.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::queueing::detail
{

namespace
{

// These five were chosen on the tuning traces that the manual names.

/// A window holds a shorter stretch with more excess. This share of the room, or of what the link
/// sends meanwhile if that is less, is therefore not counted on.
constexpr double BURST_SLACK = 0.2;

/// No one window length suits all bursts, which raises the odds of a loss by this factor.
constexpr double BURST_ODDS = 1.5;

/// Standard errors of the ratio of two Poisson counts, to either side.
constexpr double SCATTER_ERRORS = 1.6;

/// For an interval, the tail index is taken to be three times what the run's few records show, but
/// no more than this above it.
constexpr double INDEX_DOUBT = 0.2;

/// Standard errors of the size of the overflowing bursts, downwards.
constexpr double SHRINK_ERRORS = 0.5;

/// Brownian traffic, the worst case for windows, loses up to this many times their excess.
constexpr double BROWNIAN_FACTOR = 3;

/// From this loss on, the bursts decide alone. Overflows are then too common for an asymptotic
/// model, whose figure may even rise with the room.
constexpr double COMMON_LOSS = 0.01;

using SliceValues = std::array<double, 32>;

Shares
MaxOf(const Shares& a, const Shares& b)
{
    return {std::max(a.packets, b.packets), std::max(a.bytes, b.bytes)};
}

Shares
operator*(double times, const Shares& shares)
{
    return {times * shares.packets, times * shares.bytes};
}

void
operator+=(Shares& sum, const Shares& more)
{
    sum = {sum.packets + more.packets, sum.bytes + more.bytes};
}

Shares
LossOfExcess(const Shares& excess)
{
    return {ScaleOdds(excess.packets, BURST_ODDS), ScaleOdds(excess.bytes, BURST_ODDS)};
}

/// The packets that a limit in bytes never admits.
Shares
GetOversized(const WaitingRoom& room, const SizeLaw& sizes)
{
    Shares shares;
    for (const SizeLaw::Atom& atom : sizes.GetAtoms())
    {
        if (room.limit == WaitingRoom::Limit::BYTES && atom.bytes > room.size + room.uncountedBytes)
        {
            shares += atom.weight * Shares{1, atom.bytes / sizes.GetMean()};
        }
    }
    return shares;
}

double
Doubt(double tailIndex)
{
    return std::min(3 * tailIndex, tailIndex + INDEX_DOUBT);
}

/// Hill's estimate from the largest burst in each slice, since neighbouring bursts are not
/// independent. Nothing if fewer than two slices have one.
std::optional<double>
EstimateTailIndex(const std::vector<BurstClass>& classes)
{
    SliceValues maxima{};
    for (const BurstClass& bursts : classes)
    {
        for (uint32_t left = bursts.slices; left != 0; left &= left - 1)
        {
            double& most = maxima[__builtin_ctz(left)];
            most = std::max<double>(most, bursts.bytes);
        }
    }
    std::sort(maxima.rbegin(), maxima.rend());
    const auto filled = std::count_if(maxima.begin(), maxima.end(), [](double m) { return m > 0; });
    const auto top = std::min<std::ptrdiff_t>(4, filled / 2);
    double sum = 0;
    for (std::ptrdiff_t i = 0; i < top; ++i)
    {
        sum += std::log(maxima[i] / maxima[top]);
    }
    // From 1 on, the mean of a record would be infinite.
    return top > 0 ? std::optional(std::clamp(sum / static_cast<double>(top), 0.005, 0.7))
                   : std::nullopt;
}

} // namespace

double
ScaleOdds(double share, double factor)
{
    share = std::min(share, 1.0);
    return factor * share / (1 + (factor - 1) * share);
}

const Octave&
FindOctaveNear(const TrafficSummary& traffic, double seconds)
{
    return *std::find_if(traffic.octaves.begin(),
                         traffic.octaves.end() - 1,
                         [&](const Octave& octave) {
                             return octave.seconds * M_SQRT2 > seconds || octave.blocks < 16;
                         });
}

/// A room and a rate, as bursts meet them.
class BurstLoss::Link
{
  public:
    Link(const BurstLoss& traffic, const WaitingRoom& room, double bytesPerSecond)
        : m_bytesPerSecond(bytesPerSecond),
          m_mean(traffic.m_sizes.GetMean()),
          m_unit(traffic.m_sizes.GetByteWeightedMean()),
          m_onePacket(traffic.m_onePacket)
    {
        // On average, half of the packet on the wire has been sent.
        if (const std::optional<double> packets = GetPacketLimit(room, traffic.m_sizes))
        {
            m_storedPackets = *packets + 0.5;
        }
        else
        {
            m_storedBytes = std::max(GetWorkLimit(room, traffic.m_sizes) - m_unit / 2, m_unit);
        }
    }

    /// The share that the limit counts.
    double GetGoverning(const Shares& shares) const
    {
        return m_storedPackets > 0 ? shares.packets : shares.bytes;
    }

    /// Gives a visitor each class that overflows when scaled by `growth`, with its excess and its
    /// rank among the bursts.
    template <typename Visit>
    void ForEachExcess(const Scale& scale, double growth, Visit visit) const
    {
        double larger = 0;
        for (const BurstClass& bursts : scale.classes)
        {
            const double bytes = growth * bursts.bytes;
            if (bytes <= m_storedBytes)
            {
                break;
            }
            if (growth * bursts.packets > m_storedPackets && bytes > GetAbsorbed(bursts))
            {
                const double excess = bytes - GetAbsorbed(bursts);
                visit(bursts,
                      bursts.count * SharesOf(excess, bursts, excess / bytes),
                      larger + (bursts.count + 1.0) / 2);
            }
            larger += bursts.count;
        }
    }

    /// The excess of all the bursts if they were scaled by `growth`, over that factor.
    Shares GetExcess(const Scale& scale, double growth) const
    {
        Shares sum;
        ForEachExcess(scale, growth, [&](const BurstClass&, const Shares& excess, double) {
            sum += excess;
        });
        return 1 / growth * sum;
    }

    /**
     * What a new record adds, which another run brings with a chance of one half, if the tail is
     * exponential. One record in many runs makes a mean that few runs come near, so it counts for
     * no more than `mostPackets`.
     */
    Shares GetLightRecord(const Scale& scale, double index, double mostPackets) const
    {
        Shares most;
        for (const BurstClass& record : scale.records)
        {
            const double step = record.bytes * std::min(index / 2, mostPackets / record.packets);
            most =
                MaxOf(most, SharesOf(step * std::exp((1 - GetReach(record)) / index), record, 0));
        }
        return most;
    }

    /// The same, with no cap, at the chance that a tail of Pareto's gives it of overflowing.
    Shares GetHeavyRecord(const Scale& scale, double index) const
    {
        Shares most;
        for (const BurstClass& record : scale.records)
        {
            const double step = record.bytes * index / 2;
            most = MaxOf(most, SharesOf(step * std::pow(GetReach(record), -1 / index), record, 0));
        }
        return most;
    }

  private:
    /// The bytes of a burst that the link stores or sends. A limit in packets stores the burst's
    /// own.
    double GetAbsorbed(const BurstClass& bursts) const
    {
        const double size = bursts.bytes / bursts.packets;
        const double stored = m_storedBytes + m_storedPackets * size;
        const double sent = std::max(0.0, m_bytesPerSecond * bursts.seconds - size / 2);
        return stored + size / 2 + sent - BURST_SLACK * std::min(stored, sent);
    }

    /// By what factor a burst must grow to overflow.
    double GetReach(const BurstClass& bursts) const
    {
        return std::max(1.0, GetAbsorbed(bursts) / bursts.bytes);
    }

    /// A limit in bytes drops the large packets of a burst, until it drops most of the burst.
    Shares SharesOf(double bytes, const BurstClass& bursts, double lostPart) const
    {
        const double size = bursts.bytes / bursts.packets;
        const double large =
            m_storedPackets > 0 ? size : std::min(size * m_unit / m_mean, std::max(size, m_unit));
        return {bytes * (lostPart / size + (1 - lostPart) / large) * m_onePacket.packets,
                bytes * m_onePacket.bytes};
    }

    double m_bytesPerSecond;
    double m_mean;
    double m_unit;
    Shares m_onePacket;
    double m_storedPackets{0};
    double m_storedBytes{0};
};

double
BurstLoss::Overflows::GetScatter() const
{
    return std::exp(SCATTER_ERRORS * std::sqrt(2 / std::max(episodes, 1.0)));
}

BurstLoss::BurstLoss(const TrafficSummary& traffic, const TrafficCurve& curve)
    : m_sizes(*traffic.sizes),
      m_onePacket{1 / traffic.bursts->packets, 1 / traffic.bursts->bytes}
{
    // A faster link adds shorter windows to a capture, whose records must not add to the loss.
    const double shortestForRecords =
        traffic.capture ? std::min(2.9 * LONGEST_CAPTURE_BLOCK,
                                   4 * m_sizes.GetByteWeightedMean() / curve.bytesPerSecond)
                        : 0;
    double index = 0.1; // where even the shortest windows have one burst only
    for (const BurstScale& found : traffic.bursts->scales)
    {
        if (found.classes.empty())
        {
            continue;
        }
        Scale& scale = m_scales.emplace_back(Scale{found.seconds, found.classes});
        std::sort(scale.classes.begin(), scale.classes.end(), [](const auto& a, const auto& b) {
            return a.bytes > b.bytes;
        });
        for (const BurstClass& bursts : scale.classes)
        {
            if (found.seconds >= shortestForRecords &&
                (scale.records.empty() || bursts.packets > scale.records.back().packets))
            {
                scale.records.push_back(bursts);
            }
        }
        scale.tailIndex = index = EstimateTailIndex(scale.classes).value_or(index);

        const Octave& octave = FindOctaveNear(traffic, found.seconds);
        const double extra =
            octave.thirdCumulant - curve.GetImpliedThirdCumulant(octave.seconds, octave.variance);
        const double skewness = octave.variance > 0 ? extra / std::pow(octave.variance, 1.5) : 0;
        scale.skewed = std::clamp((skewness - 0.2) / 0.4, 0.0, 1.0);
        // A variance means little from under 100 blocks, and nothing from under 33.
        const double blocks = (traffic.toSeconds - traffic.fromSeconds) / found.seconds;
        const double sparse = std::clamp(std::log(100 / blocks) / std::log(3), 0.0, 1.0);
        scale.trust = std::max(scale.skewed, sparse);
        // In traffic that is otherwise smooth, the skew is that of rare spikes, which only add
        // loss.
        scale.looseness = 1 - (traffic.GetDispersion(octave) > 3 ? scale.trust : sparse);
        if (traffic.GetDispersion(octave) > 3 && skewness > 0.6 + 3 * std::sqrt(6 / octave.blocks))
        {
            // The run mixes calm spells with busy ones, whatever its shorter scales look like.
            for (Scale& shorter : m_scales)
            {
                shorter.skewed = shorter.trust = 1;
                shorter.looseness = 0;
            }
        }
    }
    m_sizesMakeBursts =
        m_sizes.GetByteWeightedMean() > 1.2 * m_sizes.GetMean() &&
        std::none_of(traffic.octaves.begin(), traffic.octaves.end(), [&](const Octave& octave) {
            return octave.blocks >= 30 && traffic.GetDispersion(octave) > 1.5;
        });
}

BurstLoss::Bounds
BurstLoss::GetBounds(const WaitingRoom& room, double bytesPerSecond) const
{
    const Link link(*this, room, bytesPerSecond);
    Bounds excesses;
    Bounds records;
    Shares middle;
    for (const Scale& scale : m_scales)
    {
        Bounds sum;
        link.ForEachExcess(scale, 1, [&](const BurstClass&, const Shares& excess, double rank) {
            // Among Gaussian arrivals, the few largest bursts say more of luck than of the mean.
            const double firm = std::pow(std::min(1.0, rank / 5), 2) / BURST_ODDS;
            sum.least += (scale.trust < 1 ? std::pow(firm, 1 - scale.trust) : 1) * excess;
            sum.most += excess;
        });
        const double margin = std::pow(BROWNIAN_FACTOR, scale.looseness);
        excesses = {MaxOf(excesses.least, sum.least), MaxOf(excesses.most, margin * sum.most)};
        middle = MaxOf(middle, sum.most);
        // The upper bound must not cut short what a sound smooth model extrapolates.
        const Shares next = link.GetLightRecord(scale, scale.tailIndex, 1);
        const Shares wide = link.GetLightRecord(scale,
                                                scale.tailIndex * std::exp2(scale.looseness),
                                                std::pow(1000, scale.looseness));
        records = {MaxOf(records.least, scale.skewed * scale.skewed * next),
                   MaxOf(records.most, std::pow(30, scale.looseness) * wide)};
    }
    excesses.least += records.least;
    excesses.most += records.most;
    Bounds bounds{MaxOf(LossOfExcess(excesses.least), GetOversized(room, m_sizes)),
                  LossOfExcess(excesses.most)};
    middle = LossOfExcess(middle);
    for (double Shares::*share : {&Shares::packets, &Shares::bytes})
    {
        const double loss = middle.*share;
        bounds.least.*share =
            std::max(bounds.least.*share, loss * std::min(1.0, loss / COMMON_LOSS));
        bounds.most.*share = std::min(bounds.most.*share, std::max(loss, COMMON_LOSS));
    }
    if (m_sizesMakeBursts && room.limit == WaitingRoom::Limit::PACKETS)
    {
        bounds.most = {1, 1};
    }
    return bounds;
}

BurstLoss::Overflows
BurstLoss::GetOverflows(const WaitingRoom& room, double bytesPerSecond) const
{
    const Link link(*this, room, bytesPerSecond);
    Overflows overflows;
    const Scale* dominant = nullptr;
    std::pair<double, double> most{0, 0};
    for (const Scale& scale : m_scales)
    {
        const Shares seen = link.GetExcess(scale, 1);
        overflows.seen = MaxOf(overflows.seen, LossOfExcess(seen));
        overflows.unseen =
            MaxOf(overflows.unseen, link.GetHeavyRecord(scale, Doubt(scale.tailIndex)));
        if (const std::pair weight{
                link.GetGoverning(seen),
                link.GetGoverning(link.GetLightRecord(scale, scale.tailIndex, 1))};
            weight > most)
        {
            most = weight;
            dominant = &scale;
        }
    }
    if (!dominant)
    {
        return overflows;
    }
    overflows.seconds = dominant->seconds;
    overflows.trust = dominant->trust;
    if (most.first <= 0)
    {
        return overflows;
    }
    SliceValues bySlice{};
    link.ForEachExcess(*dominant, 1, [&](const BurstClass& bursts, const Shares& excess, double) {
        for (uint32_t left = bursts.slices; left != 0; left &= left - 1)
        {
            bySlice[__builtin_ctz(left)] +=
                link.GetGoverning(excess) / __builtin_popcount(bursts.slices);
        }
    });
    overflows.episodes = most.first * most.first /
                         std::inner_product(bySlice.begin(), bySlice.end(), bySlice.begin(), 0.0);
    for (const Scale& scale : m_scales)
    {
        const double error = Doubt(scale.tailIndex) * std::sqrt(2 / overflows.episodes);
        overflows.shrunk =
            MaxOf(overflows.shrunk, link.GetExcess(scale, std::exp(-SHRINK_ERRORS * error)));
    }
    return overflows;
}

double
BurstLoss::GetLargestExcess(double bytesPerSecond) const
{
    double largest = 0;
    for (const Scale& scale : m_scales)
    {
        for (const BurstClass& bursts : scale.classes)
        {
            largest = std::max(largest, bursts.bytes - bytesPerSecond * bursts.seconds);
        }
    }
    return largest;
}

} // namespace ns3::queueing::detail
