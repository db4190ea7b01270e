// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROBE_REPORT_H
#define QP_DETAIL_PROBE_REPORT_H

#include "probe-log.h"

#include "ns3/qp-link-report.h"

namespace ns3::queueing::detail
{

/// All that the receiver's own data say.
LinkReport ReportProbes(const ProbeLog& log);

/// What is known of a path from its links, and not from the probes.
struct KnownPath
{
    std::vector<ProbedHop> hops;
    std::vector<double> loadErrors; //!< Relative standard errors
    std::string obstacle;           //!< Why there is no prediction
    std::string violation;          //!< An assumption that is known to fail
};

/// Adds the dispersion that the links predict to a report, and judges it.
void CompareDispersion(const ProbeLog& log, const KnownPath& path, LinkReport& report);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PROBE_REPORT_H
