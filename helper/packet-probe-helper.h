// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef PACKET_PROBE_HELPER_H
#define PACKET_PROBE_HELPER_H

#include "ns3/application-container.h"
#include "ns3/object-factory.h"
#include "ns3/packet-probe-receiver.h"
#include "ns3/packet-probe-sender.h"
#include "ns3/qp-report.h"
#include "ns3/queue-predictor-monitor.h"

namespace ns3
{

/**
 * Probes one path, and reports on it. Use one helper for each path.
 *
 * Reports may be taken at any time and any number of times, after Simulator::Destroy too.
 */
class PacketProbeHelper
{
  public:
    /// Probes towards an IPv4 or IPv6 address with a free port.
    explicit PacketProbeHelper(const Address& remote);

    /// Sets an attribute of the PacketProbeSender. Call it before Install.
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /// Puts the sender and the receiver on their nodes, and returns them in that order.
    ApplicationContainer Install(Ptr<Node> from, Ptr<Node> to);

    /// Fixes the sender's random stream, and returns how many streams it used. Needs Install.
    int64_t AssignStreams(int64_t stream);

    /**
     * Names the next watched link of the path, so that the report can predict the dispersion from
     * the links' cross traffic. Inference never uses it.
     */
    void AddHop(Ptr<QueuePredictorMonitor> monitor);

    /// The receiver. Needs Install.
    Ptr<PacketProbeReceiver> GetReceiver() const;

    /// The receiver's report, with the comparison of the dispersion. Needs Install.
    queueing::LinkReport GetReport() const;

    /// Prints that report.
    void Print(std::ostream& stream) const;

    /// Writes that report; see queueing::WriteReport.
    void WriteReport(const std::string& path) const;

  private:
    void RequireInstalled() const;

    ObjectFactory m_factory;                        //!< Makes the sender
    uint16_t m_port{0};                             //!< The receiver's
    std::string m_name;                             //!< In reports
    Ptr<PacketProbeSender> m_sender;                //!< Null before Install
    Ptr<PacketProbeReceiver> m_receiver;            //!< Null before Install
    std::vector<Ptr<QueuePredictorMonitor>> m_hops; //!< In the order of the path
};

} // namespace ns3

#endif // PACKET_PROBE_HELPER_H
