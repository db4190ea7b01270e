// SPDX-License-Identifier: GPL-2.0-or-later
#include "run-files.h"

#include <optional>
#include <regex>

namespace ns3::queueing::programs
{

namespace
{

namespace fs = std::filesystem;

/// A file such as load=0.9_run3_FLAGS_FINGERPRINT.json. Older ones have no fingerprint.
struct RunFile
{
    std::string flags;
    std::string fingerprint;
    std::string ending;
};

std::optional<RunFile>
ParseRunFile(const std::string& name)
{
    static const std::regex pattern(
        R"(run\d+_([0-9a-f]+)(?:_([0-9a-f]+))?(\.json|\.json\.stale|\.out[.a-z]*)$)");
    std::smatch parts;
    return std::regex_search(name, parts, pattern)
               ? std::optional(RunFile{parts[1], parts[2], parts[3]})
               : std::nullopt;
}

} // namespace

void
NameByFingerprint(std::vector<PlannedRun>& plan, const Fingerprints& fingerprints)
{
    for (PlannedRun& run : plan)
    {
        run.name += "_" + fingerprints.Get(run);
    }
}

size_t
SetStaleRunsAside(const std::vector<PlannedRun>& plan, const fs::path& runs)
{
    std::map<std::string, std::string> current;
    for (const PlannedRun& run : plan)
    {
        if (const std::optional<RunFile> file = ParseRunFile(run.name + ".json"))
        {
            current[file->flags] = file->fingerprint;
        }
    }
    const auto start = [](const std::string& fingerprint, size_t digests) {
        return fingerprint.substr(0, digests * Fingerprints::DIGITS);
    };
    const std::string now = current.begin()->second;
    size_t count = 0;
    for (const NamedFile& entry : ListRunFiles(runs))
    {
        const std::optional<RunFile> file = ParseRunFile(fs::path(entry.path).filename());
        if (!file)
        {
            continue;
        }
        // Of a run that is not planned, only a change of the same program is known.
        const bool planned = current.count(file->flags) > 0;
        const bool fits = planned ? current[file->flags] == file->fingerprint
                                  : start(file->fingerprint, 1) != start(now, 1) ||
                                        start(file->fingerprint, 2) == start(now, 2);
        if (file->ending == ".json" && !fits)
        {
            std::string aside = entry.path + ".stale";
            while (fs::exists(aside))
            {
                aside += "~";
            }
            fs::rename(entry.path, aside);
            ++count;
        }
        else if (const fs::path back = fs::path(entry.path).replace_extension();
                 file->ending == ".json.stale" && planned && fits && !fs::exists(back))
        {
            fs::rename(entry.path, back);
        }
    }
    return count;
}

std::vector<NamedFile>
ListRunFiles(const fs::path& runs)
{
    std::vector<NamedFile> files;
    std::error_code absent;
    for (const fs::directory_entry& entry : fs::directory_iterator(runs, absent))
    {
        if (ParseRunFile(entry.path().filename()))
        {
            files.push_back({"the run", entry.path()});
        }
    }
    return files;
}

} // namespace ns3::queueing::programs
