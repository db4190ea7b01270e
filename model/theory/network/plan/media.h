// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_MEDIA_H
#define QP_DETAIL_MEDIA_H

#include "link-roles.h"

#include <map>

namespace ns3::queueing::detail
{

/// Calls visit(flow, link, acks) for each link of each route.
template <typename Visit>
void
ForEachCrossing(const Network& network, const Visit& visit)
{
    for (const NetworkFlow& flow : network.flows)
    {
        for (const NetworkRoute& route : flow.routes)
        {
            for (const bool acks : {false, true})
            {
                for (const uint32_t link : acks ? route.back : route.out)
                {
                    visit(flow, link, acks);
                }
            }
        }
    }
}

/// For each CSMA channel, the links on it that a flow crosses.
using Media = std::map<uint32_t, std::vector<uint32_t>>;

Media FindMedia(const Network& network);

/// Mends the roles of links on CSMA channels, which are found as if each had a
/// wire of its own.
void ShareMedia(const Network& network, const Media& media, std::vector<LinkRole>& roles);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_MEDIA_H
