// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_REPORT_FILES_H
#define QP_DETAIL_REPORT_FILES_H

#include "atomic-file.h"

#include "ns3/qp-report.h"

#include <functional>

namespace ns3::queueing::detail
{

/// Visits links one by one, so that thousands of them need not be held at once.
using LinkSource = std::function<void(const std::function<void(const LinkReport&)>& visit)>;

/// The links that a report holds. The report must outlive the result.
LinkSource LinksOf(const Report& report);

/// A report with the versions, seed and run of this process, and no links.
Report MakeEmptyReport();

enum class ReportFormat
{
    JSON,
    CSV,
    FLOWS_CSV,
    HTML
};

/// The format that a path's ending names. Throws std::runtime_error for any other ending.
ReportFormat GetReportFormat(const std::string& path);

/**
 * Writes `head` with the links of a source in the place of its own. The source is run once, and may
 * add the flows and the network to `head` after its last link.
 */
void WriteReportFile(const Report& head, const LinkSource& links, const std::string& path);

/// One row for each comparison, and for each measurement that has none.
void WriteCsv(const Report& head, const LinkSource& links, std::ostream& stream);

/// One row for each comparison of each flow.
void WriteFlowsCsv(const Report& head, std::ostream& stream);

/// One page that needs no other file.
void WriteHtml(const Report& head, const LinkSource& links, std::ostream& stream);

/// Prints a table for each link that had packets, and one line for all the others.
void PrintLinks(const LinkSource& links, std::ostream& stream);

/// Prints a line for each flow, or for each kind of flow if there are many.
void PrintFlows(const std::vector<FlowReport>& flows, std::ostream& stream);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_REPORT_FILES_H
