// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-source.h"

#include "../log/ns2-source.h"
#include "../log/ns3-source.h"
#include "../log/tcpdump-source.h"
#include "../log/tshark-source.h"
#include "../refusal.h"
#include "held-packet.h"
#include "row-parser.h"
#include "video-frames.h"

#include <algorithm>
#include <deque>
#include <tuple>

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
        if (m_held.empty())
        {
            if (!ReadRow(packet))
            {
                return false;
            }
            if (!m_parser.IsDoubtful())
            {
                return true;
            }
            if (!HoldUntilPacket(packet))
            {
                return false;
            }
        }
        std::tie(m_number, m_current) = std::move(m_held.front());
        m_held.pop_front();
        packet = m_current.Get();
        return true;
    }

    bool HasFrames() const
    {
        return m_parser.HasFrames();
    }

    std::string GetPlace() const override
    {
        return Text("line ", m_number);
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
        std::vector<std::string> notes = m_parser.GetNotes();
        m_summaries.AddNotes("summary row", notes);
        return notes;
    }

  private:
    bool ReadRow(RawPacket& packet)
    {
        while (m_lines->Next(m_line))
        {
            m_number = m_lines->GetNumber();
            // Files joined with cat repeat their header.
            if (m_line != m_table.header.text && m_parser.Parse(m_line, m_number, packet))
            {
                return true;
            }
        }
        return false;
    }

    /// Holds doubtful rows, from this one on. False if the file ends with them, as with a summary.
    bool HoldUntilPacket(RawPacket& packet)
    {
        constexpr size_t LONGEST_SUMMARY = 20;
        StrayLines rows;
        rows.NoteRecord();
        do
        {
            m_held.emplace_back(m_number, HeldPacket(packet));
            if (!m_parser.IsDoubtful() || m_held.size() > LONGEST_SUMMARY)
            {
                return true;
            }
            rows.Add(m_number, m_line, "");
        } while (ReadRow(packet));
        m_summaries = rows;
        m_held.clear();
        return false;
    }

    std::unique_ptr<TextLines> m_lines;
    TextTable m_table;
    RowParser m_parser;
    std::string_view m_line;
    uint64_t m_number = 0;
    std::deque<std::pair<uint64_t, HeldPacket>> m_held; //!< With their lines
    HeldPacket m_current;
    StrayLines m_summaries; //!< The doubtful rows that ended the file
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
