// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_TAP_H
#define QP_DETAIL_LINK_TAP_H

#include "../discovery/describe-link.h"
#include "../predictor/link-analysis.h"
#include "event-clock.h"
#include "link-feed.h"
#include "marked-items.h"

#include <boost/circular_buffer.hpp>
#include <functional>

namespace ns3::queueing::detail
{

/// Follows every packet through the queue disc and device of a link, and feeds an analysis.
class LinkTap
{
  public:
    /// Connects at once. The analysis must outlive the tap.
    LinkTap(Ptr<PointToPointNetDevice> device, LinkAnalysis& analysis);
    LinkTap(const LinkTap&) = delete;
    LinkTap& operator=(const LinkTap&) = delete;

    /// Disconnects, after which the tap may be deleted although the link lives on.
    void Disconnect();

    /// Calls back once, on the first arrival at or after a time.
    void SetAlarm(double seconds, std::function<void()> alarm);

    /// Brings the analysis up to date. After Simulator::Destroy it touches no node.
    void BeforeReport();

  private:
    /// A packet that was accepted and has not begun its transmission.
    struct Waiting
    {
        const Packet* packet;
        Arrival arrival;
    };

    void Listen(Ptr<Object> source, const char* name, const CallbackBase& callback);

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

    void OnDiscEnqueue(const Ptr<const QueueDiscItem>& item);
    void OnDiscRefuse(Ptr<const QueueDiscItem> item, const char* reason);
    void OnDiscDequeue(const Ptr<const QueueDiscItem>& item);
    void OnDiscDiscard(Ptr<const QueueDiscItem> item, const char* reason);
    void OnDiscMark(Ptr<const QueueDiscItem> item, const char* reason);
    void OnDeviceEnqueue(const Ptr<const Packet>& packet);
    void OnDeviceDrop(Ptr<const Packet> packet);
    void OnDiscard(Ptr<const Packet> packet);
    void OnTransmit(const Ptr<const Packet>& packet);

    Ptr<PointToPointNetDevice> m_device;
    LinkAnalysis& m_analysis;
    std::vector<std::function<void()>> m_disconnections;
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

    double m_alarmSeconds;
    std::function<void()> m_alarm;

    uint32_t m_untilSample{1};
    uint64_t m_samples{0};
    double m_sampledBytes{0};
    double m_tcpBytes{0};
    std::optional<PacketFields> m_firstFlow;
    bool m_severalFlows{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_TAP_H
