// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TERMINAL_TEXT_H
#define QP_DETAIL_TERMINAL_TEXT_H

#include <ostream>
#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// Rows of cells. A row may have fewer cells than others; its last cell never widens a column.
using TextRows = std::vector<std::vector<std::string>>;

using TextLines = std::vector<std::string>;

/// The width of a screen. Text is measured in bytes, which are never fewer than its columns.
constexpr size_t SCREEN_COLUMNS = 100;

/// Text of at most `most` bytes, which is 3 or more, with "..." in the place of its middle.
std::string Shortened(const std::string& text, size_t most);

/// The width that aligned rows need.
size_t MeasureColumns(const TextRows& rows);

/// Aligned rows after an indent, whose widest columns are shortened until they fit the screen.
TextLines FitColumns(TextRows rows, const std::string& indent);

/// A paragraph after a short lead, within the screen's width. It ends in "..." if lines were cut.
TextLines FitParagraph(const std::string& lead, const std::string& text, size_t mostLines);

/// Text in which control characters, which could drive a terminal, have become spaces.
std::string Printable(std::string text);

/// Text in which all but letters, digits and "=._-" have become dashes.
std::string ToFileName(std::string text);

/// Prints rows in columns aligned on the left, each row after an indent.
void PrintColumns(const TextRows& rows, const std::string& indent, std::ostream& stream);

/// Prints a paragraph after a lead, wrapped at 100 columns under its own start.
void PrintWrapped(const std::string& lead, const std::string& text, std::ostream& stream);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TERMINAL_TEXT_H
