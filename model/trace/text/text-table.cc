// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-table.h"

#include "../refusal.h"
#include "column-name.h"
#include "count-table.h"
#include "summary-row.h"
#include "text-clock.h"
#include "text-fields.h"
#include "text-number.h"

#include <algorithm>
#include <map>

namespace ns3::queueing::detail
{
namespace
{

/// What one line looks like under one separator.
struct RowShape
{
    size_t width = 0;           //!< 0 for a comment
    std::vector<size_t> values; //!< The fields that hold a number or a time

    RowShape(std::string_view line, char separator)
    {
        RowFields fields;
        SplitRow(IsCommentRow(line) ? "" : line, separator, fields);
        width = fields.size();
        const bool summary = width > 0 && IsTotalsLabel(fields[0]);
        for (size_t column = 0; column < width && !summary; ++column)
        {
            if (IsNumeral(fields[column]) || ParseClock(fields[column]))
            {
                values.push_back(column);
            }
        }
        // tshark writes the tab before a field that a packet lacks.
        if (separator == '\t' && width > 0)
        {
            width = 1 + std::count(line.begin(), line.end(), '\t');
        }
    }

    bool CouldBePacket() const
    {
        return values.size() >= 2;
    }
};

std::vector<RowShape>
ShapesOf(const NumberedLines& lines, char separator)
{
    std::vector<RowShape> shapes;
    for (const NumberedLine& line : lines)
    {
        shapes.emplace_back(line.text, separator);
    }
    return shapes;
}

/// The separator that a spreadsheet's "sep=;" line declares, or 0.
char
DeclaredSeparator(std::string_view line)
{
    line.remove_prefix(line[0] == '"');
    return line.size() > 4 && IsSameName(line.substr(0, 4), "sep=") ? line[4] : '\0';
}

/// Whether tabs only line up two columns, so that several in a row mean no empty fields.
bool
TabsAlignTwoColumns(const NumberedLines& lines)
{
    return std::all_of(lines.begin(), lines.end(), [](const NumberedLine& line) {
        RowFields fields;
        SplitRow(line.text, '\t', fields);
        return fields.size() - std::count(fields.begin(), fields.end(), "") <= 2 &&
               (!RowShape(line.text, '\t').CouldBePacket() || RowShape(line.text, ' ').width == 2);
    });
}

/// Whether runs of tabs line the rows up under a header that has fewer or more tabs.
bool
TabsAlignUnderHeader(const NumberedLines& lines)
{
    RowFields fields;
    size_t names = 0;
    size_t headerWidth = 0;
    for (const NumberedLine& line : lines)
    {
        SplitRow(line.text, '\t', fields);
        const size_t filled = fields.size() - std::count(fields.begin(), fields.end(), "");
        const auto named = [&](ColumnName::Role role) {
            return std::any_of(fields.begin(), fields.end(), [role](std::string_view name) {
                return ColumnName(name).role == role;
            });
        };
        if (RowShape(line.text, '\t').CouldBePacket())
        {
            if (filled != names || fields.size() == headerWidth ||
                RowShape(line.text, ' ').width != names)
            {
                return false;
            }
        }
        else if (named(ColumnName::Role::TIME) && named(ColumnName::Role::SIZE))
        {
            names = filled;
            headerWidth = fields.size();
        }
    }
    return true;
}

char
ChooseSeparator(const NumberedLines& lines)
{
    if (const char declared = DeclaredSeparator(lines[0].text))
    {
        return declared;
    }
    // On a tie the earlier wins: commas and spaces also occur inside fields.
    char best = ' ';
    ptrdiff_t mostPackets = 0;
    for (const char separator : {'\t', ';', '|', ',', ' '})
    {
        const auto shapes = ShapesOf(lines, separator);
        const auto packets = std::count_if(shapes.begin(), shapes.end(), [](const RowShape& shape) {
            return shape.CouldBePacket();
        });
        if (packets > mostPackets)
        {
            best = separator;
            mostPackets = packets;
        }
    }
    return best == '\t' && (TabsAlignTwoColumns(lines) || TabsAlignUnderHeader(lines)) ? ' ' : best;
}

/// Sets the width and the value columns by majority, and returns the first line that has them.
size_t
MeasureRows(const std::vector<RowShape>& shapes, TextTable& table)
{
    std::map<std::vector<size_t>, size_t> valueCounts;
    std::map<size_t, size_t> widthCounts;
    size_t first = shapes.size();
    size_t mostValues = 0;
    size_t mostWidths = 0;
    // From the end, so that the earliest line wins a tie.
    for (size_t i = shapes.size(); i-- > 0;)
    {
        if (shapes[i].CouldBePacket() && ++valueCounts[shapes[i].values] >= mostValues)
        {
            mostValues = valueCounts[shapes[i].values];
            table.valueColumns = shapes[i].values;
            first = i;
        }
        if (shapes[i].CouldBePacket() && ++widthCounts[shapes[i].width] >= mostWidths)
        {
            mostWidths = widthCounts[shapes[i].width];
            table.width = shapes[i].width;
        }
    }
    return first;
}

/// The names above columns that blanks separate, where a name may hold a space too.
std::vector<std::string>
NamesBetweenBlanks(std::string_view line, size_t width)
{
    std::string wide(TrimBlanks(line));
    for (size_t at = 0; (at = wide.find("  ", at)) != wide.npos;)
    {
        wide[at] = '\t';
    }
    RowFields fields;
    for (const char separator : {'\t', ',', ' '})
    {
        SplitRow(wide, separator, fields);
        fields.erase(std::remove(fields.begin(), fields.end(), ""), fields.end());
        if (fields.size() == width)
        {
            break;
        }
    }
    std::vector<std::string> names;
    for (const std::string_view field : fields)
    {
        if (!names.empty() && field.find_first_of("([") == 0)
        {
            names.back() += " " + std::string(field);
        }
        else
        {
            names.emplace_back(field);
        }
    }
    return names;
}

/// The names that a line would give as a header.
std::vector<std::string>
NamesIn(std::string_view line, const TextTable& table)
{
    // In "#,Time,Length" the mark is the name of a column.
    if (IsCommentRow(line) && (table.separator == ' ' || line.find(table.separator) != 1))
    {
        line.remove_prefix(std::min(line.size(), line.find_first_not_of("#%/ ")));
        const size_t colon = line.find(':');
        if (colon != line.npos &&
            IsListed("|format|csv format|data format|file format|columns|cols|fields|header|",
                     ColumnName(line.substr(0, colon)).words))
        {
            line.remove_prefix(colon + 1);
        }
    }
    if (table.separator == ' ')
    {
        return NamesBetweenBlanks(line, table.width);
    }
    RowFields fields;
    SplitRow(line, table.separator, fields);
    return {fields.begin(), fields.end()};
}

/// How much a line looks like the header: 1 for its shape, and 1 more for each kind of known name.
int
RateHeader(std::string_view line, const TextTable& table)
{
    const auto names = NamesIn(line, table);
    bool time = false;
    bool size = false;
    for (const std::string& name : names)
    {
        if (IsNumeral(name) || ParseClock(name))
        {
            return 0;
        }
        const ColumnName::Role role = ColumnName(name).role;
        time = time || role == ColumnName::Role::TIME || role == ColumnName::Role::GAP;
        size = size || role == ColumnName::Role::SIZE;
    }
    const bool fits = names.size() == table.width;
    if (IsCommentRow(line))
    {
        return fits && time && size ? 3 : 0;
    }
    // Any sentence splits at spaces, so there the count has to match as well.
    const bool plausible = table.separator == ' '
                               ? time && size && IsSameName(names.back(), "info")
                               : (time && size) || (names.size() > table.width && (time || size));
    return fits || plausible ? 1 + time + size : 0;
}

/// Whether a line above the first good row is more likely a damaged row than a title.
bool
LooksLikeRow(std::string_view line, const RowShape& shape, const TextTable& table)
{
    if (IsCommentRow(line))
    {
        return false;
    }
    const std::string_view start = TrimBlanks(line.substr(line[0] == '"'));
    const bool numberFirst = !start.empty() && IsAsciiDigit(start[0]);
    const bool valueInPlace = std::find_first_of(shape.values.begin(),
                                                 shape.values.end(),
                                                 table.valueColumns.begin(),
                                                 table.valueColumns.end()) != shape.values.end();
    const auto letters = std::count_if(line.begin(), line.end(), IsAsciiLetter);
    const auto digits = std::count_if(line.begin(), line.end(), IsAsciiDigit);
    return (shape.width == table.width && (valueInPlace || numberFirst)) ||
           (numberFirst && digits > letters) ||
           (shape.CouldBePacket() && shape.values[0] == table.valueColumns[0] &&
            shape.values[1] == table.valueColumns[1]);
}

/// The index of the header (past the end if there is none) and that of the first row.
std::pair<size_t, size_t>
FindHeaderAndStart(const NumberedLines& lines,
                   const std::vector<RowShape>& shapes,
                   size_t firstGood,
                   const TextTable& table)
{
    int bestRating = 0;
    size_t header = lines.size();
    size_t start = firstGood;
    for (size_t i = 0; i < firstGood; ++i)
    {
        if (LooksLikeRow(lines[i].text, shapes[i], table))
        {
            start = std::min(start, i);
            continue;
        }
        // Without a known name the line may be a title, so it cannot excuse a row above it.
        const int rating = RateHeader(lines[i].text, table);
        if (rating > std::max(bestRating, 1) || (rating == 1 && bestRating <= 1 && i < start))
        {
            bestRating = rating;
            header = i;
            start = rating > 1 ? i + 1 : firstGood;
        }
    }
    return {header, start};
}

} // namespace

TextTable
FindTable(const std::vector<NumberedLine>& lines)
{
    if (std::all_of(lines.begin(), lines.end(), [](const auto& line) {
            return IsCommentRow(line.text);
        }))
    {
        RefuseTrace("has no packets");
    }
    RefuseIntervalStatistics(lines);
    TextTable table;
    table.separator = ChooseSeparator(lines);
    const auto shapes = ShapesOf(lines, table.separator);
    const size_t firstGood = MeasureRows(shapes, table);
    if (firstGood == lines.size())
    {
        const auto& last = *std::find_if(lines.rbegin(), lines.rend(), [](const auto& line) {
            return !IsCommentRow(line.text);
        });
        RefuseTrace("has no packets: it is not pcap or pcapng, and no row up to line ",
                    last.number,
                    ", ",
                    Excerpt(last.text),
                    ", holds a time and a size");
    }

    const auto [header, start] = FindHeaderAndStart(lines, shapes, firstGood, table);
    for (size_t i = 0; i < lines.size(); ++i)
    {
        if (i == header)
        {
            table.header = lines[i];
            table.names = NamesIn(lines[i].text, table);
        }
        else if (i < start && !DeclaredSeparator(lines[i].text))
        {
            table.titles.push_back(lines[i]);
        }
        else if (i >= start && !IsCommentRow(lines[i].text))
        {
            table.rows.push_back(lines[i]);
            table.numberFirst =
                table.numberFirst || (shapes[i].CouldBePacket() && shapes[i].values[0] == 0);
        }
    }
    table.width = table.names.empty() ? table.width : table.names.size();
    table.openEnded = !table.names.empty() && ColumnName(table.names.back()).Mentions("info");
    return table;
}

std::string
CiteTable(const TextTable& table)
{
    const NumberedLine& line = table.names.empty() ? table.rows[0] : table.header;
    return Text("line ", line.number, ": ", Excerpt(line.text));
}

std::string
CiteColumn(const TextTable& table, size_t column)
{
    return Text("line ", table.header.number, ": column ", Excerpt(table.names[column]));
}

} // namespace ns3::queueing::detail
