// SPDX-License-Identifier: GPL-2.0-or-later
#include "loss-model.h"

#include "../../measure/detail/burst-meter.h"
#include "../../measure/detail/intervals.h"
#include "../../theory/detail/poisson-link.h"
#include "../../theory/detail/text.h"
#include "verdicts.h"

#include "ns3/qp-sizing.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

constexpr double FEWEST_BLOCKS = 8;

/// Bursts that were looked for in more than this share of the bytes stand for the whole run.
constexpr double WHOLE_RUN = 0.9;

/// The largest buffer that is searched.
constexpr uint64_t MOST_PACKETS = 10000000;

double
ByteRateOf(const TrafficSummary& traffic)
{
    return traffic.packetsPerSecond * traffic.sizes->GetMean();
}

TrafficCurve
MeasuredCurve(const TrafficSummary& traffic)
{
    TrafficCurve curve{*traffic.sizes, ByteRateOf(traffic), {}};
    const double unit = traffic.sizes->GetByteWeightedMean();
    for (const Octave& octave : traffic.octaves)
    {
        if (octave.blocks < FEWEST_BLOCKS || octave.mean <= 0)
        {
            continue;
        }
        // A declared rate may differ from the run's: it counts as more sources of the same kind.
        const double scale = curve.bytesPerSecond * octave.seconds / octave.mean;
        const double variance = scale * octave.variance;
        const double extra =
            scale * octave.thirdCumulant - curve.GetImpliedThirdCumulant(octave.seconds, variance);
        // The third cumulant is noisy and enters cubed, so only its part beyond 3 errors is used.
        const double noise =
            9 * 6 * std::pow(variance, 3) * (1 + 3 * unit / octave.mean) / octave.blocks;
        curve.scales.push_back(
            {octave.seconds, variance, extra * extra > noise ? extra - noise / extra : 0});
    }
    return curve;
}

/// The bytes of a burst that a room can store.
double
StoredBytesOf(const WaitingRoom& room, const SizeLaw& sizes)
{
    const double unit = sizes.GetByteWeightedMean();
    return std::max(GetWorkLimit(room, sizes) - unit / 2, unit);
}

/**
 * The loss that an excess stands for. Windows come in steps of about 1.4 and slide by a quarter of
 * their length, so the best one misses part of a burst, and no one length suits all bursts. A
 * slack of a fifth allows for the first, and the odds are raised by a factor for the
 * second. Both figures are empirical; the manual says on what traffic.
 */
constexpr double BURST_SLACK = 0.2;
constexpr double BURST_ODDS = 1.7;

double
LossOfExcess(double share)
{
    return BURST_ODDS * share / (1 + (BURST_ODDS - 1) * share);
}

} // namespace

Estimate
LossEstimate::Around(double value) const
{
    if (logError <= 0)
    {
        return {value, {}, {}};
    }
    const double factor = std::exp(std::min(logError, 200.0));
    return {value, value / factor, std::min(1.0, value * factor)};
}

double
GetGoverningLoss(const MvaLoss& loss, WaitingRoom::Limit limit)
{
    return limit == WaitingRoom::Limit::PACKETS ? loss.packetLoss : loss.byteLoss;
}

WaitingRoom::Limit
GetSizingLimit(const WaitingRoom& room)
{
    using Limit = WaitingRoom::Limit;
    return room.limit == Limit::NONE        ? Limit::PACKETS
           : room.limit == Limit::THRESHOLD ? Limit::BYTES
                                            : room.limit;
}

LossModel::LossModel(TrafficCurve curve, double linkBytesPerSecond)
    : m_curve(std::move(curve)),
      m_linkBytesPerSecond(linkBytesPerSecond),
      m_mva(m_curve, linkBytesPerSecond)
{
}

LossModel::LossModel(const TrafficSummary& traffic, double rateFactor)
    : LossModel(MeasuredCurve(traffic), rateFactor / traffic.GetSecondsPerByte())
{
    m_measured = &traffic;
}

bool
LossModel::CanMeasure(const TrafficSummary& traffic)
{
    return traffic.packets >= 200 &&
           std::any_of(traffic.octaves.begin(), traffic.octaves.end(), [](const Octave& octave) {
               return octave.blocks >= FEWEST_BLOCKS && octave.mean > 0;
           });
}

