// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CANDIDATE_RULES_H
#define QP_DETAIL_CANDIDATE_RULES_H

#include "conversations.h"
#include "direction-rule.h"

namespace ns3::queueing::detail
{

/**
 * Rules that might split these conversations, the best founded first.
 *
 * `unicast` has the most bytes first, and no packets for groups. A rule need not fit them.
 */
std::vector<DirectionRule> ProposeRules(const std::vector<Conversation>& unicast);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CANDIDATE_RULES_H
