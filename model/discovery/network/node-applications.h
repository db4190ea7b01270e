// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NODE_APPLICATIONS_H
#define QP_DETAIL_NODE_APPLICATIONS_H

#include "ns3/application.h"
#include "ns3/node.h"
#include "ns3/qp-network.h"
#include "ns3/socket.h"

#include <list>

namespace ns3::queueing::detail
{

/// The applications of one node, each of which is looked at once.
class NodeApplications
{
  public:
    explicit NodeApplications(Ptr<Node> node);

    /// Takes in the applications that have been initialised since the last call.
    void Update();

    /// The BulkSendApplication or OnOffApplication that has just connected a socket, or null.
    Ptr<Application> TakeOwner(const Socket& socket);

    /// When the applications stop whose sockets cannot be told, in order.
    const std::vector<double>& GetStops() const
    {
        return m_stops;
    }

  private:
    Ptr<Node> m_node;
    uint32_t m_count{0};                     //!< Of the applications that have been looked at
    std::list<Ptr<Application>> m_unclaimed; //!< Of those two kinds; none has been an owner yet
    std::vector<double> m_stops;
};

/// When an initialised application stops, or UNLIMITED.
double GetStopSeconds(const Application& application);

/// The MaxBytes of a BulkSendApplication or an OnOffApplication, or UNLIMITED.
double GetMaxBytes(const Application& application);

/// The demand of a BulkSendApplication that connects at `openSeconds`.
Demand ReadBulkDemand(const Application& bulk, double openSeconds);

/// Whether one of a node's applications hands packets straight to a device.
bool HasPacketSocketApplication(const Node& node);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NODE_APPLICATIONS_H
