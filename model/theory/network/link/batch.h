// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BATCH_H
#define QP_DETAIL_BATCH_H

#include "../fluid/fluid-flow.h"

namespace ns3::queueing::detail
{

/// A parcel at a link.
struct Entry
{
    Hop* hop{nullptr};
    Parcel parcel;  //!< Its time is that of its arrival
    double late{0}; //!< What was added to that time because the link had already moved on
};

/// Entries whose arrivals overlap in time, and their sums.
struct Batch
{
    Entry* first{nullptr};
    Entry* last{nullptr}; //!< Beyond the end
    Period time{UNLIMITED, 0};
    int64_t packets{0};
    double bytes{0};

    Batch(Entry* from, Entry* to)
        : first(from),
          last(to)
    {
        for (const Entry& entry : *this)
        {
            time.Cover(entry.parcel.time);
            packets += entry.parcel.packets;
            bytes += entry.parcel.GetBytes();
        }
    }

    Entry* begin() const
    {
        return first;
    }

    Entry* end() const
    {
        return last;
    }

    double GetPackets() const
    {
        return static_cast<double>(packets);
    }

    double GetSize() const
    {
        return packets > 0 ? bytes / GetPackets() : 0;
    }
};

/// Shares a link's drops and marks among the flows of a batch, tells them, and books it.
class Reaper
{
  public:
    Reaper(Ledger& ledger, Luck& luck)
        : m_ledger(ledger),
          m_luck(luck)
    {
    }

    /// Drops packets that found no room, from a share of the batch's time on.
    void Overflow(Batch& batch, int64_t packets, double fromShare);

    /// Does what a law decided at the given time. Returns the drops for which packets were lacking.
    int64_t Apply(Batch& batch, const QueueAction& action, const Period& time);

    Luck& GetLuck()
    {
        return m_luck;
    }

  private:
    enum class Fate
    {
        DROP,
        SIGNAL,
        MARK
    };

    void Strike(Batch& batch, Hit hit, Fate fate, const Period& time);

    Ledger& m_ledger;
    Luck& m_luck;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_BATCH_H
