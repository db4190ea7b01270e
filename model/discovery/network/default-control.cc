// SPDX-License-Identifier: GPL-2.0-or-later
#include "default-control.h"

#include "ns3/type-id.h"

namespace ns3::queueing::detail
{

std::string
ReadDefaultControl()
{
    TypeId protocol;
    TypeId::AttributeInformation info;
    if (!TypeId::LookupByNameFailSafe("ns3::TcpL4Protocol", &protocol) ||
        !protocol.LookupAttributeByName("SocketType", &info) ||
        info.initialValue == info.originalInitialValue)
    {
        return "";
    }
    return info.initialValue->SerializeToString(info.checker);
}

} // namespace ns3::queueing::detail
