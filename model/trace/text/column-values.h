// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_COLUMN_VALUES_H
#define QP_DETAIL_COLUMN_VALUES_H

#include "../trace-reader.h"
#include "text-table.h"

namespace ns3::queueing::detail
{

/// The numbers that one column has in the first rows, from which its kind can be told.
struct ColumnValues
{
    /// Passes over fields that are no numbers. A time of day counts as seconds.
    ColumnValues(const TextTable& table, size_t column, const TraceOptions& options);

    /// False if the values rise or fall as a rule, as times do.
    bool MayBeGaps() const;

    /// Whether the values number the rows, in any order.
    bool IsCounter() const;

    std::vector<double> values; //!< In the order of the file
    bool whole = true;          //!< All are whole numbers
    size_t fractions = 0;       //!< Values that are not whole, whichever the decimal mark is
    size_t rises = 0;           //!< Values above the one before
    size_t falls = 0;           //!< Values below the one before
    double step = 0;            //!< The median distance between neighbours, once sorted
    double evenShare = 0; //!< Of those distances, the share within 10% of `step`; 0 if that is 0
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_COLUMN_VALUES_H
