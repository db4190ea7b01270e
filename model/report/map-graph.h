// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_MAP_GRAPH_H
#define QP_DETAIL_MAP_GRAPH_H

#include "ns3/qp-link-report.h"
#include "ns3/qp-network.h"

#include <functional>

namespace ns3::queueing::detail
{

/// With more boxes than this, hosts that hang on one node share a box.
constexpr size_t MOST_UNFOLDED_BOXES = 16;
/// A map of more boxes than this is dense: its boxes are small, and it has fewer labels.
constexpr size_t MOST_ROOMY_BOXES = 40;
/// A map that still has more boxes or lines than these shows only its worst links.
constexpr size_t MOST_MAP_BOXES = 200;
constexpr size_t MOST_MAP_LINES = 600;
constexpr size_t WORST_MAP_LINKS = 40;

/// What the map shows of a link.
struct MapFigures
{
    size_t rank{SIZE_MAX};               //!< 0 for the worst link
    std::optional<double> waitSeconds{}; //!< Measured, or else predicted
    std::optional<Verdict> verdict{};    //!< Absent if nothing was compared
    bool notable{false};                 //!< It gets a line and a label of its own
    std::string anchor{};                //!< Of its place on the page; empty if it has none
};

/// The boxes and lines of a map, before they have places.
struct MapGraph
{
    /// A node, several hosts, or a shared medium.
    struct Box
    {
        uint32_t id;     //!< Of the first node, or of the channel
        bool medium;     //!< A CSMA channel
        size_t count{1}; //!< More than 1 for hosts that share the box
    };

    /// One direction of a link, which also stands for the quieter ones between the same boxes.
    struct Line
    {
        size_t from;             //!< A position in `boxes`
        size_t to;               //!< Likewise
        const NetworkLink* link; //!< The worst of them
        MapFigures figures;      //!< Of that link
        bool carriesData;        //!< A flow's data takes it, not only ACKs
        size_t count{1};         //!< The links that it stands for
    };

    std::vector<Box> boxes;
    std::vector<Line> lines; //!< The worst first
    bool cut{false};         //!< Only the worst links are there
    size_t endless{0};       //!< Links whose far end is unknown, which are left out

    /// For each box, those that a line joins it to, each once.
    std::vector<std::vector<size_t>> ListNeighbours() const;
};

/// The network must outlive the result.
MapGraph MakeMapGraph(const Network& network,
                      const std::function<MapFigures(const std::string& name)>& figuresOf);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_MAP_GRAPH_H
