// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WHAT_IF_REPORT_H
#define QP_DETAIL_WHAT_IF_REPORT_H

#include "ns3/qp-network-solution.h"
#include "ns3/qp-report.h"

#include <set>

namespace ns3::queueing::detail
{

/// What a prediction without a run needs besides the network.
struct WhatIfTerms
{
    NetworkEffort effort{};
    std::set<std::string>
        burstyLinks{}; //!< Those on which a run saw bursts that the description lacks
    bool diagnose{true};
};

/// The report of a network that was not simulated.
Report MakePredictedReport(Network network, const WhatIfTerms& terms);

/// WhatIf, with or without the diagnoses, whose remedies take most of the time.
Report AnswerWhatIf(const Report& saved,
                    const std::vector<std::string>& changes,
                    const NetworkEffort& effort,
                    bool diagnose);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WHAT_IF_REPORT_H
