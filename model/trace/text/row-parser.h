// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ROW_PARSER_H
#define QP_DETAIL_ROW_PARSER_H

#include "../packet-source.h"
#include "row-ends.h"
#include "summary-row.h"
#include "text-clock.h"
#include "text-columns.h"
#include "text-fields.h"

namespace ns3::queueing::detail
{

/// Turns the rows of a table into packets, in the order of the file.
class RowParser
{
  public:
    /// The table must outlive the parser.
    RowParser(const TextTable& table, const TraceOptions& options);

    /// Reads the row at line `number`, or refuses it. False for a summary and for the end of a
    /// quoted remark.
    bool Parse(std::string_view row, uint64_t number, RawPacket& packet);

    /// Whether the row just read is a summary unless a packet follows it.
    bool IsDoubtful() const;

    /// Whether the rows are frames of a video.
    bool HasFrames() const;

    /// What a user can do about times that are out of order.
    std::string GetOrderAdvice() const;

    /// Sentences on what was assumed.
    std::vector<std::string> GetNotes() const;

  private:
    void FindDecimal();
    void CheckFields(std::string_view row) const;
    void ReadPacket(std::string_view row, RawPacket& packet);
    int64_t AddGap(int64_t gap, std::string_view text);
    int64_t ReadNumericTime(std::string_view text);
    int64_t ReadClockTime(std::string_view text);
    int64_t ReadSize(std::string_view text) const;
    [[noreturn]] void Refuse(const char* what, std::string_view text, std::string_view fault) const;

    const TextTable& m_table;                   //!< The layout
    TextColumns m_columns;                      //!< Where the packets are
    int m_timePower = 9;                        //!< Nanoseconds in the time unit, as a power of 10
    std::optional<char> m_decimal;              //!< Unknown until a value shows it
    bool m_decimalGiven;                        //!< By the user
    std::optional<ClockTime::Date> m_clockKind; //!< Set if the first time was a clock time
    RowFields m_fields;                         //!< Kept to spare an allocation for each row
    uint64_t m_line = 0;                        //!< Of the current row
    bool m_started = false;                     //!< A row has been read
    bool m_inQuotes = false;                    //!< The line before left its last field open
    int64_t m_previous = 0;                     //!< The time of the row before
    int64_t m_gapSum = 0;                       //!< Of the rows so far
    DayCounter m_days;                          //!< For times of day
    RowEnds m_ends;                             //!< The columns of hosts and protocols
    TotalsFinder m_totals;                      //!< Among the rows that read as packets
    bool m_doubtful = false;                    //!< Of the current row
    StrayLines m_summaries;                     //!< Above and below the packets
    bool m_wholeTimes = true;                   //!< No time so far had a fraction of a second
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ROW_PARSER_H
