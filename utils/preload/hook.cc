// SPDX-License-Identifier: GPL-2.0-or-later
// The library that queue-predictor-watch preloads. Every shell and tool that the program starts
// gets it too, so it needs only the C library, and loads the agent only when a simulation runs.
#include "problems.h"

#include <dlfcn.h>
#include <link.h>
#include <sys/stat.h>

namespace ns3::queueing::watch
{

[[gnu::visibility("default")]] void HookedRun() __asm__(QP_RUN_SYMBOL);
[[gnu::visibility("default")]] void HookedDestroy() __asm__(QP_DESTROY_SYMBOL);

namespace
{

using Function = void (*)();

const Agent* g_agent = nullptr;
bool g_triedAgent = false;

/// ns-3's own function, also where ns-3 came with a plug-in and is not in the global scope.
void*
FindOriginal(const char* symbol, Function hook)
{
    if (void* next = dlsym(RTLD_NEXT, symbol))
    {
        return next;
    }
    link_map* library = nullptr;
    dlinfo(dlopen(nullptr, RTLD_LAZY), RTLD_DI_LINKMAP, &library);
    for (; library; library = library->l_next)
    {
        void* handle = dlopen(library->l_name, RTLD_LAZY | RTLD_NOLOAD);
        void* found = handle ? dlsym(handle, symbol) : nullptr;
        if (found && found != reinterpret_cast<void*>(hook))
        {
            return found;
        }
    }
    TellProblem("the program calls ns-3's simulator, but has not loaded it");
    std::abort();
}

bool
IsSameFile(const char* one, const char* other)
{
    struct stat first;
    struct stat second;
    return stat(one, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/// Null if it cannot be loaded. Two builds of ns-3 in one process would corrupt each other.
const Agent*
LoadAgent(void* originalRun)
{
    const char* agent = std::getenv(AGENT_VARIABLE);
    const char* core = std::getenv(CORE_VARIABLE);
    Dl_info used;
    if (!agent || !core || dladdr(originalRun, &used) == 0)
    {
        return nullptr;
    }
    if (!IsSameFile(used.dli_fname, core))
    {
        TellProblem("cannot attach: the program uses another release or build of ns-3 (",
                    used.dli_fname,
                    ") than this module (",
                    core,
                    "); build the module with the program's ns-3");
        return nullptr;
    }
    void* library = dlopen(agent, RTLD_NOW);
    void* entry = library ? dlsym(library, AGENT_SYMBOL) : nullptr;
    if (!entry)
    {
        TellProblem("cannot attach: the module does not load into the program: ", dlerror());
    }
    return static_cast<const Agent*>(entry);
}

[[gnu::constructor]] void
NoteWhetherNs3IsLoaded()
{
    if (!dlsym(RTLD_NEXT, QP_RUN_SYMBOL))
    {
        dlerror(); // The program must not find this failure in the place of its own.
    }
    else if (std::FILE* file = OpenInFolder(LOADED_FILE))
    {
        std::fclose(file);
    }
}

} // namespace

void
HookedRun()
{
    void* original = FindOriginal(QP_RUN_SYMBOL, HookedRun);
    if (!g_triedAgent)
    {
        g_triedAgent = true;
        g_agent = LoadAgent(original);
    }
    if (g_agent)
    {
        g_agent->beforeRun();
    }
    reinterpret_cast<Function>(original)();
}

void
HookedDestroy()
{
    if (g_agent)
    {
        g_agent->beforeDestroy();
    }
    reinterpret_cast<Function>(FindOriginal(QP_DESTROY_SYMBOL, HookedDestroy))();
}

} // namespace ns3::queueing::watch
