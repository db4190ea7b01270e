// SPDX-License-Identifier: GPL-2.0-or-later
#include "read-sockets.h"

#include "attribute-handle.h"
#include "ns3-internals.h"
#include "read-algorithm.h"

#include "ns3/boolean.h"
#include "ns3/ipv4-end-point.h"
#include "ns3/ipv6-end-point.h"
#include "ns3/uinteger.h"

#include <type_traits>

namespace ns3::queueing::detail
{

namespace
{

template <typename EndPoint>
bool
Sends(EndPoint* end, const FlowAddress& flow)
{
    return end && end->GetLocalPort() == flow.sourcePort &&
           end->GetPeerPort() == flow.destinationPort &&
           IpAddress(end->GetPeerAddress()) == flow.destination;
}

struct SocketAttributes
{
    TypeId type{TcpSocketBase::GetTypeId()};
    ClassAttribute<BooleanValue> scaling{type, "WindowScaling"};
    ClassAttribute<BooleanValue> sack{type, "Sack"};
    ClassAttribute<BooleanValue> timestamp{type, "Timestamp"};
    ClassAttribute<BooleanValue> noDelay{type, "TcpNoDelay"};
    ClassAttribute<UintegerValue> maxWindow{type, "MaxWindowSize"};
    ClassAttribute<UintegerValue> segmentsPerAck{type, "DelAckCount"};
    ClassAttribute<TimeValue> ackTimeout{type, "DelAckTimeout"};
    ClassAttribute<TimeValue> synTimeout{type, "ConnTimeout"};
};

const SocketAttributes&
GetSocketAttributes()
{
    static const SocketAttributes attributes;
    return attributes;
}

/// Only newer releases have the alternative backoff of RFC 8511.
template <typename Block, typename = void>
constexpr bool HAS_ABE = false;
template <typename Block>
constexpr bool HAS_ABE<Block, std::void_t<decltype(Block::m_abeEnabled)>> = true;

/// It is an attribute of the socket, but the congestion control acts on it.
template <typename Block>
void
ReadAbe([[maybe_unused]] const Block& block, [[maybe_unused]] Algorithm& control)
{
    if constexpr (HAS_ABE<Block>)
    {
        control.settings["UseAbe"] = block.m_abeEnabled ? 1 : 0;
    }
}

void
ReadAlgorithms(const TcpSocketBase& sender, TcpSettings& tcp, Causes& obstacles)
{
    if (typeid(sender) != typeid(TcpSocketBase))
    {
        AddCause(obstacles, "its socket is a " + GetClassName(sender) + ", not ns-3's own");
    }
    if (const Object* control = GetCongestionControl(sender))
    {
        tcp.control = ReadAlgorithm(*control);
    }
    const Object* recovery = GetRecovery(sender);
    const std::string name = recovery ? GetClassName(*recovery) : "ns3::TcpClassicRecovery";
    tcp.proportionalRecovery = name == "ns3::TcpPrrRecovery";
    if (!tcp.proportionalRecovery && name != "ns3::TcpClassicRecovery")
    {
        AddCause(obstacles, "it recovers from loss with " + name);
    }
}

} // namespace

Ptr<TcpSocketBase>
FindSendingSocket(const Node& node, const FlowAddress& flow)
{
    // This is once per connection, and ns-3 makes a like search for every segment that arrives.
    const Ptr<TcpL4Protocol> tcp = node.GetObject<TcpL4Protocol>();
    const auto sends = [&flow](const TcpSocketBase& socket) {
        return flow.source.IsIpv4() ? Sends(GetEndPoint(socket), flow)
                                    : Sends(GetEndPoint6(socket), flow);
    };
    return tcp ? FindSocket(*tcp, sends) : nullptr;
}

bool
IsBound(const TcpSocketBase& socket)
{
    return GetEndPoint(socket) || GetEndPoint6(socket);
}

TcpSettings
ReadTcpSettings(const TcpSocketBase& sender, const TcpSocketBase& receiver, Causes& obstacles)
{
    const TcpSocketState& block = GetControlBlock(sender);
    const SocketAttributes& attributes = GetSocketAttributes();
    TcpSettings tcp;
    ReadAlgorithms(sender, tcp, obstacles);
    ReadAbe(block, tcp.control);
    tcp.segmentBytes = std::max(1U, block.m_segmentSize);
    tcp.sendBufferBytes = sender.GetTxBuffer()->MaxBufferSize();
    // The field has 16 bits, and RFC 7323 shifts it by 14 at most.
    const double scale =
        attributes.scaling.Read(sender) && attributes.scaling.Read(receiver) ? 1 << 14 : 1;
    tcp.receiveWindowBytes =
        std::min<double>(receiver.GetRxBuffer()->MaxBufferSize(),
                         scale * static_cast<double>(attributes.maxWindow.Read(receiver)));
    tcp.initialWindow = std::max(1U, block.m_initialCWnd);
    if (block.m_initialSsThresh != std::numeric_limits<uint32_t>::max())
    {
        tcp.initialThreshold = block.m_initialSsThresh / tcp.segmentBytes;
    }
    tcp.segmentsPerAck =
        std::max(1.0, static_cast<double>(attributes.segmentsPerAck.Read(receiver)));
    tcp.ackTimeoutSeconds = attributes.ackTimeout.Read(receiver).GetSeconds();
    tcp.minRtoSeconds = sender.GetMinRto().GetSeconds();
    tcp.synTimeoutSeconds = attributes.synTimeout.Read(sender).GetSeconds();
    tcp.duplicateAcks = sender.GetRetxThresh();
    tcp.sack = attributes.sack.Read(sender) && attributes.sack.Read(receiver);
    tcp.noDelay = attributes.noDelay.Read(sender);
    tcp.ecn = block.m_ecnState.Get() != TcpSocketState::ECN_DISABLED;
    tcp.scalableEcn = tcp.ecn && block.m_ectCodePoint == TcpSocketState::Ect1;
    tcp.pacing = block.m_pacing;
    tcp.paceInitialWindow = block.m_paceInitialWindow;
    tcp.pacingSlowStartRatio = block.m_pacingSsRatio / 100.0;
    tcp.pacingAvoidanceRatio = block.m_pacingCaRatio / 100.0;
    tcp.maxPacingBps = static_cast<double>(block.m_maxPacingRate.GetBitRate());
    return tcp;
}

double
GetTcpHeaderBytes(const TcpSocketBase& sender, const TcpSocketBase& receiver)
{
    const ClassAttribute<BooleanValue>& timestamp = GetSocketAttributes().timestamp;
    return timestamp.Read(sender) && timestamp.Read(receiver) ? 32 : 20;
}

} // namespace ns3::queueing::detail
