// SPDX-License-Identifier: GPL-2.0-or-later
#include "terminal-text.h"

#include "../common/text.h"

#include <algorithm>

namespace ns3::queueing::detail
{

std::string
Printable(std::string text)
{
    std::replace_if(
        text.begin(),
        text.end(),
        [](unsigned char c) { return c < ' ' || c == 127; },
        ' ');
    return text;
}

std::string
ToFileName(std::string text)
{
    const auto unsafe = [](unsigned char c) {
        return c > 127 ||
               (std::isalnum(c) == 0 && std::string_view("=._-").find(c) == std::string::npos);
    };
    std::replace_if(text.begin(), text.end(), unsafe, '-');
    return text;
}

void
PrintColumns(const TextRows& rows, const std::string& indent, std::ostream& stream)
{
    std::vector<size_t> widths;
    for (const auto& row : rows)
    {
        widths.resize(std::max(widths.size(), row.size()));
        for (size_t i = 0; i + 1 < row.size(); ++i)
        {
            widths[i] = std::max(widths[i], row[i].size() + 2);
        }
    }
    for (const auto& row : rows)
    {
        std::string line = indent;
        for (size_t i = 0; i < row.size(); ++i)
        {
            line += row[i] + std::string(i + 1 < row.size() ? widths[i] - row[i].size() : 0, ' ');
        }
        line.erase(line.find_last_not_of(' ') + 1);
        stream << Printable(line) << '\n';
    }
}

void
PrintWrapped(const std::string& lead, const std::string& text, std::ostream& stream)
{
    std::string line = lead;
    for (const std::string& word : Split(Printable(text), ' '))
    {
        if (line.size() > lead.size() && line.size() + word.size() >= 100)
        {
            stream << line << '\n';
            line.assign(lead.size(), ' ');
        }
        line += (line.size() > lead.size() ? " " : "") + word;
    }
    stream << line << '\n';
}

} // namespace ns3::queueing::detail
