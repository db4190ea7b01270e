// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HTML_PARTS_H
#define QP_DETAIL_HTML_PARTS_H

#include "html-plots.h"

#include "ns3/qp-flow-report.h"

#include <algorithm>
#include <ostream>

namespace ns3::queueing::detail
{

/// Text that cannot be taken for markup.
std::string Escaped(const std::string& text);

/// A verdict in its colour.
std::string Badge(Verdict verdict);

/// A value above its interval.
std::string Figure(const std::optional<Estimate>& estimate, const std::string& unit);

/// A prediction and its verdict above the measurement, or whichever there is; "" for null.
std::string PairCell(const Comparison* comparison, bool withVerdict = true);

/// Each as name=value.
std::string ListSettings(const std::map<std::string, std::string>& settings);

std::vector<const Curve*> PointersTo(const std::vector<Curve>& curves);

/// Those of the curves that were drawn.
void PutPlots(const std::vector<const Curve*>& curves,
              const EmbeddedPlots& plots,
              std::ostream& stream);

/// A table whose cells are already HTML. One of the class "cards" stacks its cells on a phone.
class HtmlTable
{
  public:
    HtmlTable(std::ostream& stream, const char* style, std::vector<std::string> columns)
        : m_stream(stream),
          m_columns(std::move(columns))
    {
        m_stream << "<div class=\"scroll\"><table class=\"" << style << "\"><thead><tr>";
        for (const std::string& column : m_columns)
        {
            m_stream << "<th>" << Escaped(column) << "</th>";
        }
        m_stream << "</tr></thead><tbody>\n";
    }

    ~HtmlTable()
    {
        m_stream << "</tbody></table></div>\n";
    }

    HtmlTable(const HtmlTable&) = delete;
    HtmlTable& operator=(const HtmlTable&) = delete;

    void AddRow(const std::vector<std::string>& cells, bool best = false)
    {
        m_stream << (best ? "<tr class=\"best\">" : "<tr>");
        for (size_t i = 0; i < std::min(cells.size(), m_columns.size()); ++i)
        {
            m_stream << "<td data-name=\"" << Escaped(m_columns[i]) << "\">" << cells[i] << "</td>";
        }
        m_stream << "</tr>\n";
    }

  private:
    std::ostream& m_stream;
    std::vector<std::string> m_columns;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HTML_PARTS_H
