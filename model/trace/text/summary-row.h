// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SUMMARY_ROW_H
#define QP_DETAIL_SUMMARY_ROW_H

#include "text-fields.h"
#include "text-table.h"

namespace ns3::queueing::detail
{

/// Whether a field is a label such as "Total" that no packet would start with.
bool IsTotalsLabel(std::string_view field);

/// Whether a label marks the row as a summary, even if it has a number in every column.
bool IsLabelledAsSummary(const RowFields& fields, const TextTable& table);

/// Whether a row that is no packet looks more like a summary than like damage.
bool CouldBeSummary(const RowFields& fields, size_t timeColumn, bool belowPackets);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SUMMARY_ROW_H
