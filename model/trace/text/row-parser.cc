// SPDX-License-Identifier: GPL-2.0-or-later
#include "row-parser.h"

#include "../refusal.h"
#include "column-name.h"
#include "summary-row.h"
#include "text-number.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::queueing::detail
{
namespace
{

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

/// Another flag can only help if no row has been read without it.
std::string
NotANumberAdvice(std::string_view text, const char* columnFlag, bool started, bool decimalGiven)
{
    const auto mark = ImpliedDecimal(text);
    if (!mark)
    {
        return started ? "is not a number; mend the row"
                       : Text("is not a number; mend the row, or choose another column with ",
                              columnFlag);
    }
    return Text("does not have the decimal mark in use; mend the row",
                !decimalGiven ? ""
                : mark == ',' ? ", or give --decimal=comma"
                              : ", or give --decimal=point");
}

/// For a time that is too large in its unit: the unit in which it is a date from 1973 to 2096.
std::string
LargeTimeAdvice(std::string_view text, char decimal)
{
    for (const auto& [unit, power] :
         {std::pair("ms", -3), std::pair("us", -6), std::pair("ns", -9)})
    {
        const auto seconds = ParseScaled(text, decimal, power);
        if (seconds && seconds->value >= 100'000'000 && seconds->value < 4'000'000'000)
        {
            return Text("is beyond 285 years; if it counts ",
                        unit,
                        " since 1970, give --timeUnit=",
                        unit);
        }
    }
    return "is beyond 285 years; mend the row, or give its unit with --timeUnit";
}

} // namespace

RowParser::RowParser(const TextTable& table, const TraceOptions& options)
    : m_table(table),
      m_columns(ChooseColumns(table, options)),
      m_decimalGiven(options.decimal != "auto"),
      m_ends(table),
      m_totals(table, options)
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
    if ((m_fields[0].empty() || !IsAsciiDigit(m_fields[0][0])) &&
        IsLabelledAsSummary(m_fields, m_table))
    {
        Refuse("the row", row, "holds totals, not a packet; remove it");
    }
}

bool
RowParser::Parse(std::string_view row, uint64_t number, RawPacket& packet)
{
    m_line = number;
    SplitRow(row, m_table.separator, m_fields);
    // A line long enough to be a row is taken as one, so that a lost quote hides no packets.
    if (m_inQuotes && m_fields.size() <= std::max(m_columns.time, m_columns.size))
    {
        m_inQuotes = std::count(row.begin(), row.end(), '"') % 2 == 0;
        return false;
    }
    try
    {
        ReadPacket(row, packet);
    }
    catch (const std::runtime_error& error)
    {
        if (!m_summaries.IsPending() && !CouldBeSummary(m_fields, m_columns.time, m_started))
        {
            throw;
        }
        m_summaries.Add(number,
                        row,
                        Text(error.what(), " (if it starts a summary, remove all rows of that)"));
        return false;
    }
    const TotalsFinder::Verdict verdict = m_totals.Judge(m_fields, packet.bytes);
    m_doubtful = verdict == TotalsFinder::Verdict::DOUBTFUL;
    if (verdict == TotalsFinder::Verdict::TOTAL || (m_doubtful && m_summaries.IsPending()))
    {
        m_summaries.Add(number,
                        row,
                        Text("line ",
                             number,
                             ": the row ",
                             Excerpt(row),
                             " holds totals, not a packet; remove it"));
        return false;
    }
    m_summaries.NoteRecord();
    return true;
}

bool
RowParser::IsDoubtful() const
{
    return m_doubtful;
}

void
RowParser::ReadPacket(std::string_view row, RawPacket& packet)
{
    CheckFields(row);
    m_inQuotes = m_fields.back()[0] == '"' && std::count(row.begin(), row.end(), '"') % 2 == 1;
    const std::string_view time = m_fields[m_columns.time];
    const bool clock = m_started ? m_clockKind.has_value() : ParseClock(time).has_value();
    packet.nanoseconds = clock ? ReadClockTime(time) : ReadNumericTime(time);
    packet.bytes = ReadSize(m_fields[m_columns.size]);
    if (m_columns.gaps != GapSide::NONE)
    {
        packet.nanoseconds = AddGap(packet.nanoseconds, time);
    }
    packet.ends = {};
    if (m_ends.HasColumns())
    {
        m_ends.Read(m_fields, packet.ends);
    }
    if (m_columns.signedSizes)
    {
        packet.ends.way = packet.bytes < 0 ? PacketEnds::Way::IN : PacketEnds::Way::OUT;
        packet.bytes = std::abs(packet.bytes);
    }
    m_started = true;
    m_previous = packet.nanoseconds;
}

int64_t
RowParser::AddGap(int64_t gap, std::string_view text)
{
    if (std::abs(gap) > MAX_TRACE_NANOSECONDS - std::abs(m_gapSum))
    {
        Refuse("the gap",
               text,
               "takes the time beyond 285 years; check that the column holds gaps, and its "
               "--timeUnit");
    }
    m_gapSum += gap;
    return m_columns.gaps == GapSide::AFTER ? m_gapSum - gap : m_gapSum;
}

bool
RowParser::HasFrames() const
{
    return m_columns.frames;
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
        Refuse("the time", text, NotANumberAdvice(text, "--timeColumn", m_started, m_decimalGiven));
    }
    if (std::abs(time->value) > MAX_TRACE_NANOSECONDS)
    {
        Refuse("the time", text, LargeTimeAdvice(text, m_decimal.value_or('.')));
    }
    m_wholeTimes = m_wholeTimes && time->value % NANOSECONDS_PER_SECOND == 0;
    return time->value;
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
    const bool dated = time->date == ClockTime::Date::KNOWN;
    if (dated && m_columns.gaps != GapSide::NONE)
    {
        Refuse("the gap", text, "is a date; give --timeColumn without gaps");
    }
    m_clockKind = time->date;
    return dated ? time->nanoseconds : m_days.Place(time->nanoseconds);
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
        Refuse("the size", text, NotANumberAdvice(text, "--sizeColumn", m_started, m_decimalGiven));
    }
    if (!size->exact)
    {
        Refuse("the size",
               text,
               m_started ? "is not a whole number; mend the row"
                         : "is not a whole number; mend the row, or choose another column with "
                           "--sizeColumn");
    }
    if (size->value < -1 && !m_columns.signedSizes && !m_columns.frames)
    {
        Refuse("the size",
               text,
               Text("is negative; mend the row or, if the sign is the direction, give "
                    "--sizeColumn=signed:",
                    m_columns.size + 1));
    }
    if (!m_columns.bits)
    {
        return size->value;
    }
    // An encoder's bits need not fill their last byte.
    if (size->value % 8 != 0 && !m_columns.frames)
    {
        Refuse("the size",
               text,
               "bits is not a whole number of bytes; mend the row or, if the column holds bytes, "
               "give --sizeUnit=B");
    }
    return size->value / 8 + (size->value % 8 > 0);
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
    if (m_columns.gaps != GapSide::NONE)
    {
        return "sort the packets by time before their gaps are taken";
    }
    if (m_columns.gapFlags.empty() || m_columns.frames)
    {
        return "sort the rows by time";
    }
    return "sort the rows by time or, if the column holds the gaps between packets, give " +
           m_columns.gapFlags;
}

std::vector<std::string>
RowParser::GetNotes() const
{
    std::vector<std::string> notes = m_columns.notes;
    m_summaries.AddNotes("summary row", notes);
    if (m_wholeTimes && m_previous != 0 && !m_clockKind && m_columns.timeUnit.empty())
    {
        notes.emplace_back("the times are all whole numbers, and were taken as seconds; --timeUnit "
                           "gives another unit");
    }
    return notes;
}

} // namespace ns3::queueing::detail
