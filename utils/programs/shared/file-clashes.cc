// SPDX-License-Identifier: GPL-2.0-or-later
#include "file-clashes.h"

#include "../../../model/common/text.h"
#include "../../../model/report/atomic-file.h"

#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>
#include <cstdlib>
#include <map>
#include <optional>
#include <sys/stat.h>
#include <unistd.h>

namespace ns3::queueing::programs
{

namespace
{

constexpr const char* STANDARD_OUTPUT = "standard output";

/// A text that is equal for two paths if they lead to one file, or would once it is made.
std::optional<std::string>
IdentifyFile(const NamedFile& file)
{
    if (file.path.empty())
    {
        return std::nullopt;
    }
    const int stream = file.role == STANDARD_OUTPUT ? STDOUT_FILENO : STDIN_FILENO;
    struct stat status = {};
    if ((file.path == "-" ? fstat(stream, &status) : stat(file.path.c_str(), &status)) == 0)
    {
        return S_ISREG(status.st_mode)
                   ? std::optional(detail::Text(status.st_dev, " ", status.st_ino))
                   : std::nullopt;
    }
    std::error_code error;
    const std::filesystem::path place = std::filesystem::weakly_canonical(
        std::filesystem::absolute(detail::FollowLinks(file.path), error),
        error);
    return error || file.path == "-" ? std::nullopt : std::optional(place.string());
}

std::string
ShowFile(const NamedFile& file)
{
    return file.role == STANDARD_OUTPUT ? file.role
           : file.path == "-"           ? file.role + " on standard input"
                                        : file.role + " '" + file.path + "'";
}

} // namespace

NamedFile
GetStandardOutput()
{
    return {STANDARD_OUTPUT, "-"};
}

void
RequireNoClash(const std::vector<NamedFile>& outputs, const std::vector<NamedFile>& inputs)
{
    std::map<std::string, const NamedFile*> written;
    for (const NamedFile& output : outputs)
    {
        if (const std::optional<std::string> identity = IdentifyFile(output))
        {
            if (const auto [earlier, isNew] = written.emplace(*identity, &output); !isNew)
            {
                throw std::invalid_argument(ShowFile(output) + " and " +
                                            ShowFile(*earlier->second) +
                                            " are the same file, so one would overwrite the other");
            }
        }
    }
    for (const NamedFile& input : inputs)
    {
        if (const auto output = written.find(IdentifyFile(input).value_or(""));
            output != written.end())
        {
            throw std::invalid_argument(ShowFile(*output->second) + " would overwrite " +
                                        ShowFile(input) +
                                        ", which is the same file; write to another path");
        }
    }
}

std::string
FindOnPath(const std::string& program)
{
    const char* const folders = std::getenv("PATH");
    if (folders && program.find('/') == std::string::npos)
    {
        for (const std::string& folder : detail::Split(folders, ':'))
        {
            const std::filesystem::path file = std::filesystem::path(folder) / program;
            std::error_code ignored;
            if (access(file.c_str(), X_OK) == 0 && std::filesystem::is_regular_file(file, ignored))
            {
                return file;
            }
        }
    }
    return program;
}

std::vector<std::string>
ListPossiblePaths(const std::string& text)
{
    std::vector<std::string> words;
    // The second pass keeps the spaces of a quoted path.
    for (const char* separators : {" \t\r\n\"'`=,:;|&<>(){}[]!", "\r\n\"'"})
    {
        std::vector<std::string> parts;
        boost::split(parts, text, boost::is_any_of(separators));
        std::copy_if(parts.begin(), parts.end(), std::back_inserter(words), [](const auto& part) {
            return !part.empty() && part != "-";
        });
    }
    return words;
}

} // namespace ns3::queueing::programs
