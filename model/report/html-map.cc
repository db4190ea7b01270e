// SPDX-License-Identifier: GPL-2.0-or-later
#include "html-map.h"

#include "../common/text.h"
#include "html-parts.h"
#include "map-layout.h"

#include <array>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

constexpr double MAP_MARGIN = 16;
constexpr double LETTER_WIDTH = 7.3; // of a monospaced font of 12 pixels
constexpr double LABEL_LINE_HEIGHT = 15;
constexpr size_t MOST_LABEL_LETTERS = 16;
constexpr size_t MOST_DENSE_LABELS = 5;

/// Waits by powers of ten. A longer wait is both darker and thicker, so colour is not needed.
struct WaitStyle
{
    const char* colour;
    double width;
};

constexpr std::array<WaitStyle, 5> WAIT_STYLES{
    {{"#c5cad0", 1}, {"#8fb3cc", 1.3}, {"#e69f00", 2.8}, {"#c8500a", 4.5}, {"#6a1452", 7}}};

/// The wait from which a line is the darkest. It is 1 ms at least, so an idle network looks idle.
double
FindTopWait(const MapGraph& graph)
{
    double longest = 1e-3;
    for (const MapGraph::Line& line : graph.lines)
    {
        longest = std::max(longest, line.figures.waitSeconds.value_or(0));
    }
    return std::pow(10, std::floor(std::log10(longest)));
}

size_t
ChooseWaitStyle(const std::optional<double>& wait, double top)
{
    return !wait ? 0 : *wait >= top ? 4 : *wait >= top / 10 ? 3 : *wait >= top / 100 ? 2 : 1;
}

std::string
Pixels(double value)
{
    return Text(std::round(value * 10) / 10);
}

std::string
DrawStroke(MapPoint from, MapPoint to, size_t style, bool differs)
{
    return Text("<path d=\"M",
                Pixels(from.x),
                " ",
                Pixels(from.y),
                "L",
                Pixels(to.x),
                " ",
                Pixels(to.y),
                "\" stroke=\"",
                WAIT_STYLES.at(style).colour,
                "\" stroke-width=\"",
                std::max(WAIT_STYLES.at(style).width, differs ? 2.0 : 0.0),
                differs      ? "\" stroke-dasharray=\"9 4"
                : style == 0 ? "\" stroke-dasharray=\"2 3"
                             : "",
                "\"/>");
}

bool
StartsLetter(char byte)
{
    return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80;
}

/// Cut between the letters of UTF-8.
std::string
ShortenForLabel(const std::string& name)
{
    size_t letters = 0;
    for (size_t i = 0; i < name.size(); ++i)
    {
        if (StartsLetter(name[i]) && ++letters > MOST_LABEL_LETTERS)
        {
            return name.substr(0, i) + "…";
        }
    }
    return name;
}

/// Lines of text in a rectangle: a box, or the label of a line.
struct MapPlate
{
    std::vector<std::string> text;
    MapPoint centre{};

    MapPoint GetSize() const
    {
        std::ptrdiff_t letters = 2;
        for (const std::string& line : text)
        {
            letters = std::max(letters, std::count_if(line.begin(), line.end(), StartsLetter));
        }
        return {static_cast<double>(letters) * LETTER_WIDTH + 7,
                static_cast<double>(text.size()) * LABEL_LINE_HEIGHT + 6};
    }

    double GetOverlap(const MapPlate& other) const
    {
        const MapPoint a = GetSize();
        const MapPoint b = other.GetSize();
        return std::max(0.0, (a.x + b.x) / 2 + 2 - std::abs(centre.x - other.centre.x)) *
               std::max(0.0, (a.y + b.y) / 2 + 2 - std::abs(centre.y - other.centre.y));
    }

    /// Where a line from the centre in a direction leaves the rectangle.
    double GetReach(MapPoint direction) const
    {
        const MapPoint size = GetSize();
        return 0.5 / std::max(std::abs(direction.x) / size.x, std::abs(direction.y) / size.y);
    }

