// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OUTCOME_METER_H
#define QP_DETAIL_OUTCOME_METER_H

#include "../batch-series.h"
#include "tails.h"

#include "ns3/qp-findings.h"
#include "ns3/qp-link-description.h"
#include "ns3/qp-traffic-summary.h"

namespace ns3::queueing::detail
{

/// Counts over the whole run. Offered = sent + dropped + backlog.
struct LinkCounts
{
    uint64_t offeredPackets{0};
    uint64_t offeredBytes{0};
    uint64_t droppedPackets{0};
    uint64_t droppedBytes{0};
    uint64_t sentPackets{0};    //!< Their transmission has begun
    uint64_t backlogPackets{0}; //!< Still waiting
};

/// Streaming statistics of what a link does with its packets, in fixed memory.
class OutcomeMeter
{
  public:
    /// The sums kept for each batch of time.
    enum Column
    {
        OFFERED_PACKETS,
        OFFERED_BYTES,
        DROPPED_PACKETS,
        DROPPED_BYTES,
        SENT_PACKETS,
        SENT_BYTES,
        WAIT_SECONDS,
        WORK_AREA,
        QUEUE_AREA,
        MARKED_PACKETS,
        COLUMNS
    };

    using Batches = BatchSeries<COLUMNS>; //!< The run in batches

    /// Starts at the time of the first packet.
    OutcomeMeter(double rateBps, double firstSeconds);

    /// A packet arrives, and joins the queue or is dropped.
    Outcome Offer(const Arrival& arrival, bool dropped)
    {
        Batches::Row& batch = Advance(arrival.time);
        batch[OFFERED_PACKETS] += 1;
        batch[OFFERED_BYTES] += arrival.bytes;
        const double work = m_waitingSeconds + std::max(0.0, m_busyUntil - arrival.time);
        if (dropped)
        {
            batch[DROPPED_PACKETS] += 1;
            batch[DROPPED_BYTES] += arrival.bytes;
            m_refused += 1;
            m_foundByRefused += static_cast<double>(m_waiting);
        }
        else
        {
            ++m_waiting;
            m_waitingSeconds += arrival.serviceSeconds;
        }
        return {static_cast<float>(work), dropped};
    }

    /// The transmission of a waiting packet begins.
    void Send(double time, const Arrival& arrival)
    {
        Batches::Row& batch = Leave(time, arrival);
        const double wait = time - arrival.time;
        batch[SENT_PACKETS] += 1;
        batch[SENT_BYTES] += arrival.bytes;
        batch[WAIT_SECONDS] += wait;
        batch[WORK_AREA] += arrival.serviceSeconds * (wait + arrival.serviceSeconds / 2);
        // Rounded up, so that the first bin holds only the packets that did not wait.
        m_waits.Add(static_cast<int64_t>(std::min(wait * m_bytesPerSecond + 0.999, 1e18)), 1);
        m_longestWait = std::max(m_longestWait, wait);
        m_busyUntil = time + arrival.serviceSeconds;
    }

    /// A waiting packet is dropped.
    void Drop(double time, const Arrival& arrival);

    /// A packet gets ECN's CE.
    void Mark(double time)
    {
        Advance(time)[MARKED_PACKETS] += 1;
    }

    /// The counts so far.
    LinkCounts GetCounts() const;

    /// The batches so far, with the queue's area brought up to a time.
    Batches GetBatches(double nowSeconds) const;

    /// The sums of a stretch of time.
    struct Stretch
    {
        double fromSeconds{0};
        double toSeconds{0};
        Batches::Row sums{};
        bool whole{true}; //!< The link did nothing after it
        /// Of all that the link has sent, stragglers too; empty for a time that has passed.
        MeasuredTail waits{};
        MeasuredTail queue{}; //!< Likewise
    };

    /**
     * The run from the first arrival to the last transmission, without stragglers such as a late
     * FIN. For a time that has passed, it ends with the last whole batch before that time.
     */
    Stretch MeasureRun(double untilSeconds) const;

    /// Steady-state measurements, from the end of the warm-up to the last arrival.
    struct Steady
    {
        double fromSeconds{0};
        std::vector<Measurement> measurements;
        Series queueDistribution; //!< Share of the time by number of waiting packets
        MeasuredTail waits;
        MeasuredTail queue;
    };

    /// queueAtDrop: the mean number of waiting packets that a refused packet found.
    Measurement MeasureQueueAtDrop() const;

    /// The metrics of a link that no packet has reached, with their units.
    static std::vector<Measurement> GetEmptyMeasurements();

    /// Cuts the warm-up and measures. The traffic says how wide the intervals must be.
    Steady MeasureSteady(const TrafficSummary& traffic, const WaitingRoom& room) const;

  private:
    Batches::Row& Advance(double time)
    {
        if (time >= m_batches.GetEnd())
        {
            Roll(time);
        }
        Batches::Row& batch = m_batches.At(time);
        const double elapsed = time - m_last;
        if (elapsed > 0)
        {
            batch[QUEUE_AREA] += elapsed * static_cast<double>(m_waiting);
            m_lengths.Add(m_waiting, elapsed);
            m_last = time;
        }
        return batch;
    }

    Batches::Row& Leave(double time, const Arrival& arrival)
    {
        Batches::Row& batch = Advance(time);
        m_waitingSeconds = --m_waiting > 0 ? m_waitingSeconds - arrival.serviceSeconds : 0;
        return batch;
    }

    /// Brings the state up to the start of the batch that holds a time.
    void Roll(double time);

    /// MeasureRun without the distributions.
    Stretch FindRun(double untilSeconds) const;

    /// The waits of the generations from a time on.
    MeasuredTail MeasureWaits(double fromSeconds) const;

    /// The link has been idle, and now a packet comes.
    void NotePause(double time);

    double m_bytesPerSecond;
    double m_first;
    double m_last;
    double m_nextAge{0};
    int64_t m_waiting{0};
    double m_waitingSeconds{0};
    double m_busyUntil{0};
    double m_longestWait{0};
    double m_refused{0};
    double m_foundByRefused{0};
    Batches m_batches;
    std::vector<Stretch>
        m_beforePauses; //!< The run up to each pause that only stragglers have followed
    WaitHistogram m_waits;
    QueueHistogram m_lengths;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OUTCOME_METER_H
