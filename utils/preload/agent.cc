// SPDX-License-Identifier: GPL-2.0-or-later
// The three lines that a script would have, run inside the watched program by hook.cc.
#include "problems.h"
#include "report-name.h"

#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/queue-predictor-helper.h"

#include <cerrno>
#include <fcntl.h>
#include <fstream>
#include <memory>
#include <sys/syscall.h>
#include <unistd.h>
#include <utility>

namespace ns3::queueing::watch
{
namespace
{

/// From the first Simulator::Run to Simulator::Destroy, or to the end of the process.
struct Simulation
{
    QueuePredictorHelper predictors;
    uint64_t devices{0}; //!< Of all nodes, at the latest Simulator::Run
    pid_t process{0};    //!< That which ran it; a forked child inherits it but need not run it
    unsigned number{0};  //!< Among the simulations of all watched processes
    std::string summaryPath;
    bool failed{false};
};

Simulation* g_simulation = nullptr;

std::string
GetVariable(const char* name)
{
    const char* value = std::getenv(name);
    return value ? value : "";
}

uint64_t
CountDevices()
{
    uint64_t count = 0;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        count += (*node)->GetNDevices();
    }
    return count;
}

/// Takes the lowest number that no process has taken.
void
ClaimNumber(Simulation& simulation)
{
    static unsigned latest = 0;
    int file = -1;
    while (file < 0)
    {
        simulation.number = ++latest;
        simulation.summaryPath = GetVariable(FOLDER_VARIABLE) + "/" + std::to_string(latest);
        file = open(simulation.summaryPath.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
        if (file < 0 && errno != EEXIST)
        {
            throw std::system_error(errno, std::generic_category(), simulation.summaryPath);
        }
    }
    close(file);
}

void
WriteSummary(const Simulation& simulation)
{
    std::ofstream summary(simulation.summaryPath);
    summary.imbue(std::locale::classic());
    if (GetVariable(DETAILS_VARIABLE).empty())
    {
        simulation.predictors.Print(summary);
    }
    else
    {
        simulation.predictors.PrintDetails(summary);
    }
    if (const uint64_t devices = CountDevices(); devices > simulation.devices)
    {
        summary << "Devices made after Simulator::Run had started were not watched: "
                << devices - simulation.devices << ".\n";
    }
    summary << (summary.tellp() == 0 ? "The simulation has no links.\n" : "");
}

void
EndSimulation()
{
    const std::unique_ptr<Simulation> simulation(std::exchange(g_simulation, nullptr));
    if (!simulation || simulation->failed || simulation->process != getpid())
    {
        return;
    }
    try
    {
        WriteSummary(*simulation);
        if (const std::string report = GetVariable(REPORT_VARIABLE); !report.empty())
        {
            simulation->predictors.WriteReport(NumberedReport(report, simulation->number));
        }
    }
    catch (const std::exception& error)
    {
        TellProblem(error.what());
    }
}

/// For a program that never calls Simulator::Destroy.
void
EndSimulationAtExit()
{
    struct Guard
    {
        ~Guard()
        {
            EndSimulation();
        }
    };

    // exit() destroys a thread's objects before any static one, of which a report needs several.
    // Another thread than the first may end in the middle of a simulation.
    if (syscall(SYS_gettid) == getpid())
    {
        thread_local const Guard guard;
    }
    else
    {
        static const Guard guard;
    }
}

void
WatchNewDevices()
{
    if (!g_simulation)
    {
        g_simulation = new Simulation;
    }
    Simulation& simulation = *g_simulation;
    try
    {
        if (std::exchange(simulation.process, getpid()) != getpid())
        {
            ClaimNumber(simulation);
        }
        const uint64_t devices = CountDevices();
        if (std::exchange(simulation.devices, devices) != devices && !simulation.failed)
        {
            simulation.predictors.InstallAll();
        }
        EndSimulationAtExit();
    }
    catch (const std::exception& error)
    {
        simulation.failed = true;
        TellProblem("cannot attach: ", error.what());
    }
}

} // namespace

extern "C" const Agent qpWatchAgent{WatchNewDevices, EndSimulation};

} // namespace ns3::queueing::watch
