// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-source.h"

#include "../log/ns2-source.h"
#include "../log/ns3-source.h"
#include "../log/tcpdump-source.h"
#include "../log/tshark-source.h"
#include "../refusal.h"
#include "row-parser.h"
#include "video-frames.h"

#include <algorithm>

namespace ns3::queueing::detail
{
namespace
{

/// Whether a header names a column of sizes that the rows fill, whatever else they look like.
bool
HasSizeHeader(const NumberedLines& lines)
{
    const auto first = std::find_if(lines.begin(), lines.end(), [](const NumberedLine& line) {
        return !IsCommentRow(line.text);
    });
    if (first == lines.end() || !ColumnName(first->text).Mentions("time"))
    {
        return false;
    }
    try
    {
        const TextTable table = FindTable(lines);
        return std::any_of(table.valueColumns.begin(),
                           table.valueColumns.end(),
                           [&](size_t column) {
                               return column < table.names.size() &&
                                      ColumnName(table.names[column]).role ==
                                          ColumnName::Role::SIZE;
                           });
    }
    catch (const std::runtime_error&)
    {
        return false;
    }
}

class TableSource : public PacketSource
{
  public:
    TableSource(std::unique_ptr<TextLines> lines, const TraceOptions& options)
        : m_lines(std::move(lines)),
          m_table(FindTable(m_lines->GetFirst())),
          m_parser(m_table, options)
    {
        m_lines->SkipTo(m_table.rows[0].number);
    }

    bool Next(RawPacket& packet) override
    {
        std::string_view line;
        while (m_lines->Next(line))
        {
            // Files joined with cat repeat their header.
            if (line != m_table.header.text && m_parser.Parse(line, m_lines->GetNumber(), packet))
            {
                return true;
            }
        }
        return false;
    }

    bool HasFrames() const
    {
        return m_parser.HasFrames();
    }

    std::string GetPlace() const override
    {
        return Text("line ", m_lines->GetNumber());
    }

    bool IsCutOff() const override
    {
        return m_lines->IsCutOff();
    }

    std::string GetOrderAdvice() const override
    {
        return m_parser.GetOrderAdvice();
    }

    std::vector<std::string> GetNotes() const override
    {
        return m_parser.GetNotes();
    }

  private:
    std::unique_ptr<TextLines> m_lines;
    TextTable m_table;
    RowParser m_parser;
};

} // namespace

std::unique_ptr<PacketSource>
OpenText(ByteStream& input, const TraceOptions& options)
{
    auto lines = std::make_unique<TextLines>(input);
    // A simulator's events are no packets under any header.
    std::vector openers{OpenNs3Trace, OpenNs2Trace};
    if (!HasSizeHeader(lines->GetFirst()))
    {
        openers.insert(openers.end(), {OpenTsharkText, OpenTcpdumpText});
    }
    for (const auto open : openers)
    {
        if (auto source = open(lines, options))
        {
            return source;
        }
    }
    auto table = std::make_unique<TableSource>(std::move(lines), options);
    if (table->HasFrames())
    {
        return SendFrames(std::move(table));
    }
    return table;
}

} // namespace ns3::queueing::detail
