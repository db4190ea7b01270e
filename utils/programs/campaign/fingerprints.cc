// SPDX-License-Identifier: GPL-2.0-or-later
#include "fingerprints.h"

#include "../../../model/common/text.h"
#include "../../../model/report/atomic-file.h"
#include "../../../model/report/process.h"

#include <algorithm>
#include <dlfcn.h>
#include <fstream>
#include <iomanip>
#include <utility>

namespace ns3::queueing::programs
{

namespace
{

namespace fs = std::filesystem;

constexpr const char* WRITTEN_FILES = "written-files.txt";

/// A digest of a digest and some bytes. It need only notice accidents, and reads gigabytes a
/// second.
uint64_t
ExtendDigest(uint64_t digest, std::string_view bytes)
{
    const std::hash<std::string_view> hash;
    return hash(std::to_string(digest) + " " + std::to_string(hash(bytes)));
}

uint64_t
DigestContent(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    std::string block(1 << 18, '\0');
    uint64_t digest = 1;
    while (file.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0)
    {
        digest = ExtendDigest(digest, {block.data(), static_cast<size_t>(file.gcount())});
    }
    return digest;
}

/// A folder may be of any size, so only the names, sizes and times of its first files count.
uint64_t
DigestFolder(const fs::path& folder)
{
    constexpr int MOST_ENTRIES = 10000;
    std::error_code error;
    fs::recursive_directory_iterator entry(folder,
                                           fs::directory_options::skip_permission_denied,
                                           error);
    uint64_t sum = 0;
    for (int i = 0; i < MOST_ENTRIES && !error && entry != fs::end(entry);
         ++i, entry.increment(error))
    {
        if (std::error_code ignored; entry->is_regular_file(ignored))
        {
            sum += ExtendDigest(
                entry->file_size(ignored),
                detail::Text(entry->path().string(),
                             " ",
                             entry->last_write_time(ignored).time_since_epoch().count()));
        }
    }
    return sum;
}

bool
IsPlainFile(const fs::path& path)
{
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

/// Shells, libc and the like, whose updates are no reason to run a campaign again.
bool
BelongsToSystem(const std::string& path)
{
    const std::string name = fs::path(path).filename();
    return name.find("ns3") == std::string::npos &&
           name.find("queue-predictor") == std::string::npos &&
           (path.rfind("/lib", 0) == 0 || path.rfind("/usr/lib", 0) == 0 ||
            path.rfind("/bin/", 0) == 0 || path.rfind("/usr/bin/", 0) == 0);
}

/// Whether a file is a program, a script or a source. On some disks every file is executable.
bool
IsCode(const fs::path& path)
{
    if (!IsPlainFile(path))
    {
        return false;
    }
    std::string start(4, ' ');
    std::ifstream(path, std::ios::binary).read(start.data(), 4);
    const std::string ending = path.extension();
    return ending == ".py" || ending == ".sh" || ending == ".cc" || start == "\177ELF" ||
           start.rfind("#!", 0) == 0;
}

std::vector<std::string>
ListLibraries(const std::string& program)
{
    const detail::ScratchFolder scratch;
    const std::string listing = scratch.GetPath() + "/libraries";
    detail::RunProcess({"ldd", fs::absolute(program)}, ".", listing);
    std::vector<std::string> libraries;
    for (const std::string& line : detail::Split(detail::ReadWholeFile(listing), '\n'))
    {
        const size_t arrow = line.find(" => ");
        const size_t address = line.rfind(" (0x");
        if (arrow < address && address != std::string::npos)
        {
            libraries.push_back(line.substr(arrow + 4, address - arrow - 4));
        }
    }
    return libraries;
}

/// Adds a program with its libraries, or a script with the programs, scripts and traces that it
/// names.
void
AddProgramFiles(const std::string& path, std::vector<std::string>& files)
{
    constexpr size_t MOST_FILES = 1000;
    constexpr size_t MOST_SCRIPT_BYTES = 100000;
    const auto listed = [&files](const std::string& file) {
        return std::any_of(files.begin(), files.end(), [&file](const std::string& other) {
            std::error_code ignored;
            return fs::equivalent(file, other, ignored);
        });
    };
    if (!IsPlainFile(path) || files.size() >= MOST_FILES || listed(path))
    {
        return;
    }
    files.push_back(path);
    std::string text(MOST_SCRIPT_BYTES, '\0');
    text.resize(
        std::ifstream(path, std::ios::binary).read(text.data(), MOST_SCRIPT_BYTES).gcount());
    if (text.find('\0') != std::string::npos)
    {
        for (const std::string& library : ListLibraries(path))
        {
            if (!BelongsToSystem(library) && !listed(library))
            {
                files.push_back(library);
            }
        }
        return;
    }
    // Other files that a script names may as well be its logs, so they are left to --depends.
    const std::string folder = fs::absolute(path).parent_path();
    std::string previous;
    for (const std::string& word : ListPossiblePaths(text))
    {
        if (std::exchange(previous, word) == "--trace" && IsPlainFile(word) && !listed(word))
        {
            files.push_back(word);
        }

        // What follows a variable is most often a path from the script's own folder.
        const std::string tail =
            word.substr(word[0] == '$' ? std::min(word.find('/'), word.size()) : 0);
        for (const std::string& file :
             {word, FindOnPath(word), folder + "/" + tail, word + ".cc", "scratch/" + word + ".cc"})
        {
            if (!BelongsToSystem(file) && IsCode(file))
            {
                AddProgramFiles(file, files);
            }
        }
    }
}

} // namespace

Fingerprints::Fingerprints(const Flags& flags, const std::vector<PlannedRun>& plan, fs::path runs)
    : m_runs(std::move(runs)),
      m_programName(flags.GetText("program")),
      m_script(RunsScript(flags))
{
    const std::string program = FindOnPath(plan.front().command.front());
    AddProgramFiles(program, m_programOrder);
    // A script may start a simulation in a way that cannot be seen, and ldd may be missing.
    if (Dl_info module;
        dladdr(reinterpret_cast<void*>(&detail::ReadWholeFile), &module) != 0 &&
        std::none_of(m_programOrder.begin(), m_programOrder.end(), [](const std::string& file) {
            return fs::path(file).filename().string().rfind("libns3", 0) == 0;
        }))
    {
        m_programOrder.emplace_back(module.dli_fname);
    }
    for (const std::string& list : flags.GetAll("depends"))
    {
        for (const std::string& path : detail::Split(list, ','))
        {
            detail::Require(Digest(path) != 0,
                            "a path of --depends",
                            "'" + path + "'",
                            "a file, or a folder of files that does not hold the campaign");
            m_programOrder.push_back(path);
        }
    }
    for (const std::string& path : m_programOrder)
    {
        m_program[path] = Digest(path);
    }
    for (const PlannedRun& run : plan)
    {
        for (const std::string& path : ListPaths(run))
        {
            if (m_named.count(path) == 0)
            {
                m_named[path] = Digest(path);
            }
        }
    }
    std::ifstream written(m_runs / WRITTEN_FILES);
    std::string path;
    for (uint64_t before = 0, after = 0; written >> before >> after >> std::quoted(path);)
    {
        m_written[{path, after}] = before;
    }
}

std::vector<std::string>
Fingerprints::ListPaths(const PlannedRun& run) const
{
    std::vector<std::string> paths;
    for (const auto& [name, value] : run.settings)
    {
        if (m_script || name == "trace")
        {
            paths.push_back(value);
        }
        if (m_script && value.find_first_of(",:;=") != std::string::npos)
        {
            const std::vector<std::string> parts = ListPossiblePaths(value);
            paths.insert(paths.end(), parts.begin(), parts.end());
        }
    }
    return paths;
}

uint64_t
Fingerprints::Digest(const std::string& path) const
{
    std::error_code ignored;
    if (!fs::is_directory(path, ignored))
    {
        return IsPlainFile(path) ? DigestContent(path) : 0;
    }
    // A folder that holds the campaign changes with every run.
    const fs::path way = fs::relative(m_runs, path, ignored);
    return !way.empty() && *way.begin() == ".." ? DigestFolder(path) : 0;
}

std::string
Fingerprints::Get(const PlannedRun& run) const
{
    const auto show = [](uint64_t digest) {
        return detail::Text(std::hex,
                            std::setfill('0'),
                            std::setw(DIGITS),
                            static_cast<uint32_t>(digest));
    };
    uint64_t program = 0;
    for (const std::string& path : m_programOrder)
    {
        program = ExtendDigest(program, std::to_string(m_program.at(path)));
    }
    uint64_t digest = 0;
    for (const std::string& path : ListPaths(run))
    {
        const auto written = m_written.find({path, m_named.at(path)});
        digest = ExtendDigest(
            digest,
            std::to_string(written == m_written.end() ? m_named.at(path) : written->second));
    }
    return show(ExtendDigest(0, m_programName)) + show(program) + show(digest);
}

std::vector<NamedFile>
Fingerprints::ListInputs() const
{
    std::vector<NamedFile> inputs;
    for (const auto& [path, digest] : m_program)
    {
        inputs.push_back({"the program's file", path});
    }
    for (const auto& [path, digest] : m_named)
    {
        // A file that the runs have yet to write is told from a mere word by its ending.
        if (digest != 0 || fs::path(path).has_extension())
        {
            inputs.push_back({"the runs' file", path});
        }
    }
    return inputs;
}

std::string
Fingerprints::FindChange(const Flags& flags)
{
    for (const auto& [path, digest] : m_program)
    {
        if (Digest(path) != digest)
        {
            return path;
        }
    }
    std::ostringstream lines;
    for (auto& [path, digest] : m_named)
    {
        const uint64_t now = Digest(path);
        if (now != digest && !m_script)
        {
            return path;
        }
        const auto earlier = m_written.find({path, digest});
        const uint64_t before = earlier == m_written.end() ? digest : earlier->second;
        if (now != digest)
        {
            flags.Warn("'" + path +
                       "' changed during the runs, and is taken for an output of theirs; if it is "
                       "an input, name it in --depends");
            m_written[{path, now}] = before;
            digest = now;
        }
    }
    for (const auto& [file, before] : m_written)
    {
        lines << std::to_string(before) << ' ' << std::to_string(file.second) << ' '
              << std::quoted(file.first) << '\n';
    }
    if (!m_written.empty())
    {
        detail::WriteWholeFile(m_runs / WRITTEN_FILES, lines.str());
    }
    return "";
}

} // namespace ns3::queueing::programs
