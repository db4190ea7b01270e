// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_SUMMARY_H
#define QP_UTILS_SUMMARY_H

#include "../shared/file-clashes.h"
#include "../shared/flags.h"

#include "ns3/qp-report.h"

namespace ns3::queueing::programs
{

/// --x, --metrics, --figures, --figureFormat, --details and --validate.
void AddSummaryFlags(Flags& flags);

/// Checks those flags and the report's path, which may be empty, before any work is done. No output
/// may be an input.
void CheckSummaryFlags(const Flags& flags,
                       const std::string& reportPath,
                       const std::vector<NamedFile>& inputs);

/// Reads one report as it is, or merges several. What is skipped is named on standard error.
Report MergeReports(const std::vector<std::string>& paths);

/**
 * Adds the plots of a sweep, prints the report, and writes it and its figures as the flags ask.
 * Nothing is written if a figure would overwrite the report or an input.
 * \return The program's exit status.
 */
int PublishSummary(const Flags& flags,
                   Report report,
                   const std::string& reportPath,
                   const std::vector<NamedFile>& inputs);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_SUMMARY_H
