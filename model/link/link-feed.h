// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_FEED_H
#define QP_DETAIL_LINK_FEED_H

#include "../discovery/packet-fields.h"

#include "ns3/queue-predictor.h"

#include <memory>

namespace ns3::queueing::detail
{

/// Gives one predictor what plain records cannot: the headers of packets.
class LinkFeed
{
  public:
    virtual ~LinkFeed() = default;

    /**
     * Sees the first 32 arrivals and then one in about 200, each before OnArrival does.
     * \return Whether OnArrival is wanted until the next sample. Leaving it off costs nothing.
     */
    virtual bool OnSample(const PacketFields& fields) = 0;

    /// Sees an arrival, which the predictor itself receives later in a batch.
    virtual void OnArrival(const PacketView& view,
                           const Arrival& arrival,
                           const Outcome& outcome) = 0;
};

/// The feed of a probe-transient predictor, or null for any other predictor.
std::unique_ptr<LinkFeed> MakeProbeFeed(Ptr<QueuePredictor> predictor);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_FEED_H
