// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_JSON_H
#define QP_DETAIL_JSON_H

#include "report-files.h"

#include <ostream>

namespace ns3::queueing::detail
{

/// The format that is written, and the newest that can be read.
constexpr int REPORT_FORMAT = 1;

/// Writes a report as JSON, one link or flow to a line.
void WriteJson(const Report& head, const LinkSource& links, std::ostream& stream);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_JSON_H
