// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_SIMULATE_H
#define QP_UTILS_SIMULATE_H

#include "../shared/flags.h"

#include "ns3/qp-report.h"

namespace ns3::queueing::programs
{

/// Adds every flag of queue-predictor-compare.
void AddCompareFlags(Flags& flags);

/// Simulates the bottleneck that the flags describe. The caller destroys the simulator.
Report SimulateBottleneck(const Flags& flags);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_SIMULATE_H
