// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CHECK_NETWORK_H
#define QP_DETAIL_CHECK_NETWORK_H

#include "ns3/qp-network-solution.h"

namespace ns3::queueing::detail
{

/// Throws std::invalid_argument, naming the value, for a description that makes no sense.
void CheckNetwork(const Network& network, const NetworkEffort& effort);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CHECK_NETWORK_H
