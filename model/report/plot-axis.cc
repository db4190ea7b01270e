// SPDX-License-Identifier: GPL-2.0-or-later
#include "plot-axis.h"

#include "../common/text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

using AxisMarks = std::vector<std::pair<std::string, double>>;

constexpr double SECONDS_IN_YEAR = 31557600;

/// The units to which WithUnit gives a prefix.
bool
TakesPrefix(const std::string& unit)
{
    return unit == "s" || unit == "bit/s" || unit == "bit" || unit == "B";
}

/// "10⁻⁶". Gnuplot's own superscripts would make markup of users' names.
std::string
ShowPowerOfTen(int exponent)
{
    static const std::array<const char*, 10>
        raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string text = exponent < 0 ? "10⁻" : "10";
    for (const char digit : std::to_string(std::abs(exponent)))
    {
        text += raised.at(digit - '0');
    }
    return text;
}

std::string
ShowRoundNumber(int digit, int exponent)
{
    return exponent >= -3 && exponent <= 4
               ? Text(digit * std::pow(10.0, exponent))
               : (digit == 1 ? "" : Text(digit, "×")) + ShowPowerOfTen(exponent);
}

/// Round values of a unit in rising order: the powers of ten, and if `fine` 2 and 5 times each.
AxisMarks
ListRoundValues(const std::string& unit, bool fine)
{
    const bool time = unit == "s";
    AxisMarks marks;
    const auto addDecades = [&](int first, int last, double size, const auto& show) {
        for (int exponent = first; exponent <= last; ++exponent)
        {
            for (const int digit : {1, 2, 5})
            {
                if (fine || digit == 1)
                {
                    const double value = digit * std::pow(10.0, exponent) * size;
                    marks.emplace_back(show(digit, exponent, value), value);
                }
            }
        }
    };
    addDecades(-300, time ? 2 : 300, 1, [&](int digit, int exponent, double value) {
        if (!TakesPrefix(unit))
        {
            return ShowRoundNumber(digit, exponent);
        }
        return exponent >= (time ? -9 : -3) && exponent <= 14
                   ? WithUnit(value, unit)
                   : ShowRoundNumber(digit, exponent) + " " + unit;
    });
    if (time)
    {
        marks.insert(marks.end(),
                     {{"20 min", 1200},
                      {"1 hour", 3600},
                      {"3 hours", 10800},
                      {"8 hours", 28800},
                      {"1 day", 86400},
                      {"3 days", 3 * 86400},
                      {"10 days", 10 * 86400},
                      {"30 days", 30 * 86400},
                      {"100 days", 100 * 86400}});
        addDecades(0, 290, SECONDS_IN_YEAR, [](int digit, int exponent, double value) {
            return ShowRoundNumber(digit, exponent) +
                   (value == SECONDS_IN_YEAR ? " year" : " years");
        });
    }
    return marks;
}

AxisMarks
ChooseLogarithmicMarks(const std::string& unit, double least, double most)
{
    const double decades = std::log10(most) - std::log10(least);
    // Marks that carry a unit are wider, so fewer fit side by side.
    const double spacing = decades / (TakesPrefix(unit) ? 6 : 9);
    const AxisMarks round = ListRoundValues(unit, decades < 1.8);
    AxisMarks marks;
    for (auto mark = round.rbegin(); mark != round.rend(); ++mark)
    {
        if (mark->second >= least && mark->second <= most &&
            (marks.empty() || std::log10(marks.back().second / mark->second) >= spacing))
        {
            marks.push_back(*mark);
        }
    }
    return marks;
}

} // namespace

PlotAxis
MakePlotAxis(const Axis& axis, double least, double most)
{
    const std::string unit = axis.unit == "1" ? "" : axis.unit;
    const auto titled = [&axis](const std::string& shown) {
        return shown.empty() ? axis.label : axis.label + " (" + shown + ")";
    };
    if (axis.logarithmic)
    {
        return {titled(TakesPrefix(unit) ? "" : unit),
                1,
                ChooseLogarithmicMarks(unit, least, most)};
    }
    const double size = std::max(std::abs(least), std::abs(most));
    const int exponent =
        std::isnormal(size) ? 3 * static_cast<int>(std::floor(std::log10(size) / 3)) : 0;
    const double scale = std::pow(10.0, exponent);
    if (TakesPrefix(unit) && exponent >= (unit == "s" ? -9 : 0) &&
        exponent <= (unit == "s" ? 0 : 12))
    {
        const std::string one = WithUnit(scale, unit);
        return {titled(one.substr(one.find(' ') + 1)), scale};
    }
    if (exponent == 0 || (size >= 1e-3 && size < 1e5))
    {
        return {titled(unit)};
    }
    const std::string factor = exponent == 3   ? "thousands"
                               : exponent == 6 ? "millions"
                                               : "×" + ShowPowerOfTen(exponent);
    const char* joint = exponent == 3 || exponent == 6 ? " of " : " ";
    return {titled(unit.empty() ? factor : factor + joint + unit), scale};
}

} // namespace ns3::queueing::detail