    std::string Draw(const std::string& style, double radius) const
    {
        const MapPoint size = GetSize();
        double y = centre.y - size.y / 2;
        std::string svg = Text("<g class=\"",
                               style,
                               "\"><rect x=\"",
                               Pixels(centre.x - size.x / 2),
                               "\" y=\"",
                               Pixels(y),
                               "\" width=\"",
                               Pixels(size.x),
                               "\" height=\"",
                               Pixels(size.y),
                               "\" rx=\"",
                               radius,
                               "\"/>");
        for (const std::string& line : text)
        {
            y += LABEL_LINE_HEIGHT;
            svg += Text("<text x=\"",
                        Pixels(centre.x),
                        "\" y=\"",
                        Pixels(y),
                        "\">",
                        Escaped(line),
                        "</text>");
        }
        return svg + "</g>";
    }
};

MapPlate
MakeBoxPlate(const MapGraph::Box& box, bool roomy)
{
    if (box.medium)
    {
        return {{"shared", "medium"}};
    }
    if (box.count > 1)
    {
        return {{roomy ? Text(box.count, " hosts") : Text("×", box.count)}};
    }
    return {{Text(roomy ? "node " : "", box.id)}};
}

std::string
DescribeLine(const MapGraph::Line& line)
{
    const MapFigures& figures = line.figures;
    return Text(line.link->name,
                ": from node ",
                line.link->fromNode,
                line.link->medium ? " to a shared medium" : Text(" to node ", line.link->toNode),
                figures.waitSeconds ? ", mean wait " + WithUnit(*figures.waitSeconds, "s") : "",
                figures.verdict ? ", " + ToString(*figures.verdict) : "",
                line.count > 1 ? Text("; the line stands for ", line.count, " links") : "");
}

/// Draws the lines, the worst first, so that those get the best places for their labels.
class MapPainter
{
  public:
    MapPainter(const MapGraph& graph, std::vector<MapPlate> boxes)
        : m_graph(graph),
          m_topWait(FindTopWait(graph)),
          m_plates(std::move(boxes))
    {
        for (const MapGraph::Line& line : graph.lines)
        {
            ++m_lanes[std::minmax(line.from, line.to)].second;
        }
        for (const MapGraph::Line& line : graph.lines)
        {
            AddLine(line);
        }
    }

    void Put(std::ostream& stream) const
    {
        MapPoint least{INFINITY, INFINITY};
        MapPoint most{-INFINITY, -INFINITY};
        for (const MapPlate& plate : m_plates)
        {
            const MapPoint size = plate.GetSize();
            least = {std::min(least.x, plate.centre.x - size.x / 2),
                     std::min(least.y, plate.centre.y - size.y / 2)};
            most = {std::max(most.x, plate.centre.x + size.x / 2),
                    std::max(most.y, plate.centre.y + size.y / 2)};
        }
        const double width = most.x - least.x + 2 * MAP_MARGIN;
        // It shrinks with the window only as far as its text can be read, and then scrolls.
        stream << "<div class=\"scroll\"><svg class=\"map\" aria-label=\"Map of the network\" "
                  "viewBox=\""
               << Pixels(least.x - MAP_MARGIN) << ' ' << Pixels(least.y - MAP_MARGIN) << ' '
               << Pixels(width) << ' ' << Pixels(most.y - least.y + 2 * MAP_MARGIN)
               << "\" style=\"max-width:" << Pixels(width * 1.15)
               << "px;min-width:" << Pixels(width * 0.7) << "px\">\n";
        std::for_each(m_strokes.rbegin(), m_strokes.rend(), [&](const std::string& svg) {
            stream << svg;
        });
        for (size_t i = 0; i < m_graph.boxes.size(); ++i)
        {
            const bool medium = m_graph.boxes[i].medium;
            stream << m_plates[i].Draw(medium ? "medium" : "box", medium ? 0 : 10) << '\n';
        }
        stream << m_labels << "</svg></div>\n";
    }

