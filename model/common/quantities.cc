// SPDX-License-Identifier: GPL-2.0-or-later
#include "quantities.h"

#include "spelling.h"
#include "text.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// Every prefix before every unit.
void
AddPrefixed(Units& all, const Units& prefixes, const Units& units)
{
    for (const auto& [prefix, scale] : prefixes)
    {
        for (const auto& [unit, size] : units)
        {
            all[prefix + unit] = scale * size;
        }
    }
}

const Units&
GetSizePrefixes()
{
    static const Units prefixes{{"", 1},
                                {"k", 1e3},
                                {"K", 1e3},
                                {"M", 1e6},
                                {"G", 1e9},
                                {"T", 1e12},
                                {"Ki", 0x1p10},
                                {"ki", 0x1p10},
                                {"Mi", 0x1p20},
                                {"Gi", 0x1p30},
                                {"Ti", 0x1p40}};
    return prefixes;
}

std::vector<const Units*>
ListAllUnits()
{
    return {&GetTimeUnits(), &GetPacketUnits(), &GetByteUnits(), &GetRateUnits(), &GetShareUnits()};
}

/// The number and the unit of a text, without the spaces around them or a plus sign.
std::pair<std::string, std::string>
SplitQuantity(const std::string& text)
{
    const size_t unitStart = text.find_last_of("0123456789.") + 1;
    std::string number = text.substr(0, unitStart);
    number.erase(0, number.find_first_not_of(' '));
    number.erase(0, number.rfind('+', 0) == 0 && number.rfind("+-", 0) != 0 ? 1 : 0);
    std::string unit = text.substr(unitStart);
    // Text that is copied from a page has spaces that do not break.
    for (const std::string_view space : {" ", "\u00a0", "\u202f"})
    {
        while (unit.rfind(space, 0) == 0)
        {
            unit.erase(0, space.size());
        }
    }
    return {number, unit.erase(unit.find_last_not_of(' ') + 1)};
}

/// The capital prefix of a unit such as MB, mb, Kb or m, if the rest is one of `endings`.
std::optional<std::string>
FindPrefixBefore(const std::string& unit, const std::vector<std::string>& endings)
{
    for (const std::string prefix : {"", "k", "M", "G", "T", "Ki", "Mi", "Gi"})
    {
        for (const std::string& ending : endings)
        {
            if (FoldCase(unit) == FoldCase(prefix) + ending)
            {
                return prefix;
            }
        }
    }
    return std::nullopt;
}

} // namespace

const Units&
GetTimeUnits()
{
    static const Units units = [] {
        Units all{{"", 1}, {"min", 60}, {"h", 3600}, {"d", 86400}};
        AddPrefixed(
            all,
            {{"", 1}, {"m", 1e-3}, {"u", 1e-6}, {"\u00b5", 1e-6}, {"\u03bc", 1e-6}, {"n", 1e-9}},
            {{"s", 1}, {"sec", 1}, {"secs", 1}});
        AddPrefixed(all,
                    {{"second", 1},
                     {"min", 60},
                     {"minute", 60},
                     {"hr", 3600},
                     {"hour", 3600},
                     {"day", 86400}},
                    {{"", 1}, {"s", 1}});
        return all;
    }();
    return units;
}

const Units&
GetPacketUnits()
{
    static const Units units{{"p", 1},
                             {"P", 1},
                             {"pkt", 1},
                             {"pkts", 1},
                             {"packet", 1},
                             {"packets", 1},
                             {"kp", 1e3},
                             {"Kp", 1e3},
                             {"Mp", 1e6}};
    return units;
}

const Units&
GetByteUnits()
{
    static const Units units = [] {
        Units all;
        AddPrefixed(all,
                    GetSizePrefixes(),
                    {{"B", 1}, {"byte", 1}, {"bytes", 1}, {"Byte", 1}, {"Bytes", 1}});
        return all;
    }();
    return units;
}

