// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_PLAN_H
#define QP_UTILS_PLAN_H

#include "../shared/flags.h"

#include <map>

namespace ns3::queueing::programs
{

/// One run of a campaign.
struct PlannedRun
{
    std::string name;                            //!< For its files; changes with any flag
    std::map<std::string, std::string> settings; //!< Every flag but the seed and the report
    std::vector<std::string> command;            //!< Without --report
};

/// Whether --program is the user's, and neither compare nor trace.
bool RunsScript(const Flags& flags);

/// --program, --sweep, --flags, --depends and --seeds.
void AddPlanFlags(Flags& flags);

/// Every combination of the swept values, seed by seed. `ownFolder` holds the other programs.
std::vector<PlannedRun> PlanRuns(const Flags& flags, const std::string& ownFolder);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_PLAN_H
