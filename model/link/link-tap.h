// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_TAP_H
#define QP_DETAIL_LINK_TAP_H

#include "../discovery/describe-link.h"
#include "../predictor/link-analysis.h"
#include "csma-watch.h"
#include "event-clock.h"
#include "link-feed.h"
#include "marked-items.h"
#include "tap.h"

#include <boost/circular_buffer.hpp>

namespace ns3::queueing::detail
{

/**
 * Follows every packet through the queue disc and device of a point-to-point or CSMA link. A frame
 * in back-off still waits, and one that the device gives up is dropped.
 */
class LinkTap final : public Tap
{
  public:
    /// Connects at once, to a device that has a Wire.
    LinkTap(Ptr<NetDevice> device, LinkAnalysis& analysis);

    Amendment BeforeReport() override;

  private:
    /// A packet that was accepted and has not begun its transmission.
    struct Waiting
    {
        const Packet* packet;
        Arrival arrival;
    };

    /// A template, so that the packets of a point-to-point link pay nothing for Ethernet's framing.
    template <bool ETHERNET>
    void ListenToDisc(const Ptr<QueueDisc>& disc);
    template <bool ETHERNET>
    uint32_t Frame(uint32_t packetBytes) const;
    /// The bytes of a packet on the wire.
    uint32_t Frame(uint32_t packetBytes) const;

    /// Reads the link's configuration, or after the first packet looks for a change in it.
    void Refresh();
    /// Reads the link again, for what only its traffic could show.
    void Redescribe();
    double Now() const;
    Arrival MakeArrival(double time, uint32_t bytes);
    void Begin(double time);
    const Arrival& Offer(const PacketView& view, uint32_t bytes, bool dropped);
    [[gnu::cold]] void Sample(const PacketView& view, uint32_t bytes);
    void Remember(const Packet* packet, const Arrival& arrival);
    [[gnu::noinline]] void GrowWaiting();
    std::optional<Arrival> Forget(const Packet* packet);
    /// A packet that no trace source announced.
    void OnStranger(const Packet& packet, bool dropped);
    [[gnu::noinline]] void TransmitOutOfTurn(const Packet& packet);

    template <bool ETHERNET>
    void OnDiscEnqueue(const Ptr<const QueueDiscItem>& item);
    void OnDiscRefuse(Ptr<const QueueDiscItem> item, const char* reason);
    template <bool ETHERNET>
    void OnDiscDequeue(const Ptr<const QueueDiscItem>& item);
    void OnDiscDiscard(Ptr<const QueueDiscItem> item, const char* reason);
    void OnDiscMark(Ptr<const QueueDiscItem> item, const char* reason);
    void OnDeviceEnqueue(const Ptr<const Packet>& packet);
    void OnDeviceDrop(Ptr<const Packet> packet);
    void OnDiscard(Ptr<const Packet> packet);
    void OnTransmit(const Ptr<const Packet>& packet);

    Ptr<NetDevice> m_device;
    LinkAnalysis& m_analysis;
    std::unique_ptr<CsmaWatch> m_csma; //!< Null on a point-to-point link
    uint32_t m_framingBytes{FRAMING_BYTES};
    uint32_t m_headerBytes{FRAMING_BYTES}; //!< The part of the framing that precedes the packet
    std::optional<LinkSettings> m_settings;
    bool m_hasDisc{false};
    bool m_keepsOrder{true};
    bool m_flowControlWorks{true};
    EventClock m_clock;
    double m_tickSeconds;
    double m_connectedAt{0};
    uint32_t m_unseen{0}; //!< Packets that were queued before the tap was connected

    /// In order of transmission. Behind a disc that reorders, only those that have left the disc.
    boost::circular_buffer<Waiting> m_waiting;
    Arrival m_latest{0, 0, 0};
    const QueueDiscItem* m_latestItem{nullptr}; //!< That of m_latest, if it had one
    MarkedItems m_marked;

    std::vector<std::unique_ptr<LinkFeed>> m_feeds;
    std::vector<LinkFeed*> m_watchingFeeds;

    uint32_t m_untilSample{1};
    uint64_t m_samples{0};
    double m_sampledBytes{0};
    double m_tcpBytes{0};
    std::optional<PacketFields> m_firstFlow;
    bool m_severalFlows{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_TAP_H
