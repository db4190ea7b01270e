// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-tap.h"

#include "../common/text.h"
#include "../discovery/attributes.h"
#include "../theory/network/link/backoff.h"
#include "direct-callback.h"
#include "item-members.h"
#include "layer-drops.h"

#include "ns3/boolean.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/queue.h"

#include <cstring>
#include <utility>

namespace ns3::queueing::detail
{

namespace
{

using PacketCallback = DirectCallback<Ptr<const Packet>>;
using ItemCallback = DirectCallback<Ptr<const QueueDiscItem>>;

} // namespace

LinkTap::LinkTap(Ptr<NetDevice> device, LinkAnalysis& analysis)
    : m_device(device),
      m_analysis(analysis),
      m_tickSeconds(TimeStep(1).GetSeconds())
{
    const Ptr<QueueDisc> disc = GetRootDisc(m_device);
    const Ptr<Queue<Packet>> queue = GetDeviceQueue(*m_device);
    m_hasDisc = disc != nullptr;
    m_keepsOrder = !disc || KeepsOrder(disc);
    m_connectedAt = Now();
    m_unseen = queue->GetNPackets() + (disc ? disc->GetNPackets() : 0);
    Listen(m_device, "PhyTxBegin", PacketCallback::To<&LinkTap::OnTransmit>(this));
    Listen(m_device, "MacTxDrop", MakeCallback(&LinkTap::OnDeviceDrop, this));
    Listen(queue, "DropAfterDequeue", MakeCallback(&LinkTap::OnDiscard, this));
    if (const Wire wire = ReadWire(*m_device).value(); wire.csma)
    {
        m_csma = std::make_unique<CsmaWatch>(m_device);
        m_framingBytes = wire.framingBytes;
        m_headerBytes = wire.framingBytes - ETHERNET_TRAILER_BYTES;
        // The frame in back-off is in no queue.
        m_unseen += m_connectedAt > 0 ? 1 : 0;
        Listen(m_device, "MacTxBackoff", MakeCallback(&CsmaWatch::OnBackoff, m_csma.get()));
        Listen(m_device, "PhyTxBegin", MakeCallback(&CsmaWatch::OnAccess, m_csma.get()));
        Listen(m_device, "PhyTxDrop", MakeCallback(&CsmaWatch::OnAccess, m_csma.get()));
        Listen(m_device, "PhyTxDrop", MakeCallback(&LinkTap::OnDiscard, this));
    }
    if (disc)
    {
        m_csma ? ListenToDisc<true>(disc) : ListenToDisc<false>(disc);
        return;
    }
    Listen(queue, "Enqueue", PacketCallback::To<&LinkTap::OnDeviceEnqueue>(this));
    if (m_device->GetObject<NetDeviceQueueInterface>())
    {
        LayerDrops::Watch(m_device, this, [this](const Packet& packet) {
            Offer({nullptr, &packet, 0}, Frame(packet.GetSize()), true);
        });
        OnDisconnect([this] { LayerDrops::Unwatch(m_device, this); });
    }
}

template <bool ETHERNET>
void
LinkTap::ListenToDisc(const Ptr<QueueDisc>& disc)
{
    Listen(disc, "Enqueue", ItemCallback::To<&LinkTap::OnDiscEnqueue<ETHERNET>>(this));
    Listen(disc, "DropBeforeEnqueue", MakeCallback(&LinkTap::OnDiscRefuse, this));
    Listen(disc, "DropAfterDequeue", MakeCallback(&LinkTap::OnDiscDiscard, this));
    Listen(disc, "Mark", MakeCallback(&LinkTap::OnDiscMark, this));
    if (!m_keepsOrder)
    {
        Listen(disc, "Dequeue", ItemCallback::To<&LinkTap::OnDiscDequeue<ETHERNET>>(this));
    }
}

template <bool ETHERNET>
inline uint32_t
LinkTap::Frame(uint32_t packetBytes) const
{
    return ETHERNET ? std::max(packetBytes + m_framingBytes, LEAST_ETHERNET_FRAME_BYTES)
                    : packetBytes + FRAMING_BYTES;
}

uint32_t
LinkTap::Frame(uint32_t packetBytes) const
{
    return m_csma ? Frame<true>(packetBytes) : Frame<false>(packetBytes);
}

Tap::Amendment
LinkTap::BeforeReport()
{
    if (m_device->GetNode())
    {
        Refresh();
    }
    if (!m_csma)
    {
        return nullptr;
    }
    if (LinkDescription& link = m_analysis.GetLink(); link.obstacle.empty())
    {
        link.obstacle = m_csma->FindObstacle(link);
    }
    return m_csma->GetAmendment();
}

void
LinkTap::Refresh()
{
    LinkDescription& link = m_analysis.GetLink();
    if (!m_settings)
    {
        link = DescribeLink(m_device, m_flowControlWorks);
    }
    else if (link.obstacle.empty())
    {
        if (const std::string change = m_settings->FindChange(); !change.empty())
        {
            link.obstacle = Text(change, " during the run, by ", WithUnit(Now(), "s"));
        }
        else if (m_settings->TakeNewBands())
        {
            Redescribe();
        }
    }
}

void
LinkTap::Redescribe()
{
    if (LinkDescription& link = m_analysis.GetLink(); link.obstacle.empty())
    {
        link = DescribeLink(m_device, m_flowControlWorks);
    }
}

inline double
LinkTap::Now() const
{
    return m_clock.GetTicks() * m_tickSeconds;
}

inline Arrival
LinkTap::MakeArrival(double time, uint32_t bytes)
{
    return {time,
            bytes == m_latest.bytes ? m_latest.serviceSeconds
                                    : m_analysis.GetLink().GetServiceSeconds(bytes),
            bytes};
}

void
LinkTap::Begin(double time)
{
    Refresh();
    m_settings.emplace(m_device);
    m_analysis.Start(time);
    for (const Ptr<QueuePredictor>& predictor : m_analysis.GetPredictors())
    {
        if (std::unique_ptr<LinkFeed> feed = MakeProbeFeed(predictor))
        {
            m_feeds.push_back(std::move(feed));
        }
    }
}

[[gnu::always_inline]] inline const Arrival&
LinkTap::Offer(const PacketView& view, uint32_t bytes, bool dropped)
{
    const double now = Now();
    if (--m_untilSample == 0)
    {
        if (!m_analysis.HasStarted())
        {
            Begin(now);
        }
        Sample(view, bytes);
    }
    m_latest = MakeArrival(now, bytes);
    m_latestItem = view.item;
    const Outcome& outcome = m_analysis.Offer(m_latest, dropped);
    for (LinkFeed* feed : m_watchingFeeds)
    {
        feed->OnArrival(view, m_latest, outcome);
    }
    if (m_analysis.IsBatchFull())
    {
        m_analysis.Flush();
    }
    CheckAlarm(now);
    return m_latest;
}

void
LinkTap::Sample(const PacketView& view, uint32_t bytes)
{
    // Every packet at first, then one in a prime number, so that no period of the traffic hides.
    const uint32_t stride = ++m_samples < 32 ? 1 : m_samples < 64 ? 13 : 211;
    m_untilSample = stride;
    const PacketFields fields = view.Read();
    m_sampledBytes += static_cast<double>(stride) * bytes;
    m_tcpBytes +=
        fields.flow.protocol == PacketFields::TCP ? static_cast<double>(stride) * bytes : 0;
    if (fields.flow.destinationPort != 0)
    {
        m_firstFlow = m_firstFlow.value_or(fields);
        m_severalFlows |= !(fields.flow == m_firstFlow->flow) ||
                          fields.trafficClass >> 2 != m_firstFlow->trafficClass >> 2;
    }
    m_analysis.SetTrafficKind(m_tcpBytes > 0.05 * m_sampledBytes, m_severalFlows);
    m_watchingFeeds.clear();
    for (const std::unique_ptr<LinkFeed>& feed : m_feeds)
    {
        if (feed->OnSample(fields))
        {
            m_watchingFeeds.push_back(feed.get());
        }
    }
    Refresh();
}

[[gnu::always_inline]] inline void
LinkTap::Remember(const Packet* packet, const Arrival& arrival)
{
    if (m_waiting.full())
    {
        GrowWaiting();
    }
    m_waiting.push_back({packet, arrival});
}

void
LinkTap::GrowWaiting()
{
    m_waiting.set_capacity(2 * m_waiting.capacity() + 16);
}

std::optional<Arrival>
LinkTap::Forget(const Packet* packet)
{
    const auto found =
        std::find_if(m_waiting.begin(), m_waiting.end(), [packet](const Waiting& waiting) {
            return waiting.packet == packet;
        });
    if (found == m_waiting.end())
    {
        return std::nullopt;
    }
    const Arrival arrival = found->arrival;
    m_waiting.rerase(found);
    return arrival;
}

void
LinkTap::OnStranger(const Packet& packet, bool dropped)
{
    if (m_unseen > 0)
    {
        --m_unseen;
        return;
    }
    const Arrival arrival = Offer({nullptr, &packet, m_headerBytes}, packet.GetSize(), dropped);
    if (!dropped)
    {
        m_analysis.GetOutcomes().Send(arrival.time, arrival);
    }
    m_analysis.NoteBlindSpot(
        "some packets reach the device without passing the queues that were there at the start, "
        "so their waits are unknown");
}

template <bool ETHERNET>
inline void
LinkTap::OnDiscEnqueue(const Ptr<const QueueDiscItem>& item)
{
    const Arrival& arrival =
        Offer({PeekPointer(item), nullptr, 0}, Frame<ETHERNET>(GetPacketBytes(*item)), false);
    if (m_keepsOrder)
    {
        Remember(PeekPacket(*item), arrival);
    }
}

void
LinkTap::OnDiscRefuse(Ptr<const QueueDiscItem> item, const char* reason)
{
    // The packets of a flow that was not admitted are no part of the link's traffic.
    if (std::strstr(reason, FLOW_REFUSED_REASON))
    {
        return;
    }
    Offer({PeekPointer(item), nullptr, 0}, Frame(GetPacketBytes(*item)), true);
}

template <bool ETHERNET>
inline void
LinkTap::OnDiscDequeue(const Ptr<const QueueDiscItem>& item)
{
    // Most packets pass straight through, and all is known of them already.
    if (PeekPointer(item) == m_latestItem)
    {
        Remember(PeekPacket(*item), m_latest);
        return;
    }
    const double stamp = static_cast<double>(item->GetTimeStamp().GetTimeStep()) * m_tickSeconds;

    if (m_analysis.HasStarted() && (m_unseen == 0 || stamp >= m_connectedAt))
    {
        Remember(PeekPacket(*item), MakeArrival(stamp, Frame<ETHERNET>(GetPacketBytes(*item))));
    }
}

void
LinkTap::OnDiscDiscard(Ptr<const QueueDiscItem> item, const char*)
{
    OnDiscard(item->GetPacket());
}

void
LinkTap::OnDiscMark(Ptr<const QueueDiscItem> item, const char*)
{
    // A mark on the way in comes before the arrival is announced.
    if (!m_analysis.HasStarted() && m_unseen == 0)
    {
        Begin(Now());
    }
    if (m_analysis.HasStarted() && m_marked.Add(item))
    {
        m_analysis.GetOutcomes().Mark(Now());
    }
}

inline void
LinkTap::OnDeviceEnqueue(const Ptr<const Packet>& packet)
{
    Remember(PeekPointer(packet),
             Offer({nullptr, PeekPointer(packet), m_headerBytes}, packet->GetSize(), false));
}

void
LinkTap::OnDiscard(Ptr<const Packet> packet)
{
    if (const std::optional<Arrival> arrival = Forget(PeekPointer(packet)))
    {
        m_analysis.GetOutcomes().Drop(Now(), *arrival);
    }
    else if (m_unseen > 0)
    {
        --m_unseen;
    }
}

void
LinkTap::OnDeviceDrop(Ptr<const Packet> packet)
{
    if (m_flowControlWorks && m_device->IsLinkUp())
    {
        // Flow control stops before its own queue overflows, and at the latest when it does.
        const Ptr<NetDeviceQueueInterface> control = m_device->GetObject<NetDeviceQueueInterface>();
        m_flowControlWorks = (control && control->GetTxQueue(0)->IsStopped()) ||
                             !FindAttribute<BooleanValue>(*m_device, "SendEnable").value_or(true);
        if (!m_flowControlWorks)
        {
            Refresh();
            Redescribe();
        }
    }
    if (!m_hasDisc)
    {
        Offer({nullptr, PeekPointer(packet), m_headerBytes}, packet->GetSize(), true);
    }
    else if (const std::optional<Arrival> arrival = Forget(PeekPointer(packet)))
    {
        m_analysis.GetOutcomes().Drop(Now(), *arrival);
    }
    else
    {
        OnStranger(*packet, true);
    }
}

inline void
LinkTap::OnTransmit(const Ptr<const Packet>& packet)
{
    if (!m_waiting.empty() && m_waiting.front().packet == PeekPointer(packet))
    {
        m_analysis.GetOutcomes().Send(Now(), m_waiting.front().arrival);
        m_waiting.pop_front();
    }
    else
    {
        TransmitOutOfTurn(*packet);
    }
}

void
LinkTap::TransmitOutOfTurn(const Packet& packet)
{
    if (const std::optional<Arrival> arrival = Forget(&packet))
    {
        m_analysis.GetOutcomes().Send(Now(), *arrival);
    }
    else
    {
        OnStranger(packet, false);
    }
}

} // namespace ns3::queueing::detail
