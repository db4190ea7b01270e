// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../common/text.h"
#include "tcp-constants.h"
#include "tcp-groups.h"
#include "tcp-level.h"
#include "tcp-population.h"
#include "tcp-solver.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

constexpr double STEPS_PER_RTT = 6;

/// In points moved by one step; about four seconds.
constexpr double MOST_REFINED_WORK = 2e8;

/// Window distributions coupled to a queue through the conservation of packets.
class RefinedTcpSolver : public TcpSolver
{
  public:
    explicit RefinedTcpSolver(const TcpScenario& scenario);

  private:
    struct Group
    {
        TcpPopulation population;
        double deliveredPerFlow{0}; //!< So far
        double rate{0};             //!< Packets per second
    };

    /// A flow starts or stops.
    struct Change
    {
        double seconds;
        bool stops;
        size_t flow;
    };

    void AdvanceTo(double seconds) override;
    std::vector<double> GetDeliveries() const override;
    void ApplyChanges(double seconds);
    void Step();
    double GetRttSeconds();
    double GetDeviation(double rttSeconds, double burst) const;
    double AdvanceFlows(double seconds);
    double UpdateBlur(double seconds);

    const double m_packetBits;
    const double m_capacity; //!< Packets per second
    std::vector<Group> m_groups;
    std::vector<size_t> m_groupOf;
    std::vector<Change> m_changes;
    size_t m_nextChange{0};
    std::vector<double> m_delivered; //!< Less its group's count at its start, while it runs
    std::vector<bool> m_running;
    double m_flows{0};
    double m_flowsAtBreak{0};
    UnresponsiveLoad m_unresponsive;
    TcpLevel m_level;
    TcpFeedback m_feedback{};
    TcpPopulation::Totals m_totals;
    double m_cutVariance{0}; //!< Of the cuts that the feedback has not yet answered
    double m_phaseVariance{0};
    double m_hitsSinceBreak{0};
    double m_gainSinceBreak{0};
    double m_breakSeconds{0};
    double m_partialDrops{0};
    double m_work{0};
};

RefinedTcpSolver::RefinedTcpSolver(const TcpScenario& scenario)
    : TcpSolver(scenario),
      m_packetBits(8 * scenario.packetBytes),
      m_capacity(scenario.rateBps / m_packetBits),
      m_groupOf(scenario.flows.size()),
      m_delivered(scenario.flows.size()),
      m_running(scenario.flows.size()),
      m_level(scenario)
{
    for (const TcpGroup& group : GroupTcpFlows(scenario))
    {
        for (const size_t flow : group.members)
        {
            m_groupOf[flow] = m_groups.size();
            m_changes.push_back({scenario.flows[flow].startSeconds, false, flow});
            m_changes.push_back({scenario.flows[flow].stopSeconds, true, flow});
        }
        m_groups.push_back({{group.typical, m_packetBits, 1 / m_capacity}});
    }
    std::stable_sort(m_changes.begin(), m_changes.end(), [](const Change& a, const Change& b) {
        return a.seconds < b.seconds;
    });
    m_changes.push_back({TcpFlow::NONE, true, 0});
    m_level.Reset(GetRttSeconds());
}

void
RefinedTcpSolver::AdvanceTo(double seconds)
{
    while (m_path.GetEnd() < seconds)
    {
        if (m_work > MOST_REFINED_WORK)
        {
            Require(false,
                    "the duration",
                    WithUnit(seconds, "s"),
                    "at most " + WithUnit(m_path.GetEnd(), "s") +
                        " for round trips as short as these");
        }
        Step();
    }
}

std::vector<double>
RefinedTcpSolver::GetDeliveries() const
{
    std::vector<double> deliveries = m_delivered;
    for (size_t flow = 0; flow < deliveries.size(); ++flow)
    {
        deliveries[flow] += m_running[flow] ? m_groups[m_groupOf[flow]].deliveredPerFlow : 0;
    }
    return deliveries;
}

