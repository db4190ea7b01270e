// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3-internals.h"

#include "open-member.h"

#include "ns3/tcp-congestion-ops.h"
#include "ns3/tcp-recovery-ops.h"
#include "ns3/tcp-tx-buffer.h"

namespace ns3::queueing::detail
{

QP_OPEN_MEMBER(SocketsMember, TcpL4Protocol::m_sockets);
QP_OPEN_MEMBER(EndPointMember, TcpSocketBase::m_endPoint);
QP_OPEN_MEMBER(EndPoint6Member, TcpSocketBase::m_endPoint6);
QP_OPEN_MEMBER(ControlBlockMember, TcpSocketBase::m_tcb);
QP_OPEN_MEMBER(ControlMember, TcpSocketBase::m_congestionControl);
QP_OPEN_MEMBER(RecoveryMember, TcpSocketBase::m_recoveryOps);
QP_OPEN_MEMBER(CloseOnEmptyMember, TcpSocketBase::m_closeOnEmpty);
QP_OPEN_MEMBER(StateMember, TcpSocketBase::m_state);
QP_OPEN_MEMBER(UnsentMember, TcpTxBuffer::m_appList);
QP_OPEN_MEMBER(StopEventMember, Application::m_stopEvent);
QP_OPEN_MEMBER(NextWriteMember, OnOffApplication::m_sendEvent);
QP_OPEN_MEMBER(NextTurnMember, OnOffApplication::m_startStopEvent);
QP_OPEN_MEMBER(OnRateMember, OnOffApplication::m_cbrRate);
QP_OPEN_MEMBER(WriteSizeMember, OnOffApplication::m_pktSize);
QP_OPEN_MEMBER(SizePolicyMember, QueueDisc::m_sizePolicy);
QP_OPEN_MEMBER(RefusalTraceMember, Queue<Packet>::m_traceDropBeforeEnqueue);

namespace
{

/// Older releases keep their sockets in a vector, where the newest are last.
template <typename Test>
Ptr<TcpSocketBase>
SearchSockets(const std::vector<Ptr<TcpSocketBase>>& sockets, const Test& test)
{
    for (auto socket = sockets.rbegin(); socket != sockets.rend(); ++socket)
    {
        if (test(**socket))
        {
            return *socket;
        }
    }
    return nullptr;
}

template <typename Map, typename Test>
Ptr<TcpSocketBase>
SearchSockets(const Map& sockets, const Test& test)
{
    for (const auto& [number, socket] : sockets)
    {
        if (test(*socket))
        {
            return socket;
        }
    }
    return nullptr;
}

} // namespace

Ptr<TcpSocketBase>
FindSocket(const TcpL4Protocol& tcp, const std::function<bool(const TcpSocketBase&)>& test)
{
    // One reading of the attribute SocketList takes a time that is quadratic in the sockets.
    return SearchSockets(ReadMember<SocketsMember>(tcp), test);
}

Ipv4EndPoint*
GetEndPoint(const TcpSocketBase& socket)
{
    return ReadMember<EndPointMember>(socket);
}

Ipv6EndPoint*
GetEndPoint6(const TcpSocketBase& socket)
{
    return ReadMember<EndPoint6Member>(socket);
}

const TcpSocketState&
GetControlBlock(const TcpSocketBase& socket)
{
    return *ReadMember<ControlBlockMember>(socket);
}

const Object*
GetCongestionControl(const TcpSocketBase& socket)
{
    return PeekPointer(ReadMember<ControlMember>(socket));
}

const Object*
GetRecovery(const TcpSocketBase& socket)
{
    return PeekPointer(ReadMember<RecoveryMember>(socket));
}

bool
IsClosedForWriting(const TcpSocketBase& socket)
{
    const TcpSocket::TcpStates_t state = ReadMember<StateMember>(socket).Get();
    return ReadMember<CloseOnEmptyMember>(socket) || state == TcpSocket::FIN_WAIT_1 ||
           state == TcpSocket::FIN_WAIT_2 || state == TcpSocket::CLOSING ||
           state == TcpSocket::LAST_ACK || state == TcpSocket::TIME_WAIT;
}

uint32_t
GetRecentWriteBytes(const TcpTxBuffer& buffer)
{
    // A segment may have taken a part of the oldest.
    const auto& unsent = ReadMember<UnsentMember>(buffer);
    return unsent.size() > 1 ? unsent.back()->GetSeqSize() : 0;
}

std::optional<Time>
GetStopTime(const Application& application)
{
    const uint64_t ticks = ReadMember<StopEventMember>(application).GetTs();
    return ticks > 0 ? std::optional(TimeStep(ticks)) : std::nullopt;
}

OnOffPhase
GetPhase(const OnOffApplication& application)
{
    return {ReadMember<NextWriteMember>(application),
            ReadMember<NextTurnMember>(application),
            ReadMember<OnRateMember>(application).GetBitRate(),
            ReadMember<WriteSizeMember>(application)};
}

bool
DelegatesMaxSize(const QueueDisc& disc)
{
    const QueueDiscSizePolicy policy = ReadMember<SizePolicyMember>(disc);
    return disc.GetNQueueDiscClasses() > 0 &&
           (policy == QueueDiscSizePolicy::SINGLE_CHILD_QUEUE_DISC ||
            (policy == QueueDiscSizePolicy::SINGLE_INTERNAL_QUEUE &&
             disc.GetNInternalQueues() == 0));
}

bool
HasMaxSize(const QueueDisc& disc)
{
    return DelegatesMaxSize(disc)
               ? HasMaxSize(*disc.GetQueueDiscClass(0)->GetQueueDisc())
               : ReadMember<SizePolicyMember>(disc) != QueueDiscSizePolicy::NO_LIMITS;
}

bool
HasDropListener(const Queue<Packet>& queue)
{
    return !ReadMember<RefusalTraceMember>(queue).IsEmpty();
}

} // namespace ns3::queueing::detail
