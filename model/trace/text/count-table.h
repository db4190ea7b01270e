// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_COUNT_TABLE_H
#define QP_DETAIL_COUNT_TABLE_H

#include "column-values.h"

#include <optional>

namespace ns3::queueing::detail
{

/// Refuses the table that tshark -z io,stat prints.
void RefuseIntervalStatistics(const NumberedLines& lines);

/// Refuses a table whose names show that a row sums up many packets. `size` is the size column, if
/// known.
void RefuseCountColumns(const TextTable& table,
                        std::optional<size_t> size,
                        const TraceOptions& options);

/// Evenly spaced rows may be sums over intervals. Refuses them if some are 0, and warns if they are
/// large or whole seconds apart.
void CheckEvenRows(const TextTable& table,
                   const ColumnValues& times,
                   const ColumnValues& sizes,
                   bool inSeconds,
                   std::vector<std::string>& notes);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_COUNT_TABLE_H
