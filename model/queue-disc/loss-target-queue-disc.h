// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef LOSS_TARGET_QUEUE_DISC_H
#define LOSS_TARGET_QUEUE_DISC_H

#include "ns3/nstime.h"
#include "ns3/queue-disc.h"
#include "ns3/traced-value.h"

#include <memory>

namespace ns3
{

/**
 * A FIFO that keeps its limit at the smallest size predicted to meet a loss target, under a cap on
 * the wait. It is meant for traffic that does not react to loss.
 *
 * MaxSize is the starting limit, and its unit is kept. The device queue counts towards both the
 * buffer that the target needs and the cap, so keep it short.
 */
class LossTargetQueueDisc : public QueueDisc
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    /// The reason for its drops.
    static constexpr const char* LIMIT_EXCEEDED_DROP = "Queue disc limit exceeded";

    LossTargetQueueDisc();
    ~LossTargetQueueDisc() override;

  private:
    struct State;

    bool DoEnqueue(Ptr<QueueDiscItem> item) override;
    Ptr<QueueDiscItem> DoDequeue() override;
    bool CheckConfig() override;
    void InitializeParams() override;
    void Observe(uint32_t wireBytes);
    void Resize();

    double m_targetLoss{0};         //!< Of packets, or of bytes for a limit in bytes
    Time m_maxDelay;                //!< The cap
    Time m_interval;                //!< Between two changes
    uint32_t m_memoryPackets{0};    //!< How far it looks back
    TracedValue<uint32_t> m_limit;  //!< The value of MaxSize
    std::unique_ptr<State> m_state; //!< Null before the run
};

} // namespace ns3

#endif // LOSS_TARGET_QUEUE_DISC_H
