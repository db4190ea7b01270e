// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROBE_PATH_H
#define QP_DETAIL_PROBE_PATH_H

#include "probe-queue.h"

namespace ns3::queueing::detail
{

/// The output gaps of pairs that pass one or more independent queues in turn.
std::vector<Cumulants> PassPairs(const std::vector<ProbeQueue>& path,
                                 const std::vector<double>& inputGapSeconds);

/**
 * Whether the work that a train of `trainBytes` leaves behind is negligible, against the work's own
 * deviation, after a pause. The hop must be valid.
 */
bool RecoversWithin(const ProbedHop& hop, double trainBytes, double pauseSeconds);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PROBE_PATH_H
