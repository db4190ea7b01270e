// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_WINDOW_H
#define QP_DETAIL_TCP_WINDOW_H

#include "ns3/qp-tcp-model.h"

#include <algorithm>

namespace ns3::queueing::detail
{

/// A point of the distribution of TCP states. Windows are in segments.
struct TcpCohort
{
    double flows{0};       //!< The expected number of flows in this state
    double window{0};      //!< Congestion window
    double threshold{0};   //!< Slow start threshold
    double leadSeconds{0}; //!< CUBIC: the time past the plateau of its curve
    double unscathed{0};   //!< CUBIC: the share that remembers no loss
    double renoWindow{0};  //!< CUBIC: the window that Reno would have

    bool IsInSlowStart() const
    {
        return window < threshold;
    }

    /// Adds another's flows, and keeps the mean of each field.
    void Absorb(const TcpCohort& other);
};

/**
 * Merges the cohorts that grow alike and whose windows are in the same part of an octave. Those
 * with less than `lightShare` of the flows are merged by whole octaves.
 */
void MergeCohorts(std::vector<TcpCohort>& cohorts, int log2PartsPerOctave, double lightShare);

/// How one congestion control moves a window, averaged over its rounding to whole segments.
class TcpWindowLaw
{
  public:
    TcpWindowLaw(const TcpFlow& flow, double baseSeconds, double slotSeconds);

    bool IsCubic() const
    {
        return m_cubic;
    }

    /// A flow that has just connected.
    TcpCohort Open(double flows) const;

    /// The packets that a flow keeps outstanding.
    double GetFlight(const TcpCohort& cohort) const
    {
        const double lead = cohort.leadSeconds;
        const double rounding = cohort.IsInSlowStart() ? 0
                                : m_cubic
                                    ? std::clamp(m_flow.cubicScale * lead * lead * lead, -0.5, 0.5)
                                    : std::min(0.5, cohort.window - cohort.threshold);
        return std::clamp(cohort.window - rounding, 1.0, m_flow.maxWindow);
    }

    /// Lets a window grow for some time, in which `rounds` windows are acknowledged.
    void Grow(TcpCohort& cohort, double seconds, double rounds, double waitSeconds) const;

    /// The state after a fast recovery that began with this many packets outstanding.
    TcpCohort Cut(const TcpCohort& cohort, double flight) const;

    /// The state after a retransmission timeout.
    TcpCohort TimeOut(const TcpCohort& cohort) const;

  private:
    void GrowCubic(TcpCohort& cohort, double seconds, double rounds) const;

    TcpFlow m_flow;
    bool m_cubic;
    double m_baseSeconds;
    double m_acksPerSegment; //!< That count towards growth
    double m_slowStartRate;  //!< The logarithm of the growth in a round
    double m_trainWindow;    //!< At which HyStart sees ACKs fill a round trip
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_WINDOW_H
