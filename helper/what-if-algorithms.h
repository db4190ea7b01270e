// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WHAT_IF_ALGORITHMS_H
#define QP_DETAIL_WHAT_IF_ALGORITHMS_H

#include "what-if-change.h"

namespace ns3::queueing::detail
{

/// The disc that a change names, with ns-3's default attributes; absent for "none".
std::optional<NetworkDisc> MakeDefaultDisc(const NetworkChange& change);

/// The congestion control that a change names, with ns-3's default attributes.
Algorithm MakeDefaultControl(const NetworkChange& change);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WHAT_IF_ALGORITHMS_H
