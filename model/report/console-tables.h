// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CONSOLE_TABLES_H
#define QP_DETAIL_CONSOLE_TABLES_H

#include "summary.h"
#include "terminal-text.h"

namespace ns3::queueing::detail
{

// The tables of the one-screen summary. Each has a heading and a line for each item. Without
// `measured` they leave out the measurements and the verdicts.

/// The metrics of one link, with their intervals.
TextLines TabulateCells(const std::vector<SummaryCell>& cells, bool measured);

/// Up to `count` links from `first` on, in their order. Half of the rows go to links that differ.
std::vector<const SummaryLink*> ChooseRows(const std::vector<SummaryLink>& links,
                                           size_t first,
                                           size_t count);

/// A row for each link.
TextLines TabulateLinks(const std::vector<const SummaryLink*>& links, bool measured);

/// A row for each of the first groups of flows.
TextLines TabulateFlowGroups(const Summary& summary, size_t count);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CONSOLE_TABLES_H
