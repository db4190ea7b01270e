// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SETTINGS_H
#define QP_DETAIL_SETTINGS_H

#include "text.h"

#include <stdexcept>
#include <string>

namespace ns3::queueing::detail
{

/**
 * Runs the checks of an object's attributes, and puts the object's name before a refusal.
 *
 * A bad setting throws std::invalid_argument, from Install where the setting is known by then and
 * otherwise at time 0 of the run. Left uncaught it ends a script with its message, as
 * NS_FATAL_ERROR would; the programs catch it and exit with 2.
 */
template <typename Checks>
void
CheckSettings(const std::string& owner, Checks checks)
{
    try
    {
        checks();
    }
    catch (const std::invalid_argument& error)
    {
        throw std::invalid_argument(owner + ": " + error.what());
    }
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SETTINGS_H
