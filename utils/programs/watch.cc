// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/common/text.h"
#include "../preload/report-name.h"
#include "shared/file-clashes.h"
#include "shared/flags.h"
#include "watch/child.h"
#include "watch/watched-run.h"

#include "ns3/qp-report.h"

#include <algorithm>
#include <csignal>
#include <sys/wait.h>

using namespace ns3::queueing;
using namespace ns3::queueing::programs;

namespace
{

/// One of the libraries of utils/preload: beside this program in an ns-3 tree, else under lib.
std::filesystem::path
FindLibrary(const std::string& name)
{
    const std::filesystem::path own = std::filesystem::read_symlink("/proc/self/exe").parent_path();
    const std::filesystem::path installed = own.parent_path() / "lib/queue-predictor" / name;
    for (const std::filesystem::path& file : {own / name, installed})
    {
        if (std::filesystem::exists(file))
        {
            return file;
        }
    }
    throw std::runtime_error("cannot attach: '" + installed.string() +
                             "' is missing; install the module again");
}

/// Refuses a report that is the program, a file that its arguments name, or one of its streams.
void
RequireReportApart(const std::string& report, const std::vector<std::string>& command)
{
    namespace fs = std::filesystem;
    std::error_code ignored;
    std::vector<NamedFile> inputs{{"the program", FindOnPath(command[0])},
                                  {"the program's input", "-"}};
    for (const std::string& argument : command)
    {
        inputs.push_back({"the program's argument", argument});
        inputs.push_back({"the program's argument", argument.substr(argument.find('=') + 1)});
        // A command for a shell may also speak of the report that it is going to cause.
        for (const std::string& word : ListPossiblePaths(argument))
        {
            inputs.push_back({"the program's argument", fs::exists(word, ignored) ? word : ""});
        }
    }
    RequireNoClash({{"--report", report}, GetStandardOutput()}, {});
    RequireNoClash({{"--report", report}}, inputs);
    // Further simulations write run-2.json and so on.
    const std::string start = fs::path(watch::NumberedReport(report, 2)).filename();
    const size_t numberAt = start.rfind("-2") + 1;
    for (const fs::directory_entry& entry :
         fs::directory_iterator(fs::absolute(report).parent_path(), ignored))
    {
        const std::string name = entry.path().filename();
        const auto number = static_cast<unsigned>(
            std::strtoul(name.c_str() + std::min(numberAt, name.size()), nullptr, 10));
        if (const std::string later = watch::NumberedReport(report, number);
            number > 1 && fs::path(later).filename() == name)
        {
            RequireNoClash({{detail::Text("the report of simulation ", number, ","), later}},
                           inputs);
        }
    }
}

int
Watch(const std::vector<std::string>& arguments)
{
    Flags flags("queue-predictor-watch",
                "Runs an unchanged ns-3 program with every link watched:\n"
                "    queue-predictor-watch [--report=FILE] [--details] -- PROGRAM [ARGUMENTS]");
    flags.Add("report", "none", "A file for the report, ending in .json, .csv or .html");
    flags.Add("details", "false", "Print the table of every link, not the summary");
    const auto divide = std::find(arguments.begin(), arguments.end(), "--");

    const std::vector<std::string> own(arguments.begin() + 1, divide);

    for (auto word = own.begin(); word != own.end(); ++word)
    {
        const bool value =
            word != own.begin() &&
            (word[-1] == "--report" || (word[-1] == "--details" && detail::ParseSwitch(*word)));
        // ns-3's own flags would be accepted, and set in the wrong process.
        if ((word->rfind('-', 0) != 0 && !value) || word->rfind("--ns3::", 0) == 0 ||
            word->rfind("--Rng", 0) == 0)
        {
            throw std::invalid_argument("'" + *word + "' belongs after --, with the program");
        }
    }
    flags.Parse({arguments.begin(), divide});
    if (arguments.end() - divide < 2)
    {
        throw std::invalid_argument("name the program to run after --; see --help");
    }
    const std::vector<std::string> command(divide + 1, arguments.end());
    const std::string report = flags.Has("report") ? flags.GetText("report") : "";
    if (flags.Has("report"))
    {
        RequireReportApart(report, command);
        CheckReportPath(report);
    }

    int status = 0;
    bool complete = false;
    {
        WatchedRun run(report, flags.GetSwitch("details"));
        status =
            RunChild(command,
                     run.MakeVariables(FindLibrary(QP_WATCH_HOOK), FindLibrary(QP_WATCH_AGENT)),
                     [&run] { run.PrintProblems(); });
        // A reader that has gone, such as head, must not keep the folder from being removed.
        std::signal(SIGPIPE, SIG_IGN);
        run.PrintResults(command[0], status == 0);
        complete = !run.HadProblems();
    }
    flags.IgnoreNs3Values("", "before --; give it to the program");
    flags.WarnOfUnused("here");
    if (WIFSIGNALED(status))
    {
        DieOfSignal(WTERMSIG(status));
    }
    return status == 0 && !complete ? 2 : WEXITSTATUS(status);
}

} // namespace

int
main(int argc, char** argv)
{
    return RunProgram(argc, argv, Watch);
}
