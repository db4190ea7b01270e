// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-reader.h"

#include "csma-settings.h"
#include "ns3-internals.h"
#include "read-algorithm.h"
#include "read-disc.h"
#include "read-errors.h"

#include "ns3/channel.h"
#include "ns3/drop-tail-queue.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv6-l3-protocol.h"
#include "ns3/node.h"
#include "ns3/queue-limits.h"
#include "ns3/tbf-queue-disc.h"

namespace ns3::queueing::detail
{

namespace
{

constexpr const char* POINT_TO_POINT_DEVICE = "ns3::PointToPointNetDevice";
constexpr const char* SIMPLE_DEVICE = "ns3::SimpleNetDevice";

/// Flow control listened first, so it has stopped the disc by now if it is tied to this queue.
void
CheckFlowControl(std::shared_ptr<bool> untied, NetDeviceQueue* control, Ptr<const Packet>)
{
    *untied = *untied || !control->IsStopped();
}

template <typename Protocol>
auto
FindInterfaceOf(const Ptr<NetDevice>& device)
{
    const Ptr<Protocol> ip = device->GetNode()->GetObject<Protocol>();
    const int32_t index = ip ? ip->GetInterfaceForDevice(device) : -1;
    return index >= 0 ? ip->GetInterface(index) : nullptr;
}

const ErrorModel*
ReadErrorModel(const AttributeHandle<PointerValue>& handle)
{
    return static_cast<const ErrorModel*>(PeekPointer(handle.Read().GetObject()));
}

} // namespace

uint32_t
GetFramingBytes(const NetDevice& device)
{
    const std::optional<CsmaSettings> csma = ReadCsmaSettings(device);
    return csma ? csma->framingBytes : GetClassName(device) == POINT_TO_POINT_DEVICE ? 2 : 0;
}

LinkReader::End::End(Ptr<NetDevice> device)
    : device(device),
      errors(device, "ReceiveErrorModel")
{
}

void
LinkReader::End::FindInterface()
{
    if (!ipv4 && !ipv6)
    {
        ipv4 = FindInterfaceOf<Ipv4L3Protocol>(device);
        ipv6 = FindInterfaceOf<Ipv6L3Protocol>(device);
    }
}

bool
LinkReader::End::IsUp() const
{
    return ipv4 ? ipv4->IsUp() : !ipv6 || ipv6->IsUp();
}

LinkReader::LinkReader(Ptr<NetDevice> device)
    : m_sender(device)
{
    const std::string& type = GetClassName(*device);
    m_kind = type == POINT_TO_POINT_DEVICE ? Kind::POINT_TO_POINT
             : ReadCsmaSettings(*device)   ? Kind::CSMA
             : type == SIMPLE_DEVICE       ? Kind::SIMPLE
                                           : Kind::OTHER;
    const Ptr<Channel> channel = device->GetChannel();
    if (channel && channel->GetNDevices() == 2)
    {
        AddReceiver(channel->GetDevice(channel->GetDevice(0) == device ? 1 : 0));
    }
    if (m_kind == Kind::OTHER)
    {
        return;
    }
    m_delay = {channel, "Delay"};
    if (m_kind == Kind::CSMA)
    {
        m_enabled = {device, "SendEnable"};
    }
    else
    {
        m_rate = {device, "DataRate"};
        m_gap = {device, "InterframeGap"};
    }
}

bool
LinkReader::AddReceiver(Ptr<NetDevice> device)
{
    const auto same = [&](const End& end) { return end.device == device; };
    if (!device || !device->GetNode() || std::any_of(m_receivers.begin(), m_receivers.end(), same))
    {
        return false;
    }
    m_receivers.emplace_back(device);
    return true;
}

void
LinkReader::ReadFixed(NetworkLink& link) const
{
    const NetDevice& device = *m_sender.device;
    const Ptr<Channel> channel = device.GetChannel();
    const bool pair =
        m_kind != Kind::CSMA && !m_receivers.empty() && channel && channel->GetNDevices() == 2;
    link.fromNode = device.GetNode()->GetId();
    link.toNode = pair ? m_receivers[0].device->GetNode()->GetId() : link.fromNode;
    link.mtu = device.GetMtu();
    link.framingBytes = GetFramingBytes(device);
    if (m_kind == Kind::CSMA && channel)
    {
        link.medium = channel->GetId();
    }
}

bool
LinkReader::IsUp() const
{
    return m_sender.IsUp() && (m_receivers.size() != 1 || m_receivers[0].IsUp()) &&
           m_enabled.Read(true).Get();
}

LinkState
LinkReader::ReadState(Causes& obstacles)
{
    LinkState state;
    m_sender.FindInterface();
    for (End& receiver : m_receivers)
    {
        receiver.FindInterface();
    }
    state.up = IsUp();
    if (m_kind == Kind::OTHER)
    {
        AddCause(obstacles,
                 "the device is a " + GetClassName(*m_sender.device) +
                     ", and only point-to-point, CSMA and simple devices are understood");
        return state;
    }
    const Ptr<Channel> channel = m_sender.device->GetChannel();
    const std::string wire = channel ? GetClassName(*channel) : "";
    if (wire != "ns3::PointToPointChannel" && wire != "ns3::CsmaChannel" &&
        wire != "ns3::SimpleChannel")
    {
        AddCause(obstacles, channel ? "the channel is a " + wire : "the device has no channel");
    }
    const std::optional<CsmaSettings> csma = ReadCsmaSettings(*m_sender.device);
    AddCause(obstacles, csma ? csma->obstacle : "");
    state.rateBps = csma ? csma->rateBps : static_cast<double>(m_rate.Read().Get().GetBitRate());
    if (state.rateBps <= 0)
    {
        // A simple device with no rate sends in no time, which a petabit per second stands for.
        state.rateBps = 1e15;
        AddCause(obstacles, m_kind == Kind::SIMPLE ? "" : "the link's rate is 0");
    }
    state.delaySeconds = m_delay.Read().Get().GetSeconds();
    state.gapSeconds = csma ? csma->gapSeconds : m_gap.Read().Get().GetSeconds();
    ReadQueues(state, obstacles);
    for (const End& receiver : m_receivers)
    {
        const ErrorSetting errors = ReadErrors(ReadErrorModel(receiver.errors), obstacles);
        if (&receiver == m_receivers.data())
        {
            state.errorRate = errors.rate;
            state.errorUnit = errors.unit;
            state.listedErrors = errors.listed;
        }
        else if (errors.rate != state.errorRate || errors.unit != state.errorUnit)
        {
            AddCause(obstacles, "the devices that it sends to have different error models");
        }
    }
    return state;
}

void
LinkReader::FollowQueue(Ptr<Queue<Packet>> queue)
{
    const auto interface = m_sender.device->GetObject<NetDeviceQueueInterface>();
    const Ptr<NetDeviceQueue> control = interface ? interface->GetTxQueue(0) : nullptr;
    if (queue == m_queue && control == m_flowControl)
    {
        return;
    }
    m_queue = queue;
    m_flowControl = control;
    // SetQueue leaves flow control tied to the old queue. Others may listen to the new one, and
    // then only its first overflow shows that.
    m_untied = std::make_shared<bool>(control && !HasDropListener(*queue));
    if (control && !*m_untied)
    {
        // A counted pointer would close a cycle through the device and its queue.
        queue->TraceConnectWithoutContext(
            "DropBeforeEnqueue",
            MakeBoundCallback(&CheckFlowControl, m_untied, PeekPointer(control)));
    }
}

void
LinkReader::ReadQueues(LinkState& state, Causes& obstacles)
{
    const Ptr<Queue<Packet>> queue = GetDeviceQueue(*m_sender.device);
    if (!queue)
    {
        AddCause(obstacles, "the device has no queue");
        return;
    }
    FollowQueue(queue);
    state.deviceQueue = ToLimit(queue->GetMaxSize());
    if (const Queue<Packet>& own = *queue; typeid(own) != typeid(DropTailQueue<Packet>))
    {
        AddCause(obstacles, "the device's queue is a " + GetClassName(own) + ", not drop-tail");
    }
    m_layer = m_sender.device->GetNode()->GetObject<TrafficControlLayer>();
    const Ptr<QueueDisc> root =
        m_layer ? m_layer->GetRootQueueDiscOnDevice(m_sender.device) : nullptr;
    const bool controlled = m_flowControl && !*m_untied;
    state.byteQueueLimits = controlled && m_flowControl->GetQueueLimits();
    if (!root)
    {
        return;
    }
    // Without flow control a disc passes every packet straight on, unless it shapes.
    Causes ofDisc;
    NetworkDisc disc = ReadDisc(*root, ofDisc);
    if (controlled)
    {
        state.disc = std::move(disc);
        for (const std::string& cause : ofDisc)
        {
            AddCause(obstacles, cause);
        }
    }
    else if (disc.algorithm.type == "ns3::TbfQueueDisc")
    {
        AddCause(obstacles, "a token bucket feeds a device that has no flow control");
    }
}

LinkReader::Digest
LinkReader::ReadDigest() const
{
    Digest digest;
    auto& [up, rate, delay, gap, deviceLimit, discLimit, tokenRate, errorRate] = digest.numbers;
    up = IsUp() ? 1 : 0;
    if (!m_queue)
    {
        return digest;
    }
    rate = static_cast<double>(m_rate.Read(DataRate(0)).Get().GetBitRate());
    delay = static_cast<double>(m_delay.Read().Get().GetTimeStep());
    gap = static_cast<double>(m_gap.Read().Get().GetTimeStep());
    deviceLimit = *m_untied ? -1.0 : m_queue->GetMaxSize().GetValue();
    if (const Ptr<QueueDisc> root =
            m_layer ? m_layer->GetRootQueueDiscOnDevice(m_sender.device) : nullptr)
    {
        const QueueDisc& disc = *root;
        digest.objects[0] = &disc;
        discLimit = HasMaxSize(disc) ? disc.GetMaxSize().GetValue() : 0;
        if (typeid(disc) == typeid(TbfQueueDisc))
        {
            tokenRate =
                static_cast<double>(static_cast<const TbfQueueDisc&>(disc).GetRate().GetBitRate());
        }
    }
    digest.objects[1] = m_flowControl ? PeekPointer(m_flowControl->GetQueueLimits()) : nullptr;
    const ErrorModel* errors =
        m_receivers.empty() ? nullptr : ReadErrorModel(m_receivers[0].errors);
    if (errors && errors->IsEnabled())
    {
        digest.objects[2] = errors;
        if (typeid(*errors) == typeid(RateErrorModel))
        {
            errorRate = static_cast<const RateErrorModel*>(errors)->GetRate();
        }
    }
    return digest;
}

} // namespace ns3::queueing::detail
