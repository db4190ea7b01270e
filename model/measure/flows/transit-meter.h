// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TRANSIT_METER_H
#define QP_DETAIL_TRANSIT_METER_H

#include "flow-record.h"

#include <cstdint>
#include <vector>

namespace ns3::queueing::detail
{

/// Matches the packets that a flow delivers with those that it sent, for its delay and loss.
class TransitMeter
{
  public:
    /// With more packets than this on their way, the oldest count as lost.
    static constexpr uint64_t MOST_PACKETS = 1 << 20;

    /// A packet leaves. `id` tells it from the others that are on their way.
    void Send(uint32_t id, double seconds)
    {
        if (m_sent - m_next == m_capacity)
        {
            MakeRoom(seconds);
        }
        At(m_sent++) = {seconds, id, false};
    }

    /// A packet arrives. False for a duplicate, and for one that was not seen to leave.
    bool Deliver(uint32_t id, double seconds)
    {
        if (m_next != m_sent && At(m_next).id == id)
        {
            Count(At(m_next++), seconds);
            return true;
        }
        return DeliverOutOfTurn(id, seconds);
    }

    uint64_t GetSent() const
    {
        return m_sent;
    }

    /// Writes the packets delivered and lost by the time `seconds`, and their delay.
    void Fill(FlowRecord& record, double seconds) const;

  private:
    struct Entry
    {
        double seconds;
        uint32_t id;
        bool delivered;
    };

    Entry& At(uint64_t number)
    {
        return m_ring[number & (m_capacity - 1)];
    }

    void Count(Entry& entry, double seconds)
    {
        const double delay = seconds - entry.seconds;
        entry.delivered = true;
        ++m_delivered;
        m_delaySeconds += delay;
        m_longestSeconds = delay > m_longestSeconds ? delay : m_longestSeconds;
    }

    bool DeliverOutOfTurn(uint32_t id, double seconds);
    void MakeRoom(double seconds);

    std::vector<Entry> m_ring; //!< Entries before m_next stay until their place is needed
    uint64_t m_capacity{0};    //!< The size of the ring, a power of 2
    uint64_t m_sent{0};
    uint64_t m_next{0}; //!< All earlier packets are delivered or overtaken
    uint64_t m_delivered{0};
    double m_delaySeconds{0};
    double m_longestSeconds{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TRANSIT_METER_H
