// SPDX-License-Identifier: GPL-2.0-or-later
#include "probe-mark.h"

namespace ns3::queueing::detail
{

uint32_t&
ProbeSenderCount()
{
    static uint32_t count = 0;
    return count;
}

} // namespace ns3::queueing::detail
