// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OPEN_TRAFFIC_H
#define QP_DETAIL_OPEN_TRAFFIC_H

#include "../queue-predictor.h"
#include "solved-network.h"

namespace ns3::queueing::detail
{

/**
 * Whether the network's description tells more of a metric, on a link without TCP, than the link's
 * own arrivals do: it has the phases of constant rates, and the links that space out Poisson
 * packets.
 */
bool KnowsBetter(const SolvedNetwork& solved,
                 uint32_t link,
                 const TrafficSummary& traffic,
                 const std::string& metric);

/// Widens and marks a prediction for a link whose bursts are shorter than the description holds.
void WarnOfUnseenBursts(Prediction& prediction);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OPEN_TRAFFIC_H
