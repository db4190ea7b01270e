// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DIRECTION_RULE_H
#define QP_DETAIL_DIRECTION_RULE_H

#include "packet-headers.h"

#include <vector>

namespace ns3::queueing::detail
{

/// Tells the packets that leave one side of a link, the near one, from those that go to it.
struct DirectionRule
{
    enum class Evidence : uint8_t
    {
        NONE,   //!< Every packet counts as leaving
        STATED, //!< The near side is the one that captured
        MAC,
        HOSTS
    };

    enum class Side : uint8_t
    {
        FROM,
        TO,
        NEITHER
    };

    /// Classify for the packets that need little thought, and NEITHER for the rest.
    Side ClassifyQuickly(const PacketHeaders& packet) const
    {
        if (evidence == Evidence::MAC)
        {
            const bool from = packet.sourceMac == mac;
            return from == (packet.destinationMac == mac) ? Side::NEITHER
                   : from                                 ? Side::FROM
                                                          : Side::TO;
        }
        return evidence == Evidence::NONE ? Side::FROM : Side::NEITHER;
    }

    /// A packet for a group goes to the near side unless it comes from there.
    Side Classify(const PacketHeaders& packet) const;

    /// For hosts that the rule does not know: by which of the two examples their addresses are
    /// like.
    Side Liken(const PacketHeaders& packet) const;

    Evidence evidence{Evidence::NONE};
    uint64_t mac{0};
    std::vector<HostRange> hosts{}; //!< In order, and apart
    std::string label{};            //!< The near side for people, unless it is best named by a host
    HostAddress nearExample{};      //!< The ends of the largest conversation that fits
    HostAddress farExample{};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DIRECTION_RULE_H
