// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-columns.h"

#include "../refusal.h"
#include "column-hints.h"
#include "column-name.h"
#include "column-values.h"
#include "count-table.h"
#include "text-fields.h"
#include "video-frames.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

using ColumnRole = ColumnName::Role;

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
    auto columns = ColumnsWithRole(table, role);
    // The size of a packet comes before that of its burst.
    const auto burst = [&](size_t column) {
        return ColumnName(table.names[column]).Mentions("burst");
    };
    if (!std::all_of(columns.begin(), columns.end(), burst))
    {
        columns.erase(std::remove_if(columns.begin(), columns.end(), burst), columns.end());
    }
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

std::string
TookColumns(const TextTable& table, size_t time, size_t size)
{
    return Text(CiteTable(table),
                ": took column ",
                time + 1,
                " as the time and ",
                size + 1,
                " as the size; --timeColumn and --sizeColumn choose others");
}

/// Takes a prefix such as "gaps:" off the value of an option.
bool
TakeOptionPrefix(std::string& choice, std::string_view prefix)
{
    const bool found = BeginsWith(choice, prefix);
    choice.erase(0, found ? prefix.size() : 0);
    return found;
}

/// The column of times or, failing that, one whose name says that it holds gaps.
std::optional<size_t>
PlaceTimes(const TextTable& table,
           const TraceOptions& options,
           std::optional<size_t> chosen,
           TextColumns& columns)
{
    auto time = chosen ? chosen : NamedColumn(table, "--timeColumn", ColumnRole::TIME);
    time = time ? time : FindNamedFrameTimes(table, options);
    auto gaps = ColumnsWithRole(table, ColumnRole::GAP);
    // After a display filter, only the gaps between the displayed packets add up to their times.
    const auto rank = [&](size_t column) {
        const ColumnName name(table.names[column]);
        return std::pair(name.gapSide != GapSide::NONE, name.Mentions("displayed"));
    };
    if (!time && !gaps.empty())
    {
        time = *std::max_element(gaps.begin(), gaps.end(), [&](size_t a, size_t b) {
            return rank(a) < rank(b);
        });
    }
    if (!time || std::find(gaps.begin(), gaps.end(), *time) == gaps.end() ||
        columns.gaps == GapSide::AFTER)
    {
        return time;
    }
    const ColumnName name(table.names[*time]);
    if (name.gapSide == GapSide::NONE)
    {
        if (columns.gaps == GapSide::NONE)
        {
            RefuseTrace(CiteColumn(table, *time),
                        " may hold the gaps between packets; if so give ",
                        SuggestGapFlags(table, options, *time),
                        ", and if it holds their times, name it 'time'");
        }
        return time;
    }
    columns.gaps = name.gapSide;
    columns.notes.push_back(Text(CiteColumn(table, *time),
                                 " was added up as the gap ",
                                 name.gapSide == GapSide::AFTER ? "after" : "before",
                                 " each packet",
                                 name.words == "frame time delta"
                                     ? "; that is wrong if a display filter left packets out"
                                     : ""));
    return time;
}

