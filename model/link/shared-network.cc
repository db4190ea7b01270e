// SPDX-License-Identifier: GPL-2.0-or-later
#include "shared-network.h"

#include "../common/text.h"
#include "../discovery/network/default-control.h"
#include "../predictor/network/declared-room.h"
#include "../predictor/network/flow-reports.h"
#include "../predictor/network/network-predictor.h"
#include "network/network-watch.h"

#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/tcp-transient-predictor.h"

namespace ns3::queueing::detail
{

std::shared_ptr<SharedNetwork>
SharedNetwork::Get()
{
    static std::weak_ptr<SharedNetwork> latest;
    std::shared_ptr<NetworkWatch> watch = NetworkWatch::Get();
    std::shared_ptr<SharedNetwork> shared = latest.lock();
    if (!shared || shared->m_watch != watch)
    {
        shared = std::make_shared<SharedNetwork>(std::move(watch));
        latest = shared;
    }
    return shared;
}

SharedNetwork::SharedNetwork(std::shared_ptr<NetworkWatch> watch)
    : m_watch(std::move(watch))
{
}

std::string
SharedNetwork::AddLink(Ptr<NetDevice> device,
                       const Object* monitor,
                       const std::string& name,
                       const std::optional<WaitingRoom>& declared)
{
    const uint32_t node = device->GetNode()->GetId();
    const auto [entry, isNew] = m_names.try_emplace({node, device->GetIfIndex()});
    if (!isNew)
    {
        if (m_firstMonitors[entry->second] != monitor)
        {
            return entry->second;
        }
        m_declared.erase(entry->second);
    }
    entry->second =
        m_declared.count(name) == 0 ? name : Text(name, " (", node, "/", device->GetIfIndex(), ")");
    m_declared[entry->second] = declared;
    m_firstMonitors[entry->second] = monitor;
    m_watch->AddLink(device, entry->second);
    m_snapshot.reset();
    return entry->second;
}

void
SharedNetwork::Refresh()
{
    // Each solution starts from time 0. Once those in mid-run have had their allowance, the next
    // waits until the run is half as long again, so that all cost about three of the last.
    constexpr double GROWTH = 1.5;
    constexpr double WORK_OF_A_SNAPSHOT = 1e5;
    const bool running = !m_finished && !Simulator::IsFinished();
    const double now = running ? Simulator::Now().GetSeconds() : 0;
    if (running && m_solved && m_liveWork > GetWorkAllowance(0) &&
        now < GROWTH * m_solved->network.seconds)
    {
        m_stale = now > m_solved->network.seconds;
        return;
    }
    m_stale = false;
    const std::shared_ptr<const NetworkSnapshot> snapshot = m_watch->Snapshot();
    if (snapshot == m_snapshot.lock())
    {
        return;
    }
    Network network = snapshot->network;
    for (NetworkLink& link : network.links)
    {
        if (const auto found = m_declared.find(link.name);
            found != m_declared.end() && found->second)
        {
            DeclareRoom(link, *found->second);
        }
    }
    m_measured = std::make_shared<MeasuredFlows>(
        MeasuredFlows{snapshot->records, MeasureFlowFigures(network, snapshot->records)});
    m_solved = std::make_shared<SolvedNetwork>(
        SolveOrDecline(std::move(network), GetWorkAllowance(snapshot->packetHops)));
    m_caveats.clear();
    m_diagnoses.clear();
    m_allowance = GetWorkAllowance(snapshot->packetHops);
    m_evidence = {m_measured, {}, m_finished ? m_evidence.defaultControl : ReadDefaultControl()};
    m_snapshot = snapshot;
    m_liveWork += running ? WORK_OF_A_SNAPSHOT + m_solved->solution.work : 0;
}

void
SharedNetwork::Brief(const std::string& link, LinkAnalysis& analysis)
{
    Refresh();
    const auto found = m_solved->linksByName.find(link);
    if (found == m_solved->linksByName.end())
    {
        return;
    }
    const double seconds = m_solved->network.seconds;
    const OutcomeMeter& outcomes = analysis.GetOutcomes();
    LinkRecord record{outcomes.MeasureRun(seconds), outcomes.GetBatches(seconds), m_measured};
    LinkQuestion question{m_solved,
                          found->second,
                          record.run.fromSeconds,
                          record.run.toSeconds,
                          record.batches.GetWidth(),
                          record.run.whole,
                          m_stale};
    record.classes = analysis.MeasureClasses(question.toSeconds);
    for (const ClassMeter& meter : analysis.GetClasses())
    {
        if (!meter.GetLabel().empty())
        {
            question.classes.emplace_back(meter.GetLabel(), meter.GetFromSeconds());
        }
    }
    for (const Ptr<QueuePredictor>& predictor : analysis.GetPredictors())
    {
        if (const Ptr<NetworkPredictor> network = DynamicCast<NetworkPredictor>(predictor))
        {
            network->Update(question, record);
        }
        else if (const auto tcp = DynamicCast<TcpTransientPredictor>(predictor))
        {
            tcp->Update(question, record);
        }
    }
}

void
SharedNetwork::Debrief(const std::string& link, const LinkReport& report)
{
    const auto found = m_solved->linksByName.find(link);
    if (found != m_solved->linksByName.end())
    {
        m_evidence.links[found->second] = GetEvidence(report);
    }
    LinkCaveats caveats = FindCaveats(report);
    if (found != m_solved->linksByName.end() && !(caveats.loss.IsEmpty() && caveats.wait.IsEmpty()))
    {
        m_caveats[found->second] = std::move(caveats);
    }
}

std::vector<FlowReport>
SharedNetwork::GetFlows(const std::vector<std::string>& links)
{
    Refresh();
    std::vector<uint32_t> positions;
    for (const std::string& link : links)
    {
        if (const auto found = m_solved->linksByName.find(link);
            found != m_solved->linksByName.end())
        {
            positions.push_back(found->second);
        }
    }
    return MakeFlowReports(*m_solved, *m_measured, positions, m_caveats);
}

std::vector<Diagnosis>
SharedNetwork::GetDiagnoses(const std::vector<std::string>& links)
{
    Refresh();
    const auto [entry, isNew] = m_diagnoses.try_emplace(links);
    if (isNew)
    {
        RunEvidence asked{m_evidence.flows, {}, m_evidence.defaultControl};
        for (const std::string& link : links)
        {
            const auto found = m_solved->linksByName.find(link);
            if (found != m_solved->linksByName.end() && m_evidence.links.count(found->second) > 0)
            {
                asked.links[found->second] = m_evidence.links[found->second];
            }
        }
        entry->second = Diagnose(*m_solved, m_allowance, asked);
    }
    return entry->second;
}

void
SharedNetwork::Finish()
{
    // The script may go on to set other defaults for its next simulation.
    if (!std::exchange(m_finished, true))
    {
        m_evidence.defaultControl = ReadDefaultControl();
    }
}

const Network&
SharedNetwork::GetNetwork()
{
    Refresh();
    return m_solved->network;
}

} // namespace ns3::queueing::detail
