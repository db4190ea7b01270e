// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef BACKLOG_LIMIT_QUEUE_DISC_H
#define BACKLOG_LIMIT_QUEUE_DISC_H

#include "ns3/nstime.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/queue-disc.h"

namespace ns3
{

/**
 * A FIFO that limits all unsent bytes of a point-to-point link: those in the disc, those in the
 * device queue and what is left of the packet on the wire, framing included.
 *
 * With slotted arrivals this is the Geo/Gx/1/k queue with whole-packet drop, MaxSize being k + 1.
 */
class BacklogLimitQueueDisc : public QueueDisc
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    /// The reason for its drops.
    static constexpr const char* LIMIT_EXCEEDED_DROP = "Backlog limit exceeded";

    BacklogLimitQueueDisc();

  private:
    bool DoEnqueue(Ptr<QueueDiscItem> item) override;
    Ptr<QueueDiscItem> DoDequeue() override;
    bool CheckConfig() override;
    void InitializeParams() override;
    void DoDispose() override;
    void OnTransmit(Ptr<const Packet> packet);

    Ptr<PointToPointNetDevice> m_device; //!< The link's device
    Time m_wireStart;                    //!< When the latest transmission began
    uint32_t m_wireBytes{0};             //!< Its size
    double m_bytesPerSecond{0};          //!< Its rate
};

} // namespace ns3

#endif // BACKLOG_LIMIT_QUEUE_DISC_H
