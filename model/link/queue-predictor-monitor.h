// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QUEUE_PREDICTOR_MONITOR_H
#define QUEUE_PREDICTOR_MONITOR_H

#include "ns3/data-rate.h"
#include "ns3/event-id.h"
#include "ns3/net-device.h"
#include "ns3/nstime.h"
#include "ns3/qp-link-report.h"
#include "ns3/queue-predictor.h"
#include "ns3/queue-size.h"
#include "ns3/traced-callback.h"

#include <memory>
#include <string>
#include <vector>

namespace ns3
{
namespace queueing::detail
{
struct NetworkSeat;
} // namespace queueing::detail

/**
 * Watches the outgoing link of one device and hosts its predictors.
 *
 * It changes no packet, no order of events and no random draw. It stays alive until
 * Simulator::Destroy, and can still report after that. Attributes are read when the run starts.
 */
class QueuePredictorMonitor : public Object
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    /// The signature of the trace source Report.
    using ReportCallback = void (*)(const queueing::LinkReport& report);

    QueuePredictorMonitor();
    ~QueuePredictorMonitor() override;

    /// Starts to watch a device. Throws std::invalid_argument for a bad setting or a second device.
    void Attach(Ptr<NetDevice> device);

    /// Adds a predictor to those of the attribute Predictors. Throws once a packet has come.
    void AddPredictor(Ptr<QueuePredictor> predictor);

    /// The predictor of a name, such as "mva", or null. Set its attributes before the run.
    Ptr<QueuePredictor> GetPredictor(const std::string& name) const;

    /// The comparison of all that has happened so far.
    queueing::LinkReport GetReport() const;

    /// For the module's own use: the link's place in the network. It must be attached.
    const queueing::detail::NetworkSeat& GetSeat() const;

  private:
    struct Session;

    void SetPredictorList(std::string list);
    std::string GetPredictorList() const;
    /// Reads the attributes and connects, unless packets are already being counted.
    void Configure();
    void ArmWindow();
    void EndWindow();
    void Finish();

    std::string m_name;                        //!< "auto" for the default
    std::string m_list;                        //!< The attribute Predictors
    DataRate m_arrivalRate;                    //!< 0 to fit it
    std::string m_sizes;                       //!< "auto" to fit them
    QueueSize m_buffer;                        //!< 0 to read it from the link
    double m_targetLoss{0};                    //!< For sizing
    bool m_capture{false};                     //!< The traffic is a replay
    Time m_window;                             //!< Between live reports
    std::vector<Ptr<QueuePredictor>> m_listed; //!< From the attribute
    std::vector<Ptr<QueuePredictor>> m_added;  //!< From AddPredictor
    Ptr<NetDevice> m_device;                   //!< Null before Attach and after the simulation
    std::unique_ptr<Session> m_session;        //!< Null before Attach
    TracedCallback<const queueing::LinkReport&> m_reportTrace; //!< Live reports
};

} // namespace ns3

#endif // QUEUE_PREDICTOR_MONITOR_H
