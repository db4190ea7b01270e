// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROBE_WATCH_H
#define QP_DETAIL_PROBE_WATCH_H

#include "../../measure/arrivals/arrival-meter.h"
#include "../../measure/outcomes/probe-moments.h"

#include <cmath>

namespace ns3::queueing::detail
{

/// What a packet is to the sender whose probes a link follows.
enum class ProbeRole
{
    CROSS,    //!< Not one of its probes
    LEADER,   //!< The first of a train, or a single probe
    FOLLOWER, //!< A later one of a train
};

/// The times after a probe at which the work is read: from 0 to 256 of its service times.
std::vector<double> MakeProbeGrid(double probeSeconds);

/// The arrivals at a link from the first probe on. Predictions use this and nothing else.
class ProbeArrivals
{
  public:
    explicit ProbeArrivals(const Arrival& firstProbe);

    void Add(const Arrival& arrival, ProbeRole role);

    /// The other packets, up to the latest probe; absent if there is none.
    std::optional<TrafficSummary> SummarizeCross() const;

    /// The size, service time and time of the first probe.
    const Arrival& GetProbe() const
    {
        return m_first;
    }

    /// The longest time for which a leader was left alone.
    double GetReachSeconds() const
    {
        return m_reachSeconds;
    }

    /// The shortest time from the end of one train to the start of the next.
    double GetPauseSeconds() const
    {
        return m_pauseSeconds;
    }

    double GetTrainBytes() const
    {
        return m_longestTrain * m_first.bytes;
    }

  private:
    Arrival m_first;
    double m_latestProbeSeconds;
    double m_train{0}; //!< Probes so far in the latest train
    double m_longestTrain{0};
    double m_reachSeconds{0};
    double m_pauseSeconds{INFINITY};
    double m_longestPauseSeconds{0};
    std::optional<ArrivalMeter> m_cross;
    /// The meter as it stood when the probes fell silent, since later traffic does not concern them
    std::optional<TrafficSummary> m_crossAtSilence;
    std::vector<Arrival> m_one; //!< The meter takes batches
};

/// The work in a link at the grid's times after each leader, until the next probe arrives.
class ProbeWorkMeter
{
  public:
    explicit ProbeWorkMeter(double probeSeconds);

    void Add(const Arrival& arrival, const Outcome& outcome, ProbeRole role);

    /// One for each time of the grid.
    const std::vector<ProbeMoments>& GetWork() const
    {
        return m_work;
    }

  private:
    std::vector<double> m_grid;
    std::vector<ProbeMoments> m_work;
    size_t m_next; //!< The first time of the grid that is still to be read
    double m_leaderSeconds{0};
    double m_emptySeconds{0}; //!< From the leader until the link empties, if nothing more comes
};

/// All that a link knows of probes.
struct ProbeWatch
{
    ProbeArrivals arrivals;
    ProbeWorkMeter outcomes;
    bool fragmented{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PROBE_WATCH_H
