// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_PROBE_TANDEM_H
#define QP_TEST_PROBE_TANDEM_H

#include "../../model/measure/outcomes/probe-moments.h"

#include "ns3/random-variable-stream.h"

#include <cmath>

namespace ns3::queueing::test
{

/// The work in equilibrium: a geometric number of residual service times (Pollaczek-Khinchine).
inline double
DrawSteadyBytes(const ProbedHop& hop, UniformRandomVariable& uniform)
{
    double bytes = 0;
    while (uniform.GetValue() < hop.load)
    {
        double residual = 0;
        do
        {
            residual = uniform.GetValue() * hop.sizes.GetLargest();
        } while (residual > hop.sizes.GetQuantile(uniform.GetValue()));
        bytes += residual;
    }
    return bytes;
}

inline double
DrawOutputGap(const ProbedHop& hop, uint32_t probeBytes, double gap, UniformRandomVariable& uniform)
{
    const bool fixed = hop.sizes.GetAtoms().size() == 1;
    const double found = DrawSteadyBytes(hop, uniform);
    double work = found + probeBytes;
    double left = gap * hop.rateBps / 8;
    while (true)
    {
        const double next = -std::log(uniform.GetValue()) * hop.sizes.GetMean() / hop.load;
        work = std::max(0.0, work - std::min(next, left));
        left -= next;
        if (left <= 0)
        {
            return gap + (work - found) * 8 / hop.rateBps;
        }
        work += hop.sizes.GetQuantile(fixed ? 0 : uniform.GetValue());
    }
}

/**
 * Sends independent pairs through FIFO queues in tandem, by Lindley's recursion, and sums up their
 * output gaps. It skips the time between pairs, which makes it far faster than ns-3.
 */
inline std::vector<DispersionSample>
SimulateTandem(const std::vector<ProbedHop>& path,
               uint32_t probeBytes,
               const std::vector<double>& inputGapSeconds,
               uint32_t pairs,
               int64_t stream)
{
    const auto uniform = CreateObject<UniformRandomVariable>();
    uniform->SetStream(stream);
    std::vector<DispersionSample> samples;
    for (const double input : inputGapSeconds)
    {
        detail::ProbeMoments gaps;
        for (uint32_t pair = 0; pair < pairs; ++pair)
        {
            double gap = input;
            for (const ProbedHop& hop : path)
            {
                gap = DrawOutputGap(hop, probeBytes, gap, *uniform);
            }
            gaps.Add(gap);
        }
        samples.push_back(gaps.ToSample(input));
    }
    return samples;
}

/// The input gaps of 1500-byte pairs at 10 rates from 0.2 to 1.1 Mbit/s.
inline std::vector<double>
MakeSweepGaps()
{
    std::vector<double> gaps;
    for (int step = 2; step <= 11; ++step)
    {
        gaps.push_back(12000 / (step * 1e5));
    }
    return gaps;
}

} // namespace ns3::queueing::test

#endif // QP_TEST_PROBE_TANDEM_H
