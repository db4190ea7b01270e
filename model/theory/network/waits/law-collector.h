// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LAW_COLLECTOR_H
#define QP_DETAIL_LAW_COLLECTOR_H

#include "../fluid/wait-tally.h"
#include "epoch-solver.h"

namespace ns3::queueing::detail
{

/// Gathers the law of a link's waits over the epochs of a run.
class LawCollector
{
  public:
    /// In a smaller room, the law of Poisson arrivals is solved with its limit, at any load.
    static constexpr double SHALLOW_PACKETS = 200;

    /// Packets whose waits have the epoch's own shape, and this mean.
    void Add(const EpochWait& epoch, double mean, double packets);

    /// Packets whose mean wait moves from one value to another, as the fluid does.
    void AddRamp(const EpochWait& epoch, double first, double last, double packets);

    /// `room` is in packets.
    WaitLaw GetLaw(const SizeLaw& sizes, double room, const WaitLaw& catchUp) const;

  private:
    /// Epochs of one shape and about one load.
    struct Kind
    {
        double packets{0};
        double waited{0};
        double loads{0};
    };

    std::map<std::tuple<EpochWait::Shape, int, int>, Kind> m_kinds; //!< By shape, streams and load
    std::vector<WaitLaw::Part> m_solved;
    WaitTally m_tally;
    double m_tallied{0};
    double m_packets{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LAW_COLLECTOR_H
