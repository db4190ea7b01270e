// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SUMMARY_ROW_H
#define QP_DETAIL_SUMMARY_ROW_H

#include "../trace-reader.h"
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

/// Finds the summaries that have a time and a size, as a packet has.
class TotalsFinder
{
  public:
    /// What a row is.
    enum class Verdict
    {
        PACKET,
        DOUBTFUL, //!< It has one sign of a summary, and is one unless a packet follows
        TOTAL,    //!< It is marked, and its size is the sum of those before
    };

    /// Learns from the first rows which marks are unusual in this table.
    TotalsFinder(const TextTable& table, const TraceOptions& options);

    /// To be called for each row that reads as a packet, in order.
    Verdict Judge(const RowFields& fields, int64_t bytes);

  private:
    bool m_numbered;          //!< The first column numbers the rows
    bool m_labelsAreRare;     //!< No column has a word such as "total" as a rule
    bool m_inSummary = false; //!< The row before was no sure packet
    uint64_t m_rows = 0;      //!< So far
    uint64_t m_sum = 0;       //!< Of their sizes
    uint64_t m_sureSum = 0;   //!< The same, up to the last sure packet
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SUMMARY_ROW_H
