// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_ANALYSE_H
#define QP_UTILS_ANALYSE_H

#include "../shared/flags.h"

#include "ns3/qp-report.h"

namespace ns3::queueing::programs
{

/// Adds every flag of queue-predictor-trace.
void AddAnalysisFlags(Flags& flags);

/// Streams the capture through an ideal link and its predictors.
Report AnalyseTrace(const Flags& flags);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_ANALYSE_H
