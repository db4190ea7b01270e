// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BURSTY_TRACES_H
#define QP_DETAIL_BURSTY_TRACES_H

#include "arrival-laws.h"

namespace ns3::queueing::test
{

/// A trace whose bursts differ in kind from seed to seed: in their tail, spacing and packet size.
inline Packets
DrawBurstyTrace(Variates& variates, size_t count)
{
    const double shape = 1.1 + variates.Uniform();
    const double chance = std::pow(0.01, variates.Uniform());
    const double spacing = variates.Uniform() < 0.2 ? 0 : std::pow(1e-3, variates.Uniform());
    const SizeLaw sizes = SizeLaw::Imix();
    const SizeLaw burstSizes =
        variates.Uniform() < 0.5 ? sizes : SizeLaw::Fixed(variates.Uniform() < 0.5 ? 64 : 1500);
    Packets packets;
    for (double time = 0; packets.size() < count; time += variates.Exponential())
    {
        packets.emplace_back(time, sizes.GetQuantile(variates.Uniform()));
        const double length =
            variates.Uniform() < chance ? 4 * std::exp(variates.Exponential() / shape) : 0;
        for (int i = 0; i < std::min(length, 600.0); ++i)
        {
            packets.emplace_back(time += spacing, burstSizes.GetQuantile(variates.Uniform()));
        }
    }
    return packets;
}

/// The mean rate of packets whose times are in seconds, in bit/s.
inline double
GetMeanBps(const Packets& packets)
{
    double bits = 0;
    for (const auto& packet : packets)
    {
        bits += 8.0 * packet.second;
    }
    return bits / (packets.back().first - packets.front().first);
}

/// The report on packets whose times are in seconds.
inline LinkReport
OfferAll(detail::IdealLink&& link, const Packets& packets)
{
    for (const auto& [time, bytes] : packets)
    {
        link.Offer(time, bytes);
    }
    return link.Finish();
}

/// The report of `mva` on them, as queue-predictor-trace makes it unless they are no `capture`.
inline LinkReport
Analyse(const Packets& packets,
        double rateBps,
        const WaitingRoom& room,
        double targetLoss = 1e-3,
        bool capture = true)
{
    return OfferAll(
        {rateBps, room, detail::CreatePredictors("mva"), {{}, {}, {}, targetLoss, capture}},
        packets);
}

/// The share of the packets that a link drops, or of their bytes if it limits those and drops more.
inline double
CountLoss(const Packets& packets, double rateBps, const WaitingRoom& room)
{
    const LinkReport report = OfferAll({rateBps, room, {}}, packets);
    const double bytes = 1.0 * report.droppedBytes / report.offeredBytes;
    return std::max(1.0 * report.droppedPackets / report.offeredPackets,
                    room.limit == WaitingRoom::Limit::BYTES ? bytes : 0);
}

} // namespace ns3::queueing::test

#endif // QP_DETAIL_BURSTY_TRACES_H
