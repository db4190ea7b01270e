// SPDX-License-Identifier: GPL-2.0-or-later
#include "report-merger.h"

#include "../common/text.h"

#include <algorithm>
#include <utility>

namespace ns3::queueing::detail
{

bool
ReportMerger::Add(Report report)
{
    report.settings["ns3"] = report.ns3;
    report.settings["version"] = report.version;
    if (m_groups.empty())
    {
        m_head = {report.ns3, report.version, report.seed, report.run, report.settings, {}};
    }
    Settings differences;
    for (const auto& [name, value] : m_head.settings)
    {
        report.settings.emplace(name, "");
    }
    for (const auto& [name, value] : report.settings)
    {
        const auto first = m_head.settings.find(name);
        if (first == m_head.settings.end() || first->second != value)
        {
            differences[name] = value;
        }
    }

    Group& group = m_groups[differences];
    bool added = group.runs.emplace(report.seed, report.run).second;
    std::map<std::string, int> uses; // two links of one report may share a name
    for (LinkReport& link : report.links)
    {
        const auto [entry, isNew] =
            group.byName.emplace(Text(uses[link.name]++, " ", link.name), group.links.size());
        if (isNew)
        {
            group.links.push_back(
                {LinkMerger(++m_links <= MOST_WITH_CURVES || m_groups.size() == 1)});
        }
        Link& target = group.links[entry->second];
        if (target.runs.emplace(report.seed, report.run).second)
        {
            target.merger.Add(std::move(link));
            added = true;
        }
    }
    added |= AddFlows(report, group);
    if (added)
    {
        // A description is that of one run.
        m_head.network = ++m_reports == 1 ? std::move(report.network) : std::nullopt;
        // So is the evidence of a diagnosis.
        m_head.diagnoses = m_reports == 1 ? std::move(report.diagnoses) : std::vector<Diagnosis>{};
    }
    return added;
}

bool
ReportMerger::AddFlows(Report& report, Group& group)
{
    bool added = false;
    std::map<std::string, int> uses; // a port may be used again
    for (FlowReport& flow : report.flows)
    {
        // Comparisons and findings merge as those of a link do.
        LinkReport figures;
        figures.comparisons = std::exchange(flow.comparisons, {});
        figures.findings = std::exchange(flow.findings, {});
        // But a flow's notes are about its algorithm, and not about one run.
        const std::vector<std::string> notes = std::exchange(figures.findings.notes, {});
        const std::string name = flow.protocol + " " + flow.name;
        const auto [entry, isNew] =
            group.flowsByName.emplace(Text(uses[name]++, " ", name), group.flows.size());
        if (isNew)
        {
            group.flows.push_back({flow, {LinkMerger(++m_flows <= MOST_WITH_CURVES)}});
            group.flows.back().sums.deliveredBytes = 0;
        }
        Flow& target = group.flows[entry->second];
        if (target.merged.runs.emplace(report.seed, report.run).second)
        {
            target.sums.deliveredBytes += flow.deliveredBytes;
            std::vector<std::string>& known = target.sums.findings.notes;
            for (const std::string& note : notes)
            {
                if (std::find(known.begin(), known.end(), note) == known.end())
                {
                    known.push_back(note);
                }
            }
            target.merged.merger.Add(std::move(figures));
            added = true;
        }
    }
    return added;
}

Report
ReportMerger::Finish()
{
    Report merged = std::move(m_head);
    Settings swept; // with the first report's values
    merged.runs = 0;
    for (const auto& [differences, group] : m_groups)
    {
        merged.runs += group.runs.size();
        for (const auto& [name, value] : differences)
        {
            swept.emplace(name, merged.settings[name]);
        }
    }
    for (const auto& [name, value] : swept)
    {
        merged.settings.erase(name);
    }
    merged.settings.erase("ns3");
    merged.settings.erase("version");

    for (; !m_groups.empty(); m_groups.erase(m_groups.begin()))
    {
        const auto& [differences, group] = *m_groups.begin();
        for (const Link& link : group.links)
        {
            LinkReport& added = merged.links.emplace_back(link.merger.GetMerged());
            added.settings = differences;
            added.settings.insert(swept.begin(), swept.end());
        }
        for (const Flow& flow : group.flows)
        {
            LinkReport figures = flow.merged.merger.GetMerged();
            FlowReport& added = merged.flows.emplace_back(flow.sums);
            added.runs = figures.runs;
            added.comparisons = std::move(figures.comparisons);
            added.findings = std::move(figures.findings);
            added.findings.notes = flow.sums.findings.notes;
            added.settings = differences;
            added.settings.insert(swept.begin(), swept.end());
        }
    }
    return merged;
}

} // namespace ns3::queueing::detail
