// SPDX-License-Identifier: GPL-2.0-or-later
#include "traffic.h"

namespace ns3::queueing::programs
{

void
AddTcpTrafficFlags(Flags&)
{
}

void
InstallTcpTraffic(const Flags&, const Bottleneck&, double)
{
    throw std::invalid_argument("TCP traffic is not available");
}

} // namespace ns3::queueing::programs
