// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OBSTACLES_H
#define QP_DETAIL_OBSTACLES_H

#include "../../../common/causes.h"
#include "media.h"

namespace ns3::queueing::detail
{

/// Writes into a solution what is not understood of each link and flow itself.
void FindOwnObstacles(const Network& network,
                      const std::vector<LinkRole>& roles,
                      NetworkSolution& solution);

/**
 * Declines all that a declined link or flow bears on: the flows that cross such a link, and the
 * links of such a flow, with all that share their CSMA channel. A link at which nothing queues
 * passes nothing on, and UDP acts only downstream. Returns, for each flow, how many of its links
 * can still be given its traffic.
 */
std::vector<size_t> SpreadObstacles(const Network& network,
                                    const std::vector<LinkRole>& roles,
                                    const Media& media,
                                    NetworkSolution& solution);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OBSTACLES_H
