// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NS3_INTERNALS_H
#define QP_DETAIL_NS3_INTERNALS_H

#include "ns3/application.h"
#include "ns3/onoff-application.h"
#include "ns3/queue-disc.h"
#include "ns3/queue.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/tcp-socket-base.h"

#include <functional>
#include <optional>

namespace ns3::queueing::detail
{

// What discovery reads of members which ns-3 does not make public. Nothing here writes.

/// The newest socket of a protocol that passes a test, or null.
Ptr<TcpSocketBase> FindSocket(const TcpL4Protocol& tcp,
                              const std::function<bool(const TcpSocketBase&)>& test);

/// The end point of an open IPv4 socket, or null.
Ipv4EndPoint* GetEndPoint(const TcpSocketBase& socket);

/// The end point of an open IPv6 socket, or null.
Ipv6EndPoint* GetEndPoint6(const TcpSocketBase& socket);

/// The state that a socket shares with its congestion control.
const TcpSocketState& GetControlBlock(const TcpSocketBase& socket);

/// The congestion control that a socket runs.
const Object* GetCongestionControl(const TcpSocketBase& socket);

/// The recovery algorithm that a socket runs.
const Object* GetRecovery(const TcpSocketBase& socket);

/// Whether the application has closed a socket or shut down its sending side.
bool IsClosedForWriting(const TcpSocketBase& socket);

/// The size of a recent write that is still whole in the buffer, or 0.
uint32_t GetRecentWriteBytes(const TcpTxBuffer& buffer);

/// When an initialised application stops. Its attribute counts from its initialisation.
std::optional<Time> GetStopTime(const Application& application);

/// Where an OnOffApplication is in its schedule.
struct OnOffPhase
{
    const EventId& nextWrite; //!< Pending while it is on
    const EventId& nextTurn;  //!< The end of this on or off time
    uint64_t rateBps;
    uint32_t writeBytes;
};

OnOffPhase GetPhase(const OnOffApplication& application);

/// Whether QueueDisc::GetMaxSize would return, and not abort.
bool HasMaxSize(const QueueDisc& disc);

/// Whether the disc leaves its limit to its child.
bool DelegatesMaxSize(const QueueDisc& disc);

/// Whether anything listens to the packets that a queue refuses, as flow control does.
bool HasDropListener(const Queue<Packet>& queue);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NS3_INTERNALS_H
