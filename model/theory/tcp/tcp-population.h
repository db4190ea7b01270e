// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_POPULATION_H
#define QP_DETAIL_TCP_POPULATION_H

#include "tcp-constants.h"
#include "tcp-window.h"

#include <array>

namespace ns3::queueing::detail
{

/// What the bottleneck does to the flows during one step.
struct TcpFeedback
{
    double seconds;          //!< The length of the step
    double waitSeconds;      //!< In the queue
    double drops;            //!< The whole packets that were lost in the step before
    double packetsPerSecond; //!< Of all the traffic among which those drops fell
    double recentLoss;       //!< The share of the last round trip's packets that was lost
    double earlyShare;       //!< Of those losses, the part that RED chose
    double freePackets;      //!< The room that is left in the buffer
};

/**
 * The distribution of the state of like TCP flows, as weighted points that follow the window's
 * law of motion. Losses split weight off a point, and points that come close are merged.
 */
class TcpPopulation
{
  public:
    /// Sums over the flows, after a step.
    struct Totals
    {
        double flight{0};         //!< Packets sent and not known to have arrived or been lost
        double growth{0};         //!< Packets that windows gained, per second
        double cutVariance{0};    //!< Sum of the squared cuts of windows, in this step
        double hits{0};           //!< Flows that began a loss episode in this step
        double followingDrops{0}; //!< Packets that a full buffer loses behind those hits
        double burstDrops{0};     //!< Packets of bursts after timeouts that find no room
        double burstVariance{0};  //!< Of the level, from the bursts of slow start
    };

    TcpPopulation(const TcpFlow& flow, double packetBits, double slotSeconds);

    /// Adds a flow, whose SYN is lost with some chance.
    void Start(double loss, double waitSeconds);

    /// Takes one flow away.
    void Stop();

    /// Moves the distribution on by a step, which should be well below a round trip.
    void Advance(const TcpFeedback& feedback);

    const Totals& GetTotals() const
    {
        return m_totals;
    }

    /// The round trip of a packet that does not wait.
    double GetBaseSeconds() const
    {
        return m_baseSeconds;
    }

    /// The packets that reach the link together after one ACK.
    double GetBurst() const
    {
        return 1 + m_burstiness * (m_flow.segmentsPerAck - 1);
    }

    double GetFlows() const
    {
        return m_flows;
    }

    /// The number of points, which is the work of a step.
    size_t GetSize() const
    {
        return m_open.size() + m_passing.size();
    }

  private:
    /// The states that last for a set time.
    enum class Phase
    {
        WAITING,    //!< For the handshake, or for the timer after which it sends a burst
        UNAWARE,    //!< Has lost a packet, and does not know yet
        SURGING,    //!< The first half of a recovery that sends more than is delivered
        RECOVERING, //!< Fast recovery
        STALLED,    //!< Has lost a retransmission; keeps sending until its timer fires
        DRAINING,   //!< Its last packets leave the network
        PROBING,    //!< Has sent one packet after a timeout
        SILENT      //!< Waits for its timer with nothing in flight
    };

    struct Passage
    {
        TcpCohort cohort;
        Phase phase;
        double secondsLeft;
        double flight; //!< Of each flow
        double slope;  //!< Of the flight, per second
        /// SURGING and RECOVERING: packets to repair. STALLED: seconds of silence after. SILENT:
        /// timeouts.
        double detail;
    };

    static constexpr size_t BACKOFFS = 6;

    double GetFlight(const TcpCohort& cohort) const
    {
        return std::min(m_law.GetFlight(cohort), m_mostFlight);
    }

    void Begin(const TcpCohort& cohort,
               Phase phase,
               double seconds,
               double fromFlight,
               double toFlight,
               double detail = 0);
    void ApplyStops();
    void AdvanceOpen(const TcpFeedback& feedback);
    void AdvancePassing(const TcpFeedback& feedback);
    void Finish(const Passage& passage, const TcpFeedback& feedback);
    void Detect(const Passage& passage, const TcpFeedback& feedback);
    void EndRecovery(const Passage& passage, const TcpFeedback& feedback);
    void EndStall(const Passage& passage, const TcpFeedback& feedback);
    void StartTimers();
    double GetTimeoutSeconds() const;

    TcpWindowLaw m_law;
    TcpFlow m_flow;
    tcp::Habits m_habits;
    double m_baseSeconds;
    double m_accessPacketsPerSecond;
    double m_burstiness; //!< The access rate over the bottleneck's, at most 1
    double m_signalsPerDrop;
    double m_followingDrops;
    double m_stopping{0};
    double m_flows{0};
    double m_rttSeconds{0};
    double m_seenWaitSeconds{0}; //!< By HyStart
    double m_mostFlight{0};      //!< What the access link carries in a round trip
    size_t m_mergedSize{0};      //!< Of m_open, when it was last merged
    std::vector<TcpCohort> m_open;
    std::vector<TcpCohort> m_hit;
    std::vector<Passage> m_passing;
    std::vector<Passage> m_due;
    TcpCohort m_stalling{}; //!< Gathered until it is worth a point
    double m_stallingFlight{0};
    std::array<TcpCohort, BACKOFFS> m_silencing{}; //!< The same, by timeouts so far
    Totals m_totals;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_POPULATION_H