void
PlaceColumns(const TextTable& table, const TraceOptions& options, TextColumns& columns)
{
    std::string timeChoice = options.timeColumn;
    std::string sizeChoice = options.sizeColumn;
    columns.gaps = TakeOptionPrefix(timeChoice, "gaps:")        ? GapSide::BEFORE
                   : TakeOptionPrefix(timeChoice, "gapsAfter:") ? GapSide::AFTER
                                                                : GapSide::NONE;
    columns.signedSizes = TakeOptionPrefix(sizeChoice, "signed:");
    auto time = ChosenColumn(table, "--timeColumn", timeChoice);
    auto size = ChosenColumn(table, "--sizeColumn", sizeChoice);
    const bool chosen = time || size;
    size = size ? size : NamedColumn(table, "--sizeColumn", ColumnRole::SIZE);
    RefuseCountColumns(table, size, options);
    time = PlaceTimes(table, options, time, columns);
    if (columns.frames && (!time || !size) && PlaceFrameColumns(table, options, time, size))
    {
        columns.notes.push_back(TookColumns(table, time.value_or(0), size.value_or(0)));
    }

    // Two values in a row leave one reading, unless the header names one and not the other.
    const auto& values = table.valueColumns;
    const bool unnamed = table.names.empty() || (table.width == 2 && (chosen || (!time && !size)));
    if (values.size() == 2 && unnamed && (!time || !size))
    {
        if (!time && !size)
        {
            CheckSizeComesSecond(table, options, values[0], values[1]);
        }
        time = time ? time : values[size == values[0] ? 1 : 0];
        size = size ? size : values[time == values[1] ? 0 : 1];
        if (!chosen && (!table.names.empty() || table.width > 2))
        {
            columns.notes.push_back(TookColumns(table, *time, *size));
        }
    }
    if (!time && size && values.size() == 2 && values[1] < table.width &&
        (values[0] == *size || values[1] == *size))
    {
        const size_t other = values[values[0] == *size ? 1 : 0];
        RefuseTrace(CiteTable(table),
                    " does not show which column is the time; if it is column ",
                    other + 1,
                    ", give ",
                    SuggestTimeFlags(table, options, other, other > *size));
    }
    if (!time || !size)
    {
        RefuseTrace(CiteTable(table),
                    " does not show which column is the ",
                    time   ? "size; choose with --sizeColumn=N"
                    : size ? "time; choose with --timeColumn=N"
                           : "time and which the size; choose with --timeColumn=N --sizeColumn=N");
    }
    if (!table.names.empty() && std::max(*time, *size) >= table.names.size())
    {
        RefuseTrace(CiteTable(table),
                    " has fewer names than the rows have columns; mend or remove it");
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
                        "; convert it or, if the name is wrong, give the unit with ",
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
                        "; give ",
                        time ? "--timeUnit=" : "--sizeUnit=",
                        said,
                        " if so, and ",
                        time ? "--timeUnit=s" : "--sizeUnit=B",
                        " if not");
        }
    }
    return "";
}

/// One negative size may be damage, and -1 often stands for a missing value.
bool
HasSignedSizes(const TextTable& table, const ColumnValues& sizes)
{
    const auto& values = sizes.values;
    if (std::count(values.begin(), values.end(), -1) > 0 &&
        std::all_of(values.begin(), values.end(), [](double size) { return std::abs(size) == 1; }))
    {
        RefuseTrace(CiteTable(table),
                    " has only 1 and -1 for sizes, which are directions; multiply them by the size "
                    "of a packet");
    }
    return std::count_if(values.begin(), values.end(), [](double size) { return size < -1; }) > 1;
}

} // namespace

TextColumns
ChooseColumns(const TextTable& table, const TraceOptions& options)
{
    TextColumns columns;
    columns.frames = HasFrameTypes(table);
    PlaceColumns(table, options, columns);
    const ColumnValues times(table, columns.time, options);
    const ColumnValues sizes(table, columns.size, options);
    columns.gapFlags = times.MayBeGaps() ? SuggestGapFlags(table, options, columns.time) : "";
    columns.signedSizes = columns.signedSizes || HasSignedSizes(table, sizes);
    const bool timed = columns.gaps == GapSide::NONE;
    const bool namedAsFrames =
        !table.names.empty() && (NamesFrameTimes(table.names[columns.time]) ||
                                 ColumnName(table.names[columns.size]).Mentions("burst") ||
                                 ColumnName(table.names[columns.time]).Mentions("next frame"));
    columns.frames = !columns.signedSizes && (columns.frames || namedAsFrames ||
                                              (timed && AreDecodingTimes(times, table, options)));
    columns.timeUnit = UnitOfColumn(table, columns.time, ColumnRole::TIME, options.timeUnit);
    if (columns.timeUnit.empty() && !table.names.empty() &&
        NamesFrameTimes(table.names[columns.time]))
    {
        columns.timeUnit = "s";
    }
    const std::string sizeUnit =
        UnitOfColumn(table, columns.size, ColumnRole::SIZE, options.sizeUnit);
    columns.bits = sizeUnit == "bit";
    if (columns.frames)
    {
        const std::string unit = timed ? UnitOfFrameTimes(times) : "";
        if (columns.timeUnit.empty() && !unit.empty())
        {
            columns.timeUnit = unit;
            columns.notes.push_back(Text("took the times to be in ",
                                         columns.timeUnit,
                                         ", as frames lie ",
                                         Rounded(times.step),
                                         " apart; --timeUnit gives another unit"));
        }
        if (sizeUnit.empty())
        {
            CheckFramesAreInBytes(table, sizes);
        }
    }
    else if (timed && !columns.bits)
    {
        CheckEvenRows(table,
                      times,
                      sizes,
                      columns.timeUnit.empty() || columns.timeUnit == "s",
                      columns.notes);
    }
    if (columns.signedSizes)
    {
        columns.notes.emplace_back(
            "took the sign of a size as its direction: positive is out, and negative is in");
    }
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
