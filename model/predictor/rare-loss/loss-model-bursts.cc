// SPDX-License-Identifier: GPL-2.0-or-later
// The part of LossModel that holds the smooth model against the bursts of the run.
#include "../../common/text.h"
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
    return traffic.bursts && traffic.bursts->searchedShare > 0.9;
}

} // namespace

std::optional<double>
LossModel::GetLargestBurst() const
{
    const double bytes = m_bursts && HasAllBursts(*m_measured)
                             ? m_bursts->GetLargestExcess(m_linkBytesPerSecond)
                             : 0;
    return bytes > 2 * m_curve.sizes.GetByteWeightedMean() ? std::optional(bytes) : std::nullopt;
}

bool
LossModel::HasOverflows(const WaitingRoom& room) const
{
    return m_bursts && room.limit != WaitingRoom::Limit::NONE &&
           m_bursts->GetOverflows(room, m_linkBytesPerSecond).episodes > 0;
}

MvaLoss
LossModel::BoundByBursts(const WaitingRoom& room, MvaLoss loss) const
{
    if (!m_bursts || room.limit == WaitingRoom::Limit::NONE)
    {
        return loss;
    }
    const BurstLoss::Bounds bounds = m_bursts->GetBounds(room, m_linkBytesPerSecond);
    // The bursts of a part of the run set no upper bound.
    const Shares most = HasAllBursts(*m_measured) ? bounds.most : Shares{1, 1};
    loss.packetLoss = std::max(bounds.least.packets, std::min(loss.packetLoss, most.packets));
    loss.byteLoss = std::max(bounds.least.bytes, std::min(loss.byteLoss, most.bytes));
    return loss;
}

void
LossModel::DescribeBursts(const WaitingRoom& room, bool moved, LossEstimate& estimate) const
{
    if (!m_bursts || room.limit == WaitingRoom::Limit::NONE)
    {
        return;
    }
    const BurstLoss::Overflows overflows = m_bursts->GetOverflows(room, m_linkBytesPerSecond);
    MvaLoss& loss = estimate.loss;
    // Chance alone often makes the one largest burst stand for several times the mean loss.
    const bool fallsShort = overflows.seen.bytes > 5 * loss.byteLoss;
    const bool telling =
        HasAllBursts(*m_measured) &&
        (overflows.trust >= 0.5 || (m_measured->capture && overflows.episodes > 0));
    if (!moved && !fallsShort && !telling)
    {
        return;
    }
    const double scatter = overflows.GetScatter();
    const auto low = [scatter](double value, double shrunk) {
        return ScaleOdds(std::min(value, shrunk), 1 / scatter);
    };
    const auto high = [scatter](double value, double seen, double unseen) {
        return ScaleOdds(std::max(value, seen + unseen), scatter);
    };
    estimate.further = {{low(loss.packetLoss, overflows.shrunk.packets),
                         low(loss.byteLoss, overflows.shrunk.bytes)},
                        {high(loss.packetLoss, overflows.seen.packets, overflows.unseen.packets),
                         high(loss.byteLoss, overflows.seen.bytes, overflows.unseen.bytes)}};
    loss.dominantSeconds =
        moved && overflows.seconds > 0 ? overflows.seconds : loss.dominantSeconds;

    const double episodes = std::round(overflows.episodes);
    if (episodes == 0)
    {
        estimate.warning =
            "the bursts of the run give no firm figure here, so it is an extrapolation";
    }
    else if (fallsShort)
    {
        estimate.warning = "the largest bursts of the run exceed what the model expects, so the "
                           "loss may be far higher";
    }
    else if (episodes < 5)
    {
        estimate.warning = Text("it rests on only ",
                                episodes,
                                episodes > 1 ? " stretches" : " stretch",
                                " of the run");
    }
    else if (moved)
    {
        estimate.warning.clear();
    }
    estimate.overflows = episodes > 0;
    estimate.inSample = moved && estimate.overflows;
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
    if (!m_bursts || !HasAllBursts(traffic) ||
        loss.byteLoss * static_cast<double>(traffic.packets) < 30)
    {
        return "";
    }
    return loss.byteLoss > 4 * m_bursts->GetOverflows(room, m_linkBytesPerSecond).seen.bytes
               ? "the bursts are smaller than their variance suggests"
               : "";
}

} // namespace ns3::queueing::detail
