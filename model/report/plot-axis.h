// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PLOT_AXIS_H
#define QP_DETAIL_PLOT_AXIS_H

#include "ns3/qp-findings.h"

#include <string>
#include <utility>
#include <vector>

namespace ns3::queueing::detail
{

/// How an axis is written for people: "time (ms)" over 0, 20, 40, or marks of "1 ms" and "1 s".
struct PlotAxis
{
    std::string title; //!< The quantity, with the unit unless the marks carry it
    double scale{1};   //!< Values are divided by this before they are drawn
    /// Of a logarithmic axis, with their values. A linear one leaves them to gnuplot.
    std::vector<std::pair<std::string, double>> marks{};
};

/// For values from `least` to `most`, which are above 0 if the axis is logarithmic.
PlotAxis MakePlotAxis(const Axis& axis, double least, double most);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PLOT_AXIS_H
