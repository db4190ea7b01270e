// SPDX-License-Identifier: GPL-2.0-or-later
#include "csv-cell.h"

#include "../common/text.h"
#include "terminal-text.h"

#include <array>
#include <charconv>
#include <cmath>

namespace ns3::queueing::detail
{

std::string
CsvText(const std::string& text)
{
    const std::string line = Printable(text);
    const size_t first = line.find_first_not_of(' ');
    const bool formula = first != std::string::npos &&
                         std::string_view("=+-@").find(line[first]) != std::string::npos &&
                         !ParseNumber(line);
    if (!formula && line.find_first_of("\",;#") == std::string::npos)
    {
        return line;
    }
    std::string cell = formula ? "\"'" : "\"";
    for (const char c : line)
    {
        cell.append(c == '"' ? 2 : 1, c);
    }
    return cell + '"';
}

std::string
CsvNumber(const std::optional<double>& value)
{
    if (!value || !std::isfinite(*value))
    {
        return "";
    }
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), *value).ptr};
}

} // namespace ns3::queueing::detail
