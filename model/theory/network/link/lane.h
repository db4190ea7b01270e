// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LANE_H
#define QP_DETAIL_LANE_H

#include "scheduler.h"

namespace ns3::queueing::detail
{

/// One first-in, first-out queue of a disc, with its law and its limit.
class Lane final : public Scheduler
{
  public:
    /// `law` may be null.
    Lane(std::unique_ptr<QueueLaw> law, const QueueLimit& limit, Reaper& reaper)
        : m_law(std::move(law)),
          m_limit(limit),
          m_reaper(reaper)
    {
    }

    void Admit(Batch& batch, const Grant& grant) override;
    void Bypass(Batch& batch) override;

    void Release(Grant& grant, Released& released) override
    {
        Release(grant, released, UNLIMITED, grant.clock, 1);
    }

    /**
     * Releases packets while `allowedBytes` last, and returns their bytes. They leave from `clock`
     * on, in turn with others, so that each takes `stride` times its own service.
     */
    double Release(Grant& grant,
                   Released& released,
                   double allowedBytes,
                   double clock,
                   double stride);

    /// Drops from the head.
    void Shed(int64_t packets, const Period& time);

    int64_t GetPackets() const override
    {
        return m_packets;
    }

    double GetBytes() const
    {
        return m_bytes;
    }

  private:
    /// Entries that arrived together.
    struct Group
    {
        Period time;
        int64_t packets;
        double bytes;
        size_t entries;
    };

    /// Removes packets of the first group, in the order of arrival.
    Batch TakeHead(int64_t packets);

    PacketRun Describe(const Batch& batch, const Period& time) const;

    std::unique_ptr<QueueLaw> m_law;
    QueueLimit m_limit;
    Reaper& m_reaper;
    Ring<Entry> m_entries;
    Ring<Group> m_groups;
    std::vector<Entry> m_head;
    int64_t m_packets{0};
    double m_bytes{0};
    double m_clock{0}; //!< When the last packet left
    int64_t m_owed{0}; //!< Drops that the law wanted of more packets than were leaving
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LANE_H
