// SPDX-License-Identifier: GPL-2.0-or-later
#include "count-table.h"

#include "../packet-sequence.h"
#include "../refusal.h"
#include "column-name.h"
#include "text-fields.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

[[noreturn]] void
RefuseCounts(const std::string& evidence)
{
    RefuseTrace(evidence,
                ": the table holds counts for each interval or flow, not packets, and hides the "
                "bursts that fill a buffer; give the capture itself, or a row for each packet");
}

bool
NamesPacketCount(const ColumnName& name)
{
    return name.sizeUnit.empty() &&
           IsListed("|packets|pkts|frames|all packets|total packets|packet count|pkt count|num "
                    "packets|n packets|npackets|number of packets|packets per|",
                    name.words);
}

bool
NamesRate(const ColumnName& name)
{
    return (!name.timeUnit.empty() && !name.sizeUnit.empty() &&
            IsListed("|per|", name.words.empty() ? "per" : name.words)) ||
           IsListed("|pps|bps|kbps|mbps|gbps|rate|bitrate|throughput|bandwidth|",
                    name.words.substr(0, name.words.find(' '))) ||
           name.Mentions("per interval") || name.Mentions("per bin");
}

} // namespace

void
RefuseIntervalStatistics(const NumberedLines& lines)
{
    for (const NumberedLine& line : lines)
    {
        if (BeginsWith(line.text, "| IO Statistics"))
        {
            RefuseCounts(Text("line ", line.number, " starts tshark's IO statistics"));
        }
    }
}

void
RefuseCountColumns(const TextTable& table, std::optional<size_t> size, const TraceOptions& options)
{
    for (size_t column = 0; column < table.names.size(); ++column)
    {
        const ColumnName name(table.names[column]);
        const bool interval =
            IsListed("|interval start|interval end|bin start|time bin|bucket start|time bucket|",
                     name.words);
        const bool count = NamesPacketCount(name);
        bool sums = interval;
        if (size.value_or(column) == column)
        {
            // Beside columns of unknown names, one of which may be the size, a rate proves nothing.
            const bool alone = size || table.width == 2;
            sums = sums || (alone && (count || NamesRate(name) ||
                                      (name.words == "count" && name.sizeUnit.empty())));
        }
        if (count && !sums)
        {
            // A running count rises with every row.
            const ColumnValues counts(table, column, options);
            sums = counts.rises + 1 < counts.values.size() && counts.rises + counts.falls > 0 &&
                   *std::max_element(counts.values.begin(), counts.values.end()) > 1 &&
                   (!size || ColumnName(table.names[*size]).words.empty());
        }
        if (sums)
        {
            RefuseCounts(CiteColumn(table, column));
        }
    }
}

void
CheckEvenRows(const TextTable& table,
              const ColumnValues& times,
              const ColumnValues& sizes,
              bool inSeconds,
              std::vector<std::string>& notes)
{
    if (times.values.size() < 3 || times.evenShare < 1 || sizes.rises == 0 || sizes.falls == 0)
    {
        return;
    }
    const auto& values = sizes.values;
    if (std::count(values.begin(), values.end(), 0) > 1)
    {
        RefuseCounts(CiteTable(table) + " starts evenly spaced rows, some of them 0");
    }
    const size_t large = std::count_if(values.begin(), values.end(), [](double bytes) {
        return bytes > PacketSequence::MAX_FRAME_BYTES;
    });
    if (2 * large > values.size())
    {
        notes.emplace_back(
            "warning: the rows are evenly spaced and larger than packets, as video frames or the "
            "bytes of intervals are, but each was taken as one packet");
    }
    else if (inSeconds && times.whole && values.size() >= 5)
    {
        notes.emplace_back("warning: the rows are evenly spaced in whole seconds, as counts for "
                           "each interval are, but each was taken as one packet");
    }
}

} // namespace ns3::queueing::detail
