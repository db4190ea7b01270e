// SPDX-License-Identifier: GPL-2.0-or-later
#include "column-values.h"

#include "text-clock.h"
#include "text-fields.h"
#include "text-number.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::queueing::detail
{

ColumnValues::ColumnValues(const TextTable& table, size_t column, const TraceOptions& options)
{
    RowFields texts;
    RowFields fields;
    std::optional<char> decimal;
    for (const NumberedLine& row : table.rows)
    {
        SplitRow(row.text, table.separator, fields);
        if (column < fields.size())
        {
            texts.push_back(fields[column]);
            decimal = decimal ? decimal : ImpliedDecimal(fields[column]);
        }
    }
    if (options.decimal != "auto")
    {
        decimal = options.decimal == "comma" ? ',' : '.';
    }
    for (const std::string_view text : texts)
    {
        const auto number = ParseScaled(text, decimal.value_or('.'), 0);
        const auto fine = ParseScaled(text, decimal.value_or('.'), 9);
        const auto clock = ParseClock(text);
        if (number && fine)
        {
            const bool coarse = number->exact || std::abs(fine->value) == INT64_MAX;
            values.push_back(coarse ? static_cast<double>(number->value)
                                    : static_cast<double>(fine->value) / 1e9);
            whole = whole && number->exact;
            fractions += !number->exact && !HasTwoReadings(text);
        }
        else if (clock)
        {
            values.push_back(static_cast<double>(clock->nanoseconds) / 1e9);
            whole = false;
        }
    }
    if (values.size() < 2)
    {
        return;
    }
    for (size_t i = 1; i < values.size(); ++i)
    {
        rises += values[i] > values[i - 1];
        falls += values[i] < values[i - 1];
    }
    std::vector<double> steps = values;
    std::sort(steps.begin(), steps.end());
    std::adjacent_difference(steps.begin(), steps.end(), steps.begin());
    steps.erase(steps.begin());
    std::sort(steps.begin(), steps.end());
    step = steps[steps.size() / 2];
    const auto even = std::count_if(steps.begin(), steps.end(), [this](double distance) {
        return std::abs(distance - step) < 0.1 * step;
    });
    evenShare = static_cast<double>(even) / static_cast<double>(steps.size());
}

bool
ColumnValues::MayBeGaps() const
{
    // Gaps rise about as often as they fall, and do not reach a day in seconds, or three years in
    // ms.
    constexpr double EPOCH_TIME = 1e9;
    const bool epoch =
        !values.empty() && *std::min_element(values.begin(), values.end()) > EPOCH_TIME;
    return !epoch && std::max(rises, falls) <= 3 * std::min(rises, falls);
}

bool
ColumnValues::IsCounter() const
{
    return whole && step == 1 && evenShare > 0.9;
}

} // namespace ns3::queueing::detail
