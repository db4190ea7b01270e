// SPDX-License-Identifier: GPL-2.0-or-later
#include "text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace ns3::queueing::detail
{

std::string
Concatenate(std::initializer_list<std::string_view> texts)
{
    size_t size = 0;
    for (const std::string_view text : texts)
    {
        size += text.size();
    }
    std::string whole;
    whole.reserve(size);
    for (const std::string_view text : texts)
    {
        whole += text;
    }
    return whole;
}

void
RequirePositive(std::string_view setting, double value)
{
    Require(value > 0 && std::isfinite(value), setting, value, "a finite number above 0");
}

void
RequireFraction(std::string_view setting, double value)
{
    Require(value > 0 && value < 1, setting, value, "between 0 and 1, both excluded");
}

std::string
Rounded(double value, int digits)
{
    std::array<char, 40> buffer{};
    char* const last = buffer.data() + buffer.size();
    const double size = std::abs(value);
    const bool whole = size >= std::pow(10, digits) - 0.5 && size < 1e7;
    const bool tiny = size > 0 && size < 1e-3;
    const auto result =
        whole ? std::to_chars(buffer.data(), last, value, std::chars_format::fixed, 0)
        : tiny
            ? std::to_chars(buffer.data(), last, value, std::chars_format::scientific, digits - 1)
            : std::to_chars(buffer.data(), last, value, std::chars_format::general, digits);
    return {buffer.data(), result.ptr};
}

std::string
WithUnit(double value, std::string_view unit, int digits)
{
    if (unit == "1" || unit.empty())
    {
        return Rounded(value, digits);
    }
    if (unit == "packets" && value == 1)
    {
        return "1 packet";
    }
    const bool time = unit == "s";
    int power = 0;
    if ((time || unit == "bit/s" || unit == "bit" || unit == "B") && std::isnormal(value))
    {
        const auto exact = static_cast<int>(std::floor(std::log10(std::abs(value) * 1.0004) / 3));
        power = time ? std::clamp(exact, -3, 0) : std::clamp(exact, 0, 4);
    }
    static const std::array<const char*, 8> prefixes{"n", "u", "m", "", "k", "M", "G", "T"};
    return Rounded(value / std::pow(1000, power), digits) + " " + prefixes.at(power + 3) +
           std::string(unit);
}

std::string
LongTime(double seconds)
{
    for (const auto& [unit, length] : {std::pair{" years", 31557600.0},
                                       std::pair{" days", 86400.0},
                                       std::pair{" hours", 3600.0}})
    {
        if (seconds >= 2 * length)
        {
            return Rounded(seconds / length, 2) + unit;
        }
    }
    const double step = std::pow(10, std::floor(std::log10(std::max(seconds, 1e-12))) - 1);
    return WithUnit(std::round(seconds / step) * step, "s");
}

std::optional<double>
ParseNumber(std::string_view text)
{
    double value = 0;
    const char* const last = text.data() + text.size();
    const auto result = std::from_chars(text.data(), last, value);
    if (result.ec != std::errc() || result.ptr != last || !std::isfinite(value))
    {
        return std::nullopt;
    }
    return value;
}

std::vector<std::string>
Split(std::string_view text, char separator)
{
    std::vector<std::string> fields(1);
    for (const char c : text)
    {
        if (c == separator)
        {
            fields.emplace_back();
        }
        else
        {
            fields.back() += c;
        }
    }
    return fields;
}

} // namespace ns3::queueing::detail
