// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DEVICE_H
#define QP_DETAIL_DEVICE_H

#include "batch.h"
#include "grant.h"

namespace ns3::queueing::detail
{

/**
 * A first-in, first-out queue and the wire behind it. It follows Lindley's recursion on a clock of
 * its own, so a batch's departure is known when it arrives, however long the step.
 */
class Device
{
  public:
    Device(const NetworkLink& link, Ledger& ledger, Luck& luck)
        : m_link(link),
          m_ledger(ledger),
          m_luck(luck)
    {
    }

    void Configure(const LinkState& state, const QueueLimit& limit, bool belowDisc);

    /// What it takes of packets that are there from the start of a period, up to its end.
    Grant Offer(const Period& time);

    /// Whether its queue was nearly full when it was last asked.
    bool IsFilling() const
    {
        return m_filling;
    }

    /// When it next has room.
    double GetRoomSeconds() const;

    /// The share of a batch's time after which the queue is full, if `excess` packets do not fit.
    double GetFullShare(const Batch& batch, int64_t excess) const;

    /// Sends a batch in the order of arrival. Its queue was full from `fullShare` of its time on.
    void Send(Batch& batch, double fullShare = 1);

    /// Sends what a disc has released, interleaved. It starts and ends no earlier than `earliest`.
    void SendReleased(Batch& batch, const Period& earliest);

  private:
    /// Packets that wait.
    struct Chunk
    {
        Period starts;
        int64_t packets;
        double size;
    };

    double GetService(double size) const
    {
        return (size + m_extraBytes) * m_secondsPerByte;
    }

    void Hold(const Batch& batch, const Period& starts, double wait);
    void Deliver(Entry& entry, Period starts);

    const NetworkLink& m_link;
    Ledger& m_ledger;
    Luck& m_luck;
    const LinkState* m_state{nullptr};
    QueueLimit m_limit;
    double m_leastRoom{0};
    double m_secondsPerByte{0};
    double m_extraBytes{0};

    Ring<Chunk> m_chunks;
    bool m_filling{false};
    int64_t m_packets{0};
    double m_bytes{0}; //!< With their framing
    double m_free{0};  //!< When the last transmission ends
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DEVICE_H
