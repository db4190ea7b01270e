// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_REPLAY_WORDING_H
#define QP_UTILS_REPLAY_WORDING_H

#include "ns3/qp-report.h"

namespace ns3::queueing::programs
{

/// The models see a replay as traffic without TCP. Rewords what they say so that it fits the trace.
void WordAsReplay(Report& report, bool mostlyTcp);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_REPLAY_WORDING_H
