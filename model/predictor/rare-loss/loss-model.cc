// SPDX-License-Identifier: GPL-2.0-or-later
#include "loss-model.h"

#include "../../common/text.h"
#include "../../measure/intervals.h"
#include "../../theory/finite-buffer/poisson-link.h"
#include "../verdicts.h"

#include "ns3/qp-sizing.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

constexpr double FEWEST_BLOCKS = 8;

/// The largest buffer that is searched.
constexpr uint64_t MOST_PACKETS = 10000000;

/// The smooth model needs a load below 1.
constexpr double HIGHEST_SMOOTH_LOAD = 0.9999;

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

} // namespace

Estimate
LossEstimate::Get(bool ofPackets) const
{
    const double value = ofPackets ? loss.packetLoss : loss.byteLoss;
    if (further)
    {
        const auto [least, most] = *further;
        return {value,
                ofPackets ? least.packets : least.bytes,
                ofPackets ? most.packets : most.bytes};
    }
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
      m_mva(m_curve, std::max(linkBytesPerSecond, m_curve.bytesPerSecond / HIGHEST_SMOOTH_LOAD))
{
}

LossModel::LossModel(const TrafficSummary& traffic, double rateFactor)
    : LossModel(MeasuredCurve(traffic), rateFactor / traffic.GetSecondsPerByte())
{
    m_measured = &traffic;
    if (traffic.bursts && !traffic.notPoisson.empty())
    {
        m_bursts = std::make_shared<const BurstLoss>(traffic, m_curve);
    }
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
    other.m_bursts = m_bursts;
    return other;
}

MvaLoss
LossModel::GetSmooth(const WaitingRoom& room) const
{
    MvaLoss loss = m_mva.GetRefined(room);
    if (const double carried = HIGHEST_SMOOTH_LOAD * m_linkBytesPerSecond / m_curve.bytesPerSecond;
        carried < 1)
    {
        loss.packetLoss = 1 - carried * (1 - loss.packetLoss);
        loss.byteLoss = 1 - carried * (1 - loss.byteLoss);
    }
    return loss;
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
    const Octave& octave = FindOctaveNear(*m_measured, loss.dominantSeconds);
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
                                ", is too long for this run to have measured; ",
                                m_measured->capture ? "capture " : "simulate ",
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

MvaLoss
LossModel::EstimateRefined(const WaitingRoom& room) const
{
    return BoundByBursts(room, GetSmooth(room));
}

LossEstimate
LossModel::GetRefined(const WaitingRoom& room) const
{
    const MvaLoss smooth = GetSmooth(room);
    LossEstimate estimate{smooth, 0, ""};
    AddSamplingError(estimate);
    if (estimate.logError > 0 && room.limit != WaitingRoom::Limit::BACKLOG &&
        !GetPacketLimit(room, m_curve.sizes))
    {
        // The limit on the waiting bytes was taken as one on the work.
        estimate.logError = std::hypot(estimate.logError, 0.15);
    }
    estimate.loss = BoundByBursts(room, smooth);
    DescribeBursts(room,
                   GetGoverningLoss(estimate.loss, room.limit) !=
                       GetGoverningLoss(smooth, room.limit),
                   estimate);
    if (m_measured && room.limit == WaitingRoom::Limit::PACKETS &&
        std::abs(m_measured->sizeCorrelation) > 0.6)
    {
        estimate.warning = JoinReasons(estimate.warning,
                                       "a packet's size depends on that of the one before, which "
                                       "the model ignores for a limit in packets");
    }
    // Bursts that overflow, or that raise the smooth model's figure, settle that it is not too
    // high.
    if (estimate.overflows || estimate.loss.byteLoss > smooth.byteLoss)
    {
        return estimate;
    }
    if (const std::string cause = FindCauseOfLessLoss(room, estimate.loss); !cause.empty())
    {
        estimate.logError = std::hypot(estimate.logError, std::log(3));
        estimate.warning = JoinReasons(estimate.warning, cause + ", so the loss may be far lower");
    }
    return estimate;
}

std::optional<double>
LossModel::FindBuffer(WaitingRoom::Limit limit, double targetLoss) const
{
    // Bytes are searched in steps of a sixteenth of a packet, which no model here can better.
    const bool packets = limit == WaitingRoom::Limit::PACKETS;
    const double step = packets ? 1 : std::ceil(m_curve.sizes.GetMean() / 16);
    const auto lossOf = [&](uint64_t steps) {
        return GetGoverningLoss(EstimateRefined({limit, step * static_cast<double>(steps)}), limit);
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
        return GetGoverningLoss(AtRateFactor(load / other).EstimateRefined(room), room.limit);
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

    for (int point = 0; point <= POINTS; ++point)
    {
        // Even steps where the tail is exponential, and geometric ones where it is long.
        const double share = static_cast<double>(point) / POINTS;
        const double size = std::round(most > 300 * least ? least * std::pow(most / least, share)
                                                          : least + (most - least) * share);
        if (refined.points.empty() || size > refined.points.back().x)
        {
            refined.points.push_back({size, GetRefined({limit, size}).Get(packets)});
            published.points.push_back(
                {size, {m_mva.GetPublished({limit, size}).packetLoss, {}, {}}});
        }
    }
    return {std::move(refined), std::move(published)};
}

} // namespace ns3::queueing::detail
