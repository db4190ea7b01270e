// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CONSOLE_REMARKS_H
#define QP_DETAIL_CONSOLE_REMARKS_H

#include "summary.h"

namespace ns3::queueing::detail
{

/// "0/1", "0/1 and 0/2" or "0/1 and 7 more".
std::string NameSome(const std::vector<std::string>& titles);

/// A fact as a sentence.
std::string ShowFact(const Fact& fact);

/**
 * For links that have a row each: each distinct remark after the links that it is on. Every link's
 * gravest precedes any second. The `first` link is shown in full above them.
 */
std::vector<std::string> GatherRemarks(std::vector<const SummaryLink*> links,
                                       const SummaryLink& first);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CONSOLE_REMARKS_H
