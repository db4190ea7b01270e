// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-columns.h"

#include "../refusal.h"
#include "column-name.h"
#include "text-fields.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

using ColumnRole = ColumnName::Role;

/// The header, or else the first row, for the start of a message.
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

std::optional<size_t>
ChosenColumn(const TextTable& table, const char* flag, const std::string& choice)
{
    if (choice == "auto")
    {
        return std::nullopt;
    }
    const auto position = ParseNumber(choice);
    if (position && *position >= 1 && *position <= table.width &&
        *position == std::floor(*position))
    {
        return static_cast<size_t>(*position) - 1;
    }
    const auto named = [&](const std::string& name) { return IsSameName(name, choice); };
    const auto matches = std::count_if(table.names.begin(), table.names.end(), named);
    if (matches != 1)
    {
        RefuseTrace(CiteTable(table),
                    matches == 0 ? " has no column " : " has more than one column ",
                    Excerpt(choice),
                    "; give ",
                    flag,
                    " a position from 1 to ",
                    table.width);
    }
    return std::find_if(table.names.begin(), table.names.end(), named) - table.names.begin();
}

std::vector<size_t>
ColumnsWithRole(const TextTable& table, ColumnRole role)
{
    std::vector<size_t> columns;
    for (size_t column = 0; column < table.names.size(); ++column)
    {
        if (ColumnName(table.names[column]).role == role)
        {
            columns.push_back(column);
        }
    }
    return columns;
}

std::optional<size_t>
NamedColumn(const TextTable& table, const char* flag, ColumnRole role)
{
    const auto columns = ColumnsWithRole(table, role);
    if (columns.empty())
    {
        return std::nullopt;
    }
    const auto frameTime = [&](size_t column) { return ColumnName(table.names[column]).frameTime; };
    if (columns.size() > 1 && !std::all_of(columns.begin(), columns.end(), frameTime))
    {
        RefuseTrace(CiteColumn(table, columns[0]),
                    " or ",
                    Excerpt(table.names[columns[1]]),
                    " could be the ",
                    role == ColumnRole::TIME ? "time" : "size",
                    "; choose with ",
                    flag,
                    "=",
                    columns[0] + 1,
                    " or ",
                    flag,
                    "=",
                    columns[1] + 1);
    }
    return columns[0];
}

void
PlaceColumns(const TextTable& table, const TraceOptions& options, TextColumns& columns)
{
    constexpr std::string_view GAPS = "gaps:";
    columns.gaps = options.timeColumn.compare(0, GAPS.size(), GAPS) == 0;
    auto time = ChosenColumn(table,
                             "--timeColumn",
                             options.timeColumn.substr(columns.gaps ? GAPS.size() : 0));
    auto size = ChosenColumn(table, "--sizeColumn", options.sizeColumn);
    const bool chosen = time || size;
    time = time ? time : NamedColumn(table, "--timeColumn", ColumnRole::TIME);
    size = size ? size : NamedColumn(table, "--sizeColumn", ColumnRole::SIZE);
    const auto gaps = ColumnsWithRole(table, ColumnRole::GAP);
    if (!columns.gaps && !gaps.empty() && time.value_or(gaps[0]) == gaps[0])
    {
        RefuseTrace(CiteColumn(table, gaps[0]),
                    " seems to hold the gaps between packets; add them up with --timeColumn=gaps:",
                    gaps[0] + 1);
    }

    // Two values in a row leave one reading, unless the header names one and not the other.
    const auto& values = table.valueColumns;
    const bool unnamed = table.names.empty() || (table.width == 2 && (chosen || (!time && !size)));
    if (values.size() == 2 && unnamed)
    {
        time = time ? time : values[size == values[0] ? 1 : 0];
        size = size ? size : values[time == values[1] ? 0 : 1];
        if (!chosen && (!table.names.empty() || table.width > 2))
        {
            columns.notes.push_back(
                Text(CiteTable(table),
                     ": took column ",
                     *time + 1,
                     " as the time and ",
                     *size + 1,
                     " as the size; --timeColumn and --sizeColumn choose others"));
        }
    }
    if (!time || !size)
    {
        RefuseTrace(CiteTable(table),
                    " does not show which column is the ",
                    time   ? "size; choose with --sizeColumn=N"
                    : size ? "time; choose with --timeColumn=N"
                           : "time and which the size; choose with --timeColumn=N --sizeColumn=N");
    }
    if (*time == *size)
    {
        RefuseTrace(CiteTable(table),
                    " would have both time and size in column ",
                    *time + 1,
                    "; choose two with --timeColumn=N --sizeColumn=N");
    }
    columns.time = *time;
    columns.size = *size;
}

/// The unit that the option or else the column's name gives; empty if neither does.
std::string
UnitOfColumn(const TextTable& table, size_t column, ColumnRole role, const std::string& option)
{
    if (option != "auto")
    {
        return option;
    }
    const bool time = role == ColumnRole::TIME;
    const auto unitIn = [time](const ColumnName& name) {
        return time ? name.timeUnit : name.sizeUnit;
    };
    const std::string unit = table.names.empty() ? "" : unitIn(ColumnName(table.names[column]));
    const std::string known = time ? " s ms us ns " : " B bit ";
    const char* advice = time ? "--timeUnit=s, ms, us or ns" : "--sizeUnit=B or bit";
    if (!unit.empty())
    {
        if (known.find(" " + unit + " ") == known.npos)
        {
            RefuseTrace(CiteColumn(table, column),
                        " is in ",
                        unit,
                        "; convert it, or correct the unit with ",
                        advice);
        }
        return unit;
    }
    // Prose such as "# times in ms" is too loose to follow, and too telling to ignore.
    for (const NumberedLine& title : table.titles)
    {
        const ColumnName prose(title.text);
        const std::string said = unitIn(prose);
        if (time ? prose.Mentions("time") && (said == "ms" || said == "us" || said == "ns")
                 : (prose.Mentions("size") || prose.Mentions("len")) && said == "bit")
        {
            RefuseTrace("line ",
                        title.number,
                        ": ",
                        Excerpt(title.text),
                        " may mean that the ",
                        time ? "times" : "sizes",
                        " are in ",
                        said,
                        "; say which with ",
                        advice);
        }
    }
    return "";
}

} // namespace

TextColumns
ChooseColumns(const TextTable& table, const TraceOptions& options)
{
    TextColumns columns;
    PlaceColumns(table, options, columns);
    columns.timeUnit = UnitOfColumn(table, columns.time, ColumnRole::TIME, options.timeUnit);
    columns.bits = UnitOfColumn(table, columns.size, ColumnRole::SIZE, options.sizeUnit) == "bit";
    const auto title =
        std::find_if(table.titles.rbegin(), table.titles.rend(), [&](const auto& line) {
            return line.number > table.header.number && !IsCommentRow(line.text);
        });
    if (title != table.titles.rend())
    {
        columns.notes.push_back(
            Text("skipped line ", title->number, ", ", Excerpt(title->text), ", as a title"));
    }
    return columns;
}

} // namespace ns3::queueing::detail
