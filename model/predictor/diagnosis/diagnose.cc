// SPDX-License-Identifier: GPL-2.0-or-later
#include "diagnose.h"

#include "../../common/text.h"
#include "inquiry.h"

#include <utility>

namespace ns3::queueing::detail
{

LinkEvidence
GetEvidence(const LinkReport& report)
{
    const auto measured = [&report](const char* metric) {
        // That of the network covers the whole run.
        const std::optional<Comparison> whole = report.Find("network", "refined", metric);
        return (whole && whole->measured ? whole->measured : report.FindMeasured(metric))
            .value_or(Estimate{})
            .value;
    };
    // These two leave out the warm-up, so only their ratio carries over to the whole run.
    const double device = report.FindFact("meanDeviceQueue").value_or(Estimate{}).value;
    const double both = device + report.FindFact("meanDiscQueue").value_or(Estimate{}).value;
    return {measured("meanQueue"),
            measured("meanWait"),
            measured("packetLoss"),
            measured("throughput"),
            static_cast<double>(report.offeredPackets),
            static_cast<double>(report.backlogPackets),
            both > 0 ? std::optional(measured("meanQueue") * device / both) : std::nullopt};
}

std::vector<Diagnosis>
Diagnose(const SolvedNetwork& solved, double maxWork, const RunEvidence& run)
{
    constexpr size_t MOST_OF_A_KIND = 3;
    constexpr size_t MOST = 20;
    Inquiry inquiry(solved, run, maxWork);
    std::vector<Diagnosis> first;
    std::vector<Diagnosis> later;
    // Mistakes in the script come first, then what limits the traffic, then what is only of
    // interest.
    for (const auto find : {FindLateDefault,
                            FindFillingBuffers,
                            FindOverload,
                            FindWindowLimits,
                            FindRandomLoss,
                            FindHiddenDeviceQueues,
                            FindUnfairness,
                            FindTimeouts,
                            FindFragmentation,
                            FindApplicationLimits,
                            FindShortSegments,
                            FindConstantRates})
    {
        find(inquiry);
        std::vector<Diagnosis> found = std::exchange(inquiry.GetFound(), {});
        if (found.size() > MOST_OF_A_KIND)
        {
            found.front().text += Text(" The same holds at ", found.size() - 1, " other links.");
            found.resize(1);
        }
        for (size_t i = 0; i < found.size(); ++i)
        {
            (i == 0 ? first : later).push_back(std::move(found[i]));
        }
    }
    first.insert(first.end(), later.begin(), later.end());
    first.resize(std::min(first.size(), MOST));
    return first;
}

} // namespace ns3::queueing::detail
