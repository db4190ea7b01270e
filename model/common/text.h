// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TEXT_H
#define QP_DETAIL_TEXT_H

#include <locale>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace ns3::queueing::detail
{

/// The texts, one after the other.
std::string Concatenate(std::initializer_list<std::string_view> texts);

/// Joins values into a message, whatever the host program's locale.
template <typename... Parts>
std::string
Text(const Parts&... parts)
{
    // Setting up a stream costs thousands of instructions, and every flow has several messages.
    if constexpr ((std::is_convertible_v<const Parts&, std::string_view> && ...))
    {
        return Concatenate({std::string_view(parts)...});
    }
    else
    {
        std::ostringstream stream;
        stream.imbue(std::locale::classic());
        stream.precision(10);
        (stream << ... << parts);
        return stream.str();
    }
}

/// Throws std::invalid_argument, naming the setting, its value and what is allowed, unless `ok`.
template <typename Value>
void
Require(bool ok, std::string_view setting, const Value& value, std::string_view allowed)
{
    if (!ok)
    {
        throw std::invalid_argument(Text(setting, " is ", value, ", but must be ", allowed));
    }
}

/// Requires a finite value above zero.
void RequirePositive(std::string_view setting, double value);

/// Requires a value strictly between 0 and 1.
void RequireFraction(std::string_view setting, double value);

/// A number to `digits` significant digits, such as 0.0105, 14 or 3.2e-09.
std::string Rounded(double value, int digits = 3);

/// A value with its unit ("s", "bit/s", "bit", "B" take an SI prefix; "1" is left out).
std::string WithUnit(double value, std::string_view unit, int digits = 3);

/// A long time in the unit that people would use: "40 s", "3 hours", "6 days" or "2 years".
std::string LongTime(double seconds);

/// The finite number that the whole text spells, if any.
std::optional<double> ParseNumber(std::string_view text);

/// The fields between separators; an empty text has one empty field.
std::vector<std::string> Split(std::string_view text, char separator);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TEXT_H
