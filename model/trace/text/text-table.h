// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TEXT_TABLE_H
#define QP_DETAIL_TEXT_TABLE_H

#include "text-lines.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::queueing::detail
{

/// How the start of a text file is laid out.
struct TextTable
{
    char separator = ' ';             //!< As SplitRow takes it
    std::vector<NumberedLine> titles; //!< All above the rows but the header; comments too
    NumberedLine header{0, ""};       //!< Line 0 if there is none
    std::vector<std::string> names;   //!< From the header
    std::vector<NumberedLine> rows;   //!< The first rows, good or damaged; at least one
    std::vector<size_t> valueColumns; //!< From 0; those that mostly hold a number or a time
    size_t width = 0;                 //!< The fields of a full row
    bool numberFirst = false;         //!< Some row starts with a number or a time
    bool openEnded = false;           //!< The last column is free text, which may hold separators
};

/// Works out the layout from the first lines of a file, or refuses them.
TextTable FindTable(const std::vector<NumberedLine>& lines);

/// The header, or else the first row, for the start of a message.
std::string CiteTable(const TextTable& table);

/// A named column, for the start of a message.
std::string CiteColumn(const TextTable& table, size_t column);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TEXT_TABLE_H
