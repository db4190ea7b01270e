// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_DISCOVERY_H
#define QP_DETAIL_TCP_DISCOVERY_H

#include "../predictor/tcp/tcp-survey.h"
#include "tcp-route.h"
#include "tcp-sockets.h"

#include "ns3/queue-disc.h"
#include "ns3/queue.h"

#include <map>

namespace ns3::queueing::detail
{

/// Finds the TCP flows that cross a link. All but the getters need the nodes to be alive.
class TcpDiscovery
{
  public:
    explicit TcpDiscovery(Ptr<PointToPointNetDevice> device);

    /// Notes a flow whose SYN has just reached the link.
    void OnSyn(const PacketFields& fields, double nowSeconds);

    /// Notes a sampled data packet. An unknown flow shows that SYNs were missed.
    void OnData(const PacketFields& fields, double nowSeconds);

    /// Looks at the sockets of all nodes for flows whose SYNs were missed.
    void Search(double nowSeconds);

    /// The flows and their packet size, or the obstacle. `unresponsiveBps` is the peak.
    TcpSurvey GetSurvey(double nowSeconds, double unresponsiveBps) const;

    /// The bytes that each flow has had acknowledged.
    std::vector<double> GetAcknowledgedBytes() const;

  private:
    struct Flow
    {
        TcpSender sender;
        std::string label;
        const NetDevice* slowestHop{nullptr};
        SequenceNumber32 head{1}; //!< Of its send buffer, when it was last sampled
        double bytesBeforeHead{0};
    };

    /// Another link that the flows or their ACKs cross.
    struct Hop
    {
        std::string name;
        double rateBps;
        Ptr<Queue<Packet>> queue;
        Ptr<QueueDisc> disc;
        size_t flows{0};      //!< Whose data crosses it
        bool upstream{false}; //!< It comes before the link
    };

    void Add(const FlowKey& key, bool ipv6, double nowSeconds, bool atSyn);
    void AddSocket(const NamedSocket& socket, const Route& out, double nowSeconds, bool atSyn);
    void ReadRoutes(const Route& out, const Route& back, bool atSyn, Flow& flow);
    Hop& NoteHop(const Ptr<PointToPointNetDevice>& device);
    Ptr<TcpSocketBase> FindReceiver(const Node& node, const FlowKey& key);
    std::string FindOtherBottleneck(double unresponsiveBps) const;
    std::string FindShortOfData(double nowSeconds) const;
    void Refuse(const std::string& obstacle);

    Ptr<PointToPointNetDevice> m_device;
    double m_rateBps;
    std::vector<Flow> m_flows;
    std::map<FlowKey, size_t> m_positions;          //!< Beyond m_flows if it could not be read
    std::map<const NetDevice*, size_t> m_hopPlaces; //!< Never walked: the order would vary
    std::vector<Hop> m_hops;
    std::map<FlowKey, Ptr<TcpSocketBase>> m_listeners;
    int m_searches{0};
    double m_unsureSamples{0};  //!< Of flows that are not known to be greedy
    double m_starvedSamples{0}; //!< Those that left little data behind
    std::string m_obstacle;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_DISCOVERY_H
