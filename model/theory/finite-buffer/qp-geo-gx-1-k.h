// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_GEO_GX_1_K_H
#define QP_GEO_GX_1_K_H

#include "ns3/qp-size-law.h"

#include <cstdint>
#include <vector>

namespace ns3::queueing
{

/// What the Geo/Gx/1/k queue does with a packet that does not fit.
enum class DropPolicy
{
    WHOLE,  //!< Drops it, as links do (refined)
    PARTIAL //!< Keeps the bytes that fit, as the paper's eq. 12-15 do (published)
};

/// The stationary state of a queue that limits its bytes.
struct GeoGx1kSolution
{
    double byteLoss{0};               //!< Share of the offered bytes that is lost
    double packetLoss{0};             //!< Share of the packets that is dropped or cut
    double meanBytes{0};              //!< Mean unsent bytes in the system
    double meanWaitBytes{0};          //!< Mean wait of a kept packet, in byte times
    double idle{0};                   //!< Probability of an empty system
    std::vector<double> distribution; //!< Probability of 0 to k + 1 bytes at the end of a slot
};

/**
 * Solves the queue of Mirtchev, "Study of Queueing Behaviour in IP Buffers", to about 1e-12
 * relative. A slot is one byte time, and the system holds k + 1 bytes.
 *
 * Throws std::invalid_argument unless 0 < load < mean size (a slot brings one packet at most),
 * k <= 2^26 and the largest size is at most 16384 bytes.
 */
GeoGx1kSolution SolveGeoGx1k(const SizeLaw& sizes, double load, uint64_t k, DropPolicy policy);

} // namespace ns3::queueing

#endif // QP_GEO_GX_1_K_H
