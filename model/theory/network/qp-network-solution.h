// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_NETWORK_SOLUTION_H
#define QP_NETWORK_SOLUTION_H

#include "ns3/qp-network.h"

namespace ns3::queueing
{

/// What a link does in a stretch of time. Amounts are fluid, so counts need not be whole.
struct LinkTotals
{
    double offeredPackets{0}; //!< Arrivals
    double droppedPackets{0}; //!< By the queues; not by an error model
    double markedPackets{0};  //!< With ECN's CE
    double sentPackets{0};    //!< Transmissions
    double sentBytes{0};      //!< On the wire
    double waitSeconds{0};    //!< Before transmission starts, summed over the packets sent
    double queueArea{0};      //!< Waiting packets, integrated over time

    /// Adds a multiple of other totals.
    void Add(const LinkTotals& other, double weight = 1);
};

/// One course that a link may take.
struct LinkCourse
{
    /// The totals of one stretch.
    struct Bin
    {
        double fromSeconds{0}; //!< The first activity in the bin
        double toSeconds{0};   //!< The last
        LinkTotals totals{};   //!< Taken as even between the two
    };

    /// One point of the distribution of the waits.
    struct Tail
    {
        float seconds; //!< A wait
        float share;   //!< Of the packets that wait longer
    };

    std::vector<Bin> bins; //!< In order of time; those without traffic are left out
    /// Over the whole run, in rising order of time and linear in between; empty if none waits.
    std::vector<Tail> waits{};
    /// How far the mean wait of one run strays by chance: a relative standard deviation.
    double chance{0};
    /// Where a disc serves packets out of turn: the courses of its bands, or of its flows.
    std::vector<LinkCourse> classes{};
    std::string label{}; //!< Of such a class: "band 0", or the name of the flow

    /// The totals between two times.
    LinkTotals Between(double fromSeconds, double toSeconds) const;
};

/// One course that a flow may take. For TCP, packets are those that carry data.
struct FlowCourse
{
    double deliveredBytes{0};       //!< Payload; for TCP, in order and without duplicates
    double deliveredPackets{0};     //!< Retransmissions too; a reassembled packet counts once
    double lostPackets{0};          //!< By any cause
    double delaySeconds{0};         //!< One way, summed over the delivered packets
    double lastSeconds{0};          //!< When deliveredBytes last grew
    bool outstanding{false};        //!< TCP: the application has written more than was delivered
    double timeouts{0};             //!< TCP: of the retransmission timer
    double windowLimitedSeconds{0}; //!< TCP: time for which a socket buffer held it back
    double applicationLimitedSeconds{0}; //!< TCP: time for which it had nothing to send
    /// TCP: the congestion window in segments at the end of each bin, or 0 while it is not open.
    std::vector<float> window{};
};

/// The prediction for a link or a flow.
template <typename Course>
struct Outlook
{
    /// One for each phase, or none if it is declined. Their middle is the prediction, and their
    /// spread says how far one run may stray.
    std::vector<Course> courses{};
    std::vector<std::string> obstacles{}; //!< Every cause for which it is declined
    std::vector<std::string> warnings{};  //!< What is known or solved only roughly
    std::vector<std::string> notes{};     //!< Where ns-3 departs from the paper of its algorithm
};

/// The prediction for a whole network.
struct NetworkSolution
{
    std::vector<Outlook<LinkCourse>> links; //!< As in Network::links
    std::vector<Outlook<FlowCourse>> flows; //!< As in Network::flows
    double binSeconds{0};                   //!< The width of the bins, which start at time 0
    double work{0};                         //!< What was spent, in the unit of the limit
};

/// How much effort SolveNetwork may spend.
struct NetworkEffort
{
    /**
     * The most work. One unit moves one flow over one link for one step, and takes about a
     * hundredth of the time that ns-3 needs to move one packet over one link. So ten times a run's
     * count of packets and hops is a tenth of its time. A network that needs more is solved with
     * fewer phases, then with longer steps and a warning, and is at last declined.
     */
    double maxWork{1e9};
    uint32_t phases{0};    //!< Courses to average, up to 1000; 0 takes as many as the spread needs
    uint32_t bins{128};    //!< From 1 to 10000; fewer if links times bins would exceed a million
    uint32_t windows{100}; //!< So many TCP flows, from the first on, record their window
    uint32_t binnedLinks{UINT32_MAX}; //!< The courses of the links after so many have one bin
};

/**
 * Solves a hybrid fluid model of a network, from time 0 to Network::seconds. The same description
 * always gives the same solution.
 *
 * Links and flows that cannot be predicted are declined one by one, with those that they affect.
 * Throws std::invalid_argument, naming the value, for a description that makes no sense.
 */
NetworkSolution SolveNetwork(const Network& network, const NetworkEffort& effort = {});

} // namespace ns3::queueing

#endif // QP_NETWORK_SOLUTION_H
