// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_ARRIVAL_LAWS_H
#define QP_TEST_ARRIVAL_LAWS_H

#include "streams.h"

#include <algorithm>
#include <functional>
#include <map>

namespace ns3::queueing::test
{

/// Times, in any unit, and sizes.
using Packets = std::vector<std::pair<double, uint32_t>>;

/// Makes about so many packets.
using ArrivalLaw = std::function<Packets(Variates&, size_t)>;

/// Batches of one packet or more, with independent sizes.
inline ArrivalLaw
BatchArrivals(const std::function<double(Variates&)>& gap,
              const std::function<double(Variates&)>& batch,
              const SizeLaw& sizes = SizeLaw::Fixed(1000))
{
    return [=](Variates& variates, size_t count) {
        Packets packets;
        for (double time = 0; packets.size() < count; time += gap(variates))
        {
            for (auto left = static_cast<int>(batch(variates)); left > 0; --left)
            {
                packets.emplace_back(time, sizes.GetQuantile(variates.Uniform()));
            }
        }
        return packets;
    };
}

/// Sources whose periods lie within 20% of 1. With a mean on time they are off half of the time.
inline ArrivalLaw
ConstantRateArrivals(int sources, double onTime = INFINITY)
{
    return [=](Variates& variates, size_t count) {
        const double end = (std::isinf(onTime) ? 1 : 2) * static_cast<double>(count) / sources;
        Packets packets;
        for (int source = 0; source < sources; ++source)
        {
            const double period = 0.8 + 0.4 * variates.Uniform();
            for (double time = period * variates.Uniform(); time < end;)
            {
                packets.emplace_back(time, 1000);
                time += period;
                time += variates.Uniform() < period / onTime ? onTime * variates.Exponential() : 0;
            }
        }
        std::sort(packets.begin(), packets.end());
        return packets;
    };
}

/// Sources that send a packet for each unit of their on times, which average `onPackets`, as an
/// OnOffApplication does. On and off times are exponential, or Pareto with a finite `shape`.
inline ArrivalLaw
OnOffArrivals(int sources, double onPackets, double onShare, double shape = INFINITY)
{
    return [=](Variates& variates, size_t count) {
        const auto draw = [&](double mean) {
            const double exponential = variates.Exponential();
            return mean * (std::isinf(shape) ? exponential
                                             : (1 - 1 / shape) * std::exp(exponential / shape));
        };
        const double end = static_cast<double>(count) / sources / onShare;
        const double offTime = onPackets * (1 - onShare) / onShare;
        Packets packets;
        for (int source = 0; source < sources; ++source)
        {
            double due = variates.Uniform();
            double time = variates.Uniform() < onShare ? 0 : draw(offTime);
            while (time < end)
            {
                const double onTime = std::min(draw(onPackets), end - time);
                while (due < onTime)
                {
                    packets.emplace_back(time + due, 1000);
                    due += 1;
                }
                due -= onTime;
                time += onTime + draw(offTime);
            }
        }
        std::sort(packets.begin(), packets.end());
        return packets;
    };
}

/// Traffic that is not Poisson and that none of the module's sources makes, by name.
inline std::map<std::string, ArrivalLaw>
GetArrivalLaws()
{
    const auto always = [](double value) { return [=](Variates&) { return value; }; };
    const auto erlang = [](int stages) {
        return [=](Variates& variates) {
            double sum = 0;
            for (int stage = 0; stage < stages; ++stage)
            {
                sum += variates.Exponential();
            }
            return sum;
        };
    };
    const auto sometimes = [](double chance, double value) {
        return [=](Variates& variates) { return variates.Uniform() < chance ? value : 1; };
    };
    const auto one = always(1);
    return {
        {"Erlang-2 gaps", BatchArrivals(erlang(2), one)},
        {"Erlang-10 gaps", BatchArrivals(erlang(10), one)},
        {"uniform gaps", BatchArrivals(&Variates::Uniform, one)},
        {"fixed gaps, IMIX", BatchArrivals(one, one, SizeLaw::Imix())},
        {"hyperexponential gaps",
         BatchArrivals([=](Variates& v) { return sometimes(0.1, 20)(v) * v.Exponential(); }, one)},
        {"Poisson pairs", BatchArrivals(erlang(1), always(2))},
        {"Poisson tens, 64 bytes", BatchArrivals(erlang(1), always(10), SizeLaw::Fixed(64))},
        {"Poisson, rare batches of 30", BatchArrivals(erlang(1), sometimes(5e-4, 30))},
        {"Poisson, rare batches of 6", BatchArrivals(erlang(1), sometimes(1e-3, 6))},
        {"Poisson, rarer batches of 30", BatchArrivals(erlang(1), sometimes(5e-5, 30))},
        {"frames of 1 to 20 packets",
         BatchArrivals(one, [](Variates& v) { return 1 + 20 * v.Uniform(); })},
        {"5 constant rates", ConstantRateArrivals(5)},
        {"100 constant rates", ConstantRateArrivals(100)},
        {"3 on/off sources", ConstantRateArrivals(3, 30)},
        {"20 on/off sources", ConstantRateArrivals(20, 10)}};
}

/// Offers packets to a link from time 0, with their times scaled to give a load.
inline LinkReport
OfferAtLoad(detail::IdealLink&& link, const Packets& packets, double load)
{
    double bytes = 0;
    for (const auto& packet : packets)
    {
        bytes += packet.second;
    }
    const double scale = 8 * bytes / IDEAL_BPS / load / packets.back().first;
    for (const auto& [time, size] : packets)
    {
        link.Offer(time * scale, size);
    }
    return link.Finish();
}

} // namespace ns3::queueing::test

#endif // QP_TEST_ARRIVAL_LAWS_H
