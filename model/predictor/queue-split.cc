// SPDX-License-Identifier: GPL-2.0-or-later
#include "queue-split.h"

#include "../measure/log-bins.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

void
AddQueueSplit(const WaitingRoom& device, LinkReport& report)
{
    const std::optional<Estimate> queue = report.FindMeasured("meanQueue");
    const std::optional<Estimate> size = report.FindFact("meanSize");
    const std::optional<Curve> curve = report.FindCurve("queueDistribution");
    if (!queue || !size || !curve)
    {
        return;
    }
    const bool inPackets = device.limit == WaitingRoom::Limit::PACKETS;
    const double room = inPackets ? device.size : std::floor(device.size / size->value) + 1;
    double inDevice = 0;
    double inDisc = 0;
    double overflowing = 0;
    for (const Series& series : curve->series)
    {
        for (size_t i = 0; series.measured && i < series.points.size(); ++i)
        {
            // A point is the middle of a bin, and has the share of each length in it.
            const auto& [length, density] = series.points[i];
            const size_t bin = LogBins<5>::Of(static_cast<uint64_t>(length));
            const double share =
                density.value * (LogBins<5>::Lowest(bin + 1) - LogBins<5>::Lowest(bin));
            inDevice += share * std::min(length, room);
            inDisc += share * std::max(0.0, length - room);
            overflowing += length > room ? share : 0;
        }
    }
    // Bins blur the lengths on both sides of the limit, so the side that is seen less is used.
    inDisc = std::clamp(overflowing < 0.5 ? inDisc : queue->value - inDevice, 0.0, queue->value);
    const std::string remark = inPackets ? "" : "for packets of the mean size";
    report.findings.facts.insert(
        report.findings.facts.end(),
        {{"meanDeviceQueue",
          "mean queue in the device",
          "packets",
          Estimate{queue->value - inDisc, {}, {}},
          remark},
         {"meanDiscQueue", "mean queue in the disc", "packets", Estimate{inDisc, {}, {}}, remark}});
}

} // namespace ns3::queueing::detail
