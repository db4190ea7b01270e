// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_JSON_NETWORK_H
#define QP_DETAIL_JSON_NETWORK_H

#include "ns3/qp-network.h"

#include <nlohmann/json_fwd.hpp>
#include <ostream>

namespace ns3::queueing::detail
{

/// Writes the description of a network as one JSON object. UNLIMITED becomes null.
void WriteNetwork(const Network& network, std::ostream& stream);

/**
 * Reads what WriteNetwork wrote; an absent field keeps its default. Throws std::invalid_argument,
 * naming the field, for a wrong type, a route over a link that does not exist, a link without a
 * state, a list of over a million items, or queue discs nested over 8 deep.
 */
Network ReadNetwork(const nlohmann::json& json);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_JSON_NETWORK_H
