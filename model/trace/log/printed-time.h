// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PRINTED_TIME_H
#define QP_DETAIL_PRINTED_TIME_H

#include "../text/text-clock.h"
#include "../trace-reader.h"

namespace ns3::queueing::detail
{

/// The time at the start of a line of tshark or tcpdump.
struct PrintedTime
{
    /// How it is written.
    enum class Form
    {
        SECONDS,
        TIME_OF_DAY,
        DATE,
    };

    Form form;           //!< All lines of a file have the same
    int64_t nanoseconds; //!< Since midnight for a time of day
};

/// Takes a packet's number, if there is one, and its time off the start of a line.
std::optional<PrintedTime> TakePrintedTime(std::string_view& line);

/// Turns printed times into times that run on. Both programs can also print gaps, in the same form.
class PrintedClock
{
  public:
    /// Tells gaps from times by the `first` of them, unless --timeColumn does.
    PrintedClock(const std::vector<PrintedTime>& first, const TraceOptions& options);

    /// Whether --timeColumn had an effect.
    bool IsOverruled() const;

    /// Whether a time is written like the first.
    bool Fits(const PrintedTime& time) const;

    /// The time of the next packet.
    int64_t Place(const PrintedTime& time);

    /// What a user can do about times that are out of order.
    std::string GetOrderAdvice() const;

    /// Says how the times were taken, if there can be a doubt.
    void AddNotes(std::vector<std::string>& notes) const;

  private:
    PrintedTime::Form m_form = PrintedTime::Form::SECONDS; //!< Of the first time
    bool m_gaps = false;                                   //!< The times are added up
    bool m_mayBeGaps = false; //!< The first time is small enough for a gap
    bool m_doubt = false;     //!< Too few times to tell by
    bool m_overruled = false; //!< By --timeColumn
    int64_t m_sum = 0;        //!< Of the gaps so far
    DayCounter m_days;        //!< For times of day
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PRINTED_TIME_H
