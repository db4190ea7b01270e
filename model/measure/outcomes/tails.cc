// SPDX-License-Identifier: GPL-2.0-or-later
#include "tails.h"

#include "../intervals.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

MeasuredTail::MeasuredTail(const std::vector<double>& weights,
                           double total,
                           double unit,
                           double largest)
{
    if (total <= 0)
    {
        return;
    }
    m_tops.resize(std::max<size_t>(1, weights.size()));
    m_tails.resize(m_tops.size());
    for (size_t bin = m_tops.size(); bin-- > 1;)
    {
        m_tops[bin] = std::min(largest, (LogBins<5>::Lowest(bin + 1) - 1) * unit);
        m_tails[bin - 1] = std::min(1.0, m_tails[bin] + weights[bin] / total);
    }
}

void
MeasuredTail::SetErrorOfMean(double halfWidth, double samples)
{
    double mean = 0;
    double square = 0;
    for (size_t bin = 1; bin < m_tops.size(); ++bin)
    {
        mean += (m_tails[bin - 1] - m_tails[bin]) * m_tops[bin];
        square += (m_tails[bin - 1] - m_tails[bin]) * m_tops[bin] * m_tops[bin];
    }
    const double variance = square - mean * mean;
    // Values that all lie in one bin say nothing of their spread.
    const bool spread = halfWidth > 0 && variance > 1e-9 * square;
    m_samples = std::max(1.0,
                         spread ? std::min(samples, variance * std::pow(NORMAL_975 / halfWidth, 2))
                                : samples);
}

Estimate
MeasuredTail::GetInterval(double share) const
{
    if (m_samples == 0)
    {
        return {share, {}, {}};
    }
    const double prior = NORMAL_975 * NORMAL_975 / m_samples;
    const double middle = (share + prior / 2) / (1 + prior);
    const double half = std::sqrt(prior * share * (1 - share) + prior * prior / 4) / (1 + prior);
    return {share, std::clamp(middle - half, 0.0, share), std::clamp(middle + half, share, 1.0)};
}

size_t
MeasuredTail::FindBin(double tail) const
{
    return std::partition_point(m_tails.begin(),
                                m_tails.end(),
                                [tail](double t) { return t > tail; }) -
           m_tails.begin();
}

std::optional<Estimate>
MeasuredTail::GetQuantile(double share) const
{
    if (m_tails.empty())
    {
        return std::nullopt;
    }
    const double tail = 1 - share;
    const size_t bin = FindBin(tail);
    const double value = bin == 0 ? 0
                                  : m_tops[bin] - (m_tops[bin] - m_tops[bin - 1]) *
                                                      (tail - m_tails[bin]) /
                                                      (m_tails[bin - 1] - m_tails[bin]);
    // The tails that a sample of this size may show where the true one is `tail`.
    const double slack = m_samples > 0 ? NORMAL_975 * std::sqrt(tail * share / m_samples) : 0;
    return Estimate{value,
                    m_tops[std::max<size_t>(1, FindBin(tail + slack)) - 1],
                    m_tops[FindBin(std::max(0.0, tail - slack))]};
}

Series
MeasuredTail::GetSeries(const std::string& name) const
{
    Series series{name, true, {}};
    for (size_t bin = 0; bin < m_tops.size() && (bin == 0 || m_tails[bin - 1] > 0); ++bin)
    {
        series.points.push_back({m_tops[bin], GetInterval(m_tails[bin])});
    }
    return series;
}

} // namespace ns3::queueing::detail
