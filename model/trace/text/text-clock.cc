// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-clock.h"

#include "text-fields.h"
#include "text-number.h"

#include <algorithm>
#include <boost/date_time/gregorian/greg_date.hpp>

namespace ns3::queueing::detail
{
namespace
{

/// Takes the parts of a time from the left. After one failure, `ok` stays false.
struct ClockScanner
{
    std::string_view rest;
    bool ok = true;

    bool Accept(std::string_view characters)
    {
        const bool found = !rest.empty() && characters.find(rest[0]) != characters.npos;
        rest.remove_prefix(found);
        return found;
    }

    void Expect(std::string_view characters)
    {
        ok = Accept(characters) && ok;
    }

    size_t CountDigits() const
    {
        return std::find_if_not(rest.begin(), rest.end(), IsAsciiDigit) - rest.begin();
    }

    int TakeNumber(size_t maxDigits, int low, int high)
    {
        const size_t length = std::min(maxDigits, CountDigits());
        int value = 0;
        for (const char digit : rest.substr(0, length))
        {
            value = value * 10 + (digit - '0');
        }
        rest.remove_prefix(length);
        ok = ok && length > 0 && value >= low && value <= high;
        return std::clamp(value, low, high);
    }

    int TakeYear()
    {
        // The upper end keeps the result within MAX_TRACE_SECONDS.
        return TakeNumber(4, 1900, 2250);
    }

    int64_t DaysSince1970(int year, int month, int day)
    {
        using boost::gregorian::date;
        ok = ok && day <= boost::gregorian::gregorian_calendar::end_of_month_day(year, month);
        return ok ? (date(year, month, day) - date(1970, 1, 1)).days() : 0;
    }

    int64_t TakeYearFirstDate()
    {
        const int year = TakeYear();
        Expect("-/");
        if (CountDigits() == 3)
        {
            return DaysSince1970(year, 1, 1) + TakeNumber(3, 1, 366) - 1;
        }
        const int month = TakeNumber(2, 1, 12);
        Expect("-/");
        return DaysSince1970(year, month, TakeNumber(2, 1, 31));
    }

    int64_t TakeNamedMonthDate()
    {
        constexpr std::string_view MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec ";
        const size_t at = MONTHS.find(rest.substr(0, 4));
        if (rest.size() < 4 || at % 4 != 0)
        {
            ok = false;
            return 0;
        }
        rest = TrimBlanks(rest.substr(4));
        const int day = TakeNumber(2, 1, 31);
        Accept(",");
        Expect(" ");
        return DaysSince1970(TakeYear(), static_cast<int>(at / 4 + 1), day);
    }

    void SkipUnclearDate()
    {
        for (int part = 0; part < 2; ++part)
        {
            TakeNumber(2, 1, 31);
            Expect("/.-");
        }
        TakeNumber(4, 0, 9999);
    }

    int64_t TakeTimeOfDay()
    {
        const int64_t hours = TakeNumber(2, 0, 23);
        Expect(":");
        const int64_t minutes = TakeNumber(2, 0, 59);
        Expect(":");
        const int64_t seconds = (hours * 60 + minutes) * 60 + TakeNumber(2, 0, 60);
        const std::string_view fraction = rest;
        if (!Accept(".,"))
        {
            return seconds * NANOSECONDS_PER_SECOND;
        }
        const size_t length = CountDigits();
        rest.remove_prefix(length);
        const auto part = ParseScaled(fraction.substr(0, length + 1), fraction[0], 9);
        ok = ok && part;
        return seconds * NANOSECONDS_PER_SECOND + (part ? part->value : 0);
    }

    int64_t TakeZoneSeconds()
    {
        rest = TrimBlanks(rest);
        const bool west = Accept("-");
        if (west || Accept("+"))
        {
            const int64_t hours = TakeNumber(2, 0, 14);
            Accept(":");
            const int64_t minutes = rest.empty() ? 0 : TakeNumber(2, 0, 59);
            ok = ok && rest.empty();
            return (hours * 60 + minutes) * (west ? -60 : 60);
        }
        // Two letters would be AM or PM, which no capture tool writes.
        ok = ok && rest.size() != 2 && std::none_of(rest.begin(), rest.end(), IsAsciiDigit) &&
             (rest.empty() || IsAsciiLetter(rest[0]));
        return 0;
    }
};

} // namespace

std::optional<ClockTime>
ParseClock(std::string_view text)
{
    if (text.find(':') == text.npos)
    {
        return std::nullopt;
    }
    ClockScanner scanner{text};
    ClockTime::Date date = ClockTime::Date::KNOWN;
    int64_t days = 0;
    const size_t digits = scanner.CountDigits();
    if (digits == 0)
    {
        days = scanner.TakeNamedMonthDate();
    }
    else if (digits == 4)
    {
        days = scanner.TakeYearFirstDate();
    }
    else if (text[digits] == ':')
    {
        date = ClockTime::Date::NONE;
    }
    else
    {
        date = ClockTime::Date::UNCLEAR;
        scanner.SkipUnclearDate();
        return scanner.ok ? std::optional(ClockTime{date, 0}) : std::nullopt;
    }
    if (date == ClockTime::Date::KNOWN)
    {
        scanner.Expect(" T");
    }
    const int64_t timeOfDay = scanner.TakeTimeOfDay();
    const int64_t midnight = days * 86400 - scanner.TakeZoneSeconds();
    if (!scanner.ok)
    {
        return std::nullopt;
    }
    return ClockTime{date, midnight * NANOSECONDS_PER_SECOND + timeOfDay};
}

int64_t
DayCounter::Place(int64_t timeOfDay)
{
    // Only a step of nearly a day is a change of date; a smaller one is a file out of order.
    constexpr int64_t HOUR = 3600 * NANOSECONDS_PER_SECOND;
    const int64_t step = timeOfDay - m_previous.value_or(timeOfDay);
    m_previous = timeOfDay;
    if (step < -23 * HOUR && m_midnight < MAX_TRACE_NANOSECONDS)
    {
        m_midnight += 24 * HOUR;
    }
    else if (step > 23 * HOUR && m_midnight > -MAX_TRACE_NANOSECONDS)
    {
        m_midnight -= 24 * HOUR;
    }
    return m_midnight + timeOfDay;
}

} // namespace ns3::queueing::detail