LossModel
LossModel::ForSizing(const TrafficSummary& traffic, double rateFactor)
{
    return traffic.notPoisson.empty()
               ? LossModel(TrafficCurve::Poisson(*traffic.sizes, ByteRateOf(traffic)),
                           rateFactor / traffic.GetSecondsPerByte())
               : LossModel(traffic, rateFactor);
}

std::optional<double>
LossModel::GetLargestBurst() const
{
    const bool counted = m_measured && m_measured->bursts && !m_measured->notPoisson.empty() &&
                         m_measured->bursts->GetSearchedShare() > WHOLE_RUN;
    const double bytes =
        counted ? m_measured->bursts->GetLargestExcess(m_linkBytesPerSecond, BURST_SLACK) : 0;
    return bytes > 2 * m_curve.sizes.GetByteWeightedMean() ? std::optional(bytes) : std::nullopt;
}

double
LossModel::GetLargestKnownRoom(WaitingRoom::Limit limit) const
{
    const double packets =
        GetLargestBurst() ? static_cast<double>(m_measured->packets) : MOST_PACKETS;
    return limit == WaitingRoom::Limit::PACKETS ? packets
                                                : std::round(packets * m_curve.sizes.GetMean());
}

LossModel
LossModel::AtRateFactor(double factor) const
{
    LossModel other(m_curve, factor * m_linkBytesPerSecond);
    other.m_measured = m_measured;
    return other;
}

const Octave&
LossModel::OctaveNear(double seconds) const
{
    const std::vector<Octave>& octaves = m_measured->octaves;
    return *std::find_if(octaves.begin(), octaves.end() - 1, [&](const Octave& octave) {
        return octave.seconds * M_SQRT2 > seconds || octave.blocks < 2 * FEWEST_BLOCKS;
    });
}

void
LossModel::AddSamplingError(LossEstimate& estimate) const
{
    const MvaLoss& loss = estimate.loss;
    if (!m_measured || loss.dominantSeconds <= 0)
    {
        return;
    }
    const double runSeconds = m_measured->toSeconds - m_measured->fromSeconds;
    const double blocks = runSeconds / loss.dominantSeconds;
    const Octave& octave = OctaveNear(loss.dominantSeconds);
    const double burstShare =
        std::max(0.0, 1 - 1 / std::max(m_measured->GetDispersion(octave), 1e-9));
    // The exponent is inversely proportional to the variance, and moves with z^3 / 6 of the skew.
    const double fromVariance = loss.exponent * std::sqrt(2 / blocks);
    const double fromSkew = std::pow(2 * loss.exponent * burstShare, 1.5) / std::sqrt(6 * blocks);
    const double fromRate = loss.rateElasticity * m_measured->loadError;
    estimate.logError = NORMAL_975 * std::hypot(fromVariance, fromSkew, fromRate);
    if (blocks < 100)
    {
        estimate.warning = Text("the dominant time scale, ",
                                WithUnit(loss.dominantSeconds, "s", 2),
                                ", is too long for this run to have measured; simulate ",
                                LongTime(100 * loss.dominantSeconds),
                                " or more");
    }
    else if (estimate.logError > std::log(5))
    {
        estimate.warning = "the run is too short to fix the prediction within a factor of 5";
    }
}

LossEstimate
LossModel::GetPublished(const WaitingRoom& room) const
{
    LossEstimate estimate{m_mva.GetPublished(room), 0, ""};
    AddSamplingError(estimate);
    return estimate;
}

