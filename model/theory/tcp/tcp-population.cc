// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-population.h"

#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

/// A smaller share of the flows than this does not get a point of its own.
constexpr double LEAST_SHARE = 3e-3;

/// The chance that a flow gets the three duplicate ACKs of a fast retransmit.
double
ChanceOfThreeDuplicates(double flight, double loss)
{
    // Limited transmit sends a new packet for each duplicate, so each survivor starts a chain.
    const double others = flight - 1;
    if (others >= 8)
    {
        return 1;
    }
    const double keep = 1 - loss;
    const auto whole = [&](int chains) {
        // The chains all break with at most two deliveries among them.
        return 1 - std::pow(loss, chains) * (1 + chains * keep * (1 + keep * (chains + 1) / 2));
    };
    const int fewer = static_cast<int>(std::max(0.0, others));
    const double part = std::max(0.0, others) - fewer;
    return std::clamp((1 - part) * whole(fewer) + part * whole(fewer + 1), 0.0, 1.0);
}

/// Takes from a cohort the flows that lose at least one of some packets.
TcpCohort
SplitOffLosers(TcpCohort& cohort, double loss, double packets)
{
    TcpCohort losers = cohort;
    losers.flows *= 1 - std::pow(1 - loss, packets);
    cohort.flows -= losers.flows;
    return losers;
}

} // namespace

TcpPopulation::TcpPopulation(const TcpFlow& flow, double packetBits, double slotSeconds)
    : m_law(flow,
            flow.rttSeconds + slotSeconds,
            std::max(slotSeconds, packetBits / flow.accessBps)),
      m_flow(flow),
      m_habits(tcp::GetHabits(flow)),
      m_baseSeconds(flow.rttSeconds + slotSeconds),
      m_accessPacketsPerSecond(flow.accessBps / packetBits),
      m_burstiness(std::min(1.0, m_accessPacketsPerSecond * slotSeconds)),
      m_signalsPerDrop(
          m_habits.signalsPerDrop +
          (flow.segmentsPerAck < 2 ? m_habits.signalsPerSpacedDrop * (1 - m_burstiness) : 0)),
      m_followingDrops(m_habits.followingDrops + m_habits.followingDropsAtSpeed * m_burstiness +
                       m_habits.followingDropsPerSegment * (flow.segmentsPerAck - 1))
{
}

void
TcpPopulation::Begin(const TcpCohort& cohort,
                     Phase phase,
                     double seconds,
                     double fromFlight,
                     double toFlight,
                     double detail)
{
    seconds = std::max(seconds, 1e-12);
    m_passing.push_back(
        {cohort, phase, seconds, fromFlight, (toFlight - fromFlight) / seconds, detail});
}

void
TcpPopulation::Start(double loss, double waitSeconds)
{
    ++m_flows;
    const double handshake = m_baseSeconds + waitSeconds;
    const double late = loss > LEAST_SHARE ? loss : 0;
    Begin(m_law.Open(1 - late), Phase::WAITING, handshake, 0, 0);
    if (late > 0)
    {
        Begin(m_law.Open(late), Phase::WAITING, handshake + m_flow.synTimeoutSeconds, 0, 0);
    }
}

void
TcpPopulation::Stop()
{
    --m_flows;
    ++m_stopping;
}

void
TcpPopulation::ApplyStops()
{
    const double kept = m_flows / (m_flows + m_stopping);
    double flight = 0;
    m_stalling.flows *= kept;
    m_stallingFlight *= kept;
    for (TcpCohort& cohort : m_open)
    {
        flight += cohort.flows * GetFlight(cohort);
        cohort.flows *= kept;
    }
    for (TcpCohort& cohort : m_silencing)
    {
        cohort.flows *= kept;
    }
    for (Passage& passage : m_passing)
    {
        if (passage.phase != Phase::DRAINING)
        {
            flight += passage.cohort.flows * passage.flight;
            passage.cohort.flows *= kept;
        }
    }
    if (m_flows == 0)
    {
        m_open.clear();
    }
    Begin({1 - kept}, Phase::DRAINING, m_rttSeconds, flight, 0);
    m_stopping = 0;
}

