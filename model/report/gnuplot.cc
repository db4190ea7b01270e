// SPDX-License-Identifier: GPL-2.0-or-later
#include "gnuplot.h"

#include "../common/text.h"
#include "csv-cell.h"
#include "plot-axis.h"
#include "process.h"
#include "terminal-text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

/// Between single quotes gnuplot runs no backticks and expands no macros or escapes.
std::string
GnuplotText(const std::string& text)
{
    std::string quoted = "'";
    for (const char c : Printable(text))
    {
        quoted.append(c == '\'' ? 2 : 1, c);
    }
    return quoted + "'";
}

bool
CanShow(const Curve& curve, const Series::Point& point)
{
    return std::isfinite(point.x + point.y.value) && (!curve.x.logarithmic || point.x > 0) &&
           (!curve.y.logarithmic || point.y.value > 0);
}

/// The least and the greatest value of a coordinate.
template <typename Coordinate>
std::pair<double, double>
FindExtent(const Curve& curve, Coordinate coordinateOf)
{
    double least = INFINITY;
    double most = -INFINITY;
    for (const Series& series : curve.series)
    {
        for (const Series::Point& point : series.points)
        {
            if (CanShow(curve, point))
            {
                least = std::min(least, coordinateOf(point));
                most = std::max(most, coordinateOf(point));
            }
        }
    }
    return {least, most};
}

std::pair<double, double>
AbscissaRange(const Curve& curve)
{
    const auto [least, most] = FindExtent(curve, [](const auto& point) { return point.x; });
    // A logarithmic axis that spans a factor of 4 holds one round value at least.
    const double margin = !curve.x.logarithmic ? 1 : most < 4 * least ? 2 : 1.1;
    return {least / margin, most * margin};
}

/// The range of the values, which wide intervals may leave but do not stretch far.
std::pair<double, double>
OrdinateRange(const Curve& curve)
{
    const auto [least, most] = FindExtent(curve, [](const auto& point) { return point.y.value; });
    if (curve.y.logarithmic)
    {
        return {std::max(least / 2, most * 1e-16), most * 2};
    }
    const double margin = most > least ? (most - least) / 8 : most != 0 ? std::abs(most) / 8 : 1;
    return {least >= 0 && least <= most / 2 ? 0 : least - margin, most + margin};
}

/// One of the axes x and y in a script. The data stays in base units, and the script scales it.
class ScriptAxis
{
  public:
    ScriptAxis(char letter, const Axis& axis, const std::pair<double, double>& range)
        : m_letter(letter),
          m_logarithmic(axis.logarithmic),
          m_range(range),
          m_shown(MakePlotAxis(axis, range.first, range.second))
    {
    }

    std::string GetColumn(int column) const
    {
        return m_shown.scale == 1 ? Text(column) : Text("($", column, " / ", m_shown.scale, ")");
    }

    std::string GetSettings() const
    {
        std::string script = Text("set ",
                                  m_letter,
                                  "label ",
                                  GnuplotText(m_shown.title),
                                  m_letter == 'x' ? " offset 0,0.6\n" : "\n");
        script += m_logarithmic ? Text("set logscale ", m_letter, "\n") : "";
        if (m_logarithmic || m_letter == 'y')
        {
            script += Text("set ",
                           m_letter,
                           "range [",
                           m_range.first / m_shown.scale,
                           ":",
                           m_range.second / m_shown.scale,
                           "]\n");
        }
        std::string marks;
        for (const auto& [text, value] : m_shown.marks)
        {
            marks += Text(marks.empty() ? "" : ", ", GnuplotText(text), " ", value);
        }
        return script + (marks.empty() ? "" : Text("set ", m_letter, "tics (", marks, ")\n"));
    }

  private:
    char m_letter;
    bool m_logarithmic;
    std::pair<double, double> m_range;
    PlotAxis m_shown;
};

} // namespace

bool
IsDrawable(const Curve& curve)
{
    return std::any_of(curve.series.begin(), curve.series.end(), [&](const Series& series) {
        return std::any_of(series.points.begin(), series.points.end(), [&](const auto& point) {
            return CanShow(curve, point);
        });
    });
}

