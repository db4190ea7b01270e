// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_EVENT_CLOCK_H
#define QP_DETAIL_EVENT_CLOCK_H

#include <cstdint>

namespace ns3::queueing::detail
{

/**
 * Simulator::Now at a tenth of its cost, for the default simulator, and at its full cost for
 * others. It does not own the simulator, so it must not be read once Simulator::Destroy has
 * returned.
 */
class EventClock
{
  public:
    EventClock();

    /// The time of the current event, in the simulator's resolution.
    double GetTicks() const
    {
        return static_cast<double>(m_ticks ? static_cast<int64_t>(*m_ticks) : AskSimulator());
    }

  private:
    [[gnu::cold]] static int64_t AskSimulator();

    const uint64_t* m_ticks{nullptr};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_EVENT_CLOCK_H
