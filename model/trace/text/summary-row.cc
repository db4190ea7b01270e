// SPDX-License-Identifier: GPL-2.0-or-later
#include "summary-row.h"

#include "../../common/text.h"
#include "column-name.h"
#include "column-values.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

bool
HasDigit(std::string_view field)
{
    return std::any_of(field.begin(), field.end(), IsAsciiDigit);
}

bool
HasSummaryWord(std::string_view field)
{
    constexpr std::string_view WORDS =
        "|total|totals|subtotal|sum|summe|gesamt|summary|average|avg|mean|median|max|maximum|"
        "minimum|std|stdev|stddev|variance|count|packets|rows|duration|throughput|";
    const ColumnName name(field);
    const auto words = Split(name.words, ' ');
    // As a word of a name, "min" is a unit.
    return name.timeUnit == "min" ||
           std::any_of(words.begin(), words.end(), [&](const std::string& word) {
               return IsListed(WORDS, word);
           });
}

} // namespace

bool
IsTotalsLabel(std::string_view field)
{
    field.remove_suffix(!field.empty() && field.back() == ':');
    const auto labels = {"total", "totals", "sum", "grand total", "average", "mean"};
    return std::any_of(labels.begin(), labels.end(), [field](std::string_view label) {
        return IsSameName(field, label);
    });
}

bool
IsLabelledAsSummary(const RowFields& fields, const TextTable& table)
{
    if (IsTotalsLabel(fields[0]))
    {
        return true;
    }
    // In a column of text, "max" may be a host.
    if (!table.numberFirst)
    {
        return false;
    }
    if (fields[0].empty())
    {
        return std::any_of(fields.begin(), fields.end(), IsTotalsLabel);
    }
    return !HasDigit(fields[0]) && HasSummaryWord(fields[0]);
}

bool
CouldBeSummary(const RowFields& fields, size_t timeColumn, bool belowPackets)
{
    if (fields.empty())
    {
        return false;
    }
    const std::string_view first = fields[0];
    const bool timed = timeColumn < fields.size() && HasDigit(fields[timeColumn]);
    // "3 packets captured" starts like a packet, but a summary word further on may be a remark.
    const auto labels = timed && HasDigit(first)
                            ? std::min<ptrdiff_t>(2, fields.end() - fields.begin())
                            : fields.end() - fields.begin();
    if (std::any_of(fields.begin(), fields.begin() + labels, HasSummaryWord))
    {
        return true;
    }
    // Other labels and bare sums leave the row without a time. NaN and #VALUE! are no labels.
    const bool label =
        std::count_if(first.begin(), first.end(), IsAsciiLetter) > 3 && IsAsciiLetter(first[0]);
    return !timed && ((first.empty() && belowPackets) || label);
}

TotalsFinder::TotalsFinder(const TextTable& table, const TraceOptions& options)
    : m_numbered(ColumnValues(table, 0, options).IsCounter())
{
    RowFields fields;
    size_t labelled = 0;
    for (const NumberedLine& row : table.rows)
    {
        SplitRow(row.text, table.separator, fields);
        labelled += std::any_of(fields.begin(), fields.end(), IsTotalsLabel);
    }
    m_labelsAreRare = labelled <= 3 && 2 * labelled <= table.rows.size();
}

TotalsFinder::Verdict
TotalsFinder::Judge(const RowFields& fields, int64_t bytes)
{
    const auto isLabel = [this](std::string_view field) {
        return !field.empty() && IsAsciiLetter(field[0]) &&
               (IsTotalsLabel(field) || (m_inSummary && HasSummaryWord(field)));
    };
    const bool marked =
        m_rows > 0 && ((m_numbered && !HasDigit(fields[0])) ||
                       (m_labelsAreRare && std::any_of(fields.begin(), fields.end(), isLabel)));
    // Sizes such as 100, 200 and 300 add up by chance.
    const auto size = static_cast<uint64_t>(bytes);
    const bool sum = m_rows > 2 && size > 0 && (size == m_sureSum || size == m_sum);
    ++m_rows;
    m_sum += size;
    m_inSummary = marked || sum;
    m_sureSum = m_inSummary ? m_sureSum : m_sum;
    return marked && sum ? Verdict::TOTAL : m_inSummary ? Verdict::DOUBTFUL : Verdict::PACKET;
}

} // namespace ns3::queueing::detail
