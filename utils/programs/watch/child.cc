// SPDX-License-Identifier: GPL-2.0-or-later
#include "child.h"

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace ns3::queueing::programs
{

namespace
{

[[noreturn]] void
FailToStart(const std::string& program, int error)
{
    throw std::system_error(error, std::generic_category(), "cannot run '" + program + "'");
}

pid_t
StartChild(std::vector<std::string> command,
           const std::map<std::string, std::string>& variables,
           const sigset_t& mask)
{
    std::vector<char*> arguments(command.size() + 1, nullptr);
    for (size_t i = 0; i < command.size(); ++i)
    {
        arguments[i] = command[i].data();
    }
    // A successful exec closes the pipe; a failed one sends its errno through it.
    int failure[2];
    const pid_t child = pipe2(failure, O_CLOEXEC) == 0 ? fork() : -1;
    if (child < 0)
    {
        FailToStart(command[0], errno);
    }
    int error = 0;
    if (child == 0)
    {
        // SIGKILL cannot be passed on.
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        for (const auto& [name, value] : variables)
        {
            setenv(name.c_str(), value.c_str(), 1);
        }
        sigprocmask(SIG_SETMASK, &mask, nullptr);
        execvp(arguments[0], arguments.data());
        error = errno;
        _exit(write(failure[1], &error, sizeof(error)) > 0 ? 127 : 126);
    }
    close(failure[1]);
    const bool failed = read(failure[0], &error, sizeof(error)) > 0;
    close(failure[0]);
    if (failed)
    {
        waitpid(child, nullptr, 0);
        FailToStart(command[0], error);
    }
    return child;
}

} // namespace

int
RunChild(const std::vector<std::string>& command,
         const std::map<std::string, std::string>& variables,
         const std::function<void()>& meanwhile)
{
    sigset_t awaited;
    sigset_t before;
    sigemptyset(&awaited);
    for (const int signal : {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM})
    {
        sigaddset(&awaited, signal);
    }
    // If the caller ignores SIGCHLD, the child's status would be thrown away.
    std::signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &awaited, &before);
    const pid_t child = StartChild(command, variables, before);
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0)
    {
        const timespec pause{0, 250'000'000};
        siginfo_t origin;
        const int signal = sigtimedwait(&awaited, &origin, &pause);
        // The terminal's keys reach the child by themselves.
        const bool typed = (signal == SIGINT || signal == SIGQUIT) && origin.si_code == SI_KERNEL;
        if (signal > 0 && signal != SIGCHLD && !typed)
        {
            kill(child, signal);
        }
        meanwhile();
    }
    sigprocmask(SIG_SETMASK, &before, nullptr);
    return status;
}

void
DieOfSignal(int signal)
{
    // A core file of this process would replace that of the child.
    const rlimit none{0, 0};
    setrlimit(RLIMIT_CORE, &none);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
    std::_Exit(128 + signal);
}

} // namespace ns3::queueing::programs
