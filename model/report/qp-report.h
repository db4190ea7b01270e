// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_REPORT_H
#define QP_REPORT_H

#include "ns3/qp-diagnosis.h"
#include "ns3/qp-flow-report.h"
#include "ns3/qp-link-report.h"
#include "ns3/qp-network.h"

#include <cstdint>
#include <map>
#include <ostream>
#include <string>
#include <vector>

namespace ns3::queueing
{

/// The results of a run, or of merged runs.
struct Report
{
    std::string ns3;     //!< The version of ns-3
    std::string version; //!< The version of this module
    uint32_t seed{0};    //!< RngSeed
    uint64_t run{0};     //!< RngRun
    /// What was simulated, by name. Runs of equal settings can be merged.
    std::map<std::string, std::string> settings;
    std::vector<LinkReport> links; //!< In the order in which they were installed
    uint64_t runs{1};            //!< More than 1 after a merge; the seed and run are then the first
    std::vector<Curve> curves{}; //!< After a merge: metrics against a swept setting
    std::vector<FlowReport> flows{};    //!< Those whose data crosses a watched link
    std::optional<Network> network{};   //!< What was solved; absent after a merge of several runs
    std::vector<Diagnosis> diagnoses{}; //!< The most telling first
};

/// Prints one screen: the bottlenecks, the flows and the diagnoses.
void Print(const Report& report, std::ostream& stream);

/// Prints a table of all models for each link that had packets, a line for each flow, and the
/// diagnoses.
void PrintDetails(const Report& report, std::ostream& stream);

/// Prints the table of one link.
void Print(const LinkReport& link, std::ostream& stream);

/**
 * Empty if the run agrees with theory: no recommended comparison of a link or a flow differs, and
 * on some link one agrees that is not just the throughput. Otherwise it says why not, with the
 * tables.
 */
std::string CheckAgreement(const Report& report);

/// One line for each recommended comparison that differs; empty if there is none.
std::string ListDifferences(const Report& report);

/**
 * Writes a report in the format that the path's ending names: .json, .csv (the links),
 * .flows.csv or .html. The file is replaced whole or not at all. Throws std::runtime_error if it
 * cannot be written.
 */
void WriteReport(const Report& report, const std::string& path);

/**
 * Reads a JSON report of this or an earlier format, of up to 256 MB. Throws std::runtime_error,
 * naming the file, if it is damaged or of a newer format.
 */
Report ReadReport(const std::string& path);

/// Throws what WriteReport would for this path, so that a script can find out before a long run.
void CheckReportPath(const std::string& path);

} // namespace ns3::queueing

#endif // QP_REPORT_H
