// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLUID_LINK_H
#define QP_DETAIL_FLUID_LINK_H

#include "device.h"
#include "scheduler.h"
#include "token-bucket.h"

namespace ns3::queueing::detail
{

/// Packets, and the time that they take on a link.
struct LinkWork
{
    double packets{0};
    double seconds{0};
};

/// A link at which packets may queue: its disc over its device.
class FluidLink final : public Stop
{
  public:
    /// `priorities` has a bit for each priority that crosses it.
    FluidLink(const NetworkLink& link, uint32_t priorities, Ledger& ledger, Luck& luck);

    void Accept(Hop& hop, const Parcel& parcel) override;

    /// Takes all that arrives in a period. Returns the number of parcels.
    size_t Step(const Period& time);

    double GetWakeSeconds() const;

    Device& GetDevice()
    {
        return m_device;
    }

    /// What is known to arrive up to a time.
    LinkWork GetComing(double until) const;

    /// The time that its device needs for all that waits for a turn on a shared channel.
    double GetBacklogSeconds() const;

    /// Drops the frame that has backed off too often.
    void GiveUp(double seconds);

    /// When its settings change next.
    double GetChangeSeconds() const
    {
        return m_state + 1 < m_link.states.size() ? m_link.states[m_state + 1].fromSeconds
                                                  : UNLIMITED;
    }

    /// Whether its disc holds packets, whose fate is then decided step by step.
    bool IsHolding() const
    {
        return m_disc && m_disc->GetPackets() > 0;
    }

    /// Whether packets may soon be dropped there.
    bool IsTight() const
    {
        return IsHolding() || m_device.IsFilling();
    }

  private:
    void Configure();
    void Gather(double until);
    void Admit(Batch& batch);
    Grant Offer(double until);
    void Serve(Grant grant);

    const NetworkLink& m_link;
    uint32_t m_priorities;
    Ledger& m_ledger;
    Reaper m_reaper;
    Device m_device;
    std::unique_ptr<Scheduler> m_disc; //!< Null if the device's queue stands for it too
    std::vector<TokenBucket> m_buckets;
    size_t m_state{0};

    std::vector<Hop*> m_hops; //!< All that have ever come
    std::vector<Hop*> m_busy; //!< Those with parcels on their way
    std::vector<Entry> m_entries;
    Released m_released;
    double m_clock{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLUID_LINK_H