void
TcpPopulation::Advance(const TcpFeedback& feedback)
{
    m_rttSeconds = m_baseSeconds + feedback.waitSeconds;
    m_mostFlight = m_accessPacketsPerSecond * m_rttSeconds;
    m_seenWaitSeconds += (feedback.waitSeconds - m_seenWaitSeconds) *
                         std::min(1.0, feedback.seconds / m_rttSeconds / tcp::HYSTART_ROUNDS);
    m_totals = {};
    if (m_stopping > 0)
    {
        ApplyStops();
    }
    AdvanceOpen(feedback);
    AdvancePassing(feedback);
    if (m_open.size() > m_mergedSize + m_mergedSize / 2)
    {
        MergeCohorts(m_open, 3, 0.01);
        m_mergedSize = m_open.size();
    }
    for (const TcpCohort& cohort : m_open)
    {
        const double flight = cohort.flows * GetFlight(cohort);
        m_totals.flight += flight;
        const bool doubles = cohort.IsInSlowStart() && cohort.window < m_flow.maxWindow;
        m_totals.burstVariance += doubles ? m_habits.slowStartVariance * flight * m_burstiness : 0;
    }
}

void
TcpPopulation::AdvanceOpen(const TcpFeedback& feedback)
{
    const double rounds = feedback.seconds / m_rttSeconds;
    m_hit.clear();
    for (TcpCohort& cohort : m_open)
    {
        const double wanted = m_law.GetFlight(cohort);
        const double flight = std::min(wanted, m_mostFlight);
        // A window beyond what the access link carries waits there, and slows the ACK clock.
        m_law.Grow(cohort, feedback.seconds, rounds * flight / wanted, m_seenWaitSeconds);
        const double growth = std::max(0.0, GetFlight(cohort) - flight);
        m_totals.growth += cohort.flows * growth / feedback.seconds;
        if (feedback.drops > 0)
        {
            const double share = std::min(1.0, flight / m_rttSeconds / feedback.packetsPerSecond);
            m_hit.push_back(cohort);
            m_hit.back().flows *= 1 - std::pow(1 - share, feedback.drops * m_signalsPerDrop);
            cohort.flows -= m_hit.back().flows;
        }
    }
    if (m_hit.empty())
    {
        return;
    }
    MergeCohorts(m_hit, 1, 0.1);
    // The drops were made a step ago, and the news of them takes a round trip.
    const double left = std::max(0.0, m_rttSeconds - feedback.seconds);
    for (TcpCohort& cohort : m_hit)
    {
        if (cohort.flows < LEAST_SHARE / 10)
        {
            m_open.push_back(cohort);
            continue;
        }
        m_totals.hits += cohort.flows;
        const double flight = GetFlight(cohort);
        m_totals.followingDrops += cohort.flows *
                                   std::max(0.0, 1 - m_habits.flightWithoutFollowing / flight) *
                                   m_followingDrops;
        const double slowing = m_law.GetFlight(cohort) / flight;
        if (flight > 1.5)
        {
            m_law.Grow(cohort, left, left / m_rttSeconds / slowing, m_seenWaitSeconds);
        }
        Begin(cohort,
              Phase::UNAWARE,
              m_rttSeconds * slowing - feedback.seconds / 2,
              flight,
              GetFlight(cohort));
    }
}

