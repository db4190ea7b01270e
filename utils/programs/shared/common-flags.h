// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_COMMON_FLAGS_H
#define QP_UTILS_COMMON_FLAGS_H

#include "../../../model/trace/trace-reader.h"
#include "file-clashes.h"
#include "flags.h"

#include "ns3/qp-report.h"

namespace ns3::queueing::programs
{

/// The file that a flag names, with no path if it is none.
NamedFile GetFileOf(const Flags& flags, const std::string& name, const std::string& role);

/// Reads a report, from standard input for -.
Report ReadReportOrInput(const std::string& path);

/// --rate and --buffer.
void AddLinkFlags(Flags& flags);

/// --trace and the flags that say how to read it.
void AddTraceFlags(Flags& flags);
detail::TraceOptions GetTraceOptions(const Flags& flags);

/// --details and --validate.
void AddPrintFlags(Flags& flags);
void CheckPrintFlags(const Flags& flags);

/// Prints the summary, or with --details the full tables.
void PrintAsAsked(const Flags& flags, const Report& report);

/// --predictors, --targetLoss, --report, --details and --validate.
void AddResultFlags(Flags& flags);

/// Checks those flags before any work is done, and that the report can be written and is not the
/// trace.
void CheckResultFlags(const Flags& flags);

/// Puts a reader's notes before the others of a link.
void PrependNotes(LinkReport& link, const std::vector<std::string>& notes);

/// The program's exit status: 1 if --validate is set and finds a difference, which it prints.
int Validate(const Flags& flags, const Report& report);

/// Prints and writes the report of a run as those flags ask, and gives the program's exit status.
int Publish(const Flags& flags, Report report);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_COMMON_FLAGS_H
