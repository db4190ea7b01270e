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

/// The hops from each box to the nearest of some; SIZE_MAX where no path leads.
std::vector<size_t>
CountHops(const Neighbours& neighbours, std::vector<size_t> reached)
{
    std::vector<size_t> hops(neighbours.size(), SIZE_MAX);
    for (const size_t box : reached)
    {
        hops[box] = 0;
    }
    for (size_t next = 0; next < reached.size(); ++next)
    {
        const size_t box = reached[next];
        for (const size_t other : neighbours[box])
        {
            if (hops[other] == SIZE_MAX)
            {
                hops[other] = hops[box] + 1;
                reached.push_back(other);
            }
        }
    }
    return hops;
}

/// The hops from each box to the nearest host, if every line joins two tiers, as in a fat tree.
std::vector<size_t>
FindTiers(const MapGraph& graph, const Neighbours& neighbours)
{
    std::vector<size_t> hosts;
    for (size_t i = 0; i < neighbours.size(); ++i)
    {
        if (neighbours[i].size() == 1)
        {
            hosts.push_back(i);
        }
    }
    const std::vector<size_t> tiers = CountHops(neighbours, hosts);
    const bool level = std::any_of(graph.lines.begin(), graph.lines.end(), [&](const auto& line) {
        return tiers[line.from] == tiers[line.to];
    });
    return level ? std::vector<size_t>{} : tiers;
}

/// The hops from the box of a tree that lies farthest before the worst link.
std::vector<size_t>
CountHopsFromStart(const MapGraph& graph, const Neighbours& neighbours)
{
    const MapGraph::Line& worst = graph.lines.front();
    const std::vector<size_t> toTail = CountHops(neighbours, {worst.from});
    const std::vector<size_t> toHead = CountHops(neighbours, {worst.to});
    size_t start = worst.from;
    for (size_t i = 0; i < neighbours.size(); ++i)
    {
        start = toTail[i] < toHead[i] && toTail[i] > toTail[start] ? i : start;
    }
    return CountHops(neighbours, {start});
}

/// Makes every tier as wide as the map, since Graphviz packs them and their lines would lie flat.
void
SpreadTiers(const std::vector<size_t>& tiers, const std::vector<MapPoint>& sizes, MapLayout& layout)
{
    std::map<size_t, std::vector<size_t>> rows;
    std::map<size_t, double> filled;
    double width = 0;
    for (size_t i = 0; i < tiers.size(); ++i)
    {
        rows[tiers[i]].push_back(i);
        filled[tiers[i]] += sizes[i].x;
        const double gap = sizes.size() > MOST_ROOMY_BOXES ? 4 : 50;
        width =
            std::max(width, filled[tiers[i]] + gap * static_cast<double>(rows[tiers[i]].size()));
    }
    for (auto& [tier, row] : rows)
    {
        std::sort(row.begin(), row.end(), [&](size_t a, size_t b) {
            return layout.centres[a].x < layout.centres[b].x;
        });
        const double gap = (width - filled[tier]) / static_cast<double>(row.size());
        double x = 0;
        for (const size_t box : row)
        {
            layout.centres[box].x = x + (gap + sizes[box].x) / 2;
            x += gap + sizes[box].x;
        }
    }
}

/// A tree runs from left to right with its data, tiers stand on their hosts, and a mesh spreads.
std::string
MakeDotScript(const MapGraph& graph,
              const std::vector<MapPoint>& sizes,
              const std::vector<size_t>& tiers)
{
    const Neighbours neighbours = graph.ListNeighbours();
    const bool forest = IsForest(neighbours);
    const std::vector<size_t> hops = CountHopsFromStart(graph, neighbours);
    std::string script = Text(
        "strict digraph {\n",
        forest          ? "rankdir=LR; ranksep=1.9; nodesep=0.5"
        : tiers.empty() ? "layout=neato; overlap=scale; sep=\"+8\"; pack=20"
                        : "ranksep=1.7",
        "; splines=false; nslimit=20\nnode [shape=box, fixedsize=true, label=\"\"]\nedge [len=",
        sizes.size() > MOST_UNFOLDED_BOXES ? 1.2 : 2.0,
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
        bool forward = line.carriesData || !graph.boxes[line.to].medium;
        if (!tiers.empty())
        {
            forward = tiers[line.from] > tiers[line.to];
        }
        else if (neighbours[line.from].size() > 1 && neighbours[line.to].size() > 1)
        {
            forward = hops[line.from] <= hops[line.to]; // a chain stays straight under two-way data
        }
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
    double height = 0;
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
            height = point.y;
        }
        else if (words[0] == "node" && words[1] == Text(layout.centres.size()))
        {
            layout.centres.push_back({point.x, height - point.y});
        }
    }
    return layout.centres.size() == boxes
               ? layout
               : MapLayout{{}, "There is no map, because Graphviz did not place every node."};
}

} // namespace

MapLayout
LayOutMap(const MapGraph& graph, const std::vector<MapPoint>& sizes)
{
    const ScratchFolder scratch;
    const std::string& folder = scratch.GetPath();
    const Neighbours neighbours = graph.ListNeighbours();
    const std::vector<size_t> tiers =
        IsForest(neighbours) ? std::vector<size_t>{} : FindTiers(graph, neighbours);
    WriteWholeFile(folder + "/map.dot", MakeDotScript(graph, sizes, tiers));
    const int status = RunProcess({"dot", "-Tplain", "-omap.txt", "map.dot"},
                                  folder,
                                  folder + "/log",
                                  false,
                                  MOST_LAYOUT_SECONDS);
    if (status == 0)
    {
        MapLayout layout = ReadPlainLayout(ReadWholeFile(folder + "/map.txt"), sizes.size());
        if (layout.problem.empty())
        {
            SpreadTiers(tiers, sizes, layout);
        }
        return layout;
    }
    return {{},
            status == NOT_FOUND_STATUS
                ? "Install Graphviz (Debian: graphviz) to get a map of the network."
            : status == TIMED_OUT_STATUS
                ? Text("There is no map, because Graphviz took over ", MOST_LAYOUT_SECONDS, " s.")
                : Text("There is no map, because Graphviz failed with status ", status, ".")};
}

} // namespace ns3::queueing::detail
