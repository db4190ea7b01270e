// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_READ_SOCKETS_H
#define QP_DETAIL_READ_SOCKETS_H

#include "../../common/causes.h"
#include "flow-address.h"

#include "ns3/node.h"
#include "ns3/qp-network.h"
#include "ns3/tcp-socket-base.h"

namespace ns3::queueing::detail
{

/// The socket of a node that sends the segments of a flow, or null.
Ptr<TcpSocketBase> FindSendingSocket(const Node& node, const FlowAddress& flow);

/// Whether a socket still has its address and port.
bool IsBound(const TcpSocketBase& socket);

/// The settings of a connection for the data that go from `sender` to `receiver`.
TcpSettings ReadTcpSettings(const TcpSocketBase& sender,
                            const TcpSocketBase& receiver,
                            Causes& obstacles);

/// The TCP header of a data segment, with the options that both sockets use.
double GetTcpHeaderBytes(const TcpSocketBase& sender, const TcpSocketBase& receiver);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_READ_SOCKETS_H
