// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_IDEAL_LINK_H
#define QP_DETAIL_IDEAL_LINK_H

#include "../predictor/link-analysis.h"

#include <array>
#include <boost/circular_buffer.hpp>

namespace ns3::queueing::detail
{

/// A drop-tail FIFO link with no simulator, which treats packets as a point-to-point device does.
class IdealLink
{
  public:
    /// The room is of packets, of bytes or without a limit, with nothing extra.
    IdealLink(double rateBps,
              const WaitingRoom& room,
              const std::vector<Ptr<QueuePredictor>>& predictors,
              Declarations declared = {});

    /// A packet arrives. Times must not fall.
    void Offer(double time, uint32_t bytes);

    /// Sends what is still waiting, and reports.
    LinkReport Finish();

  private:
    void SendUntil(double time);

    LinkAnalysis m_analysis;
    boost::circular_buffer<Arrival> m_waiting;
    double m_waitingBytes{0};
    double m_busyUntil{0};
    std::array<Arrival, 127> m_known{}; //!< The service times of recent sizes
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_IDEAL_LINK_H
