// SPDX-License-Identifier: GPL-2.0-or-later
#include "summary.h"

#include "../common/text.h"
#include "../common/type-names.h"
#include "wording.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

std::string
ShowQueueLimit(const QueueLimit& limit)
{
    if (!(limit.size < 1e15))
    {
        return "";
    }
    return " of " + (limit.inBytes
                         ? WithUnit(limit.size, "B", 5)
                         : ShowCount(static_cast<uint64_t>(std::max(0.0, limit.size)), "packet"));
}

/// "FqCoDel disc of 10,240 packets, then a device queue of 100 packets".
std::string
ShowQueues(const NetworkLink& link)
{
    const LinkState& state = link.states.back();
    const std::string device = Text("device queue",
                                    ShowQueueLimit(state.deviceQueue),
                                    state.byteQueueLimits ? " with byte queue limits" : "");
    if (!state.disc)
    {
        return "a " + device + ", with no disc in use";
    }

    return Text(GetShortName(state.disc->algorithm.type),
                " disc",
                ShowQueueLimit(state.disc->limit),
                ", then a ",
                device);
}

/// Tells the links that carry nothing but TCP's ACKs.
class AckPaths
{
  public:
    explicit AckPaths(const Report& head)
    {
        if (head.network)
        {
            for (const NetworkFlow& flow : head.network->flows)
            {
                for (const NetworkRoute& route : flow.routes)
                {
                    Insert(*head.network, route.out, m_data);
                    Insert(*head.network, route.back, m_acks);
                }
            }
            return;
        }
        // Without routes, ACKs are what is left on a link that no flow's data crosses.
        for (const FlowReport& flow : head.flows)
        {
            m_data.insert(flow.links.begin(), flow.links.end());
            m_allOthers = m_allOthers || flow.protocol == "tcp";
        }
    }

    bool Has(const std::string& name) const
    {
        return m_data.count(name) == 0 && (m_allOthers || m_acks.count(name) > 0);
    }

  private:
    static void Insert(const Network& network,
                       const std::vector<uint32_t>& path,
                       std::set<std::string>& names)
    {
        for (const uint32_t link : path)
        {
            if (link < network.links.size())
            {
                names.insert(network.links[link].name);
            }
        }
    }

    std::set<std::string> m_data;
    std::set<std::string> m_acks;
    bool m_allOthers{false};
};

} // namespace

SummaryBuilder::SummaryBuilder(size_t mostLinks)
    : m_mostLinks(std::max<size_t>(1, mostLinks))
{
}

void
SummaryBuilder::AddQuiet(const std::string& reason, const std::string& title)
{
    std::vector<QuietLinks>& quiet = m_summary.quiet;
    const auto same = std::find_if(quiet.begin(), quiet.end(), [&](const QuietLinks& group) {
        return group.reason == reason;
    });
    (same == quiet.end() ? quiet.emplace_back(QuietLinks{reason, {}}) : *same)
        .titles.push_back(title);
}

void
SummaryBuilder::Add(const LinkReport& link)
{
    SummaryLink entry = SummariseLink(link);
    entry.position = m_added++;
    ++m_namesakes[entry.title];
    m_summary.measured = m_summary.measured || link.offeredPackets > 0;
    if (entry.idle)
    {
        // A wire that was watched and sent nothing is idle, whatever the models would say of it.
        const bool watched = link.rateBps > 0 && !link.measurements.empty();
        const bool declined = !watched && !link.comparisons.empty() &&
                              !link.comparisons[0].predicted &&
                              link.comparisons[0].verdict == Verdict::NOT_APPLICABLE;
        AddQuiet(declined ? link.comparisons[0].reason : IDLE_LINKS, entry.title);
        return;
    }
    const bool differs = entry.verdict == Verdict::DIFFERS;
    // A probed path has no queue by which to judge it, and is always an answer. So is the
    // sizing of a capture, whose quieter direction may need more.
    if (!entry.bottleneck && !differs && !entry.capture && entry.Find("throughput"))
    {
        m_light.push_back({entry.name, entry.title, entry.position});
        if (!m_busiest || IsWorse(entry, *m_busiest))
        {
            m_busiest = std::move(entry);
        }
        return;
    }
    m_summary.bottlenecks += entry.bottleneck ? 1 : 0;
    m_summary.differing += differs ? 1 : 0;
    std::vector<SummaryLink>& links = m_summary.links;
    const auto place = std::upper_bound(links.begin(), links.end(), entry, IsWorse);
    links.insert(place, std::move(entry));
    if (links.size() > m_mostLinks)
    {
        // Links that differ from theory keep up to half of the places, however short their wait.
        const auto isSound = [](const SummaryLink& kept) {
            return kept.verdict != Verdict::DIFFERS;
        };
        const auto sound = static_cast<size_t>(std::count_if(links.begin(), links.end(), isSound));
        const auto last = 2 * sound > links.size()
                              ? std::find_if(links.rbegin(), links.rend(), isSound)
                              : links.rbegin();
        links.erase(std::prev(last.base()));
        ++m_summary.linksLeftOut;
    }
}

Summary
SummaryBuilder::Finish(const Report& head)
{
    std::vector<SummaryLink>& links = m_summary.links;
    size_t promoted = m_added;
    if (m_busiest && (links.empty() || IsWorse(*m_busiest, links.front())))
    {
        promoted = m_busiest->position;
        links.insert(links.begin(), std::move(*m_busiest));
    }
    const AckPaths acks(head);
    for (const Light& link : m_light)
    {
        if (link.position != promoted)
        {
            AddQuiet(acks.Has(link.name) ? ACK_LINKS : LIGHT_LINKS, link.title);
        }
    }
    for (size_t i = 0; head.network && i < head.network->links.size(); ++i)
    {
        const NetworkLink& described = head.network->links[i];
        for (SummaryLink& link : links)
        {
            // A link of a sweep has other settings than the network that is kept, and two links of
            // one name cannot be told apart in it.
            if (link.title == described.name && m_namesakes[link.title] == 1 && link.rateBps > 0 &&
                !described.states.empty())
            {
                link.queues = ShowQueues(described);
            }
        }
    }
    SummariseFlows(head.flows, m_summary);
    m_summary.diagnoses = head.diagnoses;
    m_summary.runs = head.runs;
    return std::move(m_summary);
}

Summary
Summarise(const Report& report)
{
    SummaryBuilder builder;
    for (const LinkReport& link : report.links)
    {
        builder.Add(link);
    }
    return builder.Finish(report);
}

} // namespace ns3::queueing::detail
