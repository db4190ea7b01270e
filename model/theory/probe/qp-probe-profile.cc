// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-probe-profile.h"

#include "../../common/text.h"
#include "probe-path.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

namespace ns3::queueing
{
namespace
{

detail::ProbeQueue
MakeCheckedQueue(const ProbedHop& hop, uint32_t probeBytes, uint32_t terms)
{
    using detail::Require;
    Require(hop.rateBps >= 1 && hop.rateBps <= 1e15, "the rate", hop.rateBps, "from 1 to 1e15");
    Require(hop.load >= 0 && hop.load <= detail::ProbeQueue::MOST_LOAD,
            "the load",
            hop.load,
            "from 0 to 0.999, so that the queue has an equilibrium");
    Require(probeBytes >= 1 && probeBytes <= SizeLaw::MAX_BYTES,
            "the probe size",
            probeBytes,
            detail::Text("from 1 to ", SizeLaw::MAX_BYTES, " bytes"));
    Require(terms >= 20 && terms <= 10000, "the number of terms", terms, "from 20 to 10000");
    return {detail::MakeCrossStreams(hop), 8 * probeBytes / hop.rateBps, terms};
}

void
RequireProbeTime(const char* what, double seconds)
{
    detail::Require(seconds >= 0 && seconds <= 1e9, what, seconds, "from 0 to 1e9 s");
}

TimeMoments
ToTimeMoments(const detail::Cumulants& time)
{
    return {time.mean, std::sqrt(std::max(0.0, time.variance))};
}

} // namespace

ProbeProfile::ProbeProfile(const ProbedHop& hop, uint32_t probeBytes, uint32_t terms)
    : m_queue(std::make_shared<detail::ProbeQueue>(MakeCheckedQueue(hop, probeBytes, terms)))
{
}

TimeMoments
ProbeProfile::GetEquilibrium() const
{
    return ToTimeMoments(m_queue->GetEquilibrium());
}

TimeMoments
ProbeProfile::GetPublished(double seconds) const
{
    RequireProbeTime("the time", seconds);
    const TimeMoments free = ToTimeMoments(m_queue->GetUnboundedWork(seconds));
    if (free.deviationSeconds == 0)
    {
        return {std::max(0.0, free.meanSeconds), 0};
    }
    // Eq. 9 and 10: a Gaussian, clipped at zero.
    const auto [mean, deviation] = free;
    const double busy = gsl_cdf_ugaussian_P(mean / deviation);
    const double edge = deviation * gsl_ran_ugaussian_pdf(mean / deviation);
    double first = edge + mean * busy;
    double second = mean * edge + (mean * mean + deviation * deviation) * busy;

    // Eq. 11 and 12: what had emptied one lag ago is back in equilibrium.
    if (const double lag = GetPublishedLagSeconds(); seconds > lag)
    {
        const TimeMoments then = ToTimeMoments(m_queue->GetUnboundedWork(seconds - lag));
        const double emptied = gsl_cdf_ugaussian_Q(then.meanSeconds / then.deviationSeconds);
        const detail::Cumulants steady = m_queue->GetEquilibrium();
        first += emptied * steady.mean;
        second += emptied * (steady.variance + steady.mean * steady.mean);
    }
    return ToTimeMoments({first, second - first * first});
}

TimeMoments
ProbeProfile::GetExact(double seconds) const
{
    RequireProbeTime("the time", seconds);
    return ToTimeMoments(m_queue->GetWork(seconds));
}

double
ProbeProfile::GetPublishedLagSeconds() const
{
    return m_queue->GetEffectiveServiceSeconds() * 0.333 / std::pow(1 - m_queue->GetLoad(), 2.19);
}

double
ProbeProfile::GetExactLagSeconds() const
{
    return m_queue->GetLagSeconds();
}

std::vector<TimeMoments>
PredictPairGaps(const std::vector<ProbedHop>& path,
                uint32_t probeBytes,
                const std::vector<double>& inputGapSeconds,
                uint32_t terms)
{
    detail::Require(!path.empty() && path.size() <= 64,
                    "the number of hops",
                    path.size(),
                    "from 1 to 64");
    for (const double gap : inputGapSeconds)
    {
        RequireProbeTime("an input gap", gap);
    }
    std::vector<detail::ProbeQueue> queues;
    queues.reserve(path.size());
    for (const ProbedHop& hop : path)
    {
        queues.push_back(MakeCheckedQueue(hop, probeBytes, terms));
    }
    const std::vector<detail::Cumulants> gaps = detail::PassPairs(queues, inputGapSeconds);
    std::vector<TimeMoments> moments(gaps.size());
    std::transform(gaps.begin(), gaps.end(), moments.begin(), ToTimeMoments);
    return moments;
}

} // namespace ns3::queueing
