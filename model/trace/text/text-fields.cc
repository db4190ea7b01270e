// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-fields.h"

#include <algorithm>
#include <array>

namespace ns3::queueing::detail
{
namespace
{

bool
IsBlank(char c)
{
    return c == ' ' || c == '\t';
}

size_t
FindSeparator(std::string_view line, size_t from, char separator)
{
    while (from < line.size() && line[from] != separator &&
           !(separator == ' ' && line[from] == '\t'))
    {
        ++from;
    }
    return from;
}

/// The quote that closes the field opened at `open`, or npos.
size_t
FindClosingQuote(std::string_view line, size_t open, char separator)
{
    const char quote = line[open];
    for (size_t at = line.find(quote, open + 1); at != line.npos; at = line.find(quote, at + 1))
    {
        const size_t end = FindSeparator(line, at + 1, separator);
        if (TrimBlanks(line.substr(at + 1, end - at - 1)).empty())
        {
            return at;
        }
        at += line[at + 1] == quote;
    }
    return line.npos;
}

/// The length of a date at the start of the text whose space or comma separates nothing, as in
/// "2024-01-31 12:" and "Jan 31, 2024 12:". Otherwise 0.
size_t
LengthOfOpenDate(std::string_view text, char separator)
{
    if (text.size() > 13 && text[4] == '-' && text[7] == '-' && text[10] == ' ' && text[13] == ':')
    {
        return 11;
    }
    if (separator != ',' || text.size() < 16 || text[3] != ' ' || !IsAsciiLetter(text[0]))
    {
        return 0;
    }
    const size_t comma = text[5] == ',' ? 5 : 6;
    const bool date = IsAsciiDigit(text[comma - 1]) && text.substr(comma, 2) == ", " &&
                      ParseDigits(text.substr(comma + 2, 4)) && text[comma + 6] == ' ' &&
                      text[comma + 9] == ':';
    return date ? comma + 1 : 0;
}

} // namespace

bool
IsListed(std::string_view list, std::string_view entry)
{
    for (size_t at = list.find(entry, 1); at < list.size() && at + entry.size() < list.size();
         at = list.find(entry, at + 1))
    {
        if (list[at - 1] == '|' && list[at + entry.size()] == '|')
        {
            return true;
        }
    }
    return false;
}

std::string_view
TakeWord(std::string_view& text)
{
    const size_t start = std::find_if_not(text.begin(), text.end(), IsBlank) - text.begin();
    const size_t end = FindSeparator(text, start, ' ');
    const std::string_view word = text.substr(start, end - start);
    text.remove_prefix(end);
    return word;
}

std::optional<int64_t>
ParseDigits(std::string_view text)
{
    if (text.empty() || text.size() > 15)
    {
        return std::nullopt;
    }
    int64_t value = 0;
    for (const char c : text)
    {
        if (!IsAsciiDigit(c))
        {
            return std::nullopt;
        }
        value = value * 10 + (c - '0');
    }
    return value;
}

std::optional<int64_t>
DigitsAfter(std::string_view text, std::string_view key)
{
    const size_t at = text.find(key);
    if (at == text.npos)
    {
        return std::nullopt;
    }
    text.remove_prefix(at + key.size());
    return ParseDigits(
        text.substr(0, std::find_if_not(text.begin(), text.end(), IsAsciiDigit) - text.begin()));
}

std::string_view
TrimBlanks(std::string_view text)
{
    // The no-break space of UTF-8 ends with that of the Western code pages.
    while (!text.empty() &&
           (IsBlank(text[0]) || text[0] == '\xa0' || text.substr(0, 2) == "\xc2\xa0"))
    {
        text.remove_prefix(1);
    }
    while (!text.empty() && (IsBlank(text.back()) || text.back() == '\xa0'))
    {
        text.remove_suffix(text.size() > 1 && text.substr(text.size() - 2) == "\xc2\xa0" ? 2 : 1);
    }
    return text;
}

bool
IsEmptyRow(std::string_view line)
{
    return (line.empty() || !IsAsciiDigit(line[0])) &&
           line.find_first_not_of(" \t\f,;|\"-=`") == line.npos;
}

bool
IsCommentRow(std::string_view line)
{
    if (!line.empty() && IsAsciiDigit(line[0]))
    {
        return false;
    }
    line = TrimBlanks(line);
    if (line.empty() || line[0] != '#')
    {
        return line.substr(0, 1) == "%" || line.substr(0, 2) == "//";
    }
    // A spreadsheet's error value stands for a packet that must not vanish.
    static constexpr std::array<std::string_view, 6> ERRORS{"#N/A",
                                                            "#VALUE!",
                                                            "#REF!",
                                                            "#DIV/0!",
                                                            "#NUM!",
                                                            "#NAME?"};
    return std::none_of(ERRORS.begin(), ERRORS.end(), [line](std::string_view error) {
        return line.substr(0, error.size()) == error;
    });
}

void
SplitRow(std::string_view line, char separator, RowFields& fields)
{
    fields.clear();
    for (size_t at = 0; at < line.size();)
    {
        if (line[at] == ' ' || (line[at] == '\t' && separator != '\t'))
        {
            ++at;
            continue;
        }
        if (separator == ' ' && line[at] == '#' && fields.size() > 1)
        {
            break;
        }
        const bool quoted = line[at] == '"' || line[at] == '\'';
        const size_t close = quoted ? FindClosingQuote(line, at, separator) : line.npos;
        if (close != line.npos)
        {
            fields.push_back(TrimBlanks(line.substr(at + 1, close - at - 1)));
            at = FindSeparator(line, close + 1, separator) + 1;
            continue;
        }
        const size_t end =
            FindSeparator(line, at + LengthOfOpenDate(line.substr(at), separator), separator);
        fields.push_back(TrimBlanks(line.substr(at, end - at)));
        at = end + 1;
    }
    while (!fields.empty() && fields.back().empty())
    {
        fields.pop_back();
    }
}

} // namespace ns3::queueing::detail
