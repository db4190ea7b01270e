// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef PREDICTIVE_QUEUE_DISC_H
#define PREDICTIVE_QUEUE_DISC_H

#include "ns3/queue-disc.h"
#include "ns3/queue-predictor-monitor.h"

namespace ns3
{

/**
 * A root queue disc that leaves the queueing to one child and hosts the link's predictors.
 *
 * Give it a child with TrafficControlHelper::AddChildQueueDisc. Without one it makes a FIFO of
 * MaxSize.
 */
class PredictiveQueueDisc : public QueueDisc
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    PredictiveQueueDisc();

    /// The monitor of the link. It starts to watch when the run starts.
    Ptr<QueuePredictorMonitor> GetMonitor() const;

  private:
    bool DoEnqueue(Ptr<QueueDiscItem> item) override;
    Ptr<QueueDiscItem> DoDequeue() override;
    bool CheckConfig() override;
    void InitializeParams() override;
    void DoDispose() override;

    Ptr<QueuePredictorMonitor> m_monitor; //!< Hosts the predictors
    Ptr<QueueDisc> m_child;               //!< Does the queueing
};

} // namespace ns3

#endif // PREDICTIVE_QUEUE_DISC_H
