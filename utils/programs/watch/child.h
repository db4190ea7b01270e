// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CHILD_H
#define QP_DETAIL_CHILD_H

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ns3::queueing::programs
{

/**
 * Runs a command with this process's standard streams and with more variables in its environment,
 * and gives its status as waitpid does. Signals sent to this process go on to the command.
 * `meanwhile` is called a few times a second. Throws std::runtime_error if it cannot be started.
 */
int RunChild(const std::vector<std::string>& command,
             const std::map<std::string, std::string>& variables,
             const std::function<void()>& meanwhile);

/// Ends this process by the signal that ended a child.
[[noreturn]] void DieOfSignal(int signal);

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_CHILD_H
