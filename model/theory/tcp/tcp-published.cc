// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../common/text.h"
#include "tcp-solver.h"

#include "ns3/qp-time-variant-queue.h"

#include <algorithm>
#include <cmath>
#include <deque>

namespace ns3::queueing::detail
{
namespace
{

/// About five seconds.
constexpr double MOST_PUBLISHED_WORK = 4e9;

/// Sections 3.1 and 3.2 of Chen, Guan and Wang, with one departure in every busy slot.
class PublishedTcpSolver : public TcpSolver
{
  public:
    explicit PublishedTcpSolver(const TcpScenario& scenario);

  private:
    /// Times are in slots.
    struct Source
    {
        double alpha;
        double delay;
        double start;
        double stop;
        double maxWindow;
        double window;
        double nextUpdate;
        double slowStartShare{1};
        double sent{0};
        std::deque<double> ackTimes{}; //!< One for each active slot, which sent `alpha`
    };

    void AdvanceTo(double seconds) override;
    std::vector<double> GetDeliveries() const override;
    void Step();

    /// Whether a source is in its active stage in this slot.
    bool Send(Source& source, double dropChance) const;

    const double m_slotSeconds;
    TimeVariantQueue m_queue;
    RedAverage m_red;
    UnresponsiveLoad m_unresponsive;
    std::vector<Source> m_sources;
    std::vector<double> m_chances;
    double m_slot{0};
    double m_meanQueue{0};
};

PublishedTcpSolver::PublishedTcpSolver(const TcpScenario& scenario)
    : TcpSolver(scenario),
      m_slotSeconds(8 * scenario.packetBytes / scenario.rateBps),
      m_queue(static_cast<size_t>(scenario.bufferPackets)),
      m_red(scenario.red)
{
    for (const TcpFlow& flow : scenario.flows)
    {
        const double delay = flow.rttSeconds / m_slotSeconds;
        const double start = flow.startSeconds / m_slotSeconds + delay;
        m_sources.push_back({std::min(1.0, flow.accessBps / scenario.rateBps),
                             delay,
                             start,
                             flow.stopSeconds / m_slotSeconds,
                             flow.maxWindow,
                             flow.initialWindow,
                             start + delay});
    }
}

void
PublishedTcpSolver::AdvanceTo(double seconds)
{
    const double mostSeconds =
        MOST_PUBLISHED_WORK / GetPublishedWorkPerSlot(m_scenario) * m_slotSeconds;
    Require(seconds <= mostSeconds,
            "the duration",
            WithUnit(seconds, "s"),
            "at most " + WithUnit(mostSeconds, "s") +
                " for the published model, which steps every packet time");
    while (m_path.GetEnd() < seconds)
    {
        Step();
    }
}

std::vector<double>
PublishedTcpSolver::GetDeliveries() const
{
    std::vector<double> deliveries;
    deliveries.reserve(m_sources.size());
    for (const Source& source : m_sources)
    {
        deliveries.push_back(source.sent);
    }
    return deliveries;
}

bool
PublishedTcpSolver::Send(Source& source, double dropChance) const
{
    if (m_slot < source.start || m_slot >= source.stop)
    {
        return false;
    }
    const double rtt = source.delay + m_meanQueue + 1;
    while (!source.ackTimes.empty() && source.ackTimes.front() <= m_slot)
    {
        source.ackTimes.pop_front();
    }
    if (m_slot >= source.nextUpdate)
    {
        // Eq. 7 to 11 as printed, with the factor alpha of eq. 9.
        const double increase = 1 + source.slowStartShare * (source.window - 1);
        source.window +=
            source.alpha * (1 - dropChance) * increase - dropChance * source.window / 2;
        source.window = std::clamp(source.window, 1.0, std::min(source.maxWindow, 1e12));
        source.slowStartShare *= source.slowStartShare > 1e-100 ? 1 - dropChance : 0;
        source.nextUpdate = m_slot + rtt;
    }
    if (source.alpha * static_cast<double>(source.ackTimes.size()) >= source.window)
    {
        return false;
    }
    source.ackTimes.push_back(m_slot + rtt);
    source.sent += source.alpha;
    return true;
}

void
PublishedTcpSolver::Step()
{
    if (m_path.GetEnd() >= m_unresponsive.untilSeconds)
    {
        m_unresponsive = UnresponsiveLoad::At(m_scenario.unresponsive, m_path.GetEnd());
    }
    const double load = m_unresponsive.bps / m_scenario.rateBps;
    m_chances.assign(static_cast<size_t>(load), 1);
    m_chances.push_back(load - std::floor(load));

    const double early = m_red.GetDropChance();
    const double dropChance = std::min(1.0, m_queue.GetDistribution().back() + early);
    for (Source& source : m_sources)
    {
        if (Send(source, dropChance))
        {
            m_chances.push_back(source.alpha);
        }
    }
    const TimeVariantQueue::Slot slot = m_queue.Step(m_chances, early);
    m_meanQueue = m_queue.GetMean();
    m_red.Observe(slot.offered, m_meanQueue);
    m_path.Add(++m_slot * m_slotSeconds,
               {m_meanQueue,
                m_queue.GetMeanSquare(),
                slot.offered / m_slotSeconds,
                slot.dropped / m_slotSeconds,
                slot.departed / m_slotSeconds,
                slot.departed * m_scenario.rateBps});
}

} // namespace

double
GetPublishedWorkPerSlot(const TcpScenario& scenario)
{
    double load = 0;
    for (const UnresponsiveFlow& flow : scenario.unresponsive)
    {
        load += flow.rateBps / scenario.rateBps;
    }
    // A batch seldom holds a packet from each of many sources.
    const double sources = static_cast<double>(scenario.flows.size()) + load + 1;
    const double batch = std::min(sources, 20 + load + sources / 20);
    return 100 + (scenario.bufferPackets + sources) * (4 + batch);
}

std::unique_ptr<TcpSolver>
MakePublishedTcpSolver(const TcpScenario& scenario)
{
    Require(scenario.flows.size() <= 10000,
            "the number of flows",
            scenario.flows.size(),
            "at most 10000 for the published model");
    return std::make_unique<PublishedTcpSolver>(scenario);
}

} // namespace ns3::queueing::detail
