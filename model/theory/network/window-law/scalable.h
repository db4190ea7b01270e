// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SCALABLE_H
#define QP_DETAIL_SCALABLE_H

#include "new-reno.h"

namespace ns3::queueing::detail
{

/// Kelly, "Scalable TCP: Improving Performance in Highspeed Wide Area Networks".
class ScalableLaw : public NewRenoLaw
{
  public:
    ScalableLaw(double mostCount, double decrease)
        : m_mostCount(mostCount),
          m_decrease(decrease)
    {
    }

    double Reduce(WindowState& state) override
    {
        return std::max(2.0, std::floor(std::floor(state.flight) * (1 - m_decrease)));
    }

  protected:
    void Avoid(WindowState& state, double /* acks */, double segments) override
    {
        CountUp(state, m_count, segments, std::min(std::floor(state.window), m_mostCount));
    }

  private:
    const double m_mostCount;
    const double m_decrease;
    double m_count{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SCALABLE_H