const Units&
GetRateUnits()
{
    static const Units units = [] {
        const Units bits{{"bps", 1},
                         {"b/s", 1},
                         {"bit", 1},
                         {"bit/s", 1},
                         {"bits/s", 1},
                         {"bit/sec", 1},
                         {"bits/sec", 1}};
        Units all{{"", 1}, {"k", 1e3}, {"K", 1e3}, {"M", 1e6}, {"G", 1e9}, {"g", 1e9}, {"T", 1e12}};
        AddPrefixed(all, GetSizePrefixes(), bits);
        AddPrefixed(all,
                    GetSizePrefixes(),
                    {{"Bps", 8}, {"B/s", 8}, {"byte/s", 8}, {"bytes/s", 8}});
        // No link has a rate in millibits. Next to a capital B, a small m leaves the case in doubt.
        AddPrefixed(all, {{"m", 1e6}, {"g", 1e9}, {"t", 1e12}}, bits);
        return all;
    }();
    return units;
}

const Units&
GetShareUnits()
{
    static const Units units{{"", 1}, {"%", 0.01}};
    return units;
}

std::optional<double>
ParseQuantity(const std::string& text, const Units& units)
{
    const auto [digits, name] = SplitQuantity(text);
    const std::optional<double> number = ParseNumber(digits);
    const auto unit = units.find(name);
    if (!number || unit == units.end())
    {
        return std::nullopt;
    }
    // 70 times 0.01 is not 0.7, and a run of 70% must be the run of 0.7.
    return name == "%" ? ParseNumber(digits + "e-2").value_or(*number / 100)
                       : *number * unit->second;
}

std::optional<double>
ParseAnyQuantity(const std::string& text)
{
    for (const Units* units : ListAllUnits())
    {
        if (const std::optional<double> value = ParseQuantity(text, *units))
        {
            return value;
        }
    }
    return std::nullopt;
}

std::optional<double>
ParseTimeWithUnit(const std::string& text)
{
    return SplitQuantity(text).second.empty() ? std::nullopt : ParseQuantity(text, GetTimeUnits());
}

double
CountUnitsInTime(double seconds, double rateBps, double unitBytes)
{
    // A product that should be whole may fall short by a rounding error.
    return std::floor(seconds * rateBps / 8 / unitBytes * (1 + 1e-12));
}

std::string
ShowUnitsInTime(double count, double rateBps, double unitBytes)
{
    return Text(count,
                unitBytes == 1 ? "B" : "p of " + Rounded(unitBytes, 4) + " bytes",
                " at ",
                WithUnit(rateBps, "bit/s"));
}

bool
LooksLikeUnit(const std::string& word)
{
    const std::string folded = FoldCase(word);
    for (const Units* units : ListAllUnits())
    {
        if (!word.empty() && std::any_of(units->begin(), units->end(), [&](const auto& unit) {
                return FoldCase(unit.first) == folded;
            }))
        {
            return true;
        }
    }
    return false;
}

std::string
SuggestRates(const std::string& text)
{
    const auto [number, unit] = SplitQuantity(text);
    const std::optional<std::string> prefix = FindPrefixBefore(unit, {"", "b", "bps", "b/s"});
    return prefix && ParseNumber(number) > 0 && GetRateUnits().count(unit) == 0
               ? Text("; write ",
                      number,
                      *prefix,
                      "bps for bits or ",
                      number,
                      *prefix,
                      "Bps for bytes per second")
               : "";
}

std::string
SuggestBuffers(const std::string& text)
{
    const auto [number, unit] = SplitQuantity(text);
    const double value = ParseNumber(number).value_or(0);
    if (value <= 0 || GetByteUnits().count(unit) > 0)
    {
        return "";
    }
    if (const std::optional<std::string> prefix = FindPrefixBefore(unit, {""}))
    {
        return GetPacketUnits().count(*prefix + "p") > 0
                   ? Text("; write ",
                          number,
                          *prefix,
                          "p for packets or ",
                          number,
                          *prefix,
                          "B for bytes")
                   : Text("; write ", number, *prefix, "B for bytes");
    }
    const std::optional<std::string> prefix = FindPrefixBefore(unit, {"b", "bit", "bits"});
    return prefix ? Text("; write ",
                         number,
                         *prefix,
                         "B if you mean bytes, or ",
                         value / 8,
                         *prefix,
                         "B if you mean bits")
                  : "";
}

std::optional<bool>
ParseSwitch(const std::string& text)
{
    const std::string word = FoldCase(text);
    if (word == "true" || word == "yes" || word == "on" || ParseNumber(word) == 1)
    {
        return true;
    }
    if (word == "false" || word == "no" || word == "off" || ParseNumber(word) == 0)
    {
        return false;
    }
    return std::nullopt;
}

} // namespace ns3::queueing::detail
