// SPDX-License-Identifier: GPL-2.0-or-later
#include "run-average.h"

#include "../measure/intervals.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

void
RunAverage::Moments::Add(double value, uint64_t count)
{
    const double step = value - mean;
    mean += step / static_cast<double>(count);
    squares += step * (value - mean);
}

double
RunAverage::Moments::GetHalfWidth(uint64_t count) const
{
    const auto n = static_cast<double>(count);
    return Student975(n - 1) * std::sqrt(squares / (n - 1) / n);
}

void
RunAverage::Add(const Estimate& estimate)
{
    m_first = m_runs == 0 ? estimate : m_first;
    m_least = std::min(m_runs == 0 ? estimate.value : m_least, estimate.value);
    ++m_runs;
    m_values.Add(estimate.value, m_runs);
    m_logs.Add(std::log(std::max(estimate.value, 1e-300)), m_runs);
    m_squaredWidths += std::pow(estimate.high.value_or(estimate.value) - estimate.value, 2);
}

std::optional<Estimate>
RunAverage::GetMean() const
{
    if (m_runs <= 1)
    {
        return m_runs == 1 ? std::optional(m_first) : std::nullopt;
    }
    const double mean = m_values.mean;
    const double halfWidth = m_values.GetHalfWidth(m_runs);
    if (m_least < 0)
    {
        return Estimate{mean, mean - halfWidth, mean + halfWidth};
    }
    const auto n = static_cast<double>(m_runs);
    Estimate estimate = PositiveInterval(mean, halfWidth);
    if (m_least == 0)
    {
        // Where runs count nothing the spread says little, and n runs bound a rate n times better.
        estimate.high = mean + std::max(halfWidth, std::sqrt(m_squaredWidths / n) / n);
    }
    return estimate;
}

std::optional<Estimate>
RunAverage::GetGeometricMean() const
{
    if (m_runs <= 1 || m_least <= 0)
    {
        return GetMean();
    }
    const double halfWidth = std::min(m_logs.GetHalfWidth(m_runs), 200.0);
    return Estimate{std::exp(m_logs.mean),
                    std::exp(m_logs.mean - halfWidth),
                    std::exp(m_logs.mean + halfWidth)};
}

} // namespace ns3::queueing::detail
