// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TEXT_FIELDS_H
#define QP_DETAIL_TEXT_FIELDS_H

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
