// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3-internals.h"

#include "ns3/tcp-congestion-ops.h"
#include "ns3/tcp-recovery-ops.h"
#include "ns3/tcp-tx-buffer.h"

namespace ns3::queueing::detail
{

namespace members
{

/// C++ checks no access in an explicit instantiation, so one can hand out a pointer to any member.
template <typename Tag, auto MEMBER>
struct Opening
{
    friend constexpr auto PointerOf(Tag)
    {
        return MEMBER;
    }
};

#define QP_OPEN_MEMBER(Tag, member)                                                                \
    struct Tag                                                                                     \
    {                                                                                              \
    };                                                                                             \
    constexpr auto PointerOf(Tag);                                                                 \
    template struct Opening<Tag, &member>

QP_OPEN_MEMBER(Sockets, TcpL4Protocol::m_sockets);
QP_OPEN_MEMBER(EndPoint, TcpSocketBase::m_endPoint);
QP_OPEN_MEMBER(EndPoint6, TcpSocketBase::m_endPoint6);
QP_OPEN_MEMBER(ControlBlock, TcpSocketBase::m_tcb);
QP_OPEN_MEMBER(Control, TcpSocketBase::m_congestionControl);
QP_OPEN_MEMBER(Recovery, TcpSocketBase::m_recoveryOps);
QP_OPEN_MEMBER(CloseOnEmpty, TcpSocketBase::m_closeOnEmpty);
QP_OPEN_MEMBER(State, TcpSocketBase::m_state);
QP_OPEN_MEMBER(Unsent, TcpTxBuffer::m_appList);
QP_OPEN_MEMBER(StopEvent, Application::m_stopEvent);
QP_OPEN_MEMBER(NextWrite, OnOffApplication::m_sendEvent);
QP_OPEN_MEMBER(NextTurn, OnOffApplication::m_startStopEvent);
QP_OPEN_MEMBER(OnRate, OnOffApplication::m_cbrRate);
QP_OPEN_MEMBER(WriteSize, OnOffApplication::m_pktSize);
QP_OPEN_MEMBER(SizePolicy, QueueDisc::m_sizePolicy);
QP_OPEN_MEMBER(RefusalTrace, Queue<Packet>::m_traceDropBeforeEnqueue);

#undef QP_OPEN_MEMBER

template <typename Tag, typename Class>
const auto&
Read(const Class& object)
{
    return object.*PointerOf(Tag{});
}

/// Older releases keep their sockets in a vector, where the newest are last.
template <typename Test>
Ptr<TcpSocketBase>
Search(const std::vector<Ptr<TcpSocketBase>>& sockets, const Test& test)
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
Search(const Map& sockets, const Test& test)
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

} // namespace members

Ptr<TcpSocketBase>
FindSocket(const TcpL4Protocol& tcp, const std::function<bool(const TcpSocketBase&)>& test)
{
    // One reading of the attribute SocketList takes a time that is quadratic in the sockets.
    return members::Search(members::Read<members::Sockets>(tcp), test);
}

Ipv4EndPoint*
GetEndPoint(const TcpSocketBase& socket)
{
    return members::Read<members::EndPoint>(socket);
}

Ipv6EndPoint*
GetEndPoint6(const TcpSocketBase& socket)
{
    return members::Read<members::EndPoint6>(socket);
}

const TcpSocketState&
GetControlBlock(const TcpSocketBase& socket)
{
    return *members::Read<members::ControlBlock>(socket);
}

const Object*
GetCongestionControl(const TcpSocketBase& socket)
{
    return PeekPointer(members::Read<members::Control>(socket));
}

const Object*
GetRecovery(const TcpSocketBase& socket)
{
    return PeekPointer(members::Read<members::Recovery>(socket));
}

bool
IsClosedForWriting(const TcpSocketBase& socket)
{
    const TcpSocket::TcpStates_t state = members::Read<members::State>(socket).Get();
    return members::Read<members::CloseOnEmpty>(socket) || state == TcpSocket::FIN_WAIT_1 ||
           state == TcpSocket::FIN_WAIT_2 || state == TcpSocket::CLOSING ||
           state == TcpSocket::LAST_ACK || state == TcpSocket::TIME_WAIT;
}

uint32_t
GetRecentWriteBytes(const TcpTxBuffer& buffer)
{
    // A segment may have taken a part of the oldest.
    const auto& unsent = members::Read<members::Unsent>(buffer);
    return unsent.size() > 1 ? unsent.back()->GetSeqSize() : 0;
}

std::optional<Time>
GetStopTime(const Application& application)
{
    const uint64_t ticks = members::Read<members::StopEvent>(application).GetTs();
    return ticks > 0 ? std::optional(TimeStep(ticks)) : std::nullopt;
}

OnOffPhase
GetPhase(const OnOffApplication& application)
{
    return {members::Read<members::NextWrite>(application),
            members::Read<members::NextTurn>(application),
            members::Read<members::OnRate>(application).GetBitRate(),
            members::Read<members::WriteSize>(application)};
}

bool
DelegatesMaxSize(const QueueDisc& disc)
{
    const QueueDiscSizePolicy policy = members::Read<members::SizePolicy>(disc);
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
               : members::Read<members::SizePolicy>(disc) != QueueDiscSizePolicy::NO_LIMITS;
}

bool
HasDropListener(const Queue<Packet>& queue)
{
    return !members::Read<members::RefusalTrace>(queue).IsEmpty();
}

} // namespace ns3::queueing::detail
