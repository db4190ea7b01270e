// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-sockets.h"

#include "../common/ns3-version.h"
#include "../discovery/attributes.h"
#include "../discovery/describe-link.h"

#include "ns3/boolean.h"
#include "ns3/bulk-send-application.h"
#include "ns3/double.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/object-ptr-container.h"
#include "ns3/onoff-application.h"
#include "ns3/packet-sink.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/uinteger.h"

#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

void
ReadEndPoint(const Address& address, std::array<uint8_t, 16>& bytes, uint16_t& port)
{
    if (InetSocketAddress::IsMatchingType(address))
    {
        const InetSocketAddress end = InetSocketAddress::ConvertFrom(address);
        end.GetIpv4().Serialize(bytes.data());
        port = end.GetPort();
    }
    else if (Inet6SocketAddress::IsMatchingType(address))
    {
        const Inet6SocketAddress end = Inet6SocketAddress::ConvertFrom(address);
        end.GetIpv6().Serialize(bytes.data());
        port = end.GetPort();
    }
}

template <typename Type>
Ptr<Type>
FindPointer(const ObjectBase& object, const char* name)
{
    PointerValue value;
    return object.GetAttributeFailSafe(name, value) ? value.Get<Type>() : nullptr;
}

double
ReadCount(const ObjectBase& object, const char* name)
{
    return static_cast<double>(FindAttribute<UintegerValue>(object, name).value_or(0));
}

double
ReadSeconds(const ObjectBase& object, const char* name)
{
    return FindAttribute<TimeValue>(object, name).value_or(Time()).GetSeconds();
}

void
ReadControl(const TcpSocketBase& socket, TcpSender& sender)
{
    const Ptr<Object> control = FindPointer<Object>(socket, "CongestionOps");
    const std::string type = control ? control->GetInstanceTypeId().GetName() : "unknown";
    sender.control = type.rfind("ns3::Tcp", 0) == 0 ? type.substr(8) : type;
    TcpFlow& flow = sender.flow;
    if (sender.control == "Cubic")
    {
        flow.control = TcpFlow::Control::CUBIC;
        flow.cubicFriendly =
            FindAttribute<BooleanValue>(*control, "TcpFriendliness").value_or(false);
        flow.cubicBeta = FindAttribute<DoubleValue>(*control, "Beta").value_or(flow.cubicBeta);
        flow.cubicScale = FindAttribute<DoubleValue>(*control, "C").value_or(flow.cubicScale);
        flow.hyStart = FindAttribute<BooleanValue>(*control, "HyStart").value_or(true);
        return;
    }
    flow.control =
        sender.control == "LinuxReno" ? TcpFlow::Control::LINUX_RENO : TcpFlow::Control::NEW_RENO;
    if (sender.control != "NewReno" && sender.control != "LinuxReno")
    {
        sender.obstacle = "a flow uses " + type + ", and the model knows only Reno and CUBIC";
    }
    else if (FindAttribute<DoubleValue>(*control, "BetaLoss").value_or(0.5) != 0.5)
    {
        sender.obstacle = "a flow has another BetaLoss than 0.5, and the model's Reno halves";
    }
}

/// A socket does not show whether it paces, so only the default can be read.
bool
IsPacingTheDefault()
{
    TypeId::AttributeInformation information;
    return TcpSocketState::GetTypeId().LookupAttributeByName("EnablePacing", &information) &&
           information.initialValue->SerializeToString(information.checker) == "true";
}

