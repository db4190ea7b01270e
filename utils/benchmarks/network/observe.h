// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_NETWORK_OBSERVE_H
#define QP_UTILS_NETWORK_OBSERVE_H

#include "scenario.h"

#include "ns3/qp-report.h"

namespace ns3::queueing::benchmarks
{

/// What ns-3's own traces say of a link, so that the module is not its own witness.
struct TracedLink
{
    std::string name;           //!< As in reports
    uint64_t sentPackets{0};    //!< Their transmission has begun
    uint64_t droppedPackets{0}; //!< By the device or its disc
    double meanQueue{0};        //!< Packets in both, over the whole run
};

/// One run of a scenario with the module.
struct ObservedRun
{
    Report report;                 //!< Of all links and flows
    std::vector<TracedLink> links; //!< The forward direction of each core link
    std::vector<uint16_t> ports;   //!< The destination port of each flow
};

/// Builds and runs a scenario, with nothing of the module but InstallAll and the report.
ObservedRun ObserveScenario(const Scenario& scenario, uint64_t run);

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_NETWORK_OBSERVE_H
