// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-link-description.h"

#include <cmath>

namespace ns3::queueing
{

double
LinkDescription::GetServiceSeconds(uint32_t bytes) const
{
    const double exact = bytes * 8.0 / rateBps;
    if (tickSeconds <= 0)
    {
        return exact + gapSeconds;
    }
    return std::floor(exact / tickSeconds + (roundsDown ? 1e-6 : 0.5)) * tickSeconds + gapSeconds;
}

} // namespace ns3::queueing
