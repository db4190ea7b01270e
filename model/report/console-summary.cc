// SPDX-License-Identifier: GPL-2.0-or-later
#include "console-summary.h"

#include "../common/text.h"
#include "console-remarks.h"
#include "console-tables.h"
#include "wording.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

/// How many items of each kind a screen shows.
struct ScreenShare
{
    size_t blocks{1}; //!< Links in full
    size_t rows{0};   //!< Links in one line each
    size_t cells{5};  //!< Of each link in full, as are the next three
    size_t classes{0};
    size_t facts{0};
    size_t remarks{0};
    size_t rowRemarks{0}; //!< On the links that are not shown in full
    size_t unmeasured{0}; //!< Reasons for which links were not measured
    size_t flows{0};
    size_t flowRemarks{0};
    size_t diagnoses{0};
};

bool
IsPlainlyQuiet(const QuietLinks& group)
{
    return group.reason == LIGHT_LINKS || group.reason == ACK_LINKS || group.reason == IDLE_LINKS;
}

std::string
ShowDiagnosis(const Diagnosis& diagnosis, size_t mostSubject)
{
    return Text(diagnosis.code,
                diagnosis.subject.empty() ? "" : " at ",
                Shortened(diagnosis.subject, mostSubject),
                ": ",
                diagnosis.text);
}

/// The lines of a summary for one share of the screen.
class Screen
{
  public:
    Screen(const Summary& summary, const ScreenShare& share)
        : m_summary(summary),
          m_share(share),
          m_blocks(std::min(share.blocks, summary.links.size()))
    {
        AddHeadline();
        for (size_t i = 0; i < m_blocks; ++i)
        {
            AddBlock(summary.links[i]);
        }
        AddRows();
        AddQuiet();
        AddFlows();
        AddDiagnoses();
        AddFooter();
    }

    const TextLines& GetLines() const
    {
        return m_lines;
    }

  private:
    void Append(const TextLines& lines)
    {
        m_lines.insert(m_lines.end(), lines.begin(), lines.end());
    }

    void StartSection(const std::string& heading, size_t mostLines = 1)
    {
        if (!m_lines.empty())
        {
            m_lines.emplace_back();
        }
        Append(FitParagraph("", heading, mostLines));
    }

    /// How many of some items there is room for. The others are counted for the footer.
    size_t Take(size_t items, size_t room, const char* noun)
    {
        if (items > room)
        {
            m_leftOut[noun] += items - room;
        }
        return std::min(items, room);
    }

    void AddRemarks(const std::vector<std::string>& remarks, size_t room)
    {
        const size_t count = Take(remarks.size(), room, "remark");
        for (size_t i = 0; i < count; ++i)
        {
            Append(FitParagraph("  - ", remarks[i], 4));
        }
    }

    const char* GetLegend() const
    {
        return m_summary.measured ? ", predicted / measured" : ", predicted";
    }

    void AddHeadline()
    {
        const size_t listed = m_summary.links.size() + m_summary.linksLeftOut;
        std::string text;
        if (listed == 0)
        {
            text = m_summary.quiet.empty() ? "No link was watched: call Install before the run. "
                                           : "No packet was seen on a watched link. ";
        }
        else if (!m_summary.measured)
        {
            text = "These are predictions, with no simulation to check them. ";
        }
        if (m_summary.bottlenecks > 1)
        {
            text += Text(WithCommas(m_summary.bottlenecks),
                         " links are bottlenecks; the worst comes first. ");
        }
        if (listed > 1 && m_summary.differing > 0)
        {
            text += Text("The run differs from theory on ",
                         ShowCount(m_summary.differing, "link"),
                         ". ");
        }
        if (m_summary.runs > 1)
        {
            text += Text("This is a merge of ", ShowCount(m_summary.runs, "run"), ". ");
        }
        if (!text.empty())
        {
            text.pop_back();
            StartSection(text, 2);
        }
    }

