// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_RANDOM_BURSTS_H
#define QP_DETAIL_RANDOM_BURSTS_H

#include "ns3/qp-network.h"

#include <vector>

namespace ns3::queueing::detail
{

/// Whether over a tenth of the bytes of these flows come neither at constant rates on a regular
/// schedule nor as Poisson arrivals.
bool HasRandomBursts(const Network& network, const std::vector<uint32_t>& flows);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_RANDOM_BURSTS_H
