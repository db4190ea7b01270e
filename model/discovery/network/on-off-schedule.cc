// SPDX-License-Identifier: GPL-2.0-or-later
#include "on-off-schedule.h"

#include "node-applications.h"
#include "ns3-internals.h"

#include <cmath>

namespace ns3::queueing::detail
{

OnOffSchedule::OnOffSchedule(Ptr<const OnOffApplication> application, size_t mostStretches)
    : m_application(application),
      m_mostStretches(mostStretches)
{
}

void
OnOffSchedule::Look(bool writing)
{
    const OnOffPhase phase = GetPhase(*m_application);
    const bool known = phase.nextTurn.GetTs() == m_turnTicks && phase.rateBps == m_rateBps &&
                       phase.writeBytes == m_writeBytes;
    if (known || phase.rateBps == 0 || (!writing && phase.nextWrite.IsExpired()))
    {
        return;
    }
    m_turnTicks = phase.nextTurn.GetTs();
    m_rateBps = phase.rateBps;
    m_writeBytes = phase.writeBytes;

    const double first = TimeStep(phase.nextWrite.GetTs()).GetSeconds();
    const double end = std::min(TimeStep(m_turnTicks).GetSeconds(), GetStopSeconds(*m_application));
    const double gap = 8.0 * m_writeBytes / static_cast<double>(m_rateBps);
    // A write that is due at the very end of an on time comes after it.
    const double writes = std::max(writing ? 1.0 : 0.0, std::ceil((end - first) / gap - 1e-6));
    if (writes > 0)
    {
        Append({first, first + writes * gap, writes * m_writeBytes, false, 1.0 * m_writeBytes});
    }
}

void
OnOffSchedule::Append(const Demand& demand)
{
    if (!m_demand.empty())
    {
        Demand& last = m_demand.back();
        const auto rateOf = [](const Demand& d) { return d.bytes / (d.toSeconds - d.fromSeconds); };
        if (demand.fromSeconds <= last.fromSeconds)
        {
            last = demand;
            return;
        }
        const double rate = rateOf(last);
        if (last.toSeconds > demand.fromSeconds)
        {
            last.toSeconds = demand.fromSeconds;
            last.bytes = rate * (last.toSeconds - last.fromSeconds);
        }
        // A full buffer hides the first writes of an on time, which is no pause.
        if ((demand.fromSeconds - last.toSeconds) * rate < demand.bytes / 500 &&
            last.writeBytes == demand.writeBytes && std::abs(rateOf(demand) / rate - 1) < 1e-3)
        {
            last.toSeconds = demand.toSeconds;
            last.bytes += demand.bytes;
            return;
        }
    }
    if (m_demand.size() >= m_mostStretches)
    {
        // Join neighbours that are shorter together than twice the mean, so that old stretches do
        // not grow without end.
        const double longest = 4 * (demand.fromSeconds - m_demand.front().fromSeconds) /
                               static_cast<double>(m_demand.size());
        std::vector<Demand> fewer;
        for (size_t i = 0; i < m_demand.size(); ++i)
        {
            Demand& joined = fewer.emplace_back(m_demand[i]);
            if (i + 1 < m_demand.size() &&
                m_demand[i + 1].toSeconds - joined.fromSeconds <= longest)
            {
                joined.toSeconds = m_demand[++i].toSeconds;
                joined.bytes += m_demand[i].bytes;
            }
        }
        m_demand = std::move(fewer);
        m_coarse = true;
    }
    m_demand.push_back(demand);
}

} // namespace ns3::queueing::detail
