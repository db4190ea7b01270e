// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_NETWORK_DESCRIPTIONS_H
#define QP_UTILS_NETWORK_DESCRIPTIONS_H

#include "ns3/qp-network.h"

namespace ns3::queueing::benchmarks
{

/// The same network with every rate, buffer and amount of data multiplied, and times unchanged.
Network Enlarge(Network network, double factor);

/**
 * Dumbbells that share nothing, each with so many endless TCP flows between hosts of their own. The
 * bottleneck has 1 Mbit/s and 10 packets for each flow.
 */
Network DescribeDumbbells(uint32_t dumbbells, uint32_t flows, const std::string& disc);

/// Such bottlenecks in a row. Each has so many flows of its own, and one more crosses them all.
Network DescribeChain(uint32_t hops, uint32_t flows, const std::string& disc);

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_NETWORK_DESCRIPTIONS_H
