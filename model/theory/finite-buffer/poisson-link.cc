// SPDX-License-Identifier: GPL-2.0-or-later
#include "poisson-link.h"

#include "../../common/text.h"
#include "byte-fifo.h"
#include "work-chain.h"

#include "ns3/qp-mg1k.h"

#include <cmath>
#include <limits>

namespace ns3::queueing::detail
{
namespace
{

using Limit = WaitingRoom::Limit;

/// The only size, if all but a few stray packets have it.
std::optional<double>
OnlySize(const SizeLaw& sizes)
{
    const uint32_t lower = sizes.GetQuantile(0.001);
    return lower == sizes.GetQuantile(0.999) ? std::optional<double>(lower) : std::nullopt;
}

/// The packets in a device queue that takes one more while it holds at most `bytes`.
double
PacketsUpTo(double bytes, const SizeLaw& sizes)
{
    const std::optional<double> only = OnlySize(sizes);
    return bytes <= 0 ? 0
           : only     ? std::floor(bytes / *only) + 1
                      : std::round((bytes + sizes.GetByteWeightedMean() / 2) / sizes.GetMean());
}

LinkSolution
Unlimited(const SizeLaw& sizes, double load)
{
    Require(load < 1, "the load", load, "below 1 for a queue without a limit");
    const double residual = sizes.GetByteWeightedMean() / 2;
    const double wait = load * residual / (1 - load);
    return {0, 0, wait, wait, true, {}};
}

LinkSolution
PacketLimited(double packets, const SizeLaw& sizes, double load)
{
    // Well past the depth at which the loss underflows, the limit makes no difference.
    const double scale = sizes.GetLargest() / sizes.GetMean() / (1 - load);
    const bool deep = load < 1 && packets > 800 * scale;
    const double solved = deep ? std::ceil(60 * scale) : packets;
    Mg1kSolution queue = SolveMg1k(sizes, load, static_cast<uint64_t>(solved) + 1);
    const double loss = deep ? 0 : queue.packetLoss;
    const double work = (1 - queue.idle) * (queue.meanWaitBytes + sizes.GetByteWeightedMean() / 2);
    queue.distribution[1] += queue.distribution[0];
    queue.distribution.erase(queue.distribution.begin());
    return {loss, loss, queue.meanWaitBytes, work, true, std::move(queue.distribution)};
}

/// Whether the loss at this much work underflows.
bool
IsBottomless(double workLimit, const SizeLaw& sizes, double load)
{
    return load < 1 && workLimit * (1 - load) > 800.0 * sizes.GetLargest();
}

LinkSolution
FromQueue(const GeoGx1kSolution& queue, bool exact)
{
    return {queue.packetLoss, queue.byteLoss, queue.meanWaitBytes, queue.meanBytes, exact, {}};
}

} // namespace

double
GetPacketsAhead(const WaitingRoom& room, const SizeLaw& sizes)
{
    return room.extraPackets + PacketsUpTo(room.extraBytes, sizes);
}

std::optional<double>
GetPacketLimit(const WaitingRoom& room, const SizeLaw& sizes)
{
    const double extra = GetPacketsAhead(room, sizes);
    const std::optional<double> only = OnlySize(sizes);
    if (room.limit == Limit::PACKETS)
    {
        return room.size + extra;
    }
    if (only && room.limit == Limit::BYTES && room.size + room.uncountedBytes >= *only)
    {
        return std::floor(room.size / (*only - room.uncountedBytes)) + extra;
    }
    if (only && room.limit == Limit::THRESHOLD)
    {
        return std::floor(room.size / *only) + 1 + extra;
    }
    return std::nullopt;
}

double
GetWorkLimit(const WaitingRoom& room, const SizeLaw& sizes)
{
    const double mean = sizes.GetMean();
    if (const std::optional<double> packets = GetPacketLimit(room, sizes))
    {
        return *packets * mean + sizes.GetByteWeightedMean();
    }
    if (room.limit == Limit::NONE)
    {
        return std::numeric_limits<double>::infinity();
    }
    if (room.limit == Limit::BACKLOG)
    {
        return room.size;
    }
    // What the limit does not see: the framing, the device queue and the rest of the packet on
    // the wire.
    return room.size * mean / (mean - room.uncountedBytes) + GetPacketsAhead(room, sizes) * mean +
           sizes.GetByteWeightedMean() / 2;
}

LinkSolution
SolvePoissonLink(const WaitingRoom& room, const SizeLaw& sizes, double load, WaitLaw* waits)
{
    const bool threshold = room.limit == Limit::THRESHOLD;
    if ((threshold || room.limit == Limit::BYTES) && !GetPacketLimit(room, sizes) &&
        !IsBottomless(GetWorkLimit(room, sizes), sizes, load))
    {
        if (const std::optional<GeoGx1kSolution> queue =
                SolveByteFifo({sizes,
                               load,
                               room.size,
                               room.uncountedBytes,
                               GetPacketsAhead(room, sizes),
                               threshold},
                              waits))
        {
            return FromQueue(*queue, false);
        }
    }
    return SolveSmoothLink(room, sizes, load, waits);
}

LinkSolution
SolveSmoothLink(const WaitingRoom& room, const SizeLaw& sizes, double load, WaitLaw* waits)
{
    if (room.limit == Limit::NONE)
    {
        return Unlimited(sizes, load);
    }
    if (const std::optional<double> packets = GetPacketLimit(room, sizes))
    {
        LinkSolution solution = PacketLimited(*packets, sizes, load);
        solution.exact = room.extraBytes == 0 || OnlySize(sizes);
        return solution;
    }
    const double limit = GetWorkLimit(room, sizes);
    if (IsBottomless(limit, sizes, load))
    {
        return Unlimited(sizes, load);
    }
    const Admission rule = room.limit == Limit::THRESHOLD ? Admission::THRESHOLD : Admission::WHOLE;
    return FromQueue(SolvePoissonWork(sizes, load, limit, rule, waits),
                     room.limit == Limit::BACKLOG);
}

} // namespace ns3::queueing::detail
