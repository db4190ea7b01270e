// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ERROR_CHANCE_H
#define QP_DETAIL_ERROR_CHANCE_H

#include "ns3/qp-network.h"

#include <cmath>

namespace ns3::queueing::detail
{

/// The chance that a link's error model loses a frame.
inline double
GetErrorChance(const LinkState& state, double wireBytes)
{
    using Unit = LinkState::ErrorUnit;
    const double units = state.errorUnit == Unit::BIT ? 8 * wireBytes : wireBytes;
    return state.errorUnit == Unit::PACKET ? state.errorRate
                                           : -std::expm1(units * std::log1p(-state.errorRate));
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ERROR_CHANCE_H
