// SPDX-License-Identifier: GPL-2.0-or-later
#include "class-meter.h"

#include "../intervals.h"

#include <functional>

namespace ns3::queueing::detail
{

std::string
NameClassMetric(const std::string& metric, const std::string& label)
{
    return metric + "[" + label + "]";
}

ClassMeter::ClassMeter(std::string label, double fromSeconds)
    : m_label(std::move(label)),
      m_fromSeconds(fromSeconds)
{
}

void
ClassMeter::SetLabel(std::string label)
{
    m_label = std::move(label);
}

std::vector<Measurement>
ClassMeter::Measure(double toSeconds) const
{
    // One overflow loses about 1 / (1 - load) packets, and few queues overflow below a load of 0.9.
    constexpr double USUAL_CLUMP = 10;
    if (m_label.empty() || toSeconds <= m_fromSeconds)
    {
        return {};
    }
    const size_t rows = m_batches.CountBefore(toSeconds);
    const std::vector<double> sent = m_batches.GetColumn(SENT, 0, rows);
    const std::vector<double> dropped = m_batches.GetColumn(DROPPED, 0, rows);
    std::vector<double> both(rows);
    std::transform(sent.begin(), sent.end(), dropped.begin(), both.begin(), std::plus<>());
    const BatchRatio wait = EstimateRatio(m_batches.GetColumn(WAIT_SECONDS, 0, rows), sent);
    const BatchRatio loss = EstimateRatio(dropped, both);
    std::vector<Measurement> measurements{
        {NameClassMetric("meanWait", m_label), "s", {}, wait.settled, m_fromSeconds, toSeconds},
        {NameClassMetric("packetLoss", m_label), "1", {}, loss.settled, m_fromSeconds, toSeconds}};
    if (wait.denominator > 0)
    {
        measurements[0].estimate = PositiveInterval(wait.value, wait.halfWidth);
    }
    if (loss.denominator > 0)
    {
        measurements[1].estimate = RareShareInterval(loss, USUAL_CLUMP);
    }
    return measurements;
}

} // namespace ns3::queueing::detail