/// A script's own application does not show its socket; the one that started last is taken.
void
ReadApplication(const Ptr<TcpSocketBase>& socket, double nowSeconds, TcpSender& sender)
{
    const Ptr<Node> node = socket->GetNode();
    Ptr<Application> owner;
    for (uint32_t i = 0; i < node->GetNApplications(); ++i)
    {
        const Ptr<Application> application = node->GetApplication(i);
        const Ptr<BulkSendApplication> bulk = DynamicCast<BulkSendApplication>(application);
        const Ptr<OnOffApplication> onOff = DynamicCast<OnOffApplication>(application);
        if (bulk || onOff)
        {
            if (PeekPointer(bulk ? bulk->GetSocket() : onOff->GetSocket()) != PeekPointer(socket))
            {
                continue;
            }
            owner = application;
            sender.knownGreedy = !onOff;
            const auto off = FindPointer<ConstantRandomVariable>(*application, "OffTime");
            if (onOff && !(off && off->GetConstant() == 0))
            {
                sender.obstacle = "a flow is application-limited: its OnOffApplication pauses";
            }
            break;
        }
        const double start = ReadSeconds(*application, "StartTime");
        const double stop = ReadSeconds(*application, "StopTime");
        if (!DynamicCast<PacketSink>(application) && start <= nowSeconds &&
            (stop == 0 || stop > nowSeconds) &&
            application->GetInstanceTypeId().GetName().rfind("ns3::Udp", 0) != 0 &&
            (!owner || start >= ReadSeconds(*owner, "StartTime")))
        {
            owner = application;
        }
    }
    if (owner)
    {
        const double stop = ReadSeconds(*owner, "StopTime");
        sender.knownStart = true;
        sender.flow.startSeconds = ReadSeconds(*owner, "StartTime");
        sender.flow.stopSeconds = stop > 0 ? stop : TcpFlow::NONE;
    }
}

} // namespace

std::vector<NamedSocket>
ListTcpSockets(const Node& node)
{
    std::vector<NamedSocket> sockets;
    const Ptr<TcpL4Protocol> tcp = node.GetObject<TcpL4Protocol>();
    ObjectPtrContainerValue list;
    if (!tcp || !tcp->GetAttributeFailSafe("SocketList", list))
    {
        return sockets;
    }
    for (auto entry = list.Begin(); entry != list.End(); ++entry)
    {
        NamedSocket named{DynamicCast<TcpSocketBase>(entry->second), {}, false};
        Address local;
        if (!named.socket || named.socket->GetSockName(local) != 0)
        {
            continue;
        }
        ReadEndPoint(local, named.key.source, named.key.sourcePort);
        // Asking an unbound socket for its peer would set its error number.
        Address peer;
        if (named.key.sourcePort != 0 && named.socket->GetPeerName(peer) == 0)
        {
            ReadEndPoint(peer, named.key.destination, named.key.destinationPort);
            named.key.protocol = PacketFields::TCP;
            named.ipv6 = Inet6SocketAddress::IsMatchingType(local);
            sockets.push_back(named);
        }
    }
    return sockets;
}

TcpSender
ReadTcpSender(const NamedSocket& named, const TcpSocketBase& receiver, double nowSeconds)
{
    const TcpSocketBase& socket = *named.socket;
    const auto both = [&](const char* option) {
        return FindAttribute<BooleanValue>(socket, option).value_or(false) &&
               FindAttribute<BooleanValue>(receiver, option).value_or(false);
    };
    TcpSender sender;
    sender.buffer = socket.GetTxBuffer();
    const double segment = std::max(1.0, ReadCount(socket, "SegmentSize"));
    sender.ackBytes = FRAMING_BYTES + (named.ipv6 ? 40 : 20) + (both("Timestamp") ? 32 : 20);
    sender.packetBytes = segment + sender.ackBytes;

    TcpFlow& flow = sender.flow;
    flow.ns3Minor = NS3_MINOR;
    const double windowBytes = std::min({ReadCount(socket, "SndBufSize"),
                                         ReadCount(receiver, "RcvBufSize"),
                                         both("WindowScaling") ? TcpFlow::NONE : 65535});
    flow.maxWindow = std::max(1.0, std::floor(windowBytes / segment));
    flow.initialWindow = std::max(1.0, ReadCount(socket, "InitialCwnd"));
    flow.initialThreshold = ReadCount(socket, "InitialSlowStartThreshold") / segment;
    flow.segmentsPerAck = ReadSeconds(receiver, "DelAckTimeout") > 0
                              ? std::max(1.0, ReadCount(receiver, "DelAckCount"))
                              : 1;
    flow.minRtoSeconds = socket.GetMinRto().GetSeconds();
    flow.synTimeoutSeconds = ReadSeconds(socket, "ConnTimeout");
    ReadApplication(named.socket, nowSeconds, sender);
    if (IsPacingTheDefault())
    {
        sender.obstacle = "the senders pace their packets";
    }
    ReadControl(socket, sender);
    if (!both("Sack"))
    {
        sender.warning = "without SACK, more is lost than the model says";
    }
    return sender;
}

} // namespace ns3::queueing::detail
