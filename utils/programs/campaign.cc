// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/common/text.h"
#include "../../model/report/atomic-file.h"
#include "../../model/report/process.h"
#include "../../model/report/terminal-text.h"
#include "../../model/report/wording.h"
#include "campaign/run-files.h"
#include "report/summary.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <unistd.h>

using namespace ns3::queueing;
using namespace ns3::queueing::detail;
using namespace ns3::queueing::programs;
namespace fs = std::filesystem;

namespace
{

constexpr const char* JOB_LIST = "campaign-jobs.tsv";
constexpr const char* PARALLEL_LOG = "campaign-parallel.log";

std::string
ShellWord(const std::string& word)
{
    std::string quoted = "'";
    for (const char c : word)
    {
        quoted += c == '\'' ? "'\\''" : std::string(1, c);
    }
    return quoted + "'";
}

/// A run sends its report to standard output, which GNU parallel brings back from any machine.
std::string
ShellCommand(const PlannedRun& run)
{
    // A login starts at home, so go to this folder if that machine has it. A line of the job list
    // cannot hold control characters.
    const std::string here = fs::current_path();
    std::string command = Printable(here) == here ? "cd " + ShellWord(here) + " 2>/dev/null; " : "";
    command += "d=$(mktemp -d) || exit; trap 'rm -rf \"$d\"' EXIT; trap exit INT TERM HUP;";
    for (const std::string& word : run.command)
    {
        command += " " + ShellWord(word);
    }
    return command + R"( --report="$d/run.json" >/dev/null && cat "$d/run.json")";
}

void
RemoveJobFiles(const fs::path& stem)
{
    for (const char* ending : {".out", ".out.err", ".out.seq"})
    {
        fs::remove(stem.string() + ending);
    }
}

/// Whether a run has its report. What a finished job sent back becomes that report here, and its
/// warnings are passed on.
bool
Collect(const Flags& flags, const PlannedRun& run, const fs::path& runs)
{
    const fs::path stem = runs / run.name;
    if (fs::exists(stem.string() + ".json"))
    {
        return true;
    }
    Report report;
    try
    {
        report = ReadReport(stem.string() + ".out");
    }
    catch (const std::runtime_error&)
    {
        return false; // it failed, or was cut short
    }
    report.settings.insert(run.settings.begin(), run.settings.end());
    WriteReport(report, stem.string() + ".json");
    for (const std::string& line : Split(ReadWholeFile(stem.string() + ".out.err"), '\n'))
    {
        constexpr std::string_view MARK = ": warning: ";
        if (const size_t mark = line.find(MARK);
            mark != std::string::npos && line.rfind("queue-predictor-", 0) == 0)
        {
            flags.Warn("in the runs, " + line.substr(mark + MARK.size()));
        }
    }
    RemoveJobFiles(stem);
    return true;
}

void
RunInParallel(const Flags& flags, const std::string& jobs, const fs::path& runs)
{
    const std::string list = runs / JOB_LIST;
    WriteWholeFile(list, jobs);
    std::vector<std::string> command{"parallel",
                                     "--plain",
                                     "--colsep",
                                     "\t",
                                     "--trim",
                                     "n",
                                     "--arg-file",
                                     list,
                                     "--results",
                                     "{1}.out"};
    if (flags.Has("jobs"))
    {
        command.insert(command.end(), {"--jobs", flags.GetText("jobs")});
    }
    if (flags.Has("sshlogin"))
    {
        command.insert(command.end(), {"--sshlogin", flags.GetText("sshlogin")});
    }
    const bool terminal = isatty(STDERR_FILENO) != 0;
    if (terminal)
    {
        command.emplace_back("--bar");
    }
    command.insert(command.end(), {"sh", "-c", "{2}"});
    // Otherwise parallel quotes for the user's shell here, and runs $SHELL on the other machines.
    setenv("PARALLEL_SHELL", "/bin/sh", 1);
    const std::string log = runs / PARALLEL_LOG;
    const int status = RunProcess(command, ".", terminal ? "/dev/null" : log, terminal);
    if (status == NOT_FOUND_STATUS)
    {
        throw std::runtime_error("GNU parallel is missing (Debian: parallel)");
    }
    if (status > 101) // up to there it counts the jobs that failed
    {
        throw std::runtime_error("GNU parallel stopped" +
                                 (terminal ? "" : ", as " + log + " says") +
                                 "; run the same command again to resume");
    }
    fs::remove(log);
    fs::remove(list);
}

void
DoMissingRuns(const Flags& flags,
              const std::vector<PlannedRun>& plan,
              const fs::path& runs,
              Fingerprints& fingerprints)
{
    std::string jobs;
    std::vector<fs::path> left;
    for (const PlannedRun& run : plan)
    {
        if (!Collect(flags, run, runs))
        {
            jobs +=
                Text(left.emplace_back(runs / run.name).string(), "\t", ShellCommand(run), "\n");
        }
    }
    std::cout << plan.size() << " runs: " << plan.size() - left.size() << " done, " << left.size()
              << " to do" << std::endl;
    if (left.empty())
    {
        return;
    }
    RunInParallel(flags, jobs, runs);
    if (const std::string changed = fingerprints.FindChange(flags); !changed.empty())
    {
        // Nothing tells which of the runs saw which content.
        std::for_each(left.begin(), left.end(), RemoveJobFiles);
        throw std::runtime_error(
            "'" + changed +
            "' changed during the runs, so they are void; the same command does them again");
    }
}

std::string
LastLineOf(std::string text)
{
    text.erase(text.find_last_not_of("\r\n") + 1);
    return text.empty() ? "it gave no report" : text.substr(text.rfind('\n') + 1);
}

int
RunCampaign(const std::vector<std::string>& arguments)
{
    Flags flags("queue-predictor-campaign",
                "Sweeps settings and seeds through GNU parallel, and merges the reports. Run it "
                "again to resume:\n"
                "    queue-predictor-campaign --sweep \"load=70%,90%\" --flags \"--duration 10s\" "
                "--seeds 5");
    AddPlanFlags(flags);
    flags.Add("folder", "campaign", "Where the reports go");
    flags.Add("jobs", "auto", "Runs at a time on each machine; auto is one for each core");
    flags.Add("sshlogin",
              "none",
              "Machines for GNU parallel, which have the program at the same path");
    flags.Add("report", "auto", "The merged report; auto is summary.html in the folder");
    AddSummaryFlags(flags);
    flags.Parse(arguments);

    std::error_code ignored;
    const fs::path self = fs::read_symlink("/proc/self/exe", ignored);
    std::vector<PlannedRun> plan =
        PlanRuns(flags, (self.empty() ? fs::absolute(arguments[0]) : self).parent_path());
    if (flags.Has("jobs"))
    {
        flags.GetCount("jobs", 1, 1e4);
    }
    flags.Has("sshlogin"); // It is in effect even if no run is left.
    flags.IgnoreNs3Values("Rng",
                          "on the runs, which --seeds numbers; a --RngSeed belongs in --flags");
    flags.IgnoreNs3Values("", "on the runs; put it in --flags");
    const fs::path folder = fs::absolute(flags.GetText("folder"));
    Require(Printable(folder) == folder,
            "--folder",
            "'" + folder.string() + "'",
            "free of control characters");
    const fs::path runs = folder / "runs";
    const std::string output = flags.Has("report")
                                   ? flags.GetText("report")
                                   : (fs::path(flags.GetText("folder")) / "summary.html").string();
    Fingerprints fingerprints(flags, plan, runs);
    NameByFingerprint(plan, fingerprints);
    std::vector<NamedFile> inputs = fingerprints.ListInputs();
    RequireNoClash({{"--folder", folder},
                    {"the list of jobs", runs / JOB_LIST},
                    {"the log", runs / PARALLEL_LOG}},
                   inputs);
    for (const PlannedRun& run : plan)
    {
        inputs.push_back({"the run", runs / (run.name + ".json")});
    }
    const std::vector<NamedFile> earlier = ListRunFiles(runs);
    inputs.insert(inputs.end(), earlier.begin(), earlier.end());
    RequireNoClash({{"--report", output}}, inputs);
    RequireNoClash({{"--report", output}, {"--folder", folder}}, {});
    std::error_code error;
    fs::create_directories(runs, error);
    Require(!error,
            "--folder",
            "'" + flags.GetText("folder") + "'",
            "a folder that can be written: " + error.message());
    CheckSummaryFlags(flags, output, inputs);

    if (const size_t stale = SetStaleRunsAside(plan, runs); stale > 0)
    {
        std::cout << "The program or an input is not known to be that of "
                  << ShowCount(stale, "earlier run") << ", now set aside as .stale.\n";
    }
    DoMissingRuns(flags, plan, runs, fingerprints);

    std::vector<std::string> reports;
    std::string failures;
    for (const PlannedRun& run : plan)
    {
        const std::string stem = runs / run.name;
        if (Collect(flags, run, runs))
        {
            reports.push_back(stem + ".json");
        }
        else
        {
            failures += Printable("failed: " + run.name + ": " +
                                  LastLineOf(ReadWholeFile(stem + ".out.err"))) +
                        "\n";
        }
    }
    const int status =
        reports.empty() ? 0 : PublishSummary(flags, MergeReports(reports), output, inputs);
    std::cout << failures;
    if (!reports.empty())
    {
        flags.WarnOfUnused("in this campaign");
    }
    if (!failures.empty())
    {
        throw std::runtime_error(Text(plan.size() - reports.size(),
                                      " of ",
                                      plan.size(),
                                      " runs failed; the same command tries them again"));
    }

    return status;
}

} // namespace

int
main(int argc, char** argv)
{
    return RunProgram(argc, argv, RunCampaign);
}
