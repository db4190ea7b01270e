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
