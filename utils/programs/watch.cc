// SPDX-License-Identifier: GPL-2.0-or-later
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

int
Watch(const std::vector<std::string>& arguments)
{
    Flags flags("queue-predictor-watch",
                "Runs an unchanged ns-3 program with every link watched:\n"
                "queue-predictor-watch [--report=FILE] [--details] -- PROGRAM [ARGUMENTS]");
    flags.Add("report", "none", "A file for the report, ending in .json, .csv or .html");
    flags.Add("details", "false", "Print the table of every link, not the summary");
    const auto divide = std::find(arguments.begin(), arguments.end(), "--");
    for (auto own = arguments.begin() + 1; own != divide; ++own)
    {
        // ns-3's own flags would be accepted, and set in the wrong process.
        if (own->rfind("--", 0) != 0 || own->rfind("--ns3::", 0) == 0 ||
            own->rfind("--Rng", 0) == 0)
        {
            throw std::invalid_argument("'" + *own + "' belongs after --, with the program");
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
