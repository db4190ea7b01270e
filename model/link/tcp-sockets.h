// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_SOCKETS_H
#define QP_DETAIL_TCP_SOCKETS_H

#include "../discovery/packet-fields.h"

#include "ns3/node.h"
#include "ns3/qp-tcp-model.h"
#include "ns3/tcp-socket-base.h"
#include "ns3/tcp-tx-buffer.h"

#include <string>

namespace ns3::queueing::detail
{

/// A TCP socket, named as its outgoing packets are. A listener's destination is all zeros.
struct NamedSocket
{
    Ptr<TcpSocketBase> socket;
    FlowKey key;
    bool ipv6;
};

/// The TCP sockets of a node.
std::vector<NamedSocket> ListTcpSockets(const Node& node);

/// What the sockets and the application of a connection are set to.
struct TcpSender
{
    TcpFlow flow;            //!< Without what depends on the route
    std::string control;     //!< Such as Cubic
    double packetBytes{0};   //!< On the wire
    double ackBytes{0};      //!< On the wire
    bool knownGreedy{false}; //!< Its application keeps the send buffer full
    bool knownStart{false};  //!< An application gave the start time
    Ptr<TcpTxBuffer> buffer; //!< Outlives the node, and shows whether the data runs out
    std::string obstacle;
    std::string warning;
};

/// Reads the settings of a connection. The receiver may be the listening socket.
TcpSender ReadTcpSender(const NamedSocket& sender,
                        const TcpSocketBase& receiver,
                        double nowSeconds);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_SOCKETS_H