LossEstimate
LossModel::GetRefined(const WaitingRoom& room) const
{
    LossEstimate estimate{m_mva.GetRefined(room), 0, ""};
    AddSamplingError(estimate);
    if (estimate.logError > 0 && room.limit != WaitingRoom::Limit::BACKLOG &&
        !GetPacketLimit(room, m_curve.sizes))
    {
        // The limit on the waiting bytes was taken as one on the work.
        estimate.logError = std::hypot(estimate.logError, 0.15);
    }
    if (m_measured && m_measured->bursts && !m_measured->notPoisson.empty() &&
        room.limit != WaitingRoom::Limit::NONE)
    {
        BlendInBursts(room, estimate);
    }
    if (m_measured && room.limit == WaitingRoom::Limit::PACKETS &&
        std::abs(m_measured->sizeCorrelation) > 0.6)
    {
        estimate.warning = JoinReasons(estimate.warning,
                                       "a packet's size depends on that of the one before, which "
                                       "the model ignores for a limit in packets");
    }
    if (const std::string cause = FindCauseOfLessLoss(room, estimate.loss); !cause.empty())
    {
        estimate.logError = std::hypot(estimate.logError, std::log(3));
        estimate.warning = JoinReasons(estimate.warning, cause + ", so the loss may be far lower");
    }
    return estimate;
}

std::string
LossModel::FindCauseOfLessLoss(const WaitingRoom& room, const MvaLoss& loss) const
{
    if (!m_measured || m_measured->notPoisson.empty())
    {
        return "";
    }
    const TrafficSummary& traffic = *m_measured;
    if (std::any_of(traffic.octaves.begin(), traffic.octaves.end(), [&](const Octave& octave) {
            return octave.blocks >= 30 && octave.mean > 0 && traffic.GetDispersion(octave) < 0.3;
        }))
    {
        return "the arrivals are close to periodic";
    }
    if (traffic.peakLoad)
    {
        return "the arrivals are held to a peak rate";
    }
    if (!traffic.bursts || traffic.bursts->GetSearchedShare() <= WHOLE_RUN ||
        loss.byteLoss * static_cast<double>(traffic.packets) < 30)
    {
        return "";
    }
    const BurstMeter::Excess excess = traffic.bursts->GetExcess(m_linkBytesPerSecond,
                                                                StoredBytesOf(room, m_curve.sizes),
                                                                BURST_SLACK);
    return loss.byteLoss > 4 * LossOfExcess(excess.share)
               ? "the bursts are smaller than their variance suggests"
               : "";
}

void
LossModel::BlendInBursts(const WaitingRoom& room, LossEstimate& estimate) const
{
    const SizeLaw& sizes = m_curve.sizes;
    const BurstMeter& bursts = *m_measured->bursts;
    const bool byPackets = room.limit == WaitingRoom::Limit::PACKETS;
    const double unit = sizes.GetByteWeightedMean();
    const double stored = StoredBytesOf(room, sizes);
    // Beyond the largest burst of the run, only the shape of the smooth model is left to go on.
    const double deepest = 0.9 * bursts.GetLargestExcess(m_linkBytesPerSecond, BURST_SLACK);
    if (deepest < 2 * unit)
    {
        return;
    }
    const BurstMeter::Excess excess =
        bursts.GetExcess(m_linkBytesPerSecond, std::min(stored, deepest), BURST_SLACK);

    const Octave& octave = OctaveNear(excess.seconds);
    const double skewness =
        octave.variance > 0 ? (octave.thirdCumulant -
                               m_curve.GetImpliedThirdCumulant(octave.seconds, octave.variance)) /
                                  std::pow(octave.variance, 1.5)
                            : 0;
    const double weight =
        m_measured->GetDispersion(octave) > 3 ? std::clamp((skewness - 0.2) / 0.4, 0.0, 1.0) : 0;

    MvaLoss& loss = estimate.loss;
    double smooth = loss.byteLoss;
    if (stored > deepest)
    {
        WaitingRoom anchor = room;
        anchor.size = byPackets ? std::max(1.0, std::round(room.size * deepest / stored))
                                : room.size * deepest / stored;
        smooth = std::max({m_mva.GetRefined(anchor).byteLoss, loss.byteLoss, 1e-300});
    }
    const double decay = stored > deepest ? loss.byteLoss / smooth : 1;
    // The bursts give at least a third of the loss even for Brownian traffic, their worst case.
    // Fewer than 10 of them bound it more loosely, and so do those of only a part of the run.
    const double fromBursts = LossOfExcess(excess.share);
    const double looseness = std::pow(std::max(1.0, 10 / std::max(excess.bursts, 1.0)), 2);
    const double bounded = std::clamp(smooth,
                                      fromBursts / 2 / looseness,
                                      3 * fromBursts * looseness / bursts.GetSearchedShare());
    const double blended =
        std::min(1.0, decay * std::pow(bounded, 1 - weight) * std::pow(fromBursts, weight));
    if (weight == 0 && bounded == smooth)
    {
        return;
    }
    // Under heavy overload a limit in bytes drops packets of every size.
    const double packetShare = loss.byteLoss > 0 ? loss.packetLoss / loss.byteLoss : 1;
    loss.byteLoss = blended;
    loss.packetLoss = blended * (packetShare + (1 - packetShare) * blended);
    if (stored > deepest)
    {
        estimate.logError += weight * std::log(10);
        estimate.warning = weight > 0 ? "no burst of the run would fill this buffer, and the tail "
                                        "of such skewed traffic cannot be extrapolated safely"
                                      : estimate.warning;
    }
    else if (weight >= 0.5 || excess.bursts >= 10)
    {
        loss.dominantSeconds = excess.seconds;
        estimate.logError = std::hypot(std::log(2), NORMAL_975 / std::sqrt(excess.bursts));
        estimate.warning =
            excess.bursts < 5
                ? Text("it rests on only ", excess.bursts, excess.bursts > 1 ? " bursts" : " burst")
                : "";
    }
}

