// SPDX-License-Identifier: GPL-2.0-or-later
// The part of LossModel that holds the smooth model against the bursts of the run.
#include "../../common/text.h"
#include "../../measure/arrivals/burst-meter.h"
#include "../../measure/intervals.h"
#include "../../theory/finite-buffer/poisson-link.h"
#include "../verdicts.h"
#include "loss-model.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

/// Whether bursts were looked for in so much of the run that they stand for all of it.
bool
HasAllBursts(const TrafficSummary& traffic)
{
    return traffic.bursts && traffic.bursts->GetSearchedShare() > 0.9;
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

std::optional<double>
LossModel::GetLargestBurst() const
{
    const bool counted = m_measured && !m_measured->notPoisson.empty() && HasAllBursts(*m_measured);
    const double bytes =
        counted ? m_measured->bursts->GetLargestExcess(m_linkBytesPerSecond, BURST_SLACK) : 0;
    return bytes > 2 * m_curve.sizes.GetByteWeightedMean() ? std::optional(bytes) : std::nullopt;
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
    // In traffic that is otherwise smooth, the skew is that of rare spikes, which only add loss.
    const double weight = m_measured->GetDispersion(octave) > 3 || bounded < fromBursts
                              ? std::clamp((skewness - 0.2) / 0.4, 0.0, 1.0)
                              : 0;
    const double blended =
        std::min(1.0, decay * std::pow(bounded, 1 - weight) * std::pow(fromBursts, weight));
    // Chance alone often makes the one largest burst stand for several times the mean loss.
    const double shortfall = std::pow(fromBursts / bounded, 1 - weight);
    const bool fallsShort = shortfall > (stored > deepest ? 50 : 5);
    if (weight == 0 && bounded == smooth && !fallsShort)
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
    if (fallsShort)
    {
        estimate.logError = std::max(estimate.logError, std::log(shortfall));
        estimate.warning = JoinReasons(estimate.warning,
                                       "the largest bursts of the run exceed what the model "
                                       "expects, so the loss may be far higher");
    }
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
    if (!HasAllBursts(traffic) || loss.byteLoss * static_cast<double>(traffic.packets) < 30)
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

} // namespace ns3::queueing::detail
