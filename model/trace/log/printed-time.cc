// SPDX-License-Identifier: GPL-2.0-or-later
#include "printed-time.h"

#include "../refusal.h"
#include "../text/text-fields.h"
#include "log-source.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::queueing::detail
{

namespace
{

/// Times set a new record with nearly every packet. Gaps seldom do, and fall far below it.
bool
LookLikeGaps(const std::vector<PrintedTime>& times)
{
    int64_t record = times[0].nanoseconds;
    size_t below = 0;
    size_t farBelow = 0;
    size_t level = 0;
    for (size_t i = 1; i < times.size(); ++i)
    {
        const int64_t time = times[i].nanoseconds;
        below += time < record;
        farBelow += time < record / 2;
        level += time == record && time > 0;
        record = std::max(record, time);
    }
    const size_t count = times.size();
    // Constant gaps: the first is 0, and nearly all after the second are no larger.
    const bool constant =
        count > 2 && times[0].nanoseconds == 0 && 10 * (level + below) >= 9 * (count - 2);
    return 2 * below > count || 10 * farBelow >= count || constant;
}

} // namespace

std::optional<PrintedTime>
TakePrintedTime(std::string_view& line)
{
    std::string_view rest = line;
    std::string_view word = TakeWord(rest);
    if (ParseDigits(word))
    {
        word = TakeWord(rest);
    }
    if (word.size() > 7 && (word[4] == '-' || word[4] == '/') && !HasPart(word, ":"))
    {
        TakeWord(rest);
        word = {word.data(), static_cast<size_t>(rest.data() - word.data())};
    }
    std::optional<PrintedTime> time;
    // tcpdump -ttt prints a step back with a sign.
    const bool negative = BeginsWith(word, "-");
    if (const auto clock = ParseClock(word.substr(negative)))
    {
        if (clock->date != ClockTime::Date::UNCLEAR)
        {
            time = {clock->date == ClockTime::Date::KNOWN ? PrintedTime::Form::DATE
                                                          : PrintedTime::Form::TIME_OF_DAY,
                    negative ? -clock->nanoseconds : clock->nanoseconds};
        }
    }
    else if (const auto seconds = ParseSeconds(word); seconds && !ParseDigits(word))
    {
        time = {PrintedTime::Form::SECONDS, *seconds};
    }
    line = time ? rest : line;
    return time;
}

PrintedClock::PrintedClock(const std::vector<PrintedTime>& first, const TraceOptions& options)
{
    if (first.empty())
    {
        return;
    }
    m_form = first[0].form;
    m_mayBeGaps =
        m_form != PrintedTime::Form::DATE && first[0].nanoseconds < 3600 * NANOSECONDS_PER_SECOND;

    m_gaps = m_mayBeGaps && LookLikeGaps(first);
    // Ten gaps are in rising order once in 3.6 million files.
    m_doubt = !m_gaps && first[0].nanoseconds == 0 && first.size() > 2 && first.size() <= 10;
    // The time stands first, or second after the packet's number.
    const bool asGaps = BeginsWith(options.timeColumn, "gaps");
    m_overruled = asGaps || ((m_gaps || m_doubt) && IsListed("|1|2|", options.timeColumn));
    if (m_overruled)
    {
        m_gaps = asGaps;
        m_doubt = false;
    }
}

bool
PrintedClock::IsOverruled() const
{
    return m_overruled;
}

bool
PrintedClock::Fits(const PrintedTime& time) const
{
    return time.form == m_form;
}

int64_t
PrintedClock::Place(const PrintedTime& time)
{
    if (!m_gaps)
    {
        return m_form == PrintedTime::Form::TIME_OF_DAY ? m_days.Place(time.nanoseconds)
                                                        : time.nanoseconds;
    }
    if (std::abs(time.nanoseconds) > MAX_TRACE_NANOSECONDS - std::abs(m_sum))
    {
        RefuseTrace(
            "has gaps that add up to more than 285 years; if they are times, give --timeColumn=1");
    }
    return m_sum += time.nanoseconds;
}

std::string
PrintedClock::GetOrderAdvice() const
{
    return Text("sort the capture with Wireshark's reordercap and print it again",
                m_mayBeGaps && !m_gaps
                    ? " or, if the lines have the gaps between packets, give --timeColumn=gaps:1"
                    : "");
}

void
PrintedClock::AddNotes(std::vector<std::string>& notes) const
{
    if (m_gaps)
    {
        notes.emplace_back(
            "added up the times as gaps between packets, which is wrong if packets were left out "
            "after the gaps were taken; --timeColumn=1 takes them as they are");
    }
    else if (m_doubt)
    {
        notes.emplace_back("took the times as counted from the first packet; if they are gaps, "
                           "give --timeColumn=gaps:1");
    }
}

} // namespace ns3::queueing::detail
