// SPDX-License-Identifier: GPL-2.0-or-later
#include "quantities.h"

#include "text.h"

namespace ns3::queueing::detail
{

const Units&
GetTimeUnits()
{
    static const Units units{{"", 1},
                             {"s", 1},
                             {"ms", 1e-3},
                             {"us", 1e-6},
                             {"ns", 1e-9},
                             {"min", 60},
                             {"h", 3600},
                             {"d", 86400}};
    return units;
}

const Units&
GetPacketUnits()
{
    static const Units units{{"p", 1}, {"kp", 1e3}, {"Kp", 1e3}};
    return units;
}

const Units&
GetByteUnits()
{
    static const Units units{{"B", 1},
                             {"kB", 1e3},
                             {"KB", 1e3},
                             {"KiB", 1024},
                             {"MB", 1e6},
                             {"MiB", 1048576}};
    return units;
}

const Units&
GetRateUnits()
{
    static const Units units = [] {
        Units all{{"", 1}};
        for (const auto& [prefix, scale] :
             Units{{"", 1}, {"k", 1e3}, {"K", 1e3}, {"M", 1e6}, {"G", 1e9}, {"T", 1e12}})
        {
            for (const auto& [unit, bits] :
                 Units{{"bps", 1}, {"b/s", 1}, {"bit/s", 1}, {"Bps", 8}, {"B/s", 8}})
            {
                all[prefix + unit] = scale * bits;
            }
        }
        return all;
    }();
    return units;
}

std::optional<double>
ParseQuantity(const std::string& text, const Units& units)
{
    const size_t unitStart = text.find_last_of("0123456789.") + 1;
    const std::optional<double> number = ParseNumber(text.substr(0, unitStart));
    const auto unit = units.find(text.substr(unitStart));
    return number && unit != units.end() ? std::optional(*number * unit->second) : std::nullopt;
}

std::optional<double>
ParseAnyQuantity(const std::string& text)
{
    for (const Units* units :
         {&GetTimeUnits(), &GetPacketUnits(), &GetByteUnits(), &GetRateUnits()})
    {
        if (const std::optional<double> value = ParseQuantity(text, *units))
        {
            return value;
        }
    }
    return std::nullopt;
}

} // namespace ns3::queueing::detail
