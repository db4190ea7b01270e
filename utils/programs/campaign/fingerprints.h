// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FINGERPRINTS_H
#define QP_DETAIL_FINGERPRINTS_H

#include "../shared/file-clashes.h"
#include "plan.h"

#include <cstdint>
#include <filesystem>
#include <map>

namespace ns3::queueing::programs
{

/// Digests of all that the runs of a campaign depend on besides their flags.
class Fingerprints
{
  public:
    /**
     * Reads the program and the files that the runs name. `runs` is the campaign's own folder, in
     * which the digests of the files that a script writes are kept from one call to the next.
     */
    Fingerprints(const Flags& flags,
                 const std::vector<PlannedRun>& plan,
                 std::filesystem::path runs);

    /// Three digests of DIGITS hexadecimal digits each: of the program's name, of its content with
    /// that of its libraries, and of the files that the run names.
    std::string Get(const PlannedRun& run) const;

    static constexpr size_t DIGITS = 8;

    /// All those files.
    std::vector<NamedFile> ListInputs() const;

    /**
     * Reads the files again after some runs. Gives one that has changed under them, or "". If a
     * script's flag names a file that has changed, it is taken for an output, with a warning.
     */
    std::string FindChange(const Flags& flags);

  private:
    using Digests = std::map<std::string, uint64_t>; //!< By path; 0 for no file

    std::vector<std::string> ListPaths(const PlannedRun& run) const;
    uint64_t Digest(const std::string& path) const;

    std::filesystem::path m_runs;
    std::string m_programName;
    bool m_script;
    std::vector<std::string> m_programOrder;
    Digests m_program; //!< With its libraries and --depends
    Digests m_named;
    /// For a file that the runs left with some digest, the digest that they started from.
    std::map<std::pair<std::string, uint64_t>, uint64_t> m_written;
};

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_FINGERPRINTS_H
