// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SCHEDULER_H
#define QP_DETAIL_SCHEDULER_H

#include "batch.h"
#include "grant.h"

#include <memory>

namespace ns3::queueing::detail
{

/// What a disc has handed to the device in one go, with one entry for each hop.
class Released
{
  public:
    void Add(const Entry& entry)
    {
        if (entry.parcel.packets == 0)
        {
            return;
        }
        if (entry.hop->released == SIZE_MAX)
        {
            entry.hop->released = m_entries.size();
            m_entries.push_back(entry);
        }
        else
        {
            m_entries[entry.hop->released].parcel.Append(entry.parcel);
        }
    }

    Batch GetBatch()
    {
        return {m_entries.data(), m_entries.data() + m_entries.size()};
    }

    void Clear()
    {
        for (const Entry& entry : m_entries)
        {
            entry.hop->released = SIZE_MAX;
        }
        m_entries.clear();
    }

  private:
    std::vector<Entry> m_entries;
};

/// The queues of a disc, their limit, and the order in which they are served.
class Scheduler
{
  public:
    virtual ~Scheduler() = default;

    /// Takes a batch in. By the end of it, the device will have taken what `grant` says.
    virtual void Admit(Batch& batch, const Grant& grant) = 0;

    /// Shows the laws a batch that finds the disc empty and goes straight to the device.
    virtual void Bypass(Batch& batch) = 0;

    virtual void Release(Grant& grant, Released& released) = 0;

    /// The packets that it holds.
    virtual int64_t GetPackets() const = 0;
};

bool IsFlowQueueing(const NetworkDisc& disc);

/// The band of a priority; 0 in a disc without bands.
uint32_t GetBand(const NetworkDisc& disc, uint32_t priority);

/// Whether the model knows a disc's own type. Its children are not looked at.
bool IsKnownDisc(const NetworkDisc& disc);

/// Whether a disc is one drop-tail queue to flows of these priorities, given as bits.
bool IsPlainQueue(const NetworkDisc& disc, uint32_t priorities);

/// The scheduler of a known disc. A token bucket's is that of its child.
std::unique_ptr<Scheduler> MakeScheduler(const NetworkDisc& disc, double mtu, Reaper& reaper);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SCHEDULER_H
