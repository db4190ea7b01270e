// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROBE_MARK_H
#define QP_DETAIL_PROBE_MARK_H

#include <cstdint>

namespace ns3::queueing::detail
{

/// A probe's UDP payload starts with these four bytes, and then its place in its train.
constexpr uint32_t PROBE_MAGIC = 0x51507262;

/// How many probe senders exist in this process. While there is none, no link looks for probes.
uint32_t& ProbeSenderCount();

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PROBE_MARK_H
