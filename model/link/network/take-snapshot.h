// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TAKE_SNAPSHOT_H
#define QP_DETAIL_TAKE_SNAPSHOT_H

#include "flow-table.h"
#include "network-watch.h"

namespace ns3::queueing::detail
{

/// Describes the links and flows of a table as they stand. It touches no node or device.
NetworkSnapshot TakeSnapshot(FlowTable& table, double seconds);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TAKE_SNAPSHOT_H
