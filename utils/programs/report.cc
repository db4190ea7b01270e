// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/summary.h"

#include <algorithm>
#include <filesystem>

using namespace ns3::queueing;
using namespace ns3::queueing::programs;

namespace
{

/// A file, or the .json files in a folder and below it, without the one that is to be written.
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
        if (entry.path().extension() == ".json" && !fs::equivalent(entry.path(), output, ignored))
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
    Flags flags("queue-predictor-report", "Merges, converts and plots JSON reports.");
    flags.Add("input", "none", "A report, or a folder of them");
    flags.Add("report", "none", "A file for the result, ending in .json, .csv or .html");
    AddSummaryFlags(flags);
    flags.Parse(arguments);
    if (!flags.Has("input"))
    {
        throw std::invalid_argument("name a report or a folder with --input");
    }
    const std::string output = flags.Has("report") ? flags.GetText("report") : "";
    CheckSummaryFlags(flags, output);
    return PublishSummary(flags, MergeReports(FindReports(flags.GetText("input"), output)), output);
}

} // namespace

int
main(int argc, char** argv)
{
    return RunProgram(argc, argv, Summarise);
}
