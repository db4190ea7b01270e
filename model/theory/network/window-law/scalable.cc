// SPDX-License-Identifier: GPL-2.0-or-later
#include "scalable.h"

#include "window-laws.h"

namespace ns3::queueing::detail
{

std::unique_ptr<WindowLaw>
MakeScalable(const Algorithm& control)
{
    return std::make_unique<ScalableLaw>(control.Get("AIFactor", 50),
                                         control.Get("MDFactor", 0.125));
}

} // namespace ns3::queueing::detail