void
TcpPopulation::AdvancePassing(const TcpFeedback& feedback)
{
    const double thinning = 1 - feedback.recentLoss * feedback.seconds / m_rttSeconds;
    m_due.clear();
    size_t kept = 0;
    for (Passage& passage : m_passing)
    {
        passage.flight += passage.slope * std::min(feedback.seconds, passage.secondsLeft);
        // In a recovery that does not end, lost packets are not made up for.
        passage.flight *= passage.phase == Phase::STALLED ? thinning : 1;
        passage.secondsLeft -= feedback.seconds;
        if (passage.secondsLeft < feedback.seconds / 2)
        {
            passage.flight += passage.slope * std::max(0.0, passage.secondsLeft);
            m_due.push_back(passage);
        }
        else
        {
            m_passing[kept++] = passage;
        }
    }
    m_passing.resize(kept);
    for (const Passage& passage : m_due)
    {
        Finish(passage, feedback);
    }
    StartTimers();
    for (const Passage& passage : m_passing)
    {
        m_totals.flight += passage.cohort.flows * passage.flight;
        m_totals.growth +=
            passage.phase == Phase::UNAWARE ? passage.cohort.flows * passage.slope : 0;
    }
}

void
TcpPopulation::Finish(const Passage& passage, const TcpFeedback& feedback)
{
    TcpCohort cohort = passage.cohort;
    if (cohort.flows <= 0)
    {
        return;
    }
    switch (passage.phase)
    {
    case Phase::UNAWARE:
        Detect(passage, feedback);
        return;
    case Phase::SURGING:
        Begin(cohort,
              Phase::RECOVERING,
              m_rttSeconds / 2,
              passage.flight,
              std::min(passage.flight, cohort.threshold),
              passage.detail);
        return;
    case Phase::RECOVERING:
        EndRecovery(passage, feedback);
        return;
    case Phase::STALLED:
        EndStall(passage, feedback);
        return;
    case Phase::SILENT:
        Begin(cohort, Phase::PROBING, m_rttSeconds, 1, 1, passage.detail);
        return;
    case Phase::PROBING:
        m_silencing[std::min(BACKOFFS - 1, static_cast<size_t>(passage.detail) + 1)].Absorb(
            SplitOffLosers(cohort, feedback.recentLoss, m_habits.probeExposure));
        cohort.window = 2;
        break;
    case Phase::WAITING:
        break;
    case Phase::DRAINING:
        return;
    }
    m_open.push_back(cohort);
}

void
TcpPopulation::Detect(const Passage& passage, const TcpFeedback& feedback)
{
    const double flight = passage.flight;
    const double flows = passage.cohort.flows;
    const double fast = ChanceOfThreeDuplicates(flight, feedback.recentLoss);
    TcpCohort silent = m_law.TimeOut(passage.cohort);
    silent.flows *= 1 - fast;
    m_silencing[0].Absorb(silent);

    const double window = m_law.GetFlight(passage.cohort);
    const double survivors = (flight - 1) * (1 - feedback.recentLoss);
    TcpCohort cut = m_law.Cut(passage.cohort, window);
    cut.flows *= fast;
    const double after = std::min(cut.threshold, std::max(1.0, survivors));
    m_totals.cutVariance +=
        flows * (fast * (flight - after) * (flight - after) + (1 - fast) * flight * flight);
    // With fewer than three other packets, the duplicate ACKs take further round trips.
    const double rounds =
        window / flight + m_habits.roundsPerMissingAck * std::clamp(4 - flight, 0.0, 2.0);
    // The lost and the last SACKed segment no longer count as in flight.
    const double pipe = flight - 2;
    if (m_law.IsCubic() && m_flow.ns3Minor >= tcp::SURGING_CUBIC_RELEASE && pipe > after)
    {
        const double peak = after + tcp::SURGE_SHARE * pipe;
        Begin(cut, Phase::SURGING, m_rttSeconds * rounds / 2, flight - 1, peak, flight - survivors);
        m_totals.followingDrops += cut.flows * tcp::SURGE_LOSS * std::max(0.0, after - pipe / 2);
        return;
    }
    Begin(cut,
          Phase::RECOVERING,
          m_rttSeconds * rounds,
          std::max(after, flight - 1),
          after,
          flight - survivors);
}

