// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PLAN_H
#define QP_DETAIL_PLAN_H

#include "../classes/class-book.h"
#include "media.h"

namespace ns3::queueing::detail
{

/// Flows that share queues, directly or through others, and so are solved together.
struct Component
{
    std::vector<uint32_t> links; //!< Those that are not transparent, upstream ones first
    std::vector<uint32_t> flows; //!< By the time at which they open
    bool queuesTcp{false};       //!< It has a link and a TCP flow
};

/// How a network is to be solved.
struct Plan
{
    const Network& network;
    Calendar calendar;
    std::vector<LinkRole> roles;
    std::vector<size_t> reach; //!< For each flow, how many of its links get its traffic
    std::vector<Component> components{};
    std::vector<std::unique_ptr<ClassBook>> classBooks{}; //!< By link, for the phase in hand
    Media media{};
};

/// Makes the plan, and writes into `solution` what is declined.
Plan MakePlan(const Network& network, const NetworkEffort& effort, NetworkSolution& solution);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PLAN_H
