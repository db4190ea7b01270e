// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/queue-predictor-helper.h"

#include "../model/discovery/describe-link.h"
#include "../model/link/shared-network.h"
#include "../model/report/console-summary.h"
#include "../model/report/report-files.h"

#include "ns3/global-value.h"
#include "ns3/loopback-net-device.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/predictive-queue-disc.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3
{
namespace
{

bool
BelongsToAnotherRank(const Node& node)
{
    if (node.GetSystemId() == Simulator::GetSystemId())
    {
        return false;
    }
    // A sequential simulator runs every node, whatever its system ID.
    StringValue simulator;
    GlobalValue::GetValueByName("SimulatorImplementationType", simulator);
    return simulator.Get() == "ns3::DistributedSimulatorImpl" ||
           simulator.Get() == "ns3::NullMessageSimulatorImpl";
}

queueing::detail::LinkSource
ReportsOf(const std::vector<Ptr<QueuePredictorMonitor>>& monitors)
{
    return [&monitors](const auto& visit) {
        for (const Ptr<QueuePredictorMonitor>& monitor : monitors)
        {
            visit(monitor->GetReport());
        }
    };
}

/// Call it after the links' reports. A helper that served several simulations has no one network.
void
AddFlowsAndNetwork(const std::vector<Ptr<QueuePredictorMonitor>>& monitors, queueing::Report& head)
{
    using namespace queueing::detail;
    std::vector<std::pair<SharedNetwork*, std::vector<std::string>>> networks;
    for (const Ptr<QueuePredictorMonitor>& monitor : monitors)
    {
        const NetworkSeat& seat = monitor->GetSeat();
        if (seat.network && monitor->GetPredictor("network"))
        {
            if (networks.empty() || networks.back().first != seat.network.get())
            {
                networks.emplace_back().first = seat.network.get();
            }
            networks.back().second.push_back(seat.link);
        }
    }
    for (const auto& [network, links] : networks)
    {
        std::vector<queueing::FlowReport> flows = network->GetFlows(links);
        std::move(flows.begin(), flows.end(), std::back_inserter(head.flows));
        const std::vector<queueing::Diagnosis> diagnoses = network->GetDiagnoses(links);
        head.diagnoses.insert(head.diagnoses.end(), diagnoses.begin(), diagnoses.end());
    }
    if (networks.size() == 1)
    {
        head.network = networks[0].first->GetNetwork();
    }
}

} // namespace

QueuePredictorHelper::QueuePredictorHelper()
{
    m_factory.SetTypeId(QueuePredictorMonitor::GetTypeId());
}

void
QueuePredictorHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    m_factory.Set(name, value);
    m_attributes[name] = value.Copy();
}

void
QueuePredictorHelper::SetSetting(const std::string& name, const std::string& value)
{
    m_settings[name] = value;
}

Ptr<QueuePredictorMonitor>
QueuePredictorHelper::Install(Ptr<NetDevice> device)
{
    if (!device || !device->GetNode())
    {
        throw std::invalid_argument("QueuePredictorHelper: Install needs a device of a node");
    }
    if (BelongsToAnotherRank(*device->GetNode()))
    {
        return nullptr;
    }
    if (const auto known = m_byDevice.find(device); known != m_byDevice.end())
    {
        return known->second;
    }
    const auto host = DynamicCast<PredictiveQueueDisc>(queueing::detail::GetRootDisc(device));
    const Ptr<QueuePredictorMonitor> monitor =
        host ? host->GetMonitor() : m_factory.Create<QueuePredictorMonitor>();
    if (host)
    {
        for (const auto& [name, value] : m_attributes)
        {
            monitor->SetAttribute(name, *value);
        }
    }
    monitor->Attach(device);
    m_monitors.push_back(monitor);
    return m_byDevice[device] = monitor;
}

void
QueuePredictorHelper::Install(const NetDeviceContainer& devices)
{
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        Install(*device);
    }
}

void
QueuePredictorHelper::InstallAll()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (!DynamicCast<LoopbackNetDevice>((*node)->GetDevice(i)))
            {
                Install((*node)->GetDevice(i));
            }
        }
    }
}

const std::vector<Ptr<QueuePredictorMonitor>>&
QueuePredictorHelper::GetMonitors() const
{
    return m_monitors;
}

queueing::Report
QueuePredictorHelper::GetReport() const
{
    queueing::Report report = queueing::detail::MakeEmptyReport();
    report.settings = m_settings;
    ReportsOf(m_monitors)([&](const queueing::LinkReport& link) { report.links.push_back(link); });
    AddFlowsAndNetwork(m_monitors, report);
    return report;
}

void
QueuePredictorHelper::Print(std::ostream& stream) const
{
    queueing::detail::SummaryBuilder builder;
    queueing::Report rest;
    ReportsOf(m_monitors)([&](const queueing::LinkReport& link) { builder.Add(link); });
    AddFlowsAndNetwork(m_monitors, rest);
    queueing::detail::PrintSummary(builder.Finish(rest), stream);
}

void
QueuePredictorHelper::PrintDetails(std::ostream& stream) const
{
    queueing::detail::PrintLinks(ReportsOf(m_monitors), stream);
    queueing::Report rest;
    AddFlowsAndNetwork(m_monitors, rest);
    queueing::detail::PrintFlows(rest.flows, stream);
    queueing::detail::PrintDiagnoses(rest.diagnoses, stream);
}

void
QueuePredictorHelper::WriteReport(const std::string& path) const
{
    queueing::Report head = queueing::detail::MakeEmptyReport();
    head.settings = m_settings;
    const auto linksAndThenFlows = [&](const auto& visit) {
        ReportsOf(m_monitors)(visit);
        AddFlowsAndNetwork(m_monitors, head);
    };
    queueing::detail::WriteReportFile(head, linksAndThenFlows, path);
}

} // namespace ns3