void
RefinedTcpSolver::ApplyChanges(double seconds)
{
    const double now = m_path.GetEnd();
    for (; m_changes[m_nextChange].seconds <= seconds; ++m_nextChange)
    {
        const Change& change = m_changes[m_nextChange];
        Group& group = m_groups[m_groupOf[change.flow]];
        m_running[change.flow] = !change.stops;
        m_delivered[change.flow] += (change.stops ? 1 : -1) * group.deliveredPerFlow;
        m_flows += change.stops ? -1 : 1;
        change.stops ? group.population.Stop()
                     : group.population.Start(m_feedback.recentLoss, m_feedback.waitSeconds);
    }
    bool isBreak = std::abs(m_flows - m_flowsAtBreak) > m_flowsAtBreak / 5;
    if (seconds >= m_unresponsive.untilSeconds)
    {
        const double before = m_unresponsive.bps;
        m_unresponsive = UnresponsiveLoad::At(m_scenario.unresponsive, seconds);
        isBreak |= std::abs(m_unresponsive.bps - before) > m_scenario.rateBps / 10;
    }
    if (isBreak)
    {
        m_path.AddBreak();
        m_flowsAtBreak = m_flows;
        m_breakSeconds = now;
        m_hitsSinceBreak = m_gainSinceBreak = 0;
    }
}

/// The mean round trip of the packets that cross the link.
double
RefinedTcpSolver::GetRttSeconds()
{
    const double wait = m_feedback.waitSeconds;
    double weights = 0;
    double rates = 0;
    for (Group& group : m_groups)
    {
        const double rtt = group.population.GetBaseSeconds() + wait;
        const double flight = group.population.GetTotals().flight;
        group.rate = flight / rtt;
        weights += flight + 1e-9;
        rates += (flight + 1e-9) / rtt;
    }
    return m_groups.empty() ? (1 + m_scenario.bufferPackets) / m_capacity : weights / rates;
}

/// How far the level strays from its mean within the time that the flows need to react.
double
RefinedTcpSolver::GetDeviation(double rttSeconds, double burst) const
{
    double total = 1e-9;
    for (const Group& group : m_groups)
    {
        total += group.rate;
    }
    // Packets on paths of different length come back in a new order, so the paths' content varies
    // by half the mean difference between two packets' round trips.
    double mixing = 0;
    for (const Group& group : m_groups)
    {
        const double share = group.rate / total;
        for (const Group& other : m_groups)
        {
            mixing +=
                share * other.rate / total / 2 *
                std::abs(group.population.GetBaseSeconds() - other.population.GetBaseSeconds());
        }
    }
    // Cuts only lower the level, so they cannot spread it upwards faster than the windows grow.
    const double climb = tcp::ANSWER_ROUNDS * m_totals.growth * rttSeconds;
    const double cuts = m_cutVariance * climb * climb / (m_cutVariance + climb * climb + 1e-9);
    const double poisson =
        m_unresponsive.bitVariancePerSecond * rttSeconds / 2 / (m_packetBits * m_packetBits);
    return std::sqrt(tcp::CUT_VARIANCE * cuts + burst * mixing * std::min(total, m_capacity) +
                     poisson +
                     tcp::ROUNDING_VARIANCE * (burst * burst + std::min(m_flows, m_totals.flight)) +
                     m_totals.burstVariance);
}

/// Which flows a congestion episode hits is a matter of chance, so runs drift out of phase.
double
RefinedTcpSolver::UpdateBlur(double seconds)
{
    m_hitsSinceBreak += m_totals.hits;
    m_gainSinceBreak += m_totals.growth * seconds;
    const double elapsed = m_path.GetEnd() + seconds - m_breakSeconds;
    if (m_flows < 2 || m_gainSinceBreak <= 0 || m_hitsSinceBreak <= 0)
    {
        return 0;
    }
    const double growth = m_gainSinceBreak / elapsed;
    const double cycle = std::min(elapsed, m_flows * elapsed / m_hitsSinceBreak);
    m_phaseVariance =
        std::min(cycle * cycle, m_phaseVariance + m_totals.cutVariance / 2 / (growth * growth));
    return std::sqrt(m_phaseVariance);
}

