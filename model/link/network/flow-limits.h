// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLOW_LIMITS_H
#define QP_DETAIL_FLOW_LIMITS_H

#include <cstddef>

namespace ns3::queueing::detail
{

/// Connections and other flows beyond this number are lumped together by their two hosts.
constexpr size_t MOST_FLOWS = 20000;

/// The first flows keep their congestion window, and more stretches of demand.
constexpr size_t DETAILED_FLOWS = 100;

/// The stretches of demand that a flow keeps.
constexpr size_t
GetMostStretches(bool detailed)
{
    return detailed ? 4096 : 256;
}

/// The warning of a flow that had more.
constexpr const char* COARSE_DEMAND = "it has too many bursts to keep, so close ones are joined";

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLOW_LIMITS_H
