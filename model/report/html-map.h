// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HTML_MAP_H
#define QP_DETAIL_HTML_MAP_H

#include "map-graph.h"

#include <ostream>

namespace ns3::queueing::detail
{

/// A map with its legend, or one line that says why there is none.
void PutMap(const MapGraph& graph, std::ostream& stream);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HTML_MAP_H
