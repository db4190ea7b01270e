// SPDX-License-Identifier: GPL-2.0-or-later
#include "column-hints.h"

#include "../packet-sequence.h"
#include "../refusal.h"
#include "column-name.h"
#include "column-values.h"
#include "video-frames.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace ns3::queueing::detail
{

namespace
{

/// For whole numbers without a unit: the coarsest that gives ten packets a second or more.
std::string
SuggestTimeUnit(const TextTable& table, const TraceOptions& options, size_t column, bool gaps)
{
    const ColumnValues times(table, column, options);
    const auto& values = times.values;
    const bool named =
        column < table.names.size() && !ColumnName(table.names[column]).timeUnit.empty();
    // The size of an epoch time shows its unit, and another refusal names that.
    if (options.timeUnit != "auto" || named || !times.whole || values.size() < 2 ||
        (!gaps && values[0] > 1e9))
    {
        return "";
    }
    const auto count = static_cast<double>(values.size());
    const double mean = gaps ? std::accumulate(values.begin(), values.end(), 0.0) / count
                             : (values.back() - values[0]) / (count - 1);
    if (mean <= 1)
    {
        return "";
    }
    return Text(" --timeUnit=",
                mean <= 1e2   ? "ms"
                : mean <= 1e5 ? "us"
                              : "ns",
                " (the unit is a guess from a mean gap of ",
                Rounded(mean),
                ")");
}

/// Whether whole numbers that are no times look more like sizes than those of the other column.
bool
AreLikelierSizes(const ColumnValues& column, const ColumnValues& other)
{
    const auto countPackets = [](const std::vector<double>& values) {
        constexpr double SMALLEST_DATAGRAM = 28;
        return std::count_if(values.begin(), values.end(), [](double value) {
            return value >= SMALLEST_DATAGRAM && value <= PacketSequence::MAX_FRAME_BYTES;
        });
    };
    if (!column.MayBeGaps() || IsInDecodingOrder(column) || column.values.size() < 4)
    {
        return false;
    }
    const auto own = countPackets(column.values);
    const auto others = countPackets(other.values);
    // Where both fit, sizes repeat more than gaps do.
    const size_t distinct = std::set(column.values.begin(), column.values.end()).size();
    return own > others ||
           (own == others && distinct > 1 &&
            2 * distinct <= std::set(other.values.begin(), other.values.end()).size());
}

} // namespace

std::string
SuggestGapFlags(const TextTable& table, const TraceOptions& options, size_t column)
{
    return Text("--timeColumn=gaps:", column + 1, SuggestTimeUnit(table, options, column, true));
}

std::string
SuggestTimeFlags(const TextTable& table, const TraceOptions& options, size_t column, bool afterSize)
{
    const ColumnValues values(table, column, options);
    if (IsInDecodingOrder(values))
    {
        return Text("--timeColumn=", column + 1);
    }
    if (values.values.size() < 2 || !values.MayBeGaps())
    {
        return Text("--timeColumn=", column + 1, SuggestTimeUnit(table, options, column, false));
    }
    return Text("--timeColumn=",
                afterSize ? "gapsAfter:" : "gaps:",
                column + 1,
                SuggestTimeUnit(table, options, column, true),
                ", with ",
                afterSize ? "gaps:" : "gapsAfter:",
                column + 1,
                " if each gap lies ",
                afterSize ? "before" : "after",
                " its packet");
}

void
CheckSizeComesSecond(const TextTable& table,
                     const TraceOptions& options,
                     size_t first,
                     size_t second)
{
    const ColumnValues sizes(table, first, options);
    const ColumnValues times(table, second, options);
    const bool sure = 2 * times.fractions > times.values.size();
    if (sizes.whole && !sizes.values.empty() && (sure || AreLikelierSizes(sizes, times)))
    {
        RefuseTrace(CiteTable(table),
                    " seems to hold a size and then a time or a gap; if so give --sizeColumn=",
                    first + 1,
                    " ",
                    SuggestTimeFlags(table, options, second, true),
                    sure ? ""
                         : "; if it holds a gap and then a size, give " +
                               SuggestGapFlags(table, options, first));
    }
}

} // namespace ns3::queueing::detail
