// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_EVEN_DRAW_H
#define QP_DETAIL_EVEN_DRAW_H

#include <cmath>

namespace ns3::queueing::detail
{

/// One of a series of numbers from 0 to 1. Steps of the golden ratio spread them evenly, however
/// few are taken.
inline double
GetEvenDraw(double first, double index)
{
    return std::fmod(first + 0.618 * index, 1);
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_EVEN_DRAW_H
