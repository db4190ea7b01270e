// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROTOCOL_H
#define QP_DETAIL_PROTOCOL_H

namespace ns3::queueing::watch
{

// What queue-predictor-watch tells the watched processes, through their environment.
constexpr const char* FOLDER_VARIABLE = "QP_WATCH_FOLDER";   //!< A private folder for the answers
constexpr const char* AGENT_VARIABLE = "QP_WATCH_AGENT";     //!< The library of agent.cc
constexpr const char* CORE_VARIABLE = "QP_WATCH_CORE";       //!< The ns-3 that the agent needs
constexpr const char* REPORT_VARIABLE = "QP_WATCH_REPORT";   //!< An absolute path, or empty
constexpr const char* DETAILS_VARIABLE = "QP_WATCH_DETAILS"; //!< Not empty for the full tables

// What they leave in the folder. A simulation claims a file named by its number, from 1, when it
// starts, and fills it with its summary when it ends.
constexpr const char* PROBLEMS_FILE = "problems"; //!< One line for each
constexpr const char* LOADED_FILE = "loaded";     //!< Exists if a process had ns-3's libraries

// ns3::Simulator::Run() and ns3::Simulator::Destroy(), as the linker names them.
#define QP_RUN_SYMBOL "_ZN3ns39Simulator3RunEv"
#define QP_DESTROY_SYMBOL "_ZN3ns39Simulator7DestroyEv"

/// What the agent exports under the name AGENT_SYMBOL. Neither function throws.
struct Agent
{
    void (*beforeRun)();
    void (*beforeDestroy)();
};

constexpr const char* AGENT_SYMBOL = "qpWatchAgent";

} // namespace ns3::queueing::watch

#endif // QP_DETAIL_PROTOCOL_H
