// SPDX-License-Identifier: GPL-2.0-or-later
#include "arrival-watch.h"

#include "rare-loss/checked-sizing.h"

#include <utility>

namespace ns3::queueing::detail
{

ArrivalWatch::ArrivalWatch(const LinkDescription& link,
                           double firstSeconds,
                           double targetLoss,
                           bool capture)
    : m_meter(link.rateBps, firstSeconds, capture),
      m_link(link),
      m_targetLoss(targetLoss),
      m_capture(capture)
{
}

void
ArrivalWatch::Add(const std::vector<Arrival>& arrivals, bool reactive)
{
    if (!m_capture)
    {
        Meter(arrivals, reactive);
        return;
    }
    m_gathered.resize(std::max(m_gathered.size(), m_batches + 1));
    m_gathered[m_batches] = arrivals;
    // Starting a thread takes as long as a few thousand packets do.
    if (++m_batches == 256)
    {
        HandOver();
    }
}

void
ArrivalWatch::HandOver()
{
    if (m_work.valid())
    {
        m_work.get();
    }
    m_handed.swap(m_gathered);
    m_work = std::async([this, batches = std::exchange(m_batches, 0)] {
        for (size_t i = 0; i < batches; ++i)
        {
            Meter(m_handed[i], false);
        }
    });
}

void
ArrivalWatch::Meter(const std::vector<Arrival>& arrivals, bool reactive)
{
    m_meter.Add(arrivals, reactive);
    const bool wanted = m_capture || m_meter.CountsBursts();
    if (m_sizing && !reactive && !wanted && !m_hadBurst)
    {
        // The models take no notice of a burst at the start, which Poisson arrivals seldom match.
        constexpr double MANY_PACKETS = 32;
        const double many =
            MANY_PACKETS *
            (m_sizing->GetLink().byPackets ? 1 : m_meter.FitSizes().GetByteWeightedMean());
        m_hadBurst = m_sizing->Closed().FindBuffer(many) > 1.01 * many;
    }
    if (reactive || !(wanted || m_hadBurst))
    {
        m_sizing.reset();
        return;
    }
    if (!m_sizing)
    {
        m_sizing = MakeSizingReplay(m_link, m_meter.FitSizes(), m_targetLoss, m_capture);
    }
    m_sizing->Add(arrivals);
}

TrafficSummary
ArrivalWatch::Summarize()
{
    if (m_capture)
    {
        HandOver();
        m_work.get();
    }
    return m_meter.Summarize();
}

} // namespace ns3::queueing::detail
