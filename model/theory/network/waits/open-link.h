// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OPEN_LINK_H
#define QP_DETAIL_OPEN_LINK_H

#include "../fluid/ledger.h"
#include "feed-tree.h"

#include <optional>

namespace ns3::queueing::detail
{

/// The solution for a link whose traffic all ignores loss.
struct OpenLink
{
    /// What one flow meets there.
    struct Passage
    {
        double packets{0}; //!< Offered
        double kept{0};
        double keptByFluid{0}; //!< What a fluid would keep of them
        double packetWait{0};  //!< On top of the fluid's, summed over those kept
        double delay{0};       //!< The whole wait and the service, likewise
        double leastWait{UNLIMITED};
        double mostWait{0};
        bool fragmented{false};
    };

    LinkCourse course;
    std::vector<Passage> passages; //!< By visit
    /// No fluid stands there, or only that of one flow, so the links behind it still see the
    /// demand.
    bool clear{true};
    bool nearsDrops{false}; //!< Chance often fills the queue to where a disc may drop early
};

/**
 * Follows the fluid from one change of the demand to the next, and adds the wait at the scale of
 * packets to it. Gives nothing if random flows are fragmented, if flows outrun a link before, or if
 * it would take more than `workLeft`.
 */
std::optional<OpenLink> SolveOpenLink(const Network& network,
                                      const NetworkLink& link,
                                      const std::vector<Visit>& visits,
                                      const Calendar& calendar,
                                      CatchUpCache& cache,
                                      double& workLeft);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OPEN_LINK_H
