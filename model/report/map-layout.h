// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_MAP_LAYOUT_H
#define QP_DETAIL_MAP_LAYOUT_H

#include "map-graph.h"

namespace ns3::queueing::detail
{

/// A place or a size in a map, in pixels to the right and down.
struct MapPoint
{
    double x{0};
    double y{0};
};

/// Where the boxes of a map go.
struct MapLayout
{
    std::vector<MapPoint> centres; //!< One for each box, or none
    std::string problem;           //!< Why there are none
};

/**
 * Has Graphviz place boxes of the given sizes, for straight lines between them. It is given only
 * numbers, so no name can be taken for its markup. It is ended after 10 s. The graph must have a
 * line.
 */
MapLayout LayOutMap(const MapGraph& graph, const std::vector<MapPoint>& sizes);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_MAP_LAYOUT_H
