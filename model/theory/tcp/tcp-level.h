// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_LEVEL_H
#define QP_DETAIL_TCP_LEVEL_H

#include "tcp-solver.h"

#include <deque>

namespace ns3::queueing::detail
{

/// Dropped packets that their senders still count as in flight.
class UnnoticedLosses
{
  public:
    /// Adds losses that come to light evenly over a stretch of time.
    void Add(double fromSeconds, double toSeconds, double packets)
    {
        if (packets > 0)
        {
            m_batches.push_back({fromSeconds, toSeconds, packets});
            m_total += packets;
        }
    }

    /// Forgets those that have come to light by a time, and gives their number.
    double Release(double seconds)
    {
        const double before = m_total;
        while (!m_batches.empty() && m_batches.front().to <= seconds)
        {
            m_total -= m_batches.front().packets;
            m_batches.pop_front();
        }
        if (m_batches.empty())
        {
            m_total = 0;
        }
        else if (Batch& batch = m_batches.front(); batch.from < seconds)
        {
            const double part = batch.packets * (seconds - batch.from) / (batch.to - batch.from);
            batch = {seconds, batch.to, batch.packets - part};
            m_total -= part;
        }
        return before - m_total;
    }

    double GetTotal() const
    {
        return m_total;
    }

  private:
    struct Batch
    {
        double from;
        double to;
        double packets;
    };

    std::deque<Batch> m_batches;
    double m_total{0};
};

/**
 * The queue of the refined model, in full segments.
 *
 * Its level is what the flows have in flight beyond what the paths hold. Below 0 that is idle
 * time, and above the buffer it is loss, each within one round trip. The level is taken to be
 * normal.
 */
class TcpLevel
{
  public:
    /// What the traffic does during one step.
    struct Demand
    {
        double fromSeconds;
        double seconds;
        double rttSeconds;
        double clocked;           //!< Packets per second that ACKs or timers release
        double gained;            //!< The change of the flight
        double deviation;         //!< Of the level
        double burst;             //!< Packets that arrive together
        double packetsPerSegment; //!< Above 1 if other traffic has smaller packets
    };

    /// What comes of it.
    struct Outcome
    {
        double queue{0};       //!< At the end of the step
        double queueSpread{0}; //!< Its standard deviation
        double drops{0};
        double busy{0};          //!< The share of the time
        double recentLoss{0};    //!< Over the last round trip
        double overflowShare{0}; //!< Of those losses, the part that RED did not choose
    };

    explicit TcpLevel(const TcpScenario& scenario);

    /// Empties the link and the paths.
    void Reset(double rttSeconds);

    const Outcome& Step(const Demand& demand);

    const Outcome& GetOutcome() const
    {
        return m_outcome;
    }

  private:
    double m_capacity; //!< Segments per second
    double m_bufferPackets;
    double m_unseenPackets;
    RedAverage m_red;
    UnnoticedLosses m_overflows;
    UnnoticedLosses m_earlyDrops;
    double m_level{0};
    double m_idle{0}; //!< Packet times in the last round trip
    Outcome m_outcome;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_LEVEL_H
