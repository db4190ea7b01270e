// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_FBM_FLUID_H
#define QP_UTILS_FBM_FLUID_H

#include <cstdint>

namespace ns3::queueing::benchmarks
{

/// What a fluid queue did at one level. The errors are standard errors, as shares of the figures.
struct FluidEvents
{
    double tail;
    double tailError;
    double interval; //!< In dominant times
    double intervalError;
};

/**
 * Simulates the stationary fluid queue under fractional Brownian motion, in pairs of independent
 * paths. By self-similarity a case is only H and the level's score. It shares no code with the
 * module's formulas or its source of traffic.
 */
FluidEvents SimulateFluidQueue(double hurst, double score, uint32_t pairs, uint32_t seed);

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_FBM_FLUID_H
