// SPDX-License-Identifier: GPL-2.0-or-later
#include "describe-link.h"

#include "../common/ns3-version.h"
#include "../common/text.h"
#include "../common/type-names.h"
#include "attributes.h"
#include "network/ns3-internals.h"
#include "network/read-algorithm.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/node.h"
#include "ns3/queue-limits.h"
#include "ns3/queue.h"
#include "ns3/string.h"
#include "ns3/traffic-control-layer.h"

#include <cmath>
#include <utility>

namespace ns3::queueing::detail
{
namespace
{

using Limit = WaitingRoom::Limit;

/// "Fifo" for ns3::FifoQueueDisc.
std::string
KindOf(const Object& object, const std::string& suffix = "QueueDisc")
{
    std::string name = GetClassName(object);
    if (name != object.GetInstanceTypeId().GetName())
    {
        return name; // A subclass without a TypeId is of no known kind.
    }
    return GetShortName(name, suffix);
}

bool
IsOneOf(const std::string& kind, std::initializer_list<const char*> kinds)
{
    return std::find(kinds.begin(), kinds.end(), kind) != kinds.end();
}

/// QueueDisc::GetMaxSize aborts on a disc that has no limit, or keeps its own.
std::optional<QueueSize>
LimitOf(const QueueDisc& disc)
{
    return FindAttribute<QueueSizeValue>(disc, "MaxSize");
}

WaitingRoom
DeviceRoom(const NetDevice& device, bool flowControl)
{
    const WaitingRoom room = RoomOf(GetDeviceQueue(device)->GetMaxSize());
    // Flow control stops the queue as soon as a packet of the MTU would not fit.
    return flowControl && room.limit == Limit::BYTES
               ? WaitingRoom{Limit::THRESHOLD, std::max(0.0, room.size - device.GetMtu())}
               : room;
}

/// The room of a disc that holds `size`, in front of a device queue.
WaitingRoom
InFrontOf(const WaitingRoom& device, QueueSizeUnit unit, double size)
{
    const bool devicePackets = device.limit == Limit::PACKETS;
    const double packets = devicePackets ? device.size : 0;
    const double bytes = devicePackets ? 0 : std::max(1.0, device.size);
    return unit == QueueSizeUnit::PACKETS
               ? WaitingRoom{Limit::PACKETS, size + packets, 0, bytes}
               : WaitingRoom{Limit::BYTES, size, packets, bytes, FRAMING_BYTES};
}

/// What an active queue manager certainly leaves alone.
WaitingRoom
UntouchedRoom(const QueueDisc& disc, const WaitingRoom& device, double rateBps)
{
    const std::string kind = KindOf(disc);
    if (kind == "Red")
    {
        const double threshold = FindAttribute<DoubleValue>(disc, "MinTh").value_or(0);
        return InFrontOf(device, disc.GetMaxSize().GetUnit(), std::floor(threshold));
    }
    if (IsOneOf(kind, {"CoDel", "FqCoDel", "Cobalt", "FqCobalt", "Pie", "FqPie"}))
    {
        // The target is a Time in some of these and a string in others; all read as a string.
        const bool pie = kind.find("Pie") != std::string::npos;
        const auto target =
            FindAttribute<StringValue>(disc, pie ? "QueueDelayReference" : "Target");
        const double bytes = target ? Time(*target).GetSeconds() * rateBps / 8 / (pie ? 2 : 1) : 0;
        return InFrontOf(device, QueueSizeUnit::BYTES, std::floor(bytes));
    }
    return device;
}

/// The bands to which packets have come, or all before the first packet.
std::vector<Ptr<QueueDisc>>
GetBandsInUse(const QueueDisc& disc)
{
    std::vector<Ptr<QueueDisc>> all;
    std::vector<Ptr<QueueDisc>> used;
    for (size_t band = 0; band < disc.GetNQueueDiscClasses(); ++band)
    {
        all.push_back(disc.GetQueueDiscClass(band)->GetQueueDisc());
        if (all.back()->GetStats().nTotalReceivedPackets > 0)
        {
            used.push_back(all.back());
        }
    }
    return used.empty() ? all : used;
}

/// Each band has its own limit, so nothing is lost below the smallest, and one band is a FIFO.
void
DescribeBands(const QueueDisc& disc, const WaitingRoom& device, LinkDescription& link)
{
    const std::vector<Ptr<QueueDisc>> bands = GetBandsInUse(disc);
    link.earlyDropRoom = device;
    bool dropTail = !bands.empty();
    double smallest = INFINITY;
    double total = 0;
    for (const Ptr<QueueDisc>& band : bands)
    {
        link.obstacle = KindOf(*band) == "Tbf" ? "a token bucket shapes one band" : link.obstacle;
        dropTail = dropTail && KindOf(*band) == "Fifo" &&
                   band->GetMaxSize().GetUnit() == bands[0]->GetMaxSize().GetUnit();
        if (dropTail)
        {
            smallest = std::min<double>(smallest, band->GetMaxSize().GetValue());
            total += band->GetMaxSize().GetValue();
        }
    }
    if (!dropTail)
    {
        return;
    }
    link.room = InFrontOf(device, bands[0]->GetMaxSize().GetUnit(), total);
    link.earlyDropRoom = InFrontOf(device, bands[0]->GetMaxSize().GetUnit(), smallest);
    if (bands.size() == 1)
    {
        link.earlyDropRoom.reset();
        link.orderedRoom.reset();
    }
}

void
DescribeDisc(const QueueDisc& disc, LinkDescription& link)
{
    const WaitingRoom device = link.room;
    const std::string kind = KindOf(disc);
    link.discipline = kind == "Red"                                                        ? "RED"
                      : IsOneOf(kind, {"Fifo", "BacklogLimit", "Admission", "LossTarget"}) ? "FIFO"
                                                                                           : kind;
    const std::optional<QueueSize> limit = LimitOf(disc);
    link.room = limit ? InFrontOf(device, limit->GetUnit(), limit->GetValue()) : WaitingRoom{};

    if (kind == "BacklogLimit")
    {
        link.room = {Limit::BACKLOG, static_cast<double>(limit->GetValue())};
    }
    else if (kind == "Tbf")
    {
        link.obstacle = "a token bucket holds packets back while the link is idle";
    }
    else if (kind == "Prio")
    {
        DescribeBands(disc, device, link);
    }
    else if (link.discipline != "FIFO" && kind != "PfifoFast")
    {
        link.earlyDropRoom = UntouchedRoom(disc, device, link.rateBps);
    }
}

LinkDescription
DescribeOtherDevice(const Ptr<NetDevice>& device)
{
    LinkDescription link;
    const std::string kind = KindOf(*device, "NetDevice");
    link.discipline = kind + " device";
    link.obstacle =
        device->IsPointToPoint() || kind == "Loopback" || kind == "Csma"
            ? "only point-to-point and CSMA devices with a queue and a channel are modelled"
            : "a " + kind + " device sends over a shared medium that is not modelled";
    if (const Ptr<QueueDisc> disc = UnwrapDisc(GetRootDisc(device)))
    {
        const bool perQueue = KindOf(*disc) == "Mq" && disc->GetNQueueDiscClasses() > 0;
        link.discipline =
            Text(KindOf(perQueue ? *disc->GetQueueDiscClass(0)->GetQueueDisc() : *disc),
                 perQueue ? " on each queue of a " : " on a ",
                 link.discipline);
    }
    return link;
}

} // namespace

DataRate
GetRate(const PointToPointNetDevice& device)
{
    static const Ptr<const AttributeAccessor> accessor = [] {
        TypeId::AttributeInformation information;
        PointToPointNetDevice::GetTypeId().LookupAttributeByName("DataRate", &information);
        return information.accessor;
    }();
    DataRateValue rate;
    accessor->Get(&device, rate);
    return rate.Get();
}

WaitingRoom
RoomOf(QueueSize size)
{
    return {size.GetUnit() == QueueSizeUnit::PACKETS ? Limit::PACKETS : Limit::BYTES,
            static_cast<double>(size.GetValue())};
}

Ptr<QueueDisc>
GetRootDisc(Ptr<NetDevice> device)
{
    const Ptr<TrafficControlLayer> control = device->GetNode()->GetObject<TrafficControlLayer>();
    return control ? control->GetRootQueueDiscOnDevice(device) : nullptr;
}

Ptr<QueueDisc>
UnwrapDisc(Ptr<QueueDisc> disc)
{
    while (disc && KindOf(*disc) == "Predictive" && disc->GetNQueueDiscClasses() == 1)
    {
        disc = disc->GetQueueDiscClass(0)->GetQueueDisc();
    }
    return disc;
}

bool
KeepsOrder(Ptr<QueueDisc> root)
{
    return IsOneOf(
        KindOf(*UnwrapDisc(root)),
        {"Fifo", "Red", "CoDel", "Pie", "Cobalt", "BacklogLimit", "Admission", "LossTarget"});
}

LinkDescription
DescribeLink(Ptr<NetDevice> device, bool flowControlWorks)
{
    const std::optional<Wire> wire = ReadWire(*device);
    if (!wire)
    {
        return DescribeOtherDevice(device);
    }
    const Ptr<Queue<Packet>> queue = GetDeviceQueue(*device);
    LinkDescription link;
    link.rateBps = wire->rateBps;
    link.gapSeconds = wire->gapSeconds;
    link.tickSeconds = TimeStep(1).GetSeconds();
    link.roundsDown = TRANSMISSION_TIME_ROUNDS_DOWN;
    link.obstacle = link.rateBps > 0 ? wire->obstacle : "the link's rate is 0";

    const Ptr<NetDeviceQueueInterface> flowControl =
        flowControlWorks && HasDropListener(*queue) ? device->GetObject<NetDeviceQueueInterface>()
                                                    : nullptr;
    link.room = DeviceRoom(*device, flowControl != nullptr);
    // Without flow control a disc passes every packet straight on.
    if (const Ptr<QueueDisc> root = GetRootDisc(device); root && flowControl)
    {
        if (flowControl->GetTxQueue(0)->GetQueueLimits())
        {
            link.obstacle = "byte queue limits change the size of the device queue as the run goes";
        }
        if (!KeepsOrder(root))
        {
            link.orderedRoom = link.room;
        }
        DescribeDisc(*UnwrapDisc(root), link);
    }
    if (const std::string type = queue->GetInstanceTypeId().GetName();
        type != "ns3::DropTailQueue<Packet>")
    {
        link.obstacle = "the device queue is a " + type + ", whose rule for dropping is not known";
    }
    for (WaitingRoom* room : {&link.room, link.earlyDropRoom ? &*link.earlyDropRoom : &link.room})
    {
        room->uncountedBytes = room->uncountedBytes > 0 ? wire->framingBytes : 0;
    }
    return link;
}

std::optional<WaitingRoom>
FindRoomBehindDisc(Ptr<NetDevice> device)
{
    if (!ReadWire(*device) || !GetRootDisc(device) || !HasDropListener(*GetDeviceQueue(*device)) ||
        !device->GetObject<NetDeviceQueueInterface>())
    {
        return std::nullopt;
    }
    return DeviceRoom(*device, true);
}

LinkSettings::LinkSettings(Ptr<NetDevice> device)
    : m_device(device),
      m_pointToPoint(DynamicCast<PointToPointNetDevice>(device)),
      m_root(GetRootDisc(device))
{
    const Ptr<QueueDisc> disc = UnwrapDisc(m_root);
    if (disc && LimitOf(*disc))
    {
        TypeId::AttributeInformation information;
        disc->GetInstanceTypeId().LookupAttributeByName("MaxSize", &information);
        m_limit = information.accessor;
        m_limited = disc;
    }
    m_banded = disc && KindOf(*disc) == "Prio" ? disc : nullptr;
    m_values = Read();
}

LinkSettings::Values
LinkSettings::Read() const
{
    const QueueSize device =
        (m_pointToPoint ? m_pointToPoint->GetQueue() : GetDeviceQueue(*m_device))->GetMaxSize();
    QueueSizeValue limit(device);
    if (m_limited)
    {
        m_limit->Get(PeekPointer(m_limited), limit);
    }
    return {m_pointToPoint ? GetRate(*m_pointToPoint) : DataRate(0), device, limit.Get()};
}

bool
LinkSettings::TakeNewBands()
{
    const size_t bands = m_banded ? GetBandsInUse(*m_banded).size() : 0;
    return std::exchange(m_bands, bands) != bands;
}

std::string
LinkSettings::FindChange() const
{
    const Values now = Read();
    if (now.rate != m_values.rate)
    {
        return Text("the rate changed from ",
                    WithUnit(m_values.rate.GetBitRate(), "bit/s"),
                    " to ",
                    WithUnit(now.rate.GetBitRate(), "bit/s"));
    }
    for (const auto& [before, after] : {std::pair{m_values.deviceLimit, now.deviceLimit},
                                        std::pair{m_values.discLimit, now.discLimit}})
    {
        if (before.GetUnit() != after.GetUnit() || before.GetValue() != after.GetValue())
        {
            return Text("the limit changed from ", before, " to ", after);
        }
    }
    return GetRootDisc(m_device) == m_root ? "" : "the queue disc changed";
}

} // namespace ns3::queueing::detail
