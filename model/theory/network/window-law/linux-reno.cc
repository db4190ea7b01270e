// SPDX-License-Identifier: GPL-2.0-or-later
#include "linux-reno.h"

#include "window-laws.h"

namespace ns3::queueing::detail
{

std::unique_ptr<WindowLaw>
MakeLinuxReno(const Algorithm& control)
{
    return std::make_unique<LinuxRenoLaw>(control);
}

} // namespace ns3::queueing::detail