std::string
MakePlotData(const Curve& curve)
{
    std::string data = "x,y,low,high,measured,series\n";
    for (const Series& series : curve.series)
    {
        for (const auto& [x, y] : series.points)
        {
            data += Text(CsvNumber(x),
                         ",",
                         CsvNumber(y.value),
                         ",",
                         CsvNumber(y.low),
                         ",",
                         CsvNumber(y.high),
                         ",",
                         series.measured ? "TRUE," : "FALSE,",
                         CsvText(series.name),
                         "\n");
        }
    }
    return data;
}

std::string
MakePlotScript(const Curve& curve, const std::string& stem, const std::string& ending)
{
    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    static const std::array<const char*, 7>
        colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777"};
    // A file name that starts with < or | would be a command to gnuplot.
    const std::string data = GnuplotText("./" + stem + ".csv");
    const auto measuredCount = std::count_if(curve.series.begin(),
                                             curve.series.end(),
                                             [](const Series& s) { return s.measured; });
    const ScriptAxis x('x', curve.x, AbscissaRange(curve));
    const ScriptAxis y('y', curve.y, OrdinateRange(curve));
    const std::string abscissa = " using " + x.GetColumn(1) + ":";
    const std::string values = abscissa + y.GetColumn(2);
    const std::string ends =
        (curve.y.logarithmic ? "($3 > 0 ? $3 : 1e-300)" : y.GetColumn(3)) + ":" + y.GetColumn(4);
    std::string bands;
    std::string marks;
    std::string lines;
    size_t row = 0;
    size_t predicted = 0;
    size_t measured = 0;
    for (const Series& series : curve.series)
    {
        const auto& points = series.points;
        const std::string source =
            Text(", \\\n  ", data, " skip 1 every ::", row, "::", row + points.size() - 1);
        row += points.size();
        const size_t index = series.measured ? measured++ : predicted++;
        const auto shown = std::count_if(points.begin(), points.end(), [&](const auto& point) {
            return CanShow(curve, point);
        });
        if (shown == 0)
        {
            continue;
        }
        const bool intervals = std::all_of(points.begin(), points.end(), [](const auto& point) {
            return point.y.low && point.y.high;
        });
        const std::string colour = Text(
            " linecolor rgb '",
            series.measured && measuredCount == 1 ? "#222222" : colours.at(index % colours.size()),
            "'");
        const std::string title =
            series.name.empty() ? " notitle" : " title " + GnuplotText(series.name);
        if (series.measured || shown == 1)
        {
            marks += Text(source,
                          values,
                          intervals ? ":" + ends + " with yerrorbars" : " with points",
                          " pointtype ",
                          series.measured ? 7 : 6,
                          " pointsize ",
                          points.size() > 50 ? 0.3 : 0.5,
                          colour,
                          title);
            continue;
        }
        bands +=
            intervals ? Text(source, abscissa, ends, " with filledcurves", colour, " notitle") : "";
        lines +=
            Text(source, values, " with lines linewidth 2 dashtype ", 1 + index % 4, colour, title);
    }

    const std::string script =
        Text("reset\nset encoding utf8\nset terminal ",
             ending == ".pdf" ? "pdfcairo size 14cm,9.5cm font 'sans,11'"
                              : "svg size 560,400 dynamic background 'white' font 'sans-serif,14'",
             " noenhanced\nset output ",
             GnuplotText("./" + stem + ending),
             "\nset datafile separator ','\nset title ",
             GnuplotText(curve.title),
             "\nset format '%g'\nset grid linecolor rgb '#dddddd' linetype 1\nset key below height "
             "0.8 font ',",
             ending == ".pdf" ? 10 : 12,
             "'\nset style fill transparent solid 0.18 noborder\nset errorbars 0.5\nset "
             "pointintervalbox 0\n");
    return script + x.GetSettings() + y.GetSettings() + "plot" + (bands + marks + lines).substr(1) +
           "\nunset output\n";
}

bool
RunGnuplot(const std::string& folder, const std::string& script)
{
    const ScratchFolder scratch;
    const std::string log = scratch.GetPath() + "/log";
    const int status = RunProcess({"gnuplot", "--default-settings", "./" + script}, folder, log);
    if (status != 0 && status != NOT_FOUND_STATUS)
    {
        const std::string said = ReadWholeFile(log);
        throw std::runtime_error(
            "gnuplot failed on " + script + ": " +
            Printable(said.substr(said.size() - std::min<size_t>(said.size(), 160))));
    }
    return status == 0;
}

} // namespace ns3::queueing::detail