void
TcpPopulation::EndRecovery(const Passage& passage, const TcpFeedback& feedback)
{
    TcpCohort cohort = passage.cohort;
    // ns-3 repairs a lost retransmission only by a timeout.
    const double loss = std::min(1.0, m_habits.repairExposure * feedback.recentLoss);
    const TcpCohort stalled = SplitOffLosers(cohort, loss, passage.detail);
    m_stalling.Absorb(stalled);
    m_stallingFlight += stalled.flows * std::max(0.0, passage.flight - m_habits.stallShortfall);

    const double exposed =
        m_habits.secondCutExposure * std::min(passage.flight, tcp::SECOND_CUT_PACKETS);
    const TcpCohort again = SplitOffLosers(cohort, feedback.recentLoss, exposed);
    if (again.flows > LEAST_SHARE / 10)
    {
        Begin(again, Phase::UNAWARE, m_rttSeconds / 2, GetFlight(again), GetFlight(again));
    }
    else
    {
        cohort.flows += again.flows;
    }
    m_open.push_back(cohort);
}

void
TcpPopulation::EndStall(const Passage& passage, const TcpFeedback& feedback)
{
    Begin(passage.cohort, Phase::DRAINING, m_rttSeconds, passage.flight, 0);
    TcpCohort cohort = m_law.TimeOut(passage.cohort);
    if (m_law.IsCubic() && m_flow.ns3Minor < tcp::SURGING_CUBIC_RELEASE)
    {
        // If the stall left a second hole, the first ACK after the timeout adds all that was SACKed
        // before that hole to the window.
        const double sacked =
            std::min(m_flow.maxWindow, (passage.flight + 1) * GetTimeoutSeconds() / m_rttSeconds);
        const double exposure =
            tcp::BURST_EXPOSURE + tcp::BURST_EXPOSURE_TO_EARLY_DROPS * feedback.earlyShare;
        TcpCohort bursting = SplitOffLosers(cohort, feedback.recentLoss, exposure * sacked);
        const double burst = std::min(m_flow.maxWindow, tcp::BURST_GAIN * sacked);
        const double accepted = std::min(burst, feedback.freePackets);
        m_totals.burstDrops += bursting.flows * (burst - accepted);
        if (bursting.flows > LEAST_SHARE / 10)
        {
            bursting.window = std::max(2.0, tcp::BURST_KEPT * accepted);
            Begin(bursting, Phase::WAITING, passage.detail + m_rttSeconds, 0, 0);
        }
        else
        {
            cohort.flows += bursting.flows;
        }
    }
    Begin(cohort, Phase::SILENT, passage.detail, 0, 0);
}

double
TcpPopulation::GetTimeoutSeconds() const
{
    const double held = m_flow.segmentsPerAck > 1 ? tcp::DELAYED_ACK_TIMEOUT_SECONDS : 0;
    return std::max(m_flow.minRtoSeconds, tcp::TIMEOUT_ROUNDS * m_rttSeconds + held);
}

void
TcpPopulation::StartTimers()
{
    const double timeout = GetTimeoutSeconds();
    const double least = LEAST_SHARE * m_flows;
    if (m_stalling.flows > least)
    {
        const double flight = m_stallingFlight / m_stalling.flows;
        const double left = std::max(0.0, timeout - 2 * m_rttSeconds);
        // Nothing is acknowledged meanwhile, so the socket buffers may fill first.
        const double sending =
            std::clamp((m_flow.maxWindow / (flight + 1e-9) - 3) * m_rttSeconds, 0.0, left);
        Begin(m_stalling, Phase::STALLED, sending, flight, flight, left - sending);
        m_stalling = {};
        m_stallingFlight = 0;
    }
    for (size_t timeouts = 0; timeouts < BACKOFFS; ++timeouts)
    {
        TcpCohort& cohort = m_silencing[timeouts];
        const auto backoff = static_cast<double>(1U << timeouts);
        if (cohort.flows > least)
        {
            const double seconds = timeout * backoff - m_rttSeconds;
            Begin(cohort, Phase::SILENT, seconds, 0, 0, static_cast<double>(timeouts));
            cohort = {};
        }
    }
}

} // namespace ns3::queueing::detail
