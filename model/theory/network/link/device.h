// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DEVICE_H
#define QP_DETAIL_DEVICE_H

#include "batch.h"
#include "grant.h"
#include "held-frames.h"

namespace ns3::queueing::detail
{

/**
 * A first-in, first-out queue and the wire behind it. It follows Lindley's recursion on a clock of
 * its own, so a batch's departure is known when it arrives, however long the step. On a
 * channel whose devices take turns, it holds what cannot start within its turn.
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

    const LinkState& GetState() const
    {
        return *m_state;
    }

    /// The mean time between two of its frames while no other device sends.
    double GetGapSeconds() const
    {
        return m_gapSeconds;
    }

    /// The time that so many packets and IP bytes take while no other device sends.
    double GetWork(double packets, double bytes) const
    {
        return (std::max(bytes, packets * m_leastSize) + packets * m_link.framingBytes) *
                   m_secondsPerByte +
               packets * m_gapSeconds;
    }

    /// When it can start a frame after those that it has sent.
    double GetFreeSeconds() const
    {
        return m_free;
    }

    /// Lets frames start in a period, with the given gap, and sends those that it holds.
    void TakeTurn(const Period& starts, double gapSeconds);

    /// Lets no frame start up to a time.
    void Defer(double until);

    /// Lets frames start from a time on, as on a wire of its own. It must hold none.
    void EndTurns(double from);

    /// Whether a shared channel tells it when to send.
    bool TakesTurns() const
    {
        return m_turnEnd < UNLIMITED;
    }

    /// Whether it holds frames for a later turn.
    bool IsWaiting() const
    {
        return m_held.GetPackets() > 0;
    }

    HeldFrames& GetHeld()
    {
        return m_held;
    }

    const HeldFrames& GetHeld() const
    {
        return m_held;
    }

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
        return (std::max(size, m_leastSize) + m_extraBytes) * m_secondsPerByte;
    }

    void SetGap(double seconds);
    /// What its queue has room for, beside the chunks.
    double GetRoom() const;
    /// Sends the held frames that can start in its turn.
    void SendHeld();
    void Transmit(Batch& batch, const Period& earliest);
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
    double m_gapSeconds{0};
    double m_leastSize{0}; //!< A smaller packet is padded to this

    HeldFrames m_held;
    double m_turnEnd{UNLIMITED}; //!< The last moment at which a frame may start
    bool m_deferring{false};

    Ring<Chunk> m_chunks;
    bool m_filling{false};
    int64_t m_packets{0};
    double m_bytes{0}; //!< With their framing
    double m_free{0};  //!< When the last transmission ends
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DEVICE_H
