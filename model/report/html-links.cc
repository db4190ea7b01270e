// SPDX-License-Identifier: GPL-2.0-or-later
#include "html-links.h"

#include "../common/text.h"
#include "html-parts.h"
#include "wording.h"

namespace ns3::queueing::detail
{

namespace
{

constexpr size_t MOST_LINK_SECTIONS = 100;
constexpr size_t LEAST_PLOTTED_LINKS = 4;
constexpr size_t MOST_PLOTTED_LINKS = 16;
constexpr size_t MOST_LABELLED_LINKS = 8;
constexpr size_t MOST_UNFOLDED_LINKS = 10;

constexpr std::array<const char*, 3> ROW_METRICS{"meanWait", "packetLoss", "throughput"};

/// A measurement above the stretch of time that it covers.
template <typename Item>
std::string
MeasuredFigure(const std::optional<Estimate>& estimate, const Item& item)
{
    const std::string stretch = ShowStretch(item.fromSeconds, item.toSeconds);
    return Figure(estimate, item.unit) +
           (stretch.empty() ? "" : "<small>" + Escaped(stretch) + "</small>");
}

/// The recommended comparisons, or all of them with the measurements that have none.
void
PutComparisons(const LinkReport& link, bool all, std::ostream& stream)
{
    HtmlTable table(stream,
                    "cards",
                    {"metric", "predictor", "predicted", "measured", "verdict", "why"});
    for (const std::string& metric : ListMetrics(link))
    {
        bool shown = false;
        for (const Comparison& c : link.comparisons)
        {
            if (c.metric == metric && c.predicted && (all || c.recommended))
            {
                table.AddRow({Escaped(metric),
                              Escaped(c.predictor + " " + c.method),
                              Figure(c.predicted, c.unit),
                              MeasuredFigure(c.measured, c),
                              link.offeredPackets > 0 ? Badge(c.verdict) : "",
                              Escaped(c.reason)},
                             all && c.recommended);
                shown = true;
            }
        }
        for (const Measurement& m : link.measurements)
        {
            if (m.metric == metric && m.estimate && !shown &&
                (all || metric == "packetLoss" || metric == "meanWait"))
            {
                table.AddRow({Escaped(metric), "none", "", MeasuredFigure(m.estimate, m), "", ""});
            }
        }
    }
}

void
PutLinkDetails(const LinkReport& link, const EmbeddedPlots& plots, std::ostream& stream)
{
    if (link.offeredPackets > 0)
    {
        stream << "<p class=\"quiet\">" << ShowCounts(link) << "</p>\n";
    }
    for (const std::string& note : link.findings.notes)
    {
        stream << "<p class=\"note\">" << Escaped(note) << "</p>\n";
    }
    if (const SummaryLink summary = SummariseLink(link); !summary.cells.empty())
    {
        std::vector<std::string> columns{"link"};
        std::vector<std::string> cells{Escaped(summary.title)};
        for (const auto& [label, comparison] : summary.cells)
        {
            columns.push_back(label);
            cells.push_back(PairCell(&comparison));
        }
        HtmlTable(stream, "cards", columns).AddRow(cells);
        for (const std::string& remark : summary.remarks)
        {
            stream << "<p class=\"remark\">" << Escaped(remark) << "</p>\n";
        }
    }
    PutPlots(PointersTo(link.findings.curves), plots, stream);
    stream << "<details><summary>Recommended predictions</summary>";
    PutComparisons(link, false, stream);
    stream << "</details>\n";
    if (!link.findings.facts.empty())
    {
        HtmlTable facts(stream, "cards", {"finding", "value", "remark"});
        for (const Fact& fact : link.findings.facts)
        {
            facts.AddRow({Escaped(fact.label),
                          Escaped(ShowEstimate(fact.estimate, fact.unit)),
                          Escaped(fact.remark)});
        }
    }
    for (const Table& table : link.findings.tables)
    {
        stream << "<details><summary>" << Escaped(table.title) << "</summary>";
        std::vector<std::string> columns{""};
        columns.insert(columns.end(), table.columns.begin(), table.columns.end());
        {
            HtmlTable html(stream, "narrow", columns);
            for (const Table::Row& row : table.rows)
            {
                std::vector<std::string> cells{Escaped(row.label)};
                for (const std::optional<double>& value : row.values)
                {
                    cells.push_back(value ? Rounded(*value) : "");
                }
                html.AddRow(cells);
            }
        }
        stream << "</details>\n";
    }
    stream << "<details><summary>Every predictor</summary>";
    PutComparisons(link, true, stream);
    for (const Abstention& abstention : GatherAbstentions(link))
    {
        stream << "<p>" << Badge(abstention.verdict) << ' '
               << Escaped(abstention.who + ": " + abstention.reason) << "</p>\n";
    }
    stream << "</details>\n";
}

} // namespace

std::string
GetLinkAnchor(size_t position)
{
    return Text("link", position);
}

bool
HtmlLinks::ComesBefore(size_t first, size_t second) const
{
    const SummaryLink& a = m_rows.at(first).link;
    const SummaryLink& b = m_rows.at(second).link;
    const auto tier = [](const SummaryLink& link) {
        return link.bottleneck ? 0 : link.verdict == Verdict::DIFFERS ? 1 : 2;
    };
    return tier(a) != tier(b) ? tier(a) < tier(b)
                              : IsWorse(a, b) || (!IsWorse(b, a) && first < second);
}

void
HtmlLinks::Add(const LinkReport& link)
{
    const size_t position = m_added++;
    SummaryLink summary = SummariseLink(link);
    if (summary.idle)
    {
        return;
    }
    m_swept = m_swept || !link.settings.empty();
    std::vector<std::string> cells;
    cells.reserve(ROW_METRICS.size());
    for (const char* metric : ROW_METRICS)
    {
        cells.push_back(PairCell(summary.Find(metric)));
    }
    const bool hasWait = summary.Find("meanWait") != nullptr;
    summary.cells = std::vector<SummaryCell>();
    summary.classes = std::vector<SummaryCell>();
    summary.facts = std::vector<Fact>();
    summary.remarks = std::vector<std::string>();
    m_rows.emplace(position, Row{std::move(summary), hasWait, std::move(cells)});

    m_sections.emplace(position, link);
    if (m_sections.size() > MOST_LINK_SECTIONS)
    {
        m_sections.erase(std::max_element(
            m_sections.begin(),
            m_sections.end(),
            [this](const auto& a, const auto& b) { return ComesBefore(a.first, b.first); }));
    }
}

void
HtmlLinks::Finish()
{
    for (const auto& [position, row] : m_rows)
    {
        m_order.push_back(position);
    }
    std::sort(m_order.begin(), m_order.end(), [this](size_t a, size_t b) {
        return ComesBefore(a, b);
    });
    for (size_t rank = 0; rank < m_order.size(); ++rank)
    {
        m_ranks.emplace(m_rows.at(m_order[rank]).link.name, rank);
    }
}

std::vector<const Curve*>
HtmlLinks::ChooseCurves() const
{
    std::vector<const Curve*> curves;
    for (size_t rank = 0; rank < std::min(m_order.size(), MOST_PLOTTED_LINKS); ++rank)
    {
        const SummaryLink& link = m_rows.at(m_order[rank]).link;
        const bool telling = rank < LEAST_PLOTTED_LINKS || m_swept || link.bottleneck ||
                             link.verdict == Verdict::DIFFERS;
        if (const auto section = m_sections.find(m_order[rank]);
            telling && section != m_sections.end())
        {
            const std::vector<const Curve*> more = PointersTo(section->second.findings.curves);
            curves.insert(curves.end(), more.begin(), more.end());
        }
    }
    return curves;
}

MapFigures
HtmlLinks::GetMapFigures(const std::string& name) const
{
    const auto found = m_ranks.find(name);
    if (found == m_ranks.end())
    {
        return {};
    }
    MapFigures figures{found->second};
    const Row& row = m_rows.at(m_order[figures.rank]);
    if (row.hasWait)
    {
        figures.waitSeconds = row.link.waitSeconds;
    }
    if (row.link.offeredPackets > 0 && row.link.verdict != Verdict::NOT_APPLICABLE)
    {
        figures.verdict = row.link.verdict;
    }
    figures.notable =
        figures.rank < MOST_LABELLED_LINKS &&
        (figures.rank == 0 || row.link.bottleneck || figures.verdict == Verdict::DIFFERS);
    figures.anchor = GetLinkAnchor(m_order[figures.rank]);
    return figures;
}

void
HtmlLinks::Put(const Summary& summary, const EmbeddedPlots& plots, std::ostream& stream) const
{
    std::vector<size_t> order = m_order;
    if (m_swept)
    {
        std::sort(order.begin(), order.end()); // a sweep reads best in the order of its setting
    }
    stream << "<h2>Links" << (order.size() > 1 && !m_swept ? ", worst first" : "") << "</h2>\n";
    if (order.size() > 1)
    {
        stream << (m_swept ? "<details open>" : "<details>") << "<summary>Table of "
               << ShowCount(order.size(), "link") << "</summary>";
        {
            std::vector<std::string> columns{"link"};
            std::transform(ROW_METRICS.begin(),
                           ROW_METRICS.end(),
                           std::back_inserter(columns),
                           ShowMetric);
            HtmlTable table(stream, "cards", columns);
            for (const size_t position : order)
            {
                const Row& row = m_rows.at(position);
                std::vector<std::string> cells{
                    Text(m_sections.count(position) > 0 ? "<a href=\"#" : "<a id=\"",
                         GetLinkAnchor(position),
                         "\">",
                         Escaped(row.link.title),
                         "</a>")};
                cells.insert(cells.end(), row.cells.begin(), row.cells.end());
                table.AddRow(cells);
            }
        }
        stream << "</details>\n";
    }
    size_t written = 0;
    for (const size_t position : order)
    {
        const auto section = m_sections.find(position);
        if (section == m_sections.end())
        {
            continue;
        }
        if (written++ == MOST_UNFOLDED_LINKS)
        {
            stream << "<details class=\"more\"><summary>"
                   << ShowCount(m_sections.size() - MOST_UNFOLDED_LINKS, "more link")
                   << "</summary>\n";
        }
        const LinkReport& link = section->second;
        const Verdict verdict = m_rows.at(position).link.verdict;
        stream << (order.size() <= 2 ? "<details open>" : "<details>") << "<summary>"
               << Escaped("Link " + ShowName(link))
               << (link.offeredPackets > 0 ? " " + Badge(verdict) : "") << " <small>"
               << Escaped(ShowConfiguration(link)) << "</small></summary><div id=\""
               << GetLinkAnchor(position) << "\">\n";
        PutLinkDetails(link, plots, stream);
        stream << "</div></details>\n";
    }
    stream << (written > MOST_UNFOLDED_LINKS ? "</details>\n" : "");
    for (const QuietLinks& quiet : summary.quiet)
    {
        if (quiet.reason != LIGHT_LINKS && quiet.reason != ACK_LINKS)
        {
            stream << "<details><summary>" << ShowCount(quiet.titles.size(), "other link") << ": "
                   << Escaped(quiet.reason) << "</summary><p>";
            for (size_t i = 0; i < quiet.titles.size(); ++i)
            {
                stream << (i == 0 ? "" : ", ") << Escaped(quiet.titles[i]);
            }
            stream << "</p></details>\n";
        }
    }
    if (order.size() > (m_swept ? MOST_PLOTTED_LINKS : LEAST_PLOTTED_LINKS))
    {
        stream << "<p class=\"quiet\">Only the worst links have plots"
               << (order.size() > MOST_LINK_SECTIONS
                       ? Text(", and the ", MOST_LINK_SECTIONS, " worst have sections")
                       : "")
               << ". A JSON report holds everything, and <code>queue-predictor-report "
                  "--figures=FOLDER</code> draws all of its plots.</p>\n";
    }
}

} // namespace ns3::queueing::detail
