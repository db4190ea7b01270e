// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_NETWORK_H
#define QP_NETWORK_H

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing
{

/// The value of a limit that does not exist, or of a time that never comes.
constexpr double UNLIMITED = std::numeric_limits<double>::infinity();

/// A congestion control or a queue discipline, as ns-3 names and configures it.
struct Algorithm
{
    std::string type; //!< The name of its TypeId, such as ns3::TcpCubic
    /// Attributes by name, in seconds, bit/s, 0 or 1, or the number of an enumerator.
    std::map<std::string, double> settings{};

    /// A setting, or `otherwise` if there is none of that name.
    double Get(const std::string& name, double otherwise) const
    {
        const auto found = settings.find(name);
        return found == settings.end() ? otherwise : found->second;
    }
};

/// The most that a queue holds.
struct QueueLimit
{
    double size{UNLIMITED}; //!< Packets or bytes
    bool inBytes{false};    //!< The unit
};

/// A queue disc, with those below it.
struct NetworkDisc
{
    Algorithm algorithm;                 //!< Its type and attributes
    QueueLimit limit{};                  //!< MaxSize
    std::vector<uint32_t> bands{};       //!< The band of each of the 16 priorities, if it has bands
    std::vector<NetworkDisc> children{}; //!< Of Prio and Tbf; the lanes of flow queueing are none
};

/// How a link is set up from one time on.
struct LinkState
{
    /// What an error rate counts.
    enum class ErrorUnit
    {
        PACKET,
        BYTE,
        BIT
    };

    double fromSeconds{0};                  //!< Ignored in a link's first state
    double rateBps{1e7};                    //!< Of the device or the shared channel
    double delaySeconds{0};                 //!< Propagation
    double gapSeconds{0};                   //!< Idle time after each frame
    QueueLimit deviceQueue{100};            //!< Without the packet on the wire
    bool byteQueueLimits{false};            //!< They keep the device queue short
    std::optional<NetworkDisc> disc{};      //!< Absent if no disc ever holds a packet
    double errorRate{0};                    //!< Of the error model at the far end
    ErrorUnit errorUnit{ErrorUnit::PACKET}; //!< What that rate counts
    double listedErrors{0}; //!< Packets that an error model there is told to lose by name
    bool up{true};          //!< While false, nothing passes
};

/// One direction of a link: the queues of a device, and the wire behind it.
struct NetworkLink
{
    std::string name;                     //!< As in reports
    std::vector<LinkState> states{{}};    //!< At least one, in order of time
    uint32_t fromNode{0};                 //!< The ID of the node that sends
    uint32_t toNode{0};                   //!< That of the far node; fromNode on a shared medium
    double mtu{1500};                     //!< Larger IP packets are fragmented
    double framingBytes{2};               //!< Added to each IP packet, behind the disc
    std::optional<uint32_t> medium{};     //!< Links with the same number share one CSMA channel
    std::vector<std::string> obstacles{}; //!< All that is not understood of it
};

/// What an application hands to its socket in one stretch of time.
struct Demand
{
    double fromSeconds{0};       //!< The first write
    double toSeconds{UNLIMITED}; //!< The last write and one gap more; fromSeconds for one burst
    /// Payload, spread evenly. What a full send buffer refuses is never sent, unless `wantsMore`.
    double bytes{UNLIMITED};
    /// TCP only: it writes whenever there is room, until `bytes` are written or the stretch ends.
    bool wantsMore{false};
    double writeBytes{512};  //!< The mean size of a write or a datagram
    double sizeVariation{0}; //!< The squared coefficient of variation of that size
    double gapVariation{0};  //!< That of the gaps: 0 for a constant rate, 1 for Poisson
};

/// The settings of the two sockets of a connection. The defaults are those of ns-3.37.
struct TcpSettings
{
    Algorithm control{"ns3::TcpCubic"}; //!< The sender's congestion control
    double segmentBytes{536};           //!< SegmentSize
    double sendBufferBytes{131072};     //!< The sender's SndBufSize
    double receiveWindowBytes{131072};  //!< RcvBufSize, or 65535 without window scaling
    double initialWindow{10};           //!< Segments
    double initialThreshold{UNLIMITED}; //!< Segments
    double segmentsPerAck{2};           //!< The receiver's DelAckCount
    double ackTimeoutSeconds{0.2};      //!< The receiver's DelAckTimeout
    double minRtoSeconds{1};            //!< MinRto
    double synTimeoutSeconds{3};        //!< ConnTimeout
    double duplicateAcks{3};            //!< ReTxThreshold
    bool sack{true};                    //!< Both ends agree to it
    bool proportionalRecovery{true};    //!< TcpPrrRecovery, not TcpClassicRecovery
    bool noDelay{true};                 //!< Nagle's algorithm is off
    bool ecn{false};                    //!< Both ends agree to it
    bool scalableEcn{false};            //!< Packets carry ECT(1)
    bool pacing{false};                 //!< EnablePacing
    bool paceInitialWindow{false};      //!< PaceInitialWindow
    double pacingSlowStartRatio{2};     //!< PacingSsRatio, as a factor
    double pacingAvoidanceRatio{1.2};   //!< PacingCaRatio, as a factor
    double maxPacingBps{4e9};           //!< MaxPacingRate
    bool accepted{false};               //!< The sender is the end that accepted the connection
};

/// The links that a flow takes from one time on, as positions in Network::links.
struct NetworkRoute
{
    double fromSeconds{0};        //!< Ignored in a flow's first route
    std::vector<uint32_t> out{};  //!< Of the data; empty while no route exists
    std::vector<uint32_t> back{}; //!< Of TCP's ACKs
};

/// The data of one direction of a TCP connection, or packets that ignore loss.
struct NetworkFlow
{
    std::string name;                     //!< As in reports
    std::vector<NetworkRoute> routes{};   //!< In order of time
    std::vector<Demand> demand{};         //!< In order of time, without overlap
    std::optional<TcpSettings> tcp{};     //!< Absent for UDP and all else
    double openSeconds{0};                //!< When the first SYN or the first packet leaves
    double closeSeconds{UNLIMITED};       //!< When the connection is torn down, sent or not
    double maxBytes{UNLIMITED};           //!< The application stops when it has written so much
    double ipHeaderBytes{20};             //!< 40 for IPv6
    double transportHeaderBytes{32};      //!< With TCP's usual options; 8 for UDP
    uint32_t priority{0};                 //!< From 0 to 15, as sockets have it
    std::string protocol{"tcp"};          //!< tcp, udp, or the number of another
    uint16_t sourcePort{0};               //!< 0 if the protocol has none
    uint16_t destinationPort{0};          //!< 0 if the protocol has none
    std::vector<std::string> obstacles{}; //!< All that is not understood of it
    std::vector<std::string> warnings{};  //!< What is known only roughly
};

/**
 * A whole network: its configuration, and what the world outside it does. It holds nothing that
 * the network itself did: no queue, drop, round-trip time, window or rate of TCP.
 */
struct Network
{
    std::vector<NetworkLink> links; //!< Those that are watched or that a flow crosses
    std::vector<NetworkFlow> flows; //!< In the order in which they were first seen
    double seconds{0};              //!< The description covers the time from 0 to this
    int ns3Minor{37};               //!< The release whose behaviour is meant: 48 for ns-3.48
};

} // namespace ns3::queueing

#endif // QP_NETWORK_H
