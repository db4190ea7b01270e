// SPDX-License-Identifier: GPL-2.0-or-later
#include "terminal-text.h"

#include "../common/text.h"

#include <algorithm>
#include <numeric>

namespace ns3::queueing::detail
{
namespace
{

/// Whether a byte is a later one of a UTF-8 character, before which no text may be cut.
bool
ContinuesCharacter(char byte)
{
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

std::string
StartOf(const std::string& text, size_t most)
{
    while (most > 0 && most < text.size() && ContinuesCharacter(text[most]))
    {
        --most;
    }
    return text.substr(0, most);
}

std::vector<size_t>
GetWidestCells(const TextRows& rows)
{
    std::vector<size_t> widths;
    for (const auto& row : rows)
    {
        widths.resize(std::max(widths.size(), row.size()));
        for (size_t i = 0; i < row.size(); ++i)
        {
            widths[i] = std::max(widths[i], row[i].size());
        }
    }
    return widths;
}

size_t
AddWidths(const std::vector<size_t>& widths)
{
    return widths.empty() ? 0
                          : std::accumulate(widths.begin(), widths.end(), 2 * widths.size() - 2);
}

TextLines
LinesOf(const std::ostringstream& stream)
{
    TextLines lines = Split(stream.str(), '\n');
    lines.pop_back();
    return lines;
}

} // namespace

std::string
Shortened(const std::string& text, size_t most)
{
    if (text.size() <= most)
    {
        return text;
    }
    size_t tail = text.size() - (most - 3) / 2;
    while (tail < text.size() && ContinuesCharacter(text[tail]))
    {
        ++tail;
    }
    return StartOf(text, (most - 2) / 2) + "..." + text.substr(tail);
}

size_t
MeasureColumns(const TextRows& rows)
{
    return AddWidths(GetWidestCells(rows));
}

TextLines
FitColumns(TextRows rows, const std::string& indent)
{
    std::vector<size_t> widths = GetWidestCells(rows);
    for (size_t& width : widths)
    {
        width = std::min(width, SCREEN_COLUMNS);
    }
    while (indent.size() + AddWidths(widths) > SCREEN_COLUMNS)
    {
        --*std::max_element(widths.begin(), widths.end());
    }
    for (auto& row : rows)
    {
        for (size_t i = 0; i < row.size(); ++i)
        {
            row[i] = Shortened(row[i], widths[i]);
        }
    }
    std::ostringstream stream;
    PrintColumns(rows, indent, stream);
    return LinesOf(stream);
}

TextLines
FitParagraph(const std::string& lead, const std::string& text, size_t mostLines)
{
    std::string words;
    for (const std::string& word : Split(Printable(text), ' '))
    {
        words += (words.empty() ? "" : " ") + Shortened(word, SCREEN_COLUMNS - lead.size());
    }
    std::ostringstream stream;
    PrintWrapped(lead, words, stream);
    TextLines lines = LinesOf(stream);
    if (lines.size() > mostLines)
    {
        lines.resize(mostLines);
        lines.back() = StartOf(lines.back(), SCREEN_COLUMNS - 3) + "...";
    }
    return lines;
}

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
        if (line.size() > lead.size() && line.size() + word.size() >= SCREEN_COLUMNS)
        {
            stream << line << '\n';
            line.assign(lead.size(), ' ');
        }
        line += (line.size() > lead.size() ? " " : "") + word;
    }
    stream << line << '\n';
}

} // namespace ns3::queueing::detail
