// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-accuracy.h"

#include "../verdicts.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

TcpAccuracy
GetTcpAccuracy(const TcpScenario& scenario, const TransientMeans& predicted)
{
    bool cubic = false;

    double longestRtt = 0;
    double firstStart = predicted.toSeconds;
    for (const TcpFlow& flow : scenario.flows)
    {
        if (flow.control == TcpFlow::Control::CUBIC)
        {
            cubic = true;
        }
        longestRtt = std::max(longestRtt, flow.rttSeconds);
        firstStart = std::min(firstStart, flow.startSeconds);
    }
    const bool few = scenario.flows.size() < 8;
    // A short queue is a few packets off, whatever its length.
    TcpAccuracy accuracy{(few ? 0.2 : 0.12) + 1 / std::max(1.0, predicted.meanQueue),
                         (cubic ? 0.5 : 0.35) + (few ? 0.3 : 0),
                         predicted.throughputBps < 0.95 * scenario.rateBps ? 0.06 : 0.03,
                         ""};
    const auto warn = [&](bool condition, const char* reason) {
        accuracy.warning = JoinReasons(accuracy.warning, condition ? reason : "");
    };
    const double segments =
        (longestRtt * scenario.rateBps / 8 / scenario.packetBytes + predicted.meanQueue) /
        std::max<double>(1, scenario.flows.size());
    warn(scenario.bufferPackets < 10, "the model is not validated for buffers below 10 packets");
    warn(predicted.packetLoss > 0.25, "the model is not validated for losses above 25%");
    warn(predicted.packetLoss > 0 && segments > 300,
         "the model is not validated for windows above 300 segments");
    warn(predicted.toSeconds - firstStart < 50 * (longestRtt + predicted.meanWaitSeconds),
         "the run is under 50 round trips long, so the first slow start decides the means");
    const bool loses = predicted.packetLoss > 1e-7;
    warn(loses && !scenario.flows.empty() && scenario.flows.size() < 4,
         "with fewer than 4 flows, one timeout can move the queue by half");
    warn(loses && cubic && few, "with few CUBIC flows, the loss can be off by a factor of 2");
    return accuracy;
}

} // namespace ns3::queueing::detail
