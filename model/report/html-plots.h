// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HTML_PLOTS_H
#define QP_DETAIL_HTML_PLOTS_H

#include "ns3/qp-findings.h"

#include <map>
#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// Curves drawn for a page.
struct EmbeddedPlots
{
    std::map<const Curve*, std::string> sources; //!< SVG as data URLs, in which no script can run
    std::string problem;                         //!< Why some are missing, if they are
};

/// Draws all the curves that have a point to show, with one run of gnuplot.
EmbeddedPlots DrawEmbeddedPlots(const std::vector<const Curve*>& curves);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HTML_PLOTS_H
