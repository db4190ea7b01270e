// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TCP_MODEL_H
#define QP_TCP_MODEL_H

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace ns3::queueing
{

/// A TCP sender that always has data. The defaults are those of ns-3.37.
struct TcpFlow
{
    /// How the window grows and shrinks.
    enum class Control
    {
        NEW_RENO,   //!< Grows with each ACK
        LINUX_RENO, //!< Grows with each acknowledged segment
        CUBIC       //!< Grows along a cubic curve in time
    };

    /// The value of a limit or a time that does not exist.
    static constexpr double NONE = std::numeric_limits<double>::infinity();

    Control control{Control::CUBIC}; //!< Congestion control
    double rttSeconds{0.1};          //!< Without the wait and the service at the bottleneck
    double accessBps{NONE};          //!< The slowest other link on the way
    double startSeconds{0};          //!< When the SYN reaches the bottleneck
    double stopSeconds{NONE};        //!< When the last data is sent
    double maxWindow{NONE};          //!< Segments: the smaller of the socket buffers
    double initialWindow{10};        //!< Segments
    double initialThreshold{NONE};   //!< Segments at which the first slow start ends
    double segmentsPerAck{2};        //!< 1 without delayed ACKs
    double minRtoSeconds{1};         //!< The shortest retransmission timeout
    double synTimeoutSeconds{3};     //!< After which a lost SYN is sent again
    double cubicBeta{0.7};           //!< The share of its window that CUBIC keeps on a loss
    double cubicScale{0.4};          //!< CUBIC's C, in segments per s^3
    bool hyStart{true};              //!< CUBIC may leave slow start before a loss
    bool cubicFriendly{false};       //!< CUBIC grows at least as Reno would; on from ns-3.41
    int ns3Minor{37};                //!< The release whose TCP this is: 48 for ns-3.48
};

/// Traffic that does not react to loss. Sources that overlap in time add up.
struct UnresponsiveFlow
{
    double rateBps{0};                 //!< On the wire
    double packetBytes{1500};          //!< On the wire
    double startSeconds{0};            //!< When it begins
    double stopSeconds{TcpFlow::NONE}; //!< When it ends
    bool random{false};                //!< Poisson, not evenly spaced
};

/// Random early detection, as ns-3 has it. Lengths are in packets.
struct RedSettings
{
    double minThreshold{5};  //!< MinTh
    double maxThreshold{15}; //!< MaxTh
    double maxChance{0.02};  //!< 1 / LInterm
    double weight{0.002};    //!< QW
    double unseenPackets{1}; //!< Waiting places in the device, behind the queue disc
    bool gentle{true};       //!< Gentle
    bool wait{true};         //!< Wait
};

/// A bottleneck and all that crosses it.
struct TcpScenario
{
    double rateBps{1e7};                        //!< Of the bottleneck
    double packetBytes{1500};                   //!< A full segment on the wire
    double bufferPackets{50};                   //!< All the waiting room
    std::optional<RedSettings> red;             //!< Drop-tail without it
    std::vector<TcpFlow> flows;                 //!< At most 100000; may be empty
    std::vector<UnresponsiveFlow> unresponsive; //!< At most 1000
};

/// What a link does over a stretch of time, on average over runs.
struct TransientMeans
{
    double fromSeconds{0};     //!< Start of the stretch
    double toSeconds{0};       //!< Its end
    double meanQueue{0};       //!< Waiting packets
    double lowQueue{0};        //!< The 5% point of the queue at an instant, by a normal law
    double highQueue{0};       //!< The 95% point
    double meanWaitSeconds{0}; //!< Before transmission starts
    double packetLoss{0};      //!< Drops per arrival
    double throughputBps{0};   //!< On the wire
};

/// A link from time 0 on.
struct TcpSolution
{
    TransientMeans whole;                   //!< The whole time
    std::vector<TransientMeans> trajectory; //!< Bin by bin
    std::vector<double> shares;             //!< Each flow's part of the TCP throughput
};

/// The two models of a TCP bottleneck.
enum class TcpMethod
{
    PUBLISHED, //!< Chen, Guan and Wang: one expected Reno window for each source
    REFINED    //!< The network model of SolveNetwork
};

/**
 * Solves a bottleneck from time 0, when it is empty. The same scenario always gives the same
 * solution.
 *
 * Throws std::invalid_argument for a bad value, or if the work would take more than seconds.
 *
 * \param scenario The link and its traffic
 * \param seconds How far to solve
 * \param binSeconds The width of the trajectory's bins, of which there may be 10000
 * \param method The model
 */
TcpSolution SolveTcp(const TcpScenario& scenario,
                     double seconds,
                     double binSeconds = 0.5,
                     TcpMethod method = TcpMethod::REFINED);

} // namespace ns3::queueing

#endif // QP_TCP_MODEL_H