    std::string ShowTitle(const SummaryLink& link) const
    {
        const bool busiest =
            &link == m_summary.links.data() && !m_summary.quiet.empty() && link.use > 0;
        std::vector<std::string> parts;
        if (link.rateBps > 0)
        {
            parts.push_back(Text(WithUnit(link.rateBps, "bit/s", 4),
                                 ", ",
                                 Rounded(100 * link.use, link.use < 0.995 ? 2 : 3),
                                 "% used"));
        }
        if (link.offeredPackets > 0)
        {
            parts.push_back(ShowCount(link.offeredPackets, "packet") + " offered");
        }
        std::string title = Text(link.bottleneck ? "Bottleneck "
                                 : busiest       ? "Busiest link "
                                                 : "Link ",
                                 Shortened(link.title, 120));
        for (size_t i = 0; i < parts.size(); ++i)
        {
            title += (i == 0 ? ": " : ", ") + parts[i];
        }
        return title;
    }

    void AddBlock(const SummaryLink& link)
    {
        StartSection(ShowTitle(link), 2);
        if (!link.queues.empty())
        {
            Append(
                FitParagraph("  ", Text(link.rateBps > 0 ? "Queue: " : "", link.queues, "."), 2));
        }
        if (!link.split.empty())
        {
            Append(FitParagraph("  ", link.split, 1));
        }
        std::vector<SummaryCell> cells;
        std::copy_n(link.cells.begin(),
                    Take(link.cells.size(), m_share.cells, "figure"),
                    std::back_inserter(cells));
        std::copy_n(link.classes.begin(),
                    Take(link.classes.size(), m_share.classes, "figure"),
                    std::back_inserter(cells));
        if (!cells.empty())
        {
            Append(TabulateCells(cells, m_summary.measured));
        }
        const size_t facts = Take(link.facts.size(), m_share.facts, "figure");
        for (size_t i = 0; i < facts; ++i)
        {
            Append(FitParagraph("  - ", ShowFact(link.facts[i]), 3));
        }
        AddRemarks(link.remarks, m_share.remarks);
    }

    void AddRows()
    {
        const std::vector<const SummaryLink*> rows =
            ChooseRows(m_summary.links, m_blocks, m_share.rows);
        Take(m_summary.links.size() + m_summary.linksLeftOut, m_blocks + rows.size(), "link");
        if (!rows.empty())
        {
            StartSection(
                Text(rows.back()->bottleneck ? "Other bottlenecks" : "Other links", GetLegend()));
            Append(TabulateLinks(rows, m_summary.measured));
            AddRemarks(GatherRemarks(rows, m_summary.links.front()), m_share.rowRemarks);
        }
    }

    void AddQuiet()
    {
        std::vector<std::string> parts;
        std::vector<std::string> remarks;
        size_t unmeasured = 0;
        for (const QuietLinks& group : m_summary.quiet)
        {
            if (IsPlainlyQuiet(group))
            {
                parts.push_back(Text(WithCommas(group.titles.size()), " ", group.reason));
                continue;
            }
            unmeasured += group.titles.size();
            remarks.push_back(Text(NameSome(group.titles), ": ", group.reason, "."));
        }
        if (unmeasured > 0)
        {
            parts.push_back(WithCommas(unmeasured) + " not measured");
        }
        if (!parts.empty())
        {
            StartSection(
                Text(m_blocks > 0 ? "Remaining links: " : "Links: ", JoinAsList(parts), "."));
            AddRemarks(remarks, m_share.unmeasured);
        }
    }

    /// Whether the first link has given the same cause, which is what follows a remark's colon.
    bool IsSaid(const std::string& remark) const
    {
        const std::string cause = remark.substr(remark.find(": ") + 1);
        const size_t shown = m_blocks == 0 || remark.rfind("The ", 0) == 0
                                 ? 0
                                 : std::min(m_share.remarks, m_summary.links[0].remarks.size());
        for (size_t i = 0; i < shown; ++i)
        {
            if (m_summary.links[0].remarks[i].find(cause) != std::string::npos)
            {
                return true;
            }
        }
        return false;
    }

