// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_MG1K_H
#define QP_MG1K_H

#include "ns3/qp-size-law.h"

#include <cstdint>
#include <vector>

namespace ns3::queueing
{

/// The stationary state of a queue that limits its packets.
struct Mg1kSolution
{
    double packetLoss{0};             //!< Share of the packets, and of the bytes, that is lost
    double meanPackets{0};            //!< Time average, with the packet in service
    double meanWaiting{0};            //!< Time average, without the packet in service
    double meanWaitBytes{0};          //!< Mean wait of a kept packet, in byte times
    double idle{0};                   //!< Probability of an empty system
    std::vector<double> distribution; //!< Share of the time with 0 to k packets
};

/**
 * Solves M/G/1/K to about 1e-12 relative; k counts the packet in service.
 *
 * Throws std::invalid_argument unless 0 < load <= 1e6 and 1 <= k <= 1e7.
 */
Mg1kSolution SolveMg1k(const SizeLaw& sizes, double load, uint64_t k);

} // namespace ns3::queueing

#endif // QP_MG1K_H
