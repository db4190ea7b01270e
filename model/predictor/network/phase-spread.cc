// SPDX-License-Identifier: GPL-2.0-or-later
#include "phase-spread.h"

#include "../../measure/intervals.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

void
PhaseSpread::Add(double value)
{
    const double step = value - m_mean;
    m_mean += step / static_cast<double>(++m_count);
    m_squares += step * (value - m_mean);
}

double
PhaseSpread::GetVariance() const
{
    const auto count = static_cast<double>(m_count);
    return m_count > 1 ? m_squares / (count - 1) * (1 + 1 / count) : 0;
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

} // namespace ns3::queueing::detail
