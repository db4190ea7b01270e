// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-lines.h"

#include "../refusal.h"
#include "text-fields.h"

#include <algorithm>

namespace ns3::queueing::detail
{

TextLines::TextLines(ByteStream& input)
    : m_reader(input)
{
    constexpr size_t MAX_ROWS = 200;
    constexpr size_t MAX_BYTES = 1 << 20;
    size_t rows = 0;
    size_t bytes = 0;
    std::string_view line;
    while (rows < MAX_ROWS && bytes <= 2 * MAX_BYTES && m_reader.Next(line))
    {
        m_coloured = m_coloured || HasPart(line, "\x1b[");
        RemoveColours(line);
        const bool comment = IsCommentRow(line);
        if (IsEmptyRow(line) || (comment && bytes > MAX_BYTES))
        {
            continue;
        }
        m_first.push_back({m_reader.GetNumber(), std::string(line)});
        // tcpdump's dump of a single packet can take a hundred lines.
        rows += !comment && (rows == 0 || !BeginsWith(line, "\t0x"));
        bytes += sizeof(NumberedLine) + line.size();
    }
    if (rows == 0 && m_reader.IsCutOff())
    {
        RefuseTrace("is cut off before its first packet");
    }
}

/// tshark --color and grep --color write codes such as ESC [ 3 2 m.
void
TextLines::RemoveColours(std::string_view& line)
{
    if (!m_coloured)
    {
        return;
    }
    m_plain.clear();
    for (size_t at = line.find("\x1b["); at != line.npos; at = line.find("\x1b["))
    {
        m_plain += line.substr(0, at);
        line.remove_prefix(
            std::min(line.find_first_not_of("0123456789;:", at + 2), line.size() - 1) + 1);
    }
    line = m_plain += line;
}

const NumberedLines&
TextLines::GetFirst() const
{
    return m_first;
}

void
TextLines::SkipTo(uint64_t number)
{
    while (m_replayed < m_first.size() && m_first[m_replayed].number < number)
    {
        ++m_replayed;
    }
}

bool
TextLines::Next(std::string_view& line)
{
    do
    {
        if (m_replayed < m_first.size())
        {
            line = m_first[m_replayed].text;
            m_number = m_first[m_replayed++].number;
        }
        else if (m_reader.Next(line))
        {
            m_number = m_reader.GetNumber();
            RemoveColours(line);
        }
        else
        {
            return false;
        }
    } while (IsEmptyRow(line) || IsCommentRow(line));
    return true;
}

bool
TextLines::IsCutOff() const
{
    return m_reader.IsCutOff();
}

void
StrayLines::Add(uint64_t number, std::string_view line, const std::string& refusal)
{
    // More than any summary: the file has changed its format, or has another than it seemed.
    constexpr uint64_t MAX_LINES = 100;
    Run& run = m_started ? m_below : m_above;
    if (++run.count == 1)
    {
        run.first = Text("line ", number, ", ", Excerpt(line));
        run.refusal = refusal;
    }
    if (run.count > MAX_LINES)
    {
        RefuseTrace(run.refusal);
    }
}

void
StrayLines::Refuse() const
{
    RefuseTrace(m_below.refusal);
}

void
StrayLines::AddNotes(std::string_view noun, std::vector<std::string>& notes) const
{
    for (const Run* run : {&m_above, &m_below})
    {
        if (run->count > 0)
        {
            notes.push_back(Text("skipped ",
                                 Counted(run->count, noun),
                                 run == &m_above ? " at the start (" : " at the end (",
                                 run->count > 1 ? "first: " : "",
                                 run->first,
                                 ")"));
        }
    }
}

} // namespace ns3::queueing::detail