/// Moves every group on, and gives the change of the flight.
double
RefinedTcpSolver::AdvanceFlows(double seconds)
{
    const double before = m_totals.flight;
    m_feedback.seconds = seconds;
    m_totals = {};
    for (Group& group : m_groups)
    {
        group.population.Advance(m_feedback);
        const TcpPopulation::Totals& own = group.population.GetTotals();
        m_totals.flight += own.flight;
        m_totals.growth += own.growth;
        m_totals.cutVariance += own.cutVariance;
        m_totals.hits += own.hits;
        m_totals.followingDrops += own.followingDrops;
        m_totals.burstDrops += own.burstDrops;
        m_totals.burstVariance += own.burstVariance;
        group.deliveredPerFlow += group.rate * seconds / std::max(1.0, group.population.GetFlows());
        m_work += static_cast<double>(m_groups.size() + group.population.GetSize());
    }
    m_cutVariance += m_totals.cutVariance - m_cutVariance / STEPS_PER_RTT / tcp::ANSWER_ROUNDS;
    return m_totals.flight - before;
}

void
RefinedTcpSolver::Step()
{
    const double now = m_path.GetEnd();
    const double rtt = GetRttSeconds();
    const double seconds = rtt / STEPS_PER_RTT;
    const double before = m_level.GetOutcome().queue;
    Require(now + seconds > now, "the round trip", rtt, "long enough to tell apart at this time");
    m_work += 20;
    ApplyChanges(now + seconds / 2);
    if (m_flows == 0 && m_totals.flight < 1e-9 && m_unresponsive.bps == 0 && before < 0.01)
    {
        m_level.Reset(rtt);
        const double next = std::min(m_changes[m_nextChange].seconds, m_unresponsive.untilSeconds);
        m_path.Add(std::max(now + seconds / 2, std::min(next, 2e9)), {});
        return;
    }

    const double other = m_unresponsive.bps / m_packetBits;
    double clocked = other;
    double bursts = other;
    for (const Group& group : m_groups)
    {
        clocked += group.rate;
        bursts += group.rate * group.population.GetBurst();
    }
    const double burst = clocked > 0 ? bursts / clocked : 1;
    const double packetsPerSegment =
        std::max(1e-3,
                 1 + (m_unresponsive.packetsPerSecond - other) / std::max(clocked, m_capacity));
    const double gained = AdvanceFlows(seconds);
    const TcpLevel::Outcome& outcome = m_level.Step(
        {now, seconds, rtt, clocked, gained, GetDeviation(rtt, burst), burst, packetsPerSegment});

    // Packets are lost whole. Fractions would trim every window a little and erase the sawtooth.
    m_partialDrops += outcome.drops;
    m_feedback.drops = std::floor(m_partialDrops);
    m_partialDrops -= m_feedback.drops;
    m_feedback.waitSeconds = outcome.queue / m_capacity;
    m_feedback.packetsPerSecond = clocked + 1e-9;
    m_feedback.recentLoss = outcome.recentLoss;
    m_feedback.earlyShare = 1 - outcome.overflowShare;
    m_feedback.freePackets =
        std::max(0.0, m_scenario.bufferPackets / packetsPerSegment - outcome.queue);

    const double waiting = (before + outcome.queue) / 2 * packetsPerSegment;
    const double spread = outcome.queueSpread * packetsPerSegment;
    const double sent = outcome.busy * m_capacity * packetsPerSegment;
    const double dropped = (outcome.drops * packetsPerSegment +
                            m_totals.followingDrops * outcome.overflowShare + m_totals.burstDrops) /
                           seconds;
    m_path.Add(now + seconds,
               {waiting,
                waiting * waiting + spread * spread,
                sent + dropped + (outcome.queue - before) / seconds * packetsPerSegment,
                dropped,
                sent,
                outcome.busy * m_scenario.rateBps,
                UpdateBlur(seconds)});
}

} // namespace

std::unique_ptr<TcpSolver>
MakeRefinedTcpSolver(const TcpScenario& scenario)
{
    return std::make_unique<RefinedTcpSolver>(scenario);
}

} // namespace ns3::queueing::detail
