// SPDX-License-Identifier: GPL-2.0-or-later
#include "probe-moments.h"

#include "../intervals.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_statistics_double.h>
#include <utility>

namespace ns3::queueing::detail
{

void
ProbeMoments::Add(double seconds)
{
    constexpr size_t MOST_BATCHES = 64;
    m_origin = GetCount() == 0 ? seconds : m_origin;
    const double offset = seconds - m_origin;
    double power = 1;
    for (double& sum : m_sums)
    {
        sum += power;
        power *= offset;
    }
    m_open = {m_open[0] + offset, m_open[1] + offset * offset};
    if (++m_openCount < m_batchSize)
    {
        return;
    }
    m_batches.push_back(std::exchange(m_open, {}));
    m_openCount = 0;
    if (m_batches.size() == MOST_BATCHES)
    {
        for (size_t i = 0; i < MOST_BATCHES / 2; ++i)
        {
            m_batches[i] = {m_batches[2 * i][0] + m_batches[2 * i + 1][0],
                            m_batches[2 * i][1] + m_batches[2 * i + 1][1]};
        }
        m_batches.resize(MOST_BATCHES / 2);
        m_batchSize *= 2;
    }
}

DispersionSample
ProbeMoments::ToSample(double inputGapSeconds) const
{
    const double count = GetCount();
    const double mean = m_sums[1] / count;
    const double second = m_sums[2] / count;
    const double third = m_sums[3] / count;
    const double fourth = m_sums[4] / count;
    return {inputGapSeconds,
            count,
            m_origin + mean,
            std::max(0.0, second - mean * mean) * count / std::max(1.0, count - 1),
            third - mean * (3 * second - 2 * mean * mean),
            std::max(0.0, fourth - mean * (4 * third - mean * (6 * second - 3 * mean * mean)))};
}

double
ProbeMoments::GetBatchVariance(double linear, double square) const
{
    if (m_batches.size() < 2)
    {
        return 0;
    }
    std::vector<double> sums;
    sums.reserve(m_batches.size());
    for (const auto& batch : m_batches)
    {
        sums.push_back(linear * batch[0] + square * batch[1]);
    }
    return gsl_stats_variance(sums.data(), 1, sums.size()) / static_cast<double>(m_batchSize) /
           GetCount();
}

bool
ProbeMoments::IsSettled(bool mayBeConstant) const
{
    if (GetCount() < 100)
    {
        return false;
    }
    // If k of n values make up the variance, the kurtosis is about n / k.
    const DispersionSample sample = ToSample(0);
    return sample.variance > 0
               ? GetCount() * sample.variance * sample.variance >= 10 * sample.fourthMoment
               : mayBeConstant;
}

double
ProbeMoments::GetInflation() const
{
    const double variance = GetCount() < 2 ? 0 : ToSample(0).variance;
    return variance > 0 ? GetBatchVariance(1, 0) * GetCount() / variance : 1;
}

std::optional<Estimate>
ProbeMoments::GetMean() const
{
    if (GetCount() < 2)
    {
        return std::nullopt;
    }
    const DispersionSample sample = ToSample(0);
    const double variance = std::max(sample.variance / GetCount(), GetBatchVariance(1, 0));
    const double halfWidth = Student975(GetCount() - 1) * std::sqrt(variance);
    if (sample.meanSeconds >= 0)
    {
        return PositiveInterval(sample.meanSeconds, halfWidth);
    }
    // A delay between unsynchronised clocks.
    return Estimate{sample.meanSeconds,
                    sample.meanSeconds - halfWidth,
                    sample.meanSeconds + halfWidth};
}

std::optional<Estimate>
ProbeMoments::GetDeviation() const
{
    if (GetCount() < 2)
    {
        return std::nullopt;
    }
    const DispersionSample sample = ToSample(0);
    const double deviation = std::sqrt(sample.variance);
    const double ofVariance =
        std::max((sample.fourthMoment - sample.variance * sample.variance) / GetCount(),
                 GetBatchVariance(2 * (m_origin - sample.meanSeconds), 1));
    const double error = deviation > 0 ? std::sqrt(ofVariance) / (2 * deviation) : 0;
    return PositiveInterval(deviation, Student975(GetCount() - 1) * error);
}

} // namespace ns3::queueing::detail
