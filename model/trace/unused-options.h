// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_UNUSED_OPTIONS_H
#define QP_DETAIL_UNUSED_OPTIONS_H

#include "../common/text.h"
#include "trace-reader.h"

namespace ns3::queueing::detail
{

/// Names the options that describe a table, if any was given for a `format` of a fixed layout.
inline void
NoteUnusedOptions(const TraceOptions& options,
                  const std::string& format,
                  std::vector<std::string>& notes)
{
    std::string unused;
    for (const auto& [flag, value] : {std::pair("--timeColumn", options.timeColumn),
                                      std::pair("--sizeColumn", options.sizeColumn),
                                      std::pair("--timeUnit", options.timeUnit),
                                      std::pair("--sizeUnit", options.sizeUnit),
                                      std::pair("--decimal", options.decimal)})
    {
        unused += value == "auto" ? "" : Text(unused.empty() ? "" : ", ", flag);
    }
    if (!unused.empty())
    {
        notes.push_back(Text("did not use ", unused, ", as the layout of ", format, " is known"));
    }
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_UNUSED_OPTIONS_H
