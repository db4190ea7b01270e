// SPDX-License-Identifier: GPL-2.0-or-later
#include "flow-address.h"

#include "../../common/text.h"

namespace ns3::queueing::detail
{

std::string
FlowAddress::GetName() const
{
    const auto nameEnd = [](const IpAddress& address, uint16_t port) {
        if (address.IsIpv4())
        {
            return port == 0 ? Text(address.ToIpv4()) : Text(address.ToIpv4(), ":", port);
        }
        return port == 0 ? Text(address.ToIpv6()) : Text("[", address.ToIpv6(), "]:", port);
    };
    return nameEnd(source, sourcePort) + " > " + nameEnd(destination, destinationPort);
}

} // namespace ns3::queueing::detail
