// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_FIGURE_H
#define QP_FIGURE_H

#include "ns3/qp-findings.h"

#include <string>

namespace ns3::queueing
{

/**
 * Saves a curve as a figure whose path ends in .svg or .pdf. Beside it go its data (.csv) and its
 * gnuplot script (.gp), and missing folders are made. Throws std::runtime_error on failure.
 *
 * \return A line for the user: what was written, and how to get the figure if gnuplot is missing.
 */
std::string WriteFigure(const Curve& curve, const std::string& path);

} // namespace ns3::queueing

#endif // QP_FIGURE_H
