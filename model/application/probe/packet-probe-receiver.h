// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef PACKET_PROBE_RECEIVER_H
#define PACKET_PROBE_RECEIVER_H

#include "ns3/application.h"
#include "ns3/qp-link-report.h"
#include "ns3/qp-path-inference.h"
#include "ns3/socket.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3
{
namespace queueing::detail
{
class ProbeLog;
}

/**
 * Measures the delay and the dispersion of one PacketProbeSender's probes, and infers the path.
 *
 * It listens on IPv4 and IPv6 and follows the first sender that it hears. Dispersion uses its own
 * clock alone. A train with a lost or reordered probe is left out and counted. Results may be
 * taken at any time, after Simulator::Destroy too.
 */
class PacketProbeReceiver : public Application
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    /// The signature of the trace source Dispersion.
    using DispersionCallback = void (*)(Time inputGap, Time outputGap);

    PacketProbeReceiver();
    ~PacketProbeReceiver() override;

    /// The gaps between the first two probes of the trains, in rising order of rate.
    std::vector<queueing::DispersionSample> GetSamples() const;

    /// Fits a path to those gaps, which takes up to a second or so.
    queueing::PathInference InferPath() const;

    /// The counts, the curves of delay and dispersion, and the inferred path.
    queueing::LinkReport GetReport() const;

    /// For the module's own use: what has been received.
    const queueing::detail::ProbeLog& GetLog() const
    {
        return *m_log;
    }

  protected:
    void DoInitialize() override;
    void DoDispose() override;

  private:
    void StartApplication() override;
    void StopApplication() override;
    void Receive(Ptr<Socket> socket);

    uint16_t m_port{0};                                //!< Where it listens
    std::vector<Ptr<Socket>> m_sockets;                //!< Open while it runs
    Address m_sender;                                  //!< The first that was heard
    std::unique_ptr<queueing::detail::ProbeLog> m_log; //!< Never null
    TracedCallback<Time> m_delayTrace;                 //!< Each probe
    TracedCallback<Time, Time> m_dispersionTrace;      //!< Each whole train
};

} // namespace ns3

#endif // PACKET_PROBE_RECEIVER_H