  private:
    void AddLine(const MapGraph::Line& line)
    {
        const MapPoint a = m_plates[line.from].centre;
        const MapPoint b = m_plates[line.to].centre;
        const double length = std::max(std::hypot(b.x - a.x, b.y - a.y), 1.0);
        const MapPoint along{(b.x - a.x) / length, (b.y - a.y) / length};
        auto& [taken, lanes] = m_lanes[std::minmax(line.from, line.to)];
        const double lane = (taken++ - (lanes - 1) / 2.0) * (line.from < line.to ? 1 : -1);
        const auto at = [&](double distance, double aside) {
            aside += lane * 14;
            return MapPoint{a.x + along.x * distance - along.y * aside,
                            a.y + along.y * distance + along.x * aside};
        };
        const double start = std::min(m_plates[line.from].GetReach(along), length / 2);
        const double end = length - std::min(m_plates[line.to].GetReach(along), length / 2);

        const MapFigures& figures = line.figures;
        const size_t style = ChooseWaitStyle(figures.waitSeconds, m_topWait);
        const bool arrow = figures.notable || style > 2 ||
                           (line.carriesData && m_graph.boxes.size() <= MOST_ROOMY_BOXES);
        const double head = arrow ? 7 + WAIT_STYLES.at(style).width : 0;
        std::string svg =
            DrawStroke(at(start, 0), at(end - head, 0), style, figures.verdict == Verdict::DIFFERS);
        if (arrow)
        {
            svg += Text("<polygon fill=\"", WAIT_STYLES.at(style).colour, "\" points=\"");
            for (const MapPoint corner :
                 {at(end, 0), at(end - head, head / 2), at(end - head, -head / 2)})
            {
                svg += Text(Pixels(corner.x), ",", Pixels(corner.y), " ");
            }
            svg += "\"/>";
        }
        const std::string open =
            Text(figures.anchor.empty() ? "<a>" : "<a href=\"#" + figures.anchor + "\">",
                 "<title>",
                 Escaped(DescribeLine(line)),
                 "</title>");
        m_strokes.push_back(open + svg + "</a>\n");
        if (!figures.notable ||
            (m_graph.boxes.size() > MOST_ROOMY_BOXES && figures.rank >= MOST_DENSE_LABELS))
        {
            return;
        }
        MapPlate label{{ShortenForLabel(line.link->name)}};
        if (figures.waitSeconds)
        {
            label.text.push_back(WithUnit(*figures.waitSeconds, "s"));
        }
        if (figures.verdict)
        {
            label.text.push_back(ToString(*figures.verdict));
        }
        std::vector<MapPoint> places;
        for (const double aside :
             lane == 0 ? std::vector{0.0, 1.0, -1.0} : std::vector{2 * lane, lane})
        {
            for (const double share : {0.5, 0.35, 0.65, 0.25, 0.75})
            {
                const double reach = label.GetReach({along.y, along.x});
                places.push_back(at(start + share * (end - head - start), aside * reach));
            }
        }
        Place(label, places, line);
        m_labels +=
            open +
            label.Draw(figures.verdict ? "label " + ToString(*figures.verdict) : "label", 3) +
            "</a>\n";
    }

    /// How much a label hides of bold lines other than its own, which it might be taken to name.
    double CoverOfLines(const MapPlate& label, const MapGraph::Line& own) const
    {
        constexpr int STEPS = 40;
        double covered = 0;
        for (const MapGraph::Line& line : m_graph.lines)
        {
            const bool bold = line.figures.notable || (line.figures.rank < WORST_MAP_LINKS &&
                                                       line.figures.waitSeconds >= m_topWait);
            if (!bold || std::minmax(line.from, line.to) == std::minmax(own.from, own.to))
            {
                continue;
            }
            const MapPoint a = m_plates[line.from].centre;
            const MapPoint b = m_plates[line.to].centre;
            for (int step = 0; step < STEPS; ++step)
            {
                const MapPlate piece{
                    {},
                    {a.x + (b.x - a.x) * step / STEPS, a.y + (b.y - a.y) * step / STEPS}};
                covered += label.GetOverlap(piece) / STEPS;
            }
        }
        return covered;
    }

