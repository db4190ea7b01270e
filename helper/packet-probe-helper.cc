// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/packet-probe-helper.h"

#include "../model/application/probe/probe-report.h"
#include "../model/common/settings.h"
#include "../model/predictor/verdicts.h"
#include "../model/report/report-files.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/node.h"
#include "ns3/probe-transient-predictor.h"
#include "ns3/uinteger.h"

namespace ns3
{

PacketProbeHelper::PacketProbeHelper(const Address& remote)
{
    const bool ipv4 = InetSocketAddress::IsMatchingType(remote);
    if (!ipv4 && !Inet6SocketAddress::IsMatchingType(remote))
    {
        throw std::invalid_argument("PacketProbeHelper: the address needs a port: give an "
                                    "InetSocketAddress or an Inet6SocketAddress");
    }
    m_port = ipv4 ? InetSocketAddress::ConvertFrom(remote).GetPort()
                  : Inet6SocketAddress::ConvertFrom(remote).GetPort();
    m_factory.SetTypeId(PacketProbeSender::GetTypeId());
    m_factory.Set("Remote", AddressValue(remote));
}

void
PacketProbeHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    if (m_sender)
    {
        throw std::logic_error("PacketProbeHelper: set " + name + " before Install");
    }
    m_factory.Set(name, value);
}

ApplicationContainer
PacketProbeHelper::Install(Ptr<Node> from, Ptr<Node> to)
{
    if (m_sender || !from || !to)
    {
        throw std::invalid_argument("PacketProbeHelper: call Install once, with two nodes");
    }
    m_name = queueing::detail::Text("probes ", from->GetId(), " to ", to->GetId(), ":", m_port);
    m_sender = m_factory.Create<PacketProbeSender>();
    m_receiver = CreateObject<PacketProbeReceiver>();
    m_receiver->SetAttribute("Port", UintegerValue(m_port));
    from->AddApplication(m_sender);
    to->AddApplication(m_receiver);
    ApplicationContainer applications(m_sender);
    applications.Add(m_receiver);
    return applications;
}

void
PacketProbeHelper::RequireInstalled() const
{
    if (!m_sender)
    {
        throw std::logic_error("PacketProbeHelper: call Install first");
    }
}

int64_t
PacketProbeHelper::AssignStreams(int64_t stream)
{
    RequireInstalled();
    return m_sender->AssignStreams(stream);
}

void
PacketProbeHelper::AddHop(Ptr<QueuePredictorMonitor> monitor)
{
    if (!monitor || m_hops.size() == 64)
    {
        throw std::invalid_argument("PacketProbeHelper: AddHop takes up to 64 links' monitors");
    }
    m_hops.push_back(monitor);
}

Ptr<PacketProbeReceiver>
PacketProbeHelper::GetReceiver() const
{
    RequireInstalled();
    return m_receiver;
}

queueing::LinkReport
PacketProbeHelper::GetReport() const
{
    using namespace queueing::detail;
    queueing::LinkReport report = GetReceiver()->GetReport();
    report.name = m_name;
    UintegerValue probeBytes;
    m_sender->GetAttribute("ProbeSize", probeBytes);
    // The receiver cannot know of probes sent after the latest that reached it.
    report.backlogPackets =
        m_sender->GetSent() - std::min(m_sender->GetSent(), report.offeredPackets);
    report.offeredPackets += report.backlogPackets;
    report.offeredBytes = report.offeredPackets * probeBytes.Get();

    KnownPath path;
    path.obstacle = m_hops.empty() ? "to predict the dispersion, name the links with AddHop" : "";
    for (const Ptr<QueuePredictorMonitor>& monitor : m_hops)
    {
        const queueing::LinkReport link = monitor->GetReport();
        const std::string where = "link " + link.name + ": ";
        const auto work = link.Find("probe-transient", "refined", "meanWorkAfterProbe");
        if (!work || !work->predicted)
        {
            path.obstacle = where + (work ? work->reason : "it has no probe-transient predictor");
            break;
        }
        const auto& fit =
            *DynamicCast<ProbeTransientPredictor>(monitor->GetPredictor("probe-transient"))
                 ->GetFit();
        path.hops.push_back(fit.hop);
        path.loadErrors.push_back(fit.loadError);
        path.violation =
            JoinReasons(path.violation, fit.violation.empty() ? "" : where + fit.violation);
    }
    CompareDispersion(m_receiver->GetLog(), path, report);
    return report;
}

void
PacketProbeHelper::Print(std::ostream& stream) const
{
    queueing::Print(GetReport(), stream);
}

void
PacketProbeHelper::WriteReport(const std::string& path) const
{
    queueing::Report report = queueing::detail::MakeEmptyReport();
    report.links = {GetReport()};
    queueing::WriteReport(report, path);
}

} // namespace ns3
