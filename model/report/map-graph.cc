// SPDX-License-Identifier: GPL-2.0-or-later
#include "map-graph.h"

#include <algorithm>
#include <set>

namespace ns3::queueing::detail
{

namespace
{

/// A line for every link, the worst first.
MapGraph
MakeFullGraph(const Network& network,
              const std::function<MapFigures(const std::string&)>& figuresOf)
{
    std::set<uint32_t> withData;
    for (const NetworkFlow& flow : network.flows)
    {
        for (const NetworkRoute& route : flow.routes)
        {
            withData.insert(route.out.begin(), route.out.end());
        }
    }
    MapGraph graph;
    std::map<std::pair<uint32_t, bool>, size_t> positions;
    const auto boxOf = [&](uint32_t id, bool medium) {
        const auto [entry, isNew] = positions.emplace(std::pair(id, medium), graph.boxes.size());
        if (isNew)
        {
            graph.boxes.push_back({id, medium});
        }
        return entry->second;
    };
    for (uint32_t i = 0; i < network.links.size(); ++i)
    {
        const NetworkLink& link = network.links[i];
        if (!link.medium && link.fromNode == link.toNode)
        {
            ++graph.endless;
            continue;
        }
        graph.lines.push_back({boxOf(link.fromNode, false),
                               boxOf(link.medium.value_or(link.toNode), link.medium.has_value()),
                               &link,
                               figuresOf(link.name),
                               withData.count(i) > 0});
    }
    std::stable_sort(graph.lines.begin(), graph.lines.end(), [](const auto& a, const auto& b) {
        return std::tuple(a.figures.rank, !a.carriesData) <
               std::tuple(b.figures.rank, !b.carriesData);
    });
    return graph;
}

/// Hosts on one node go into one box, unless their link is notable. Senders get a box apart where
/// there is room.
void
FoldHosts(MapGraph& graph)
{
    const auto neighbours = graph.ListNeighbours();
    std::vector<bool> notable(graph.boxes.size());
    std::vector<bool> sends(graph.boxes.size());
    for (const MapGraph::Line& line : graph.lines)
    {
        if (line.figures.notable)
        {
            notable[line.from] = true;
            notable[line.to] = true;
        }
        sends[line.from] = sends[line.from] || line.carriesData;
    }
    const auto inner = std::count_if(neighbours.begin(), neighbours.end(), [](const auto& others) {
        return others.size() > 1;
    });
    const bool room = 3 * static_cast<size_t>(inner) <= MOST_ROOMY_BOXES;
    std::map<std::pair<size_t, bool>, size_t> groups;
    std::vector<size_t> target(graph.boxes.size());
    for (size_t i = 0; i < graph.boxes.size(); ++i)
    {
        target[i] = i;
        if (neighbours[i].size() == 1 && !notable[i] && !graph.boxes[i].medium)
        {
            target[i] =
                groups.emplace(std::pair(neighbours[i][0], room && sends[i]), i).first->second;
            graph.boxes[target[i]].count += target[i] == i ? 0 : 1;
        }
    }
    for (MapGraph::Line& line : graph.lines)
    {
        line.from = target[line.from];
        line.to = target[line.to];
    }
}

void
JoinQuietLines(MapGraph& graph)
{
    std::vector<MapGraph::Line> kept;
    std::map<std::pair<size_t, size_t>, size_t> first;
    for (const MapGraph::Line& line : graph.lines)
    {
        const auto [entry, isNew] = first.emplace(std::minmax(line.from, line.to), kept.size());
        if (isNew || line.figures.notable)
        {
            kept.push_back(line);
        }
        else
        {
            ++kept[entry->second].count;
        }
    }
    graph.lines = std::move(kept);
}

void
DropLoneBoxes(MapGraph& graph)
{
    std::vector<size_t> positions(graph.boxes.size(), SIZE_MAX);
    for (const MapGraph::Line& line : graph.lines)
    {
        positions[line.from] = 0;
        positions[line.to] = 0;
    }
    std::vector<MapGraph::Box> kept;
    for (size_t i = 0; i < positions.size(); ++i)
    {
        if (positions[i] == 0)
        {
            positions[i] = kept.size();
            kept.push_back(graph.boxes[i]);
        }
    }
    graph.boxes = std::move(kept);
    for (MapGraph::Line& line : graph.lines)
    {
        line.from = positions[line.from];
        line.to = positions[line.to];
    }
}

} // namespace

std::vector<std::vector<size_t>>
MapGraph::ListNeighbours() const
{
    std::vector<std::vector<size_t>> neighbours(boxes.size());
    std::set<std::pair<size_t, size_t>> seen;
    for (const Line& line : lines)
    {
        if (seen.emplace(std::minmax(line.from, line.to)).second)
        {
            neighbours[line.from].push_back(line.to);
            neighbours[line.to].push_back(line.from);
        }
    }
    return neighbours;
}

MapGraph
MakeMapGraph(const Network& network, const std::function<MapFigures(const std::string&)>& figuresOf)
{
    MapGraph graph = MakeFullGraph(network, figuresOf);
    if (graph.boxes.size() > MOST_UNFOLDED_BOXES)
    {
        FoldHosts(graph);
    }
    JoinQuietLines(graph);
    DropLoneBoxes(graph);
    if (graph.boxes.size() > MOST_MAP_BOXES || graph.lines.size() > MOST_MAP_LINES)
    {
        graph.cut = true;
        graph.lines.resize(std::min(graph.lines.size(), WORST_MAP_LINKS));
        DropLoneBoxes(graph);
    }
    return graph;
}

} // namespace ns3::queueing::detail