    /// At the first of the places where it covers the least.
    void Place(MapPlate& label, const std::vector<MapPoint>& places, const MapGraph::Line& line)
    {
        double least = INFINITY;
        for (const MapPoint place : places)
        {
            const MapPlate tried{label.text, place};
            double covered = CoverOfLines(tried, line);
            for (const MapPlate& plate : m_plates)
            {
                covered += tried.GetOverlap(plate);
            }
            if (covered < least)
            {
                least = covered;
                label.centre = place;
            }
        }
        m_plates.push_back(label);
    }

    const MapGraph& m_graph;
    double m_topWait;
    std::vector<MapPlate> m_plates; //!< The boxes, and then the labels
    /// By pair of boxes: the lines that are drawn between them so far, and in all.
    std::map<std::pair<size_t, size_t>, std::pair<int, int>> m_lanes;
    std::vector<std::string> m_strokes;
    std::string m_labels;
};

void
PutLegend(const MapGraph& graph, std::ostream& stream)
{
    const auto put = [&stream](size_t style, bool differs, const std::string& meaning) {
        stream << " <span><svg width=\"34\" height=\"10\">"
               << DrawStroke({0, 5}, {34, 5}, style, differs) << "</svg> " << meaning << "</span>";
    };
    const double top = FindTopWait(graph);
    stream << "<p class=\"legend\">Mean wait:";
    put(4, false, WithUnit(top, "s") + " or more");
    put(3, false, "from " + WithUnit(top / 10, "s"));
    put(2, false, "from " + WithUnit(top / 100, "s"));
    put(1, false, "less");
    put(0, false, "no figure");
    put(2, true, "dashed: a prediction differs");
    stream << "</p>\n<p class=\"quiet\">A line shows the worst link between its ends and leads to "
              "its figures. "
              "The waits are measured, or predicted where there is no measurement.";
    if (graph.boxes.size() > MOST_ROOMY_BOXES)
    {
        stream << " A box holds a node's number, or ×4 for four hosts.";
    }
    if (graph.cut)
    {
        stream << Text(" The network is too large to draw, so only its ",
                       graph.lines.size(),
                       " worst links are shown.");
    }
    if (graph.endless > 0)
    {
        stream << Text(" Links whose far end is unknown are left out: ", graph.endless, ".");
    }
    stream << "</p>\n";
}

} // namespace

void
PutMap(const MapGraph& graph, std::ostream& stream)
{
    if (graph.lines.empty())
    {
        stream << "<p class=\"quiet\">There is no map, because no link has two known ends.</p>\n";
        return;
    }
    std::vector<MapPlate> boxes;
    std::vector<MapPoint> sizes;
    for (const MapGraph::Box& box : graph.boxes)
    {
        boxes.push_back(MakeBoxPlate(box, graph.boxes.size() <= MOST_ROOMY_BOXES));
        sizes.push_back(boxes.back().GetSize());
    }
    const MapLayout layout = LayOutMap(graph, sizes);
    if (!layout.problem.empty())
    {
        stream << "<p class=\"quiet\">" << layout.problem << "</p>\n";
        return;
    }
    for (size_t i = 0; i < boxes.size(); ++i)
    {
        boxes[i].centre = layout.centres[i];
    }
    stream << "<h2>Map</h2>\n";
    MapPainter(graph, std::move(boxes)).Put(stream);
    PutLegend(graph, stream);
}

} // namespace ns3::queueing::detail
