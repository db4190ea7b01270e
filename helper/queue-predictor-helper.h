// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QUEUE_PREDICTOR_HELPER_H
#define QUEUE_PREDICTOR_HELPER_H

#include "ns3/net-device-container.h"
#include "ns3/object-factory.h"
#include "ns3/qp-report.h"
#include "ns3/queue-predictor-monitor.h"

#include <map>
#include <ostream>
#include <string>
#include <vector>

namespace ns3
{

/**
 * Attaches predictors to links and reports on them.
 *
 * The helper may go out of scope before the run. Reports may be taken at any time and any number
 * of times, after Simulator::Destroy too. Bad settings throw std::invalid_argument.
 */
class QueuePredictorHelper
{
  public:
    QueuePredictorHelper();

    /// Sets an attribute of the QueuePredictorMonitor of each later Install.
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /// Notes a parameter of the script in the report, so that runs can be grouped by it.
    void SetSetting(const std::string& name, const std::string& value);

    /**
     * Watches the link out of a device, before or after addresses and queue discs are set up.
     * A device that is already watched, by this helper or by a PredictiveQueueDisc, keeps its
     * monitor; that of a disc takes the attributes that were set here. Under MPI a device of
     * another rank is left out, and the result is null.
     */
    Ptr<QueuePredictorMonitor> Install(Ptr<NetDevice> device);

    /// Watches each device of a container.
    void Install(const NetDeviceContainer& devices);

    /// Watches every device that exists now, except loopbacks.
    void InstallAll();

    /// The monitors, in the order of installation.
    const std::vector<Ptr<QueuePredictorMonitor>>& GetMonitors() const;

    /// The results so far.
    queueing::Report GetReport() const;

    /// Prints the results so far on one screen.
    void Print(std::ostream& stream) const;

    /// Prints them in full, with a table of all models for each link.
    void PrintDetails(std::ostream& stream) const;

    /// Writes the results so far; see queueing::WriteReport.
    void WriteReport(const std::string& path) const;

  private:
    /// Also for a monitor that a queue disc has made.
    std::map<std::string, Ptr<AttributeValue>> m_attributes;
    ObjectFactory m_factory;                                         //!< Makes the monitors
    std::map<std::string, std::string> m_settings;                   //!< For the report
    std::vector<Ptr<QueuePredictorMonitor>> m_monitors;              //!< In order
    std::map<Ptr<NetDevice>, Ptr<QueuePredictorMonitor>> m_byDevice; //!< The same, by device
};

} // namespace ns3

#endif // QUEUE_PREDICTOR_HELPER_H
