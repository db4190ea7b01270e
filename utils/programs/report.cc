// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/summary.h"

#include <algorithm>
#include <filesystem>

using namespace ns3::queueing;
using namespace ns3::queueing::programs;

namespace
{

/// Whether a file is an earlier merge, which a merge of its folder skips and so may replace.
bool
IsEarlierMerge(const std::string& path)
{
    try
    {
        return ReadReport(path).runs > 1;
    }
    catch (const std::runtime_error&)
    {
        return false;
    }
}

/// A file, or the .json files in a folder and below it, without an earlier merge that is to be
/// replaced.
std::vector<std::string>
FindReports(const std::string& input, const std::string& output)
{
    namespace fs = std::filesystem;
    std::error_code ignored;
    if (!fs::is_directory(input, ignored))
    {
        return {input};
    }
    std::vector<std::string> paths;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(input))
    {
        if (entry.path().extension() == ".json" && !entry.is_other(ignored) &&
            !entry.is_directory(ignored) &&
            !(fs::equivalent(entry.path(), output, ignored) && IsEarlierMerge(output)))
        {
            paths.push_back(entry.path());
        }
    }
    if (paths.empty())
    {
        throw std::invalid_argument("the folder '" + input + "' holds no .json report");
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

int
Summarise(const std::vector<std::string>& arguments)
{
    Flags flags(
        "queue-predictor-report",
        "Merges, converts and plots JSON reports. Plain arguments are reports or folders of them:\n"
        "    queue-predictor-report run.json --report run.html\n"
        "    queue-predictor-report runs/*.json --figures figures");
    flags.Add("input", "none", "A report, or a folder of them; - is standard input");
    flags.Add("report", "none", "A file for the result, ending in .json, .csv or .html");
    AddSummaryFlags(flags);
    flags.TakePlainAs("input", true);
    flags.Parse(arguments);
    if (!flags.Has("input"))
    {
        throw std::invalid_argument(
            "name a report or a folder, as a plain argument or with --input");
    }
    const std::string output = flags.Has("report") ? flags.GetText("report") : "";
    std::vector<std::string> paths;
    std::vector<NamedFile> inputs;
    for (const std::string& input :
         flags.GetPlain().empty() ? std::vector{flags.GetText("input")} : flags.GetPlain())
    {
        for (const std::string& path : FindReports(input, output))
        {
            paths.push_back(path);
            inputs.push_back({"the input", path});
        }
    }
    CheckSummaryFlags(flags, output, inputs);
    const int status = PublishSummary(flags, MergeReports(paths), output, inputs);
    flags.IgnoreNs3Values("", "on reports");
    flags.WarnOfUnused("on these reports");
    return status;
}

} // namespace

int
main(int argc, char** argv)
{
    return RunProgram(argc, argv, Summarise);
}
