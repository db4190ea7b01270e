// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"

#include "window-laws.h"

namespace ns3::queueing::detail
{

std::unique_ptr<WindowLaw>
MakeNewReno(const Algorithm& /* control */)
{
    return std::make_unique<NewRenoLaw>();
}

} // namespace ns3::queueing::detail
