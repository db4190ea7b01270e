// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HTML_LINKS_H
#define QP_DETAIL_HTML_LINKS_H

#include "html-plots.h"
#include "map-graph.h"
#include "summary.h"

namespace ns3::queueing::detail
{

/**
 * The links of a page. It takes them one by one, and keeps a row of each but the whole report of
 * only the worst, which get a section.
 */
class HtmlLinks
{
  public:
    void Add(const LinkReport& link);

    /// Puts the links in order. Call it once, after the last link and before all that follows.
    void Finish();

    /// The curves of the few links that get plots.
    std::vector<const Curve*> ChooseCurves() const;

    MapFigures GetMapFigures(const std::string& name) const;

    /// The table of links, their sections, and the names of those without packets.
    void Put(const Summary& summary, const EmbeddedPlots& plots, std::ostream& stream) const;

  private:
    struct Row
    {
        SummaryLink link; //!< Without its cells, facts and remarks
        bool hasWait;
        std::vector<std::string> cells; //!< As HTML
    };

    bool ComesBefore(size_t first, size_t second) const;

    size_t m_added{0};
    bool m_swept{false};
    std::map<size_t, Row> m_rows;            //!< By position in the report, without idle links
    std::map<size_t, LinkReport> m_sections; //!< Likewise
    std::vector<size_t> m_order;             //!< Positions, the worst first
    std::map<std::string, size_t> m_ranks;   //!< Places in that order, by name
};

/// The ID of the section of the link at a position in the report, or of its row if it has none.
std::string GetLinkAnchor(size_t position);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HTML_LINKS_H
