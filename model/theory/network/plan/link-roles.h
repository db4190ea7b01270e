// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_ROLES_H
#define QP_DETAIL_LINK_ROLES_H

#include "../fluid/ledger.h"

namespace ns3::queueing::detail
{

/// What the solver needs to know of a link before it starts.
struct LinkRole
{
    /// Whatever the flows do, no queue can stand there, so it only delays and counts.
    bool transparent{false};
    bool tcp{false};        //!< It carries TCP's data or ACKs
    bool twoWay{false};     //!< It carries both TCP's data and ACKs
    uint32_t priorities{0}; //!< A bit for each that crosses it
    double mostBps{0};      //!< A bound on its traffic
    PacketScale scale;
};

/// Bounds the traffic of each link by the links that its flows cross before and after it.
std::vector<LinkRole> FindLinkRoles(const Network& network);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_ROLES_H
