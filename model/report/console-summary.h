// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CONSOLE_SUMMARY_H
#define QP_DETAIL_CONSOLE_SUMMARY_H

#include "summary.h"

namespace ns3::queueing::detail
{

/// A screen has 40 lines, and a program may add one that names the file it wrote.
constexpr size_t SUMMARY_LINES = 39;

/// Prints as much of a summary as fits one screen, and says what was left out.
void PrintSummary(const Summary& summary, std::ostream& stream);

/// Prints all the diagnoses in full.
void PrintDiagnoses(const std::vector<Diagnosis>& diagnoses, std::ostream& stream);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CONSOLE_SUMMARY_H
