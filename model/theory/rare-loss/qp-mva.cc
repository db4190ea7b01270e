// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-mva.h"

#include "../../common/text.h"
#include "../finite-buffer/byte-fifo.h"
#include "../finite-buffer/poisson-link.h"
#include "overflow-paths.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_erf.h>

namespace ns3::queueing
{

using Limit = WaitingRoom::Limit;

struct MvaModel::State
{
    /// The exact loss of Poisson traffic over what the paths give for it.
    struct Correction
    {
        double packets;
        double bytes;
    };

    Correction Correct(const WaitingRoom& room) const
    {
        const detail::LinkSolution exact = detail::SolveSmoothLink(room, sizes, load);
        const double paths = poisson.Sum(tilts, LevelOf(room)).loss;
        return paths > 0 && exact.packetLoss > 0
                   ? Correction{exact.packetLoss / paths, exact.byteLoss / paths}
                   : Correction{1, 1};
    }

    detail::OverflowLevel LevelOf(const WaitingRoom& room) const
    {
        if (const std::optional<double> packets = detail::GetPacketLimit(room, sizes))
        {
            return {true, std::max(*packets, 0.5)};
        }
        const double unit = sizes.GetByteWeightedMean();
        return {false, std::max(detail::GetWorkLimit(room, sizes) - unit, unit / 2)};
    }

    SizeLaw sizes;
    double load;
    double bytesPerSecond; //!< Of the link
    detail::TiltTable tilts;
    detail::OverflowPaths traffic;
    detail::OverflowPaths poisson;
    std::array<std::optional<Correction>, 5> deep{}; //!< By kind of limit
};

MvaModel::MvaModel(const TrafficCurve& traffic, double linkBytesPerSecond)
{
    const double load = traffic.bytesPerSecond / linkBytesPerSecond;
    detail::RequireFraction("the load", load);
    detail::Require(!traffic.scales.empty(), "the number of time scales", 0, "at least 1");
    m_state = std::make_shared<State>(
        State{traffic.sizes,
              load,
              linkBytesPerSecond,
              detail::TiltTable(traffic.sizes),
              {traffic, linkBytesPerSecond},
              {TrafficCurve::Poisson(traffic.sizes, traffic.bytesPerSecond), linkBytesPerSecond}});
}

MvaLoss
MvaModel::GetPublished(const WaitingRoom& room) const
{
    const State& state = *m_state;
    if (room.limit == Limit::NONE)
    {
        return {};
    }
    const detail::OverflowLevel level = state.LevelOf(room);
    const double mean = state.sizes.GetMean();
    const double levelBytes = level.size * (level.packets ? mean : 1);
    const double spare = 1 - state.load;

    // Eq. 1, from one mean service time up; eighths of an octave between the tabulated scales.
    MvaLoss result;
    result.exponent = INFINITY;
    const auto& scales = state.traffic.GetScales();
    const auto first = std::find_if(scales.begin(), scales.end(), [&](const auto& scale) {
        return scale.byteTimes > 0.99 * mean;
    });
    const auto consider = [&](double time, double variance) {
        const double needed = levelBytes + spare * time;
        if (needed * needed < 2 * variance * result.exponent)
        {
            result.exponent = needed * needed / (2 * variance);
            result.dominantSeconds = time / state.bytesPerSecond;
            result.rateElasticity = needed * state.load * time / variance;
        }
    };
    for (auto scale = first; scale + 1 < scales.end(); ++scale)
    {
        for (const double share : {0.0, 0.25, 0.5, 0.75})
        {
            consider(scale->byteTimes + share * (scale[1].byteTimes - scale->byteTimes),
                     scale->variance + share * (scale[1].variance - scale->variance));
        }
    }

    // Eq. 3: the loss without a buffer, over the tail at level 0, times eq. 2.
    const double deviation = std::sqrt(first->variance);
    const double score = spare * mean / deviation;
    const double excess = score < 30 ? 1 - score / gsl_sf_hazard(score) : 1 / (score * score);
    const double scalar = deviation * excess / (std::sqrt(2 * M_PI) * state.load * mean);
    result.packetLoss = result.byteLoss = std::min(1.0, scalar * std::exp(-result.exponent));
    return result;
}

MvaLoss
MvaModel::GetRefined(const WaitingRoom& room) const
{
    State& state = *m_state;
    if (room.limit == Limit::NONE)
    {
        return {};
    }
    const detail::OverflowLevel level = state.LevelOf(room);
    const detail::OverflowSum paths = state.traffic.Sum(state.tilts, level);

    // The correction settles once the buffer holds several of the largest packets and is seldom
    // full.
    const double settledBytes =
        10.0 * state.sizes.GetLargest() +
        2 * state.sizes.GetByteWeightedMean() / std::max(1 - state.load, 0.002);
    const WaitingRoom settled =
        level.packets
            ? WaitingRoom{Limit::PACKETS,
                          std::min(std::ceil(settledBytes / state.sizes.GetMean()), 2000.0)}
            : WaitingRoom{room.limit, settledBytes};
    const bool isDeep = level.size >= settled.size;
    std::optional<State::Correction>& deep = state.deep.at(static_cast<size_t>(settled.limit));
    if (isDeep && !deep)
    {
        deep = state.Correct(settled);
    }
    const State::Correction correction = isDeep ? *deep : state.Correct(room);
    // In the tail, a packet in a device queue stands for more work than its mean size.
    const double decay = std::min(paths.exponent / level.size, 30.0 / state.sizes.GetLargest());
    const double unseen =
        level.packets ? 0
                      : detail::GetPacketsAhead(room, state.sizes) *
                            (detail::GetEffectiveSize(state.sizes, decay) - state.sizes.GetMean());
    const double loss = paths.loss * std::exp(-decay * unseen);
    return {std::min(1.0, loss * correction.packets),
            std::min(1.0, loss * correction.bytes),
            paths.dominantByteTimes / state.bytesPerSecond,
            paths.exponent,
            paths.rateElasticity};
}

double
GetVirtualQueueVarianceRatio(double tail, double alpha)
{
    detail::RequireFraction("the tail", tail);
    detail::Require(alpha > 1, "alpha", alpha, "above 1");
    return std::pow(alpha, 4) * (std::pow(tail, 1 - 1 / (alpha * alpha)) - tail) / (1 - tail);
}

} // namespace ns3::queueing
