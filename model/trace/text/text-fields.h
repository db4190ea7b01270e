// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TEXT_FIELDS_H
#define QP_DETAIL_TEXT_FIELDS_H

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace ns3::queueing::detail
{

/// Views into one line.
using RowFields = std::vector<std::string_view>;

/// Unlike std::isdigit, it ignores the locale and takes any byte.
inline bool
IsAsciiDigit(char c)
{
    return c >= '0' && c <= '9';
}

/// Unlike std::isalpha, it ignores the locale and takes any byte.
inline bool
IsAsciiLetter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Whether the text begins with `start`.
inline bool
BeginsWith(std::string_view text, std::string_view start)
{
    return text.substr(0, start.size()) == start;
}

/// Whether `part` occurs in the text.
inline bool
HasPart(std::string_view text, std::string_view part)
{
    return text.find(part) != text.npos;
}

/// Whether a list such as "|one|two|" has the entry.
bool IsListed(std::string_view list, std::string_view entry);

/// Takes the first word, up to a space or a tab, off the text. Empty if there is none.
std::string_view TakeWord(std::string_view& text);

/// The value of a text of 1 to 15 digits and nothing else.
std::optional<int64_t> ParseDigits(std::string_view text);

/// The value of the digits right after the first `key`.
std::optional<int64_t> DigitsAfter(std::string_view text, std::string_view key);

/// The text without spaces, tabs and no-break spaces at its ends.
std::string_view TrimBlanks(std::string_view text);

/// Whether a line holds only blanks, separators, empty quotes or a drawn rule.
bool IsEmptyRow(std::string_view line);

/// Whether a line starts with #, % or //.
bool IsCommentRow(std::string_view line);

/**
 * Splits a line into trimmed, unquoted fields, and drops the empty ones at its end.
 *
 * A space as the separator stands for any run of spaces and tabs. Quotes inside a quoted field need
 * not be doubled, as Wireshark has not always done so.
 */
void SplitRow(std::string_view line, char separator, RowFields& fields);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TEXT_FIELDS_H
