// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_JSON_NETWORK_H
#define QP_DETAIL_JSON_NETWORK_H

#include "json-pieces.h"

#include "ns3/qp-network.h"

#include <nlohmann/json_fwd.hpp>
#include <ostream>

namespace ns3::queueing::detail
{

/// Writes the description of a network as one JSON object. UNLIMITED becomes null.
void WriteNetwork(const Network& network, std::ostream& stream);

/// Reads what WriteNetwork wrote, in pieces; an absent field keeps its default.
class NetworkGatherer
{
  public:
    /// Gathers the long lists of the field "network" of the file that `pieces` is to read.
    explicit NetworkGatherer(JsonPieces& pieces);

    /**
     * The network, given what is left of its field. Throws std::invalid_argument, naming the field,
     * for a wrong type, a route over a link that does not exist, a link without a state, a list of
     * over a million items, or queue discs nested over 8 deep.
     */
    Network Finish(const nlohmann::json& rest);

  private:
    std::vector<NetworkLink> m_links;
    std::vector<NetworkFlow> m_flows;
    // Those of the link or the flow that is being read.
    std::vector<LinkState> m_states;
    std::vector<NetworkRoute> m_routes;
    std::vector<Demand> m_demand;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_JSON_NETWORK_H
