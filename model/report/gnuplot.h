// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_GNUPLOT_H
#define QP_DETAIL_GNUPLOT_H

#include "ns3/qp-findings.h"

#include <string>

namespace ns3::queueing::detail
{

/// What to tell a user who has no gnuplot.
constexpr const char* GNUPLOT_HINT = "Install gnuplot (Debian: gnuplot-nox) to get the plots.";

/// Whether a curve has a point that its axes can show.
bool IsDrawable(const Curve& curve);

/// The points of a curve as tidy CSV.
std::string MakePlotData(const Curve& curve);

/// A gnuplot script that draws `stem`.csv as `stem` with the ending .svg or .pdf.
std::string MakePlotScript(const Curve& curve, const std::string& stem, const std::string& ending);

/// Runs a script in a folder. False if there is no gnuplot; throws std::runtime_error if it fails.
bool RunGnuplot(const std::string& folder, const std::string& script);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_GNUPLOT_H
