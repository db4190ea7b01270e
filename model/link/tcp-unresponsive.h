// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_UNRESPONSIVE_H
#define QP_DETAIL_TCP_UNRESPONSIVE_H

#include "../measure/outcomes/outcome-meter.h"

#include "ns3/qp-tcp-model.h"

namespace ns3::queueing::detail
{

/// Turns the arrivals that are not TCP into a schedule of rates.
class UnresponsiveMeter
{
  public:
    /// The packets before this time were not shown to it, and next to none of them were TCP.
    explicit UnresponsiveMeter(double fromSeconds);

    void Add(const Arrival& arrival);

    /// Stretches of steady rate. Of `link`, only the offered packets and bytes are read.
    std::vector<UnresponsiveFlow> GetSchedule(const OutcomeMeter::Batches& link,
                                              double nowSeconds) const;

  private:
    enum Column
    {
        PACKETS,
        BYTES,
        COLUMNS
    };

    double m_fromSeconds;
    BatchSeries<COLUMNS> m_batches;
    double m_firstSeconds{-1};
    double m_lastSeconds{0};
    double m_lastGap{0};
    double m_gapChanges{0}; //!< Sum of the differences between neighbouring gaps
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_UNRESPONSIVE_H
