// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ON_OFF_SCHEDULE_H
#define QP_DETAIL_ON_OFF_SCHEDULE_H

#include "ns3/onoff-application.h"
#include "ns3/qp-network.h"

namespace ns3::queueing::detail
{

/**
 * The on times of an OnOffApplication, read from the events that it has scheduled. They are the
 * same whether or not its socket takes the writes, and reading them draws no random number.
 */
class OnOffSchedule
{
  public:
    /// Beyond `mostStretches`, on times are joined in pairs.
    OnOffSchedule(Ptr<const OnOffApplication> application, size_t mostStretches);

    /// Looks at the application. `writing` says that it is in the middle of a write.
    void Look(bool writing);

    const std::vector<Demand>& GetDemand() const
    {
        return m_demand;
    }

    /// Whether on times had to be joined.
    bool IsCoarse() const
    {
        return m_coarse;
    }

  private:
    void Append(const Demand& demand);

    Ptr<const OnOffApplication> m_application;
    size_t m_mostStretches;
    std::vector<Demand> m_demand;
    uint64_t m_turnTicks{0}; //!< The end of the last on time that was seen
    uint64_t m_rateBps{0};
    uint32_t m_writeBytes{0};
    bool m_coarse{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ON_OFF_SCHEDULE_H
