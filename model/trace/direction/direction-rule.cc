// SPDX-License-Identifier: GPL-2.0-or-later
#include "direction-rule.h"

#include <algorithm>

namespace ns3::queueing::detail
{

DirectionRule::Side
DirectionRule::Classify(const PacketHeaders& packet) const
{
    bool from = true;
    bool to = false;
    if (evidence == Evidence::STATED)
    {
        return packet.way == PacketEnds::Way::OUT  ? Side::FROM
               : packet.way == PacketEnds::Way::IN ? Side::TO
                                                   : Side::NEITHER;
    }
    if (evidence == Evidence::MAC)
    {
        from = packet.sourceMac == mac;
        to = packet.destinationMac == mac;
    }
    else if (evidence == Evidence::HOSTS)
    {
        const auto isNear = [this](const HostAddress& host) {
            const auto range =
                std::partition_point(hosts.begin(), hosts.end(), [&](const HostRange& r) {
                    return r.last < host;
                });
            return range != hosts.end() && !(host < range->first);
        };
        from = isNear(packet.source);
        to = isNear(packet.destination);
    }
    if (from != to)
    {
        return from ? Side::FROM : Side::TO;
    }
    return !packet.IsForGroup() ? Side::NEITHER : from ? Side::FROM : Side::TO;
}

DirectionRule::Side
DirectionRule::Liken(const PacketHeaders& packet) const
{
    if (evidence != Evidence::HOSTS || !farExample.IsKnown() || packet.source == packet.destination)
    {
        return Side::NEITHER;
    }
    if (packet.destination == farExample || packet.source == farExample)
    {
        return packet.source == farExample ? Side::TO : Side::FROM;
    }
    const auto nearness = [this](const HostAddress& host) {
        const bool alike = host.GetFamily() != HostAddress::Family::NAME &&
                           host.GetFamily() == nearExample.GetFamily() &&
                           host.GetFamily() == farExample.GetFamily();
        return alike ? host.CountCommonBits(nearExample) - host.CountCommonBits(farExample) : 0;
    };
    const int source = nearness(packet.source);
    return source * nearness(packet.destination) >= 0 ? Side::NEITHER
           : source > 0                               ? Side::FROM
                                                      : Side::TO;
}

} // namespace ns3::queueing::detail
