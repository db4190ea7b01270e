// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DISC_TAP_H
#define QP_DETAIL_DISC_TAP_H

#include "../predictor/link-analysis.h"
#include "marked-items.h"
#include "tap.h"

#include "ns3/queue-disc.h"

namespace ns3::queueing::detail
{

/// Follows packets through the root queue disc of a device whose own workings are not known, such
/// as Wi-Fi. A packet is sent when it leaves the disc, and its size has no framing.
class DiscTap final : public Tap
{
  public:
    /// Connects at once. The analysis holds the description of the device.
    DiscTap(Ptr<QueueDisc> root, LinkAnalysis& analysis);

    Amendment BeforeReport() override;

  private:
    /// A packet that the disc has taken from its queue, and may yet drop in the same instant.
    struct Leaving
    {
        const QueueDiscItem* item;
        double seconds;
        Arrival arrival;
    };

    void Start();
    void Offer(const QueueDiscItem& item, bool dropped);
    /// Counts the packet that was leaving as sent.
    void Settle();

    void OnEnqueue(Ptr<const QueueDiscItem> item);
    void OnRefuse(Ptr<const QueueDiscItem> item, const char* reason);
    void OnDequeue(Ptr<const QueueDiscItem> item);
    void OnDiscard(Ptr<const QueueDiscItem> item, const char* reason);
    void OnMark(Ptr<const QueueDiscItem> item, const char* reason);

    LinkAnalysis& m_analysis;
    Time m_connectedAt;
    uint32_t m_unseen; //!< Packets that were queued before the tap was connected
    const QueueDiscItem* m_latestItem{nullptr};
    Time m_latestAt; //!< When that came
    std::optional<Leaving> m_leaving;
    MarkedItems m_marked;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DISC_TAP_H
