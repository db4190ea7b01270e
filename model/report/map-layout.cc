// SPDX-License-Identifier: GPL-2.0-or-later
#include "map-layout.h"

#include "../common/text.h"
#include "atomic-file.h"
#include "process.h"

#include <algorithm>
#include <numeric>

namespace ns3::queueing::detail
{

namespace
{

constexpr unsigned MOST_LAYOUT_SECONDS = 10;
constexpr double PIXELS_PER_INCH = 72;

using Neighbours = std::vector<std::vector<size_t>>;

/// Whether no path leads round in a circle, as in a dumbbell, a star or a chain.
bool
IsForest(const Neighbours& neighbours)
{
    std::vector<size_t> parts(neighbours.size());
    std::iota(parts.begin(), parts.end(), 0);
    for (size_t i = 0; i < neighbours.size(); ++i)
    {
        for (const size_t other : neighbours[i])
        {
            if (other > i && parts[other] == parts[i])
            {
                return false;
            }
            if (other > i)
            {
                std::replace(parts.begin(), parts.end(), size_t{parts[other]}, size_t{parts[i]});
            }
        }
    }
    return true;
}

/// The hops from each box to the nearest host, if every line joins two tiers, as in a fat tree.
std::vector<size_t>
FindTiers(const Neighbours& neighbours)
{
    std::vector<size_t> tiers(neighbours.size(), SIZE_MAX);
    std::vector<size_t> reached;
    for (size_t i = 0; i < neighbours.size(); ++i)
    {
        if (neighbours[i].size() == 1)
        {
            tiers[i] = 0;
            reached.push_back(i);
        }
    }
    for (size_t next = 0; next < reached.size(); ++next)
    {
        const size_t box = reached[next];
        for (const size_t other : neighbours[box])
        {
            if (tiers[other] == tiers[box])
            {
                return {};
            }
            if (tiers[other] == SIZE_MAX)
            {
                tiers[other] = tiers[box] + 1;
                reached.push_back(other);
            }
        }
    }
    return reached.size() == tiers.size() ? tiers : std::vector<size_t>{};
}

/// A tree runs from left to right with its data, tiers stand on their hosts, and a mesh spreads.
std::string
MakeDotScript(const MapGraph& graph, const std::vector<MapPoint>& sizes)
{
    const Neighbours neighbours = graph.ListNeighbours();
    const bool forest = IsForest(neighbours);
    const std::vector<size_t> tiers = forest ? std::vector<size_t>{} : FindTiers(neighbours);
    std::string script = Text(
        "strict digraph {\n",
        forest          ? "rankdir=LR; ranksep=1.9; nodesep=0.35"
        : tiers.empty() ? "layout=neato; overlap=scale; sep=\"+8\"; pack=20"
                        : "ranksep=1.4; nodesep=0.04",
        "; splines=false; nslimit=20\nnode [shape=box, fixedsize=true, label=\"\"]\nedge [len=",
        sizes.size() > MOST_UNFOLDED_BOXES ? 1.2 : 2.4,
        "]\n");
    for (size_t i = 0; i < sizes.size(); ++i)
    {
        script += Text(i,
                       " [width=",
                       sizes[i].x / PIXELS_PER_INCH,
                       ", height=",
                       sizes[i].y / PIXELS_PER_INCH,
                       "]\n");
    }
    std::map<std::pair<size_t, size_t>, bool> rising;
    for (const MapGraph::Line& line : graph.lines)
    {
        // Hosts that only receive from a shared medium go behind it.
        const bool forward = tiers.empty() ? line.carriesData || !graph.boxes[line.to].medium
                                           : tiers[line.from] > tiers[line.to];
        rising.emplace(std::minmax(line.from, line.to), forward == (line.from < line.to));
    }
    for (const auto& [ends, up] : rising)
    {
        script += Text(up ? ends.first : ends.second, " -> ", up ? ends.second : ends.first, "\n");
    }
    return script + "}\n";
}

/// Reads the lines "graph SCALE WIDTH HEIGHT" and "node NAME X Y" of Graphviz's plain format.
MapLayout
ReadPlainLayout(const std::string& text, size_t boxes)
{
    MapLayout layout;
    for (const std::string& line : Split(text, '\n'))
    {
        const std::vector<std::string> words = Split(line, ' ');
        if (words.size() < 4)
        {
            continue;
        }
        const MapPoint point{ParseNumber(words[2]).value_or(0) * PIXELS_PER_INCH,
                             ParseNumber(words[3]).value_or(0) * PIXELS_PER_INCH};
        if (words[0] == "graph")
        {
            layout.size = point;
        }
        else if (words[0] == "node" && words[1] == Text(layout.centres.size()))
        {
            layout.centres.push_back({point.x, layout.size.y - point.y});
        }
    }
    return layout.centres.size() == boxes
               ? layout
               : MapLayout{{}, {}, "There is no map, because Graphviz did not place every node."};
}

} // namespace

MapLayout
LayOutMap(const MapGraph& graph, const std::vector<MapPoint>& sizes)
{
    const ScratchFolder scratch;
    const std::string& folder = scratch.GetPath();
    WriteWholeFile(folder + "/map.dot", MakeDotScript(graph, sizes));
    const int status = RunProcess({"dot", "-Tplain", "-omap.txt", "map.dot"},
                                  folder,
                                  folder + "/log",
                                  false,
                                  MOST_LAYOUT_SECONDS);
    if (status == 0)
    {
        return ReadPlainLayout(ReadWholeFile(folder + "/map.txt"), sizes.size());
    }
    return {{},
            {},
            status == NOT_FOUND_STATUS
                ? "Install Graphviz (Debian: graphviz) to get a map of the network."
            : status == TIMED_OUT_STATUS
                ? Text("There is no map, because Graphviz took over ", MOST_LAYOUT_SECONDS, " s.")
                : Text("There is no map, because Graphviz failed with status ", status, ".")};
}

} // namespace ns3::queueing::detail
