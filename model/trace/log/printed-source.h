// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PRINTED_SOURCE_H
#define QP_DETAIL_PRINTED_SOURCE_H

#include "log-source.h"
#include "printed-time.h"

#include <utility>

namespace ns3::queueing::detail
{

/// What a program printed of a capture, with its times in any of that program's forms.
class PrintedSource : public LogSource
{
  public:
    std::string GetOrderAdvice() const override
    {
        return m_clock.GetOrderAdvice();
    }

  protected:
    PrintedSource(std::unique_ptr<TextLines> lines,
                  const TraceOptions& options,
                  const char* format,
                  const PrintedClock& clock)
        : LogSource(std::move(lines), options, format, "interface"),
          m_clock(clock)
    {
        if (clock.IsOverruled())
        {
            UseTimeColumn();
        }
    }

    PrintedClock m_clock;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PRINTED_SOURCE_H
