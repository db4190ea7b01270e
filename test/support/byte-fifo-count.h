// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_BYTE_FIFO_COUNT_H
#define QP_TEST_BYTE_FIFO_COUNT_H

#include "../../model/theory/finite-buffer/byte-fifo.h"
#include "streams.h"

#include <deque>

namespace ns3::queueing::test
{

/// Plays a ByteFifo packet by packet, until it has dropped `drops` or been offered `packets`.
inline GeoGx1kSolution
CountByteFifo(const detail::ByteFifo& fifo, double drops, double packets, uint64_t seed)
{
    const auto ahead = static_cast<size_t>(fifo.packetsAhead);
    Variates variates(seed);
    std::deque<std::pair<double, double>> waiting; // when each starts, and its counted bytes
    GeoGx1kSolution sums;
    double time = 0;
    double busyUntil = 0;
    double counted = 0;
    double offered = 0;
    double offeredBytes = 0;
    for (; offered < packets && sums.packetLoss < drops; ++offered)
    {
        time += variates.Exponential() * fifo.sizes.GetMean() / fifo.load;
        for (; !waiting.empty() && waiting.front().first <= time; waiting.pop_front())
        {
            counted -= waiting.size() > ahead ? waiting[ahead].second : 0;
        }
        const double bytes = fifo.sizes.GetQuantile(variates.Uniform());
        offeredBytes += bytes;
        if (counted + (fifo.threshold ? 0 : bytes - fifo.uncountedBytes) > fifo.limitBytes)
        {
            ++sums.packetLoss;
            sums.byteLoss += bytes;
            continue;
        }
        const double start = std::max(time, busyUntil);
        counted += waiting.size() >= ahead ? bytes - fifo.uncountedBytes : 0;
        waiting.emplace_back(start, bytes - fifo.uncountedBytes);
        sums.meanWaitBytes += start - time;
        busyUntil = start + bytes;
    }
    sums.meanWaitBytes /= offered - sums.packetLoss;
    sums.packetLoss /= offered;
    sums.byteLoss /= offeredBytes;
    return sums;
}

/// Two to five sizes or a wide range, at a load of 0.4 to 1.2, with room for 1 to 25 of the
/// largest.
inline detail::ByteFifo
RandomByteFifo(Variates& variates)
{
    const auto below = [&](double count) {
        return static_cast<uint32_t>(count * variates.Uniform());
    };
    std::vector<SizeLaw::Atom> atoms{{1500, 1.0 + below(4)}};
    for (uint32_t more = 1 + below(4); more > 0; --more)
    {
        atoms.push_back(
            {static_cast<uint32_t>(40 * std::pow(30, variates.Uniform())), 1.0 + below(6)});
    }
    const SizeLaw sizes =
        below(8) > 0 ? SizeLaw(atoms) : SizeLaw::Decreasing(64, 200 + below(1300));
    const double largest = std::pow(25, variates.Uniform());
    const double ahead = std::array{0, 1, 1, 1, 2, 5, 20, 100}.at(below(8));
    return {sizes,
            0.4 + 0.8 * variates.Uniform(),
            std::floor(sizes.GetLargest() * (below(2) > 0 ? std::round(largest) : largest)),
            ahead > 0 ? 2U : 0U,
            ahead,
            ahead == 0 && below(2) > 0};
}

} // namespace ns3::queueing::test

#endif // QP_TEST_BYTE_FIFO_COUNT_H
