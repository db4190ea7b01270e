// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-source.h"

#include "../refusal.h"
#include "line-reader.h"
#include "row-parser.h"

namespace ns3::queueing::detail
{
namespace
{

/// The lines from which the layout is worked out. They are kept, since a pipe cannot be read twice.
std::vector<NumberedLine>
ReadFirstLines(LineReader& reader)
{
    constexpr size_t MAX_ROWS = 200;
    constexpr size_t MAX_BYTES = 1 << 20;
    std::vector<NumberedLine> lines;
    size_t rows = 0;
    size_t bytes = 0;
    std::string_view line;
    while (rows < MAX_ROWS && reader.Next(line))
    {
        const bool comment = IsCommentRow(line);
        if (IsEmptyRow(line) || (comment && bytes > MAX_BYTES))
        {
            continue;
        }
        lines.push_back({reader.GetNumber(), std::string(line)});
        rows += !comment;
        bytes += sizeof(NumberedLine) + line.size();
        if (bytes > 2 * MAX_BYTES)
        {
            break;
        }
    }
    if (rows == 0 && reader.IsCutOff())
    {
        RefuseTrace("is cut off before its first packet");
    }
    return lines;
}

class TextSource : public PacketSource
{
  public:
    TextSource(ByteStream& input, const TraceOptions& options)
        : m_reader(input),
          m_table(FindTable(ReadFirstLines(m_reader))),
          m_parser(m_table, options)
    {
    }

    bool Next(RawPacket& packet) override
    {
        std::string_view line;
        while (NextLine(line))
        {
            // Files joined with cat repeat their header.
            if (IsEmptyRow(line) || IsCommentRow(line) || line == m_table.header.text)
            {
                continue;
            }
            if (const auto parsed = m_parser.Parse(line, m_line))
            {
                packet = *parsed;
                return true;
            }
        }
        return false;
    }

    std::string GetPlace() const override
    {
        return Text("line ", m_line);
    }

    bool IsCutOff() const override
    {
        return m_reader.IsCutOff();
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
    bool NextLine(std::string_view& line)
    {
        if (m_replayed < m_table.rows.size())
        {
            line = m_table.rows[m_replayed].text;
            m_line = m_table.rows[m_replayed++].number;
            return true;
        }
        const bool found = m_reader.Next(line);
        m_line = m_reader.GetNumber();
        return found;
    }

    LineReader m_reader;
    TextTable m_table;
    RowParser m_parser;
    size_t m_replayed = 0; //!< Of the rows that the table holds
    uint64_t m_line = 0;
};

} // namespace

std::unique_ptr<PacketSource>
OpenText(ByteStream& input, const TraceOptions& options)
{
    return std::make_unique<TextSource>(input, options);
}

} // namespace ns3::queueing::detail
