// SPDX-License-Identifier: GPL-2.0-or-later
#include "level-weights.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::queueing::detail
{

LevelWeights::LevelWeights(const std::vector<double>& source,
                           const std::vector<double>& kernel,
                           size_t count,
                           size_t capacity,
                           bool rough)
{
    m_weights.reserve(capacity + 1);
    m_weights.push_back(1);
    const size_t span = std::max<size_t>(kernel.size(), 2);
    const std::vector<double> reversed(kernel.rbegin(), kernel.rend() - 1);
    size_t geometricFrom = count;
    for (size_t n = 0; n < count; ++n)
    {
        if (n >= source.size() + span && n % span == 0)
        {
            if (*std::max_element(m_weights.end() - span, m_weights.end()) < 1e-290)
            {
                m_weights.resize(count + 1);
                return;
            }
            if (geometricFrom == count && IsGeometric(span, rough ? 1e-5 : 1e-9))
            {
                geometricFrom = n;
            }
            // Going as far again squares what is left of the other roots.
            if (n >= (rough ? 1 : 2) * geometricFrom && m_weights.back() > 1e-280)
            {
                FillGeometric(span, count);
                return;
            }
        }
        const size_t terms = std::min(n, reversed.size());
        const double fromEmpty = n < source.size() ? GetEmpty() * source[n] : 0;
        const double* const end = m_weights.data() + m_weights.size();
        Append(std::transform_reduce(end - terms,
                                     end,
                                     reversed.data() + reversed.size() - terms,
                                     fromEmpty));
    }
}

void
LevelWeights::Append(double weight)
{
    m_weights.push_back(weight < 1e-300 ? 0 : weight);
    if (weight > 1e100)
    {
        Scale(1 / weight);
    }
}

std::vector<double>
LevelWeights::TakeDistribution()
{
    Scale(1 / std::reduce(m_weights.begin(), m_weights.end()));
    return std::move(m_weights);
}

double
LevelWeights::GetLogRatio(size_t span) const
{
    return std::log(m_weights.back() / m_weights[m_weights.size() - 1 - span]) / span;
}

bool
LevelWeights::IsGeometric(size_t span, double tolerance) const
{
    const double logRatio = GetLogRatio(span);
    for (size_t back = 1; back < span; ++back)
    {
        const double carried = m_weights[m_weights.size() - 1 - back] * std::exp(logRatio * back);
        if (!(std::abs(carried / m_weights.back() - 1) < tolerance))
        {
            return false;
        }
    }
    return std::isfinite(logRatio);
}

void
LevelWeights::FillGeometric(size_t span, size_t count)
{
    const double logRatio = GetLogRatio(span);
    const size_t known = m_weights.size() - 1;
    // A rising sequence is pinned at its top, so that it cannot overflow.
    const double shift = std::max(0.0, logRatio * (count - known));
    const double logLast = std::log(m_weights.back()) - shift;
    Scale(std::exp(-shift));
    const double ratio = std::exp(logRatio);
    double weight = 0;
    for (size_t step = 1; step <= count - known; ++step)
    {
        // Multiplying is cheap; a fresh exponential now and then stops its error from growing.
        const double logWeight = logLast + logRatio * step;
        weight = logWeight < -690                ? 0
                 : step % 64 == 1 || weight == 0 ? std::exp(logWeight)
                                                 : weight * ratio;
        m_weights.push_back(weight);
    }
}

void
LevelWeights::Scale(double factor)
{
    for (size_t i = m_firstNonZero; i < m_weights.size(); ++i)
    {
        m_weights[i] *= factor;
    }
    while (m_firstNonZero + 1 < m_weights.size() && m_weights[m_firstNonZero] == 0)
    {
        ++m_firstNonZero;
    }
}

} // namespace ns3::queueing::detail
