// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_PATH_H
#define QP_DETAIL_TCP_PATH_H

#include "ns3/qp-tcp-model.h"

#include <array>

namespace ns3::queueing::detail
{

/// Throws std::invalid_argument unless a trajectory can have this length and these bins.
void RequireBins(double seconds, double binSeconds);

/// The course of a solution through time, in fixed memory.
class TcpPath
{
  public:
    /// What holds during one step. Rates are per second.
    enum Column
    {
        QUEUE,
        QUEUE_SQUARED,
        OFFERED_PACKETS,
        DROPPED_PACKETS,
        SENT_PACKETS,
        SENT_BITS,
        COLUMNS
    };

    using Row = std::array<double, COLUMNS>;

    /// Appends a step, which lasts until a time.
    void Add(double toSeconds, const Row& values);

    double GetEnd() const
    {
        return m_end;
    }

    /// The means of the whole time and of each bin; `seconds` is at most GetEnd.
    TcpSolution Summarize(double seconds, double binSeconds, double bufferPackets) const;

  private:
    struct Knot
    {
        double seconds;
        Row integrals;
    };

    Row IntegrateTo(double seconds) const;
    Row Average(double from, double to) const;

    std::vector<Knot> m_knots{Knot{}}; //!< The last one is at m_end, and moves
    double m_spacing{0};
    double m_end{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_PATH_H
