// SPDX-License-Identifier: GPL-2.0-or-later
#include "qp-what-if.h"

#include "../model/common/spelling.h"
#include "../model/common/text.h"
#include "../model/predictor/network/network-tolerances.h"
#include "what-if-change.h"
#include "what-if-report.h"

#include <algorithm>
#include <stdexcept>

namespace ns3::queueing
{

Network
ChangeNetwork(Network network, const std::vector<std::string>& changes)
{
    using namespace detail;
    CheckSavedNetwork(network);
    std::vector<NetworkChange> ordered(changes.begin(), changes.end());
    // A new algorithm comes with its own defaults, which must not undo the other changes, and a
    // buffer that is given as a time needs the new rate.
    std::stable_partition(ordered.begin(), ordered.end(), [](const NetworkChange& change) {
        return change.setting == "disc" || change.setting == "control" ||
               change.setting == "deviceQueue" || change.setting == "rate" ||
               change.setting == "oneWayRate";
    });
    for (const NetworkChange& change : ordered)
    {
        if (change.setting == "duration" || change.setting == "stop")
        {
            ChangeDuration(change, network);
        }
        else if (!ChangeLinks(change, network) && !ChangeFlows(change, network))
        {
            change.Refuse(
                "a link has rate, delay, oneWayRate, oneWayDelay, buffer, deviceQueue, "
                "disc, disc.ATTRIBUTE, errorRate, byteErrorRate and bitErrorRate; TCP "
                "has control, control.ATTRIBUTE, socketBuffer, sendBuffer, "
                "receiveBuffer, ecn and pacing; and the network has duration and stop" +
                SuggestWord(
                    change.setting,
                    Split("rate delay oneWayRate oneWayDelay buffer deviceQueue disc errorRate "
                          "byteErrorRate bitErrorRate control socketBuffer sendBuffer "
                          "receiveBuffer ecn pacing duration stop",
                          ' ')));
        }
    }
    return network;
}

Report
PredictNetwork(Network network, const NetworkEffort& effort)
{
    return detail::MakePredictedReport(std::move(network), {effort});
}

Report
WhatIf(const Report& report, const std::vector<std::string>& changes, const NetworkEffort& effort)
{
    return detail::AnswerWhatIf(report, changes, effort, true);
}

Report
detail::AnswerWhatIf(const Report& saved,
                     const std::vector<std::string>& changes,
                     const NetworkEffort& effort,
                     bool diagnose)
{
    if (!saved.network)
    {
        throw std::invalid_argument(
            saved.runs > 1 ? "the report is a merge or a sweep, and holds no network; give the "
                             "report of one run"
                           : "the report holds no network; simulate the script again with this "
                             "version of queue-predictor, and with the predictor 'network' on");
    }
    WhatIfTerms terms{effort, {}, diagnose};
    for (const LinkReport& link : saved.links)
    {
        const std::optional<Comparison> wait = link.Find("network", "refined", "meanWait");
        if (wait && wait->tolerance >= BURST_TOLERANCE)
        {
            terms.burstyLinks.insert(link.name);
        }
    }
    Report report = MakePredictedReport(ChangeNetwork(*saved.network, changes), terms);
    report.ns3 = saved.ns3;
    report.seed = saved.seed;
    report.run = saved.run;
    report.settings = saved.settings;
    for (const std::string& change : changes)
    {
        const size_t equals = change.rfind('=');
        report.settings[change.substr(0, equals)] = change.substr(equals + 1);
    }
    return report;
}

} // namespace ns3::queueing
