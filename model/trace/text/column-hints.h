// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_COLUMN_HINTS_H
#define QP_DETAIL_COLUMN_HINTS_H

#include "../trace-reader.h"
#include "text-table.h"

namespace ns3::queueing::detail
{

/// The flags that add up a column as gaps before their packets, with a unit if it needs one.
std::string SuggestGapFlags(const TextTable& table, const TraceOptions& options, size_t column);

/// The flags that read a column as what its values suggest: times or gaps.
std::string SuggestTimeFlags(const TextTable& table,
                             const TraceOptions& options,
                             size_t column,
                             bool afterSize);

/// Refuses two unnamed columns of which the first looks like the size, with the flags that read
/// them.
void CheckSizeComesSecond(const TextTable& table,
                          const TraceOptions& options,
                          size_t first,
                          size_t second);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_COLUMN_HINTS_H
