// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROBE_LOG_H
#define QP_DETAIL_PROBE_LOG_H

#include "../../measure/outcomes/probe-moments.h"
#include "packet-probe-header.h"

#include <cmath>
#include <map>

namespace ns3::queueing::detail
{

/// What the trains of one rate met.
struct ProbeRateLog
{
    double inputGapSeconds{0};
    ProbeMoments delay;    //!< Of each train's last probe
    ProbeMoments pairGap;  //!< Between the first two probes
    ProbeMoments trainGap; //!< Averaged over a train
};

/// Sorts one sender's probes into trains, and keeps the statistics of the whole ones.
class ProbeLog
{
  public:
    /// Takes a valid header. If the probe completes a train, gives its mean output gap in ticks.
    std::optional<double> Add(const PacketProbeHeader& header, int64_t nowTicks);

    /// Whether a header has the size and train length of those so far.
    bool Matches(const PacketProbeHeader& header) const;

    /// Probes that never came, up to the latest that did.
    uint64_t GetLost() const;
    /// Trains with a probe that was lost or out of order.
    uint64_t GetSpoiledTrains() const;

    uint32_t probeBytes{0};
    uint32_t trainLength{0};
    uint64_t expected{0};  //!< Probes sent, up to the latest that came
    uint64_t received{0};  //!< Of this sender
    uint64_t reordered{0}; //!< Those that came after a later one, or twice
    uint64_t foreign{0};   //!< Packets that are not probes of this sender
    uint64_t wholeTrains{0};
    double pauseSeconds{INFINITY};          //!< The shortest between trains, as sent
    double spanSeconds{0};                  //!< From the first probe to the latest
    ProbeMoments leaderDelay;               //!< Of the first probe of each whole train
    std::map<uint16_t, ProbeRateLog> rates; //!< In rising order of rate

  private:
    void CloseTrain(const PacketProbeHeader& header, int64_t nowTicks);

    bool m_open{false}; //!< The latest train is whole so far, and not at its end
    int64_t m_firstTicks{0};
    int64_t m_latestSentTicks{0};
    int64_t m_leaderSentTicks{0};
    int64_t m_leaderTicks{0};
    int64_t m_secondTicks{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PROBE_LOG_H
