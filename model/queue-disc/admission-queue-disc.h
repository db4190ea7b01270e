// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef ADMISSION_QUEUE_DISC_H
#define ADMISSION_QUEUE_DISC_H

#include "ns3/nstime.h"
#include "ns3/queue-disc.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3
{

/**
 * A FIFO that refuses a new flow if the loss predicted with it would pass a target.
 *
 * A flow is the five fields of its TCP or UDP packets, and ends after a silence. The disc learns
 * what a typical flow sends, and takes a new one to be like that. All packets of a refused flow
 * are dropped; predictors on the link leave them out.
 */
class AdmissionQueueDisc : public QueueDisc
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    /// The reason for dropping a packet of a refused flow.
    static const char* const FLOW_REFUSED_DROP;

    /// The signature of the trace source Decision. The loss is negative if there was no prediction.
    using DecisionCallback = void (*)(Ptr<const QueueDiscItem> firstPacket,
                                      bool admitted,
                                      double predictedLoss);

    AdmissionQueueDisc();
    ~AdmissionQueueDisc() override;

    /// The admitted flows that had not ended when the latest packet came.
    uint32_t GetNFlows() const;

  private:
    struct State;

    bool DoEnqueue(Ptr<QueueDiscItem> item) override;
    Ptr<QueueDiscItem> DoDequeue() override;
    bool CheckConfig() override;
    void InitializeParams() override;
    bool Decide(Ptr<const QueueDiscItem> item);

    double m_targetLoss{0};         //!< Not to be passed
    Time m_flowTimeout;             //!< The silence that ends a flow
    Time m_memory;                  //!< Of what flows are like
    uint32_t m_initialFlows{0};     //!< Admitted unseen
    std::unique_ptr<State> m_state; //!< Null before the run
    TracedCallback<Ptr<const QueueDiscItem>, bool, double> m_decisionTrace; //!< One for each flow
};

} // namespace ns3

#endif // ADMISSION_QUEUE_DISC_H
