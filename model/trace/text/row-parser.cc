// SPDX-License-Identifier: GPL-2.0-or-later
#include "row-parser.h"

#include "../refusal.h"
#include "column-name.h"
#include "text-number.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::queueing::detail
{
namespace
{

constexpr int64_t MAX_TRACE_NANOSECONDS = MAX_TRACE_SECONDS * NANOSECONDS_PER_SECOND;

/// For a value with two readings: the flag that makes its mark one of thousands, and the other.
std::string
TwoReadingsAdvice(std::string_view text)
{
    const bool comma = text[text.size() - 4] == ',';
    return Text("can be read in two ways; give --decimal=",
                comma ? "point" : "comma",
                " if its mark groups thousands, or --decimal=",
                comma ? "comma" : "point",
                " if not");
}

std::string
NotANumberAdvice(std::string_view text, const char* columnFlag)
{
    const auto mark = ImpliedDecimal(text);
    if (!mark)
    {
        return Text("is not a number; mend the row, or choose another column with ", columnFlag);
    }
    return Text("does not have the decimal mark in use; mend the row, or give --decimal=",
                mark == ',' ? "comma" : "point");
}

} // namespace

RowParser::RowParser(const TextTable& table, const TraceOptions& options)
    : m_table(table),
      m_columns(ChooseColumns(table, options)),
      m_decimalGiven(options.decimal != "auto")
{
    const std::string& unit = m_columns.timeUnit;
    m_timePower = unit == "ns" ? 0 : unit == "us" ? 3 : unit == "ms" ? 6 : 9;
    if (m_decimalGiven)
    {
        m_decimal = options.decimal == "comma" ? ',' : '.';
    }
    else
    {
        FindDecimal();
    }
}

void
RowParser::FindDecimal()
{
    for (const size_t column : {m_columns.time, m_columns.size})
    {
        for (const NumberedLine& row : m_table.rows)
        {
            SplitRow(row.text, m_table.separator, m_fields);
            if (column < m_fields.size() && (m_decimal = ImpliedDecimal(m_fields[column])))
            {
                return;
            }
        }
    }
}

void
RowParser::CheckFields(std::string_view row) const
{
    const size_t count = m_fields.size();
    // A field too many, or between spaces one too few, may have moved the others.
    const bool misfit =
        count > m_table.width || (count < m_table.width && m_table.separator == ' ');
    // A number where the free text should start points to an unquoted decimal comma.
    const bool freeText = m_table.openEnded && !(m_table.separator == ',' && misfit &&
                                                 IsNumeral(m_fields[m_table.width - 1]));
    if (count <= m_columns.time || count <= m_columns.size || (misfit && !freeText))
    {
        Refuse("the row",
               row,
               Text("has ", Counted(count, "field"), ", not ", m_table.width, "; mend it"));
    }
    // A spreadsheet's sums under the table would pass for one late, large packet.
    for (const std::string_view label : {"total", "totals", "sum", "grand total"})
    {
        if (IsSameName(m_fields[0], label))
        {
            Refuse("the row", row, "holds totals, not a packet; remove it");
        }
    }
}

std::optional<RawPacket>
RowParser::Parse(std::string_view row, uint64_t number)
{
    m_line = number;
    SplitRow(row, m_table.separator, m_fields);
    // A line long enough to be a row is taken as one, so that a lost quote hides no packets.
    if (m_inQuotes && m_fields.size() <= std::max(m_columns.time, m_columns.size))
    {
        m_inQuotes = std::count(row.begin(), row.end(), '"') % 2 == 0;
        return std::nullopt;
    }
    CheckFields(row);
    m_inQuotes = m_fields.back()[0] == '"' && std::count(row.begin(), row.end(), '"') % 2 == 1;
    const std::string_view time = m_fields[m_columns.time];
    const bool clock = m_started ? m_clockKind.has_value() : !m_columns.gaps && ParseClock(time);
    const RawPacket packet{clock ? ReadClockTime(time) : ReadNumericTime(time),
                           ReadSize(m_fields[m_columns.size])};
    m_started = true;
    m_previous = packet.nanoseconds;
    return packet;
}

int64_t
RowParser::ReadNumericTime(std::string_view text)
{
    m_decimal = m_decimal ? m_decimal : ImpliedDecimal(text);
    // Only files with semicolons are likely to come from a place where 1.500 is 1500.
    const char usual = m_decimal.value_or(m_table.separator == ';' ? '\0' : '.');
    if (!m_decimalGiven && text.find(usual) == text.npos && HasTwoReadings(text))
    {
        Refuse("the time", text, TwoReadingsAdvice(text));
    }
    const auto time = ParseScaled(text, m_decimal.value_or('.'), m_timePower);
    if (!time)
    {
        Refuse("the time", text, NotANumberAdvice(text, "--timeColumn"));
    }
    if (m_columns.gaps && time->value < 0)
    {
        Refuse("the gap", text, "is negative; sort the packets by time");
    }
    const int64_t origin = m_columns.gaps ? m_previous : 0;
    if (std::abs(time->value) > MAX_TRACE_NANOSECONDS - origin)
    {
        Refuse("the time", text, "is beyond 285 years; give its unit with --timeUnit=ms, us or ns");
    }
    m_wholeTimes = m_wholeTimes && time->value % NANOSECONDS_PER_SECOND == 0;
    return origin + time->value;
}

int64_t
RowParser::ReadClockTime(std::string_view text)
{
    const auto time = ParseClock(text);
    if (!time || time->date != m_clockKind.value_or(time->date))
    {
        Refuse("the time", text, "is not written like the times above; mend the row");
    }
    if (time->date == ClockTime::Date::UNCLEAR)
    {
        Refuse("the time",
               text,
               "may have the day or the month first; write dates as 2024-01-31, or choose another "
               "column with --timeColumn");
    }
    m_clockKind = time->date;
    if (time->date == ClockTime::Date::KNOWN)
    {
        return time->nanoseconds;
    }
    // Only a step of nearly a day is a change of date; a smaller one is a file out of order.
    constexpr int64_t HOUR = 3600 * NANOSECONDS_PER_SECOND;
    const int64_t step = m_started ? m_midnight + time->nanoseconds - m_previous : 0;
    if (step < -23 * HOUR && m_midnight < MAX_TRACE_NANOSECONDS)
    {
        m_midnight += 24 * HOUR;
    }
    else if (step > 23 * HOUR)
    {
        m_midnight -= 24 * HOUR;
    }
    return m_midnight + time->nanoseconds;
}

int64_t
RowParser::ReadSize(std::string_view text) const
{
    if (!m_decimalGiven && HasTwoReadings(text))
    {
        Refuse("the size", text, TwoReadingsAdvice(text));
    }
    const auto size =
        ParseScaled(text, m_decimal ? *m_decimal : ImpliedDecimal(text).value_or('.'), 0);
    if (!size)
    {
        Refuse("the size", text, NotANumberAdvice(text, "--sizeColumn"));
    }
    if (!size->exact || (m_columns.bits && size->value % 8 != 0))
    {
        Refuse("the size",
               text,
               m_columns.bits ? "bits is not a whole number of bytes; check --sizeUnit"
                              : "is not a whole number of bytes; mend the row, or choose another "
                                "column with --sizeColumn");
    }
    return m_columns.bits ? size->value / 8 : size->value;
}

void
RowParser::Refuse(const char* what, std::string_view text, std::string_view fault) const
{
    const bool maybeTitle = !m_started && m_table.names.empty();
    RefuseTrace("line ",
                m_line,
                ": ",
                what,
                " ",
                Excerpt(text),
                " ",
                fault,
                maybeTitle ? " (if the line is a title, start it with #)" : "");
}

std::string
RowParser::GetOrderAdvice() const
{
    return Text("sort the rows by time or, if the column holds the gaps between packets, give "
                "--timeColumn=gaps:",
                m_columns.time + 1);
}

std::vector<std::string>
RowParser::GetNotes() const
{
    std::vector<std::string> notes = m_columns.notes;
    if (m_wholeTimes && m_previous != 0 && !m_clockKind && m_columns.timeUnit.empty())
    {
        notes.emplace_back("the times are all whole numbers, and were taken as seconds; --timeUnit "
                           "gives another unit");
    }
    return notes;
}

} // namespace ns3::queueing::detail
