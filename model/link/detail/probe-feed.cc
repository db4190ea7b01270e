// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-feed.h"

namespace ns3::queueing::detail
{

std::unique_ptr<LinkFeed>
MakeProbeFeed(Ptr<QueuePredictor>, Ptr<PointToPointNetDevice>)
{
    return nullptr;
}

} // namespace ns3::queueing::detail