std::optional<double>
LossModel::FindBuffer(WaitingRoom::Limit limit, double targetLoss) const
{
    // Bytes are searched in steps of a sixteenth of a packet, which no model here can better.
    const bool packets = limit == WaitingRoom::Limit::PACKETS;
    const double step = packets ? 1 : std::ceil(m_curve.sizes.GetMean() / 16);
    const auto lossOf = [&](uint64_t steps) {
        return GetGoverningLoss(GetRefined({limit, step * static_cast<double>(steps)}).loss, limit);
    };
    const auto least =
        static_cast<uint64_t>(packets ? 1 : std::ceil(m_curve.sizes.GetLargest() / step));
    const std::optional<uint64_t> steps =
        FindSmallestBuffer(lossOf, targetLoss, least, packets ? MOST_PACKETS : 16 * MOST_PACKETS);
    return steps ? std::optional(step * static_cast<double>(*steps)) : std::nullopt;
}

std::optional<double>
LossModel::FindRateFactor(const WaitingRoom& room, double targetLoss) const
{
    const double load = m_curve.bytesPerSecond / m_linkBytesPerSecond;
    const auto lossOf = [&](double other) {
        return GetGoverningLoss(AtRateFactor(load / other).GetRefined(room).loss, room.limit);
    };
    const std::optional<double> highest = FindHighestLoad(lossOf, targetLoss, 0.995, 1e-3);
    return highest ? std::optional(load / *highest) : std::nullopt;
}

std::vector<Series>
LossModel::GetCurves(WaitingRoom::Limit limit) const
{
    constexpr double DEEPEST = 1e-12;
    constexpr int POINTS = 16;
    const bool packets = limit == WaitingRoom::Limit::PACKETS;
    const double least = packets ? 1 : m_curve.sizes.GetLargest();
    const double known = GetLargestKnownRoom(limit);
    const double most =
        std::max(std::min(FindBuffer(limit, DEEPEST).value_or(known), known), least + 1);
    Series refined{"mva refined", false, {}};
    Series published{"mva published", false, {}};
    double lowest = 1;
    for (int point = 0; point <= POINTS; ++point)
    {
        // Even steps where the tail is exponential, and geometric ones where it is long.
        const double share = static_cast<double>(point) / POINTS;
        const double size = std::round(most > 300 * least ? least * std::pow(most / least, share)
                                                          : least + (most - least) * share);
        if (refined.points.empty() || size > refined.points.back().x)
        {
            // The estimates from a few bursts are noisy, but more room never loses more.
            const LossEstimate estimate = GetRefined({limit, size});
            lowest = std::min(lowest, GetGoverningLoss(estimate.loss, limit));
            refined.points.push_back({size, estimate.Around(lowest)});
            published.points.push_back(
                {size, {m_mva.GetPublished({limit, size}).packetLoss, {}, {}}});
        }
    }
    return {std::move(refined), std::move(published)};
}

} // namespace ns3::queueing::detail
