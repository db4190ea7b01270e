// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-lines.h"

#include "../refusal.h"
#include "text-fields.h"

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