    void AddFlows()
    {
        const size_t count = std::min(m_summary.flows.size(), m_share.flows);
        bool grouped = false;
        for (size_t i = 0; i < m_summary.flows.size(); ++i)
        {
            Take(i < count ? 0 : m_summary.flows[i].count, 0, "flow");
            grouped = grouped || (i < count && m_summary.flows[i].count > 1);
        }
        if (count == 0)
        {
            return;
        }
        StartSection(
            Text("Flows", GetLegend(), grouped ? "; a group shows the mean of its flows" : ""));
        Append(TabulateFlowGroups(m_summary, count));
        std::vector<std::string> remarks;
        std::copy_if(m_summary.flowRemarks.begin(),
                     m_summary.flowRemarks.end(),
                     std::back_inserter(remarks),
                     [this](const std::string& remark) { return !IsSaid(remark); });
        AddRemarks(remarks, m_share.flowRemarks);
    }

    void AddDiagnoses()
    {
        const size_t count = Take(m_summary.diagnoses.size(), m_share.diagnoses, "diagnosis");
        if (count > 0)
        {
            StartSection("Diagnoses");
        }
        for (size_t i = 0; i < count; ++i)
        {
            Append(FitParagraph("  - ", ShowDiagnosis(m_summary.diagnoses[i], 60), 6));
        }
    }

    void AddFooter()
    {
        std::vector<std::string> parts;
        for (const auto& [noun, count] : m_leftOut)
        {
            parts.push_back(noun == "diagnosis" && count > 1 ? WithCommas(count) + " diagnoses"
                                                             : ShowCount(count, noun));
        }
        if (m_blocks > 0 || !parts.empty())
        {
            StartSection(Text(parts.empty() ? "" : "Left out: " + JoinAsList(parts) + ". ",
                              "PrintDetails or --details gives the full tables."),
                         2);
        }
    }

    const Summary& m_summary;
    ScreenShare m_share;
    size_t m_blocks;
    TextLines m_lines;
    std::map<std::string, uint64_t> m_leftOut;
};

} // namespace

void
PrintSummary(const Summary& summary, std::ostream& stream)
{
    using Share = ScreenShare;
    // The first share takes at most 19 lines. Each claim then adds items while the screen has room:
    // first a little of everything, and then the rest in turns.
    Share share;
    TextLines lines = Screen(summary, share).GetLines();
    const auto claim = [&](size_t Share::*kind, size_t items) {
        for (; items > 0; --items)
        {
            Share wider = share;
            ++(wider.*kind);
            const Screen screen(summary, wider);
            if (screen.GetLines().size() > SUMMARY_LINES || screen.GetLines() == lines)
            {
                return;
            }
            share = wider;
            lines = screen.GetLines();
        }
    };
    claim(&Share::diagnoses, 1);
    claim(&Share::remarks, 1);
    claim(&Share::flows, 2);
    claim(&Share::rows, 2);
    claim(&Share::cells, 3);
    claim(&Share::facts, 3);
    claim(&Share::rowRemarks, !summary.links.empty() && summary.links.back().capture ? 2 : 0);
    for (size_t turn = 0, before = 0; turn < SUMMARY_LINES && before != lines.size(); ++turn)
    {
        before = lines.size();
        claim(&Share::flows, 2);
        claim(&Share::diagnoses, 1);
        claim(&Share::remarks, 1);
        claim(&Share::rowRemarks, 1);
        claim(&Share::flowRemarks, 1);
        claim(&Share::unmeasured, 1);
        claim(&Share::rows, 2);
        claim(&Share::classes, 2);
        claim(&Share::facts, 2);
        claim(&Share::cells, 1);
    }
    // A second bottleneck is shown in full if it is the only other link and nothing gives way.
    if (summary.links.size() == 2 && summary.links[1].bottleneck)
    {
        share.classes = share.facts = share.remarks = share.cells = SUMMARY_LINES;
        claim(&Share::blocks, 1);
    }
    for (const std::string& line : lines)
    {
        stream << line << '\n';
    }
}

void
PrintDiagnoses(const std::vector<Diagnosis>& diagnoses, std::ostream& stream)
{
    stream << (diagnoses.empty() ? "" : "\nDiagnoses\n");
    for (const Diagnosis& diagnosis : diagnoses)
    {
        PrintWrapped("  - ", ShowDiagnosis(diagnosis, std::string::npos), stream);
    }
}

} // namespace ns3::queueing::detail
