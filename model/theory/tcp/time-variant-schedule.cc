// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../common/text.h"
#include "tcp-path.h"

#include "ns3/qp-time-variant-queue.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing
{

std::vector<TransientMeans>
SolveLoadSchedule(double rateBps,
                  double packetBytes,
                  size_t bufferPackets,
                  const std::function<double(double)>& loadAt,
                  double seconds,
                  double binSeconds)
{
    using namespace detail;
    // So many small sources are within 1% of a Poisson process in variance.
    constexpr double SOURCES_PER_LOAD = 100;
    RequirePositive("the rate", rateBps);
    RequirePositive("the packet size", packetBytes);
    RequireBins(seconds, binSeconds);
    Require(bufferPackets >= 1 && bufferPackets < 1000000,
            "the buffer in packets",
            bufferPackets,
            "from 1 to 999999");
    const double slotSeconds = 8 * packetBytes / rateBps;
    RequirePositive("the time of a packet", slotSeconds);

    TimeVariantQueue queue(bufferPackets);
    TcpPath path;
    std::vector<double> chances;
    double work = 0;
    for (double slot = 0; path.GetEnd() < seconds; ++slot)
    {
        const double load = loadAt((slot + 0.5) * slotSeconds);
        Require(load >= 0 && load <= 10, "the load", load, "from 0 to 10");
        const double sources = std::ceil(load * SOURCES_PER_LOAD);
        const double perSlot = (sources + static_cast<double>(bufferPackets) + 10) * (2 + load) / 3;
        work += perSlot;
        Require(std::max(work, seconds / slotSeconds * static_cast<double>(bufferPackets)) <= 3e8,
                "the duration",
                seconds,
                "shorter for this rate, buffer and load");
        chances.assign(static_cast<size_t>(sources), load / std::max(1.0, sources));
        const TimeVariantQueue::Slot step = queue.Step(chances);
        // The chain is that of M/D/1/K at its departures. Over time the link is also full, for
        // the share of the time that equals the loss, and one packet is on the wire while it is
        // busy.
        const double mean = queue.GetMean();
        const double full = step.offered > 0 ? step.dropped / step.offered : 0;
        const double waiting =
            mean + full * (static_cast<double>(bufferPackets) + 1 - mean) - step.departed;
        path.Add((slot + 1) * slotSeconds,
                 {waiting,
                  queue.GetMeanSquare() - mean * mean + waiting * waiting,
                  step.offered / slotSeconds,
                  step.dropped / slotSeconds,
                  step.departed / slotSeconds,
                  step.departed * rateBps});
    }
    return path.Summarize(seconds, binSeconds, static_cast<double>(bufferPackets)).trajectory;
}

} // namespace ns3::queueing
