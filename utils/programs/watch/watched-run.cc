// SPDX-License-Identifier: GPL-2.0-or-later
#include "watched-run.h"

#include "../../../model/common/text.h"
#include "../../../model/report/terminal-text.h"
#include "../../preload/protocol.h"
#include "../../preload/report-name.h"
#include "../shared/file-clashes.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <dlfcn.h>
#include <fstream>
#include <iostream>
#include <unistd.h>

namespace ns3::queueing::programs
{

namespace
{

/// LD_PRELOAD has no way to quote its separators, and expands what follows a dollar sign.
bool
CanBePreloaded(const std::string& path)
{
    return path.find_first_of(" :$") == std::string::npos;
}

std::string
InheritedVariable(const char* name)
{
    const char* value = std::getenv(name);
    return value ? value : "";
}

std::string
JoinWithColon(const std::string& first, const std::string& second)
{
    return first + (first.empty() || second.empty() ? "" : ":") + second;
}

/// The file that holds the simulator of this process, and so of the module.
std::string
FindOwnNs3()
{
    Dl_info core;
    if (dladdr(dlsym(RTLD_DEFAULT, "_ZN3ns39Simulator3NowEv"), &core) == 0)
    {
        throw std::runtime_error("cannot attach: this module was built with a static ns-3");
    }
    return std::filesystem::absolute(core.dli_fname);
}

/// Whether an executable holds ns-3's simulator itself. Stripping leaves the name of its TypeId.
bool
HoldsSimulator(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    std::string text;
    if (!std::getline(file, text, '\0') || text.rfind("\177ELF", 0) != 0)
    {
        return false;
    }
    while (std::getline(file, text, '\0'))
    {
        if (text.find("ns3::DefaultSimulatorImpl") != std::string::npos)
        {
            return true;
        }
    }
    return false;
}

} // namespace

WatchedRun::WatchedRun(std::string report, bool details)
    : m_report(std::move(report)),
      m_details(details)
{
    std::string parent = InheritedVariable("TMPDIR");
    if (parent.rfind('/', 0) != 0 || !CanBePreloaded(parent))
    {
        parent = "/tmp";
    }
    std::string folder = parent + "/queue-predictor-XXXXXX";
    if (!mkdtemp(folder.data()))
    {
        throw std::system_error(errno, std::generic_category(), "cannot write in " + parent);
    }
    m_folder = folder;
}

WatchedRun::~WatchedRun()
{
    std::error_code ignored;
    std::filesystem::remove_all(m_folder, ignored);
}

std::map<std::string, std::string>
WatchedRun::MakeVariables(const std::filesystem::path& hook,
                          const std::filesystem::path& agent) const
{
    std::filesystem::path preloaded = hook;
    if (!CanBePreloaded(hook))
    {
        preloaded = m_folder / "hook.so";
        std::filesystem::create_symlink(hook, preloaded);
    }
    return {{"LD_PRELOAD", JoinWithColon(InheritedVariable("LD_PRELOAD"), preloaded)},
            // The address sanitizer refuses to start behind any preloaded library.
            {"ASAN_OPTIONS",
             JoinWithColon("verify_asan_link_order=0", InheritedVariable("ASAN_OPTIONS"))},
            {watch::FOLDER_VARIABLE, m_folder},
            {watch::AGENT_VARIABLE, agent},
            {watch::CORE_VARIABLE, FindOwnNs3()},
            {watch::REPORT_VARIABLE,
             m_report.empty() ? "" : std::filesystem::absolute(m_report).string()},
            {watch::DETAILS_VARIABLE, m_details ? "1" : ""}};
}

void
WatchedRun::Complain(const std::string& problem)
{
    if (m_problems.insert(problem).second)
    {
        std::cerr << "queue-predictor-watch: " + detail::Printable(problem) + "\n";
    }
}

void
WatchedRun::PrintProblems()
{
    std::ifstream file(m_folder / watch::PROBLEMS_FILE);
    // A line without its end is still being written.
    for (std::string line; std::getline(file, line) && !file.eof();)
    {
        Complain(line);
    }
}

void
WatchedRun::PrintResults(const std::string& program, bool succeeded)
{
    PrintProblems();
    const bool explained = HadProblems();
    const auto summaryOf = [this](unsigned number) { return m_folder / std::to_string(number); };
    unsigned count = 0;
    while (std::filesystem::exists(summaryOf(count + 1)))
    {
        ++count;
    }
    if (count == 0 && !explained)
    {
        Complain(ExplainNoSimulation(program, succeeded));
    }
    for (unsigned number = 1; number <= count; ++number)
    {
        if (!std::filesystem::is_empty(summaryOf(number)))
        {
            if (count > 1)
            {
                std::cout << (number > 1 ? "\n" : "") << "Simulation " << number << " of " << count
                          << (m_report.empty() ? ""
                                               : ": " + watch::NumberedReport(m_report, number))
                          << "\n";
            }
            std::cout << std::ifstream(summaryOf(number)).rdbuf() << std::flush;
        }
        else if (!explained)
        {
            Complain(detail::Text("simulation ",
                                  number,
                                  " has no report: its process was killed, "
                                  "aborted or left running before Simulator::Destroy or exit()"));
        }
    }
}

bool
WatchedRun::HadProblems() const
{
    return !m_problems.empty();
}

std::string
WatchedRun::ExplainNoSimulation(const std::string& program, bool succeeded) const
{
    const std::string subject = "cannot attach: '" + program + "' ";
    if (std::filesystem::exists(m_folder / watch::LOADED_FILE))
    {
        return subject + (succeeded ? "uses ns-3, but never called Simulator::Run"
                                    : "failed before it called Simulator::Run");
    }
    if (HoldsSimulator(FindOnPath(program)))
    {
        return subject + "has ns-3 linked statically; link it to ns-3's shared libraries, or use "
                         "QueuePredictorHelper in it";
    }
    return subject + "is not an ns-3 program, and started none that ran a simulation with ns-3's "
                     "shared libraries";
}

} // namespace ns3::queueing::programs
