// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_NETWORK_BUILD_H
#define QP_UTILS_NETWORK_BUILD_H

#include "scenario.h"

#include "ns3/net-device.h"

namespace ns3::queueing::benchmarks
{

/// What a judge must know of a scenario that is ready to run.
struct BuiltScenario
{
    std::vector<Ptr<NetDevice>> coreDevices; //!< The forward direction of each core link
    std::vector<uint16_t> ports;             //!< The destination port of each flow
};

/**
 * Resets ns-3's defaults, builds a scenario from stock parts, and schedules its end. Each `run`
 * moves the starts and the access delays a little, so that runs of TCP are samples too.
 */
BuiltScenario BuildScenario(const Scenario& scenario, uint64_t run);

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_NETWORK_BUILD_H
