// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SCALING_FIT_H
#define QP_DETAIL_SCALING_FIT_H

#include "ns3/qp-traffic-summary.h"

namespace ns3::queueing::detail
{

/**
 * Fits a power law to the Haar variances (Abry and Veitch's estimator), from the shortest time
 * scale above packet noise at which a straight line holds. Needs five such octaves.
 */
std::optional<ScalingFit> FitScaling(const std::vector<Octave>& octaves, double meanPacketBytes);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SCALING_FIT_H
