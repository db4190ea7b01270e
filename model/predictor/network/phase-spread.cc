// SPDX-License-Identifier: GPL-2.0-or-later
#include "phase-spread.h"

#include "../../measure/intervals.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::queueing::detail
{

void
PhaseSpread::Add(double value)
{
    const double step = value - m_mean;
    m_values.push_back(value);
    m_mean += step / static_cast<double>(GetCount());
    m_squares += step * (value - m_mean);
}

double
PhaseSpread::GetVariance() const
{
    const auto count = static_cast<double>(GetCount());
    return count > 1 ? m_squares / (count - 1) * (1 + 1 / count) : 0;
}

Estimate
PhaseSpread::GetEstimate(double leastVariance) const
{
    const double halfWidth = NORMAL_975 * std::sqrt(std::max(GetVariance(), leastVariance));
    if (halfWidth <= 1e-9 * m_mean)
    {
        return {m_mean, {}, {}};
    }
    return {m_mean, std::max(0.0, m_mean - halfWidth), m_mean + halfWidth};
}

Estimate
PhaseSpread::GetTypical() const
{
    Estimate estimate = GetEstimate();
    if (estimate.low)
    {
        std::vector<double> sorted = m_values;
        std::sort(sorted.begin(), sorted.end());
        const auto cut = static_cast<std::ptrdiff_t>(sorted.size() / 4);
        const auto kept = static_cast<double>(sorted.size() - 2 * cut);
        estimate.value = std::accumulate(sorted.begin() + cut, sorted.end() - cut, 0.0) / kept;
    }
    return estimate;
}

} // namespace ns3::queueing::detail
