// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_RUN_FILES_H
#define QP_DETAIL_RUN_FILES_H

#include "fingerprints.h"

namespace ns3::queueing::programs
{

/// Ends the name of each run with its fingerprint.
void NameByFingerprint(std::vector<PlannedRun>& plan, const Fingerprints& fingerprints);

/**
 * Renames those reports in a folder that another version of the program made, or other inputs than
 * the planned ones, so that no merge of the folder finds them. Those that fit again get their names
 * back. \return How many were set aside.
 */
size_t SetStaleRunsAside(const std::vector<PlannedRun>& plan, const std::filesystem::path& runs);

/// The files in that folder that belong to the runs of any campaign.
std::vector<NamedFile> ListRunFiles(const std::filesystem::path& runs);

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_RUN_FILES_H
