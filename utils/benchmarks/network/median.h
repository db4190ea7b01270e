// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_NETWORK_MEDIAN_H
#define QP_UTILS_NETWORK_MEDIAN_H

#include <algorithm>
#include <vector>

namespace ns3::queueing::benchmarks
{

/// The median of one value or more.
inline double
GetMedian(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_NETWORK_MEDIAN_H
