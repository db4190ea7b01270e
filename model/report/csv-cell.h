// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CSV_CELL_H
#define QP_DETAIL_CSV_CELL_H

#include <optional>
#include <string>

namespace ns3::queueing::detail
{

/// Text as a CSV cell. An apostrophe goes before what a spreadsheet would take for a formula.
std::string CsvText(const std::string& text);

/// A number as a CSV cell, in the fewest digits that read back exactly; empty for none.
std::string CsvNumber(const std::optional<double>& value);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CSV_CELL_H
