// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HTML_SUMMARY_H
#define QP_DETAIL_HTML_SUMMARY_H

#include "summary.h"

#include <ostream>

namespace ns3::queueing::detail
{

/// The answer with which a page opens: the bottlenecks, the flows and the diagnoses.
void PutSummary(const Summary& summary,
                const std::map<std::string, std::string>& settings,
                std::ostream& stream);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HTML_SUMMARY_H
