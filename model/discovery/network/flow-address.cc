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
            // A stream would cost more than all else that describes a flow.
            std::string name;
            for (const int shift : {24, 16, 8, 0})
            {
                (name += std::to_string(address.low >> shift & 0xFF)) += shift > 0 ? "." : "";
            }
            return port == 0 ? name : name + ":" + std::to_string(port);
        }
        return port == 0 ? Text(address.ToIpv6()) : Text("[", address.ToIpv6(), "]:", port);
    };
    return nameEnd(source, sourcePort) + " > " + nameEnd(destination, destinationPort);
}

} // namespace ns3::queueing::detail
