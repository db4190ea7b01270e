// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TEXT_CLOCK_H
#define QP_DETAIL_TEXT_CLOCK_H

#include "../packet-source.h"

#include <cstdint>
#include <optional>
#include <string_view>

namespace ns3::queueing::detail
{

constexpr int64_t MAX_TRACE_NANOSECONDS = MAX_TRACE_SECONDS * NANOSECONDS_PER_SECOND;

/// A time written with hours, minutes and seconds.
struct ClockTime
{
    /// What stands before the hours.
    enum class Date
    {
        NONE,
        KNOWN,
        UNCLEAR, //!< As 01/02/2024, whose day and month could be either way round
    };

    Date date;           //!< How much of the date is known
    int64_t nanoseconds; //!< Since 1970, or since midnight with no date; 0 if the date is unclear
};

/**
 * Reads 12:00:00.5, alone or after 2024-01-31, 2024/031 or Jan 31, 2024.
 *
 * An offset such as +01:00 is applied. The name of a time zone is ignored.
 */
std::optional<ClockTime> ParseClock(std::string_view text);

/// Turns times of day into times that run on through midnight.
class DayCounter
{
  public:
    /// Nanoseconds since the first day began. Takes the times in the order of the file.
    int64_t Place(int64_t timeOfDay);

  private:
    std::optional<int64_t> m_previous; //!< The time of day before
    int64_t m_midnight = 0;            //!< The start of the current day
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TEXT_CLOCK_H
