// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-control.h"

#include "../../../common/text.h"

namespace ns3::queueing::detail
{

namespace
{

/// More than ns-3 can count.
constexpr double MOST_WINDOW = 1e7;

} // namespace

TcpControl::TcpControl(const NetworkFlow& flow,
                       std::unique_ptr<WindowLaw> law,
                       int ns3Minor,
                       double luck)
    : m_tcp(*flow.tcp),
      m_law(std::move(law)),
      m_ownsWindow(m_law->OwnsWindow()),
      m_buffer(flow),
      m_timer(m_tcp.minRtoSeconds)
{
    m_state.window = m_tcp.initialWindow;
    m_state.threshold = m_tcp.initialThreshold;
    m_state.segmentBytes = m_tcp.segmentBytes;
    m_state.ns3Minor = ns3Minor;
    m_state.luck = luck;
}

void
TcpControl::OnConnected(double now, double roundTrip)
{
    m_timer.Sample(roundTrip, 1);
    m_state.now = now;
    m_state.roundTrip = roundTrip;
    m_state.leastRoundTrip = roundTrip;
    Enter(WindowPhase::OPEN);
}

double
TcpControl::GetFlight() const
{
    return static_cast<double>(m_board.GetPipe()) * m_buffer.GetMeanBytes() / m_tcp.segmentBytes;
}

int64_t
TcpControl::GetReadLimit() const
{
    const int64_t missing = Nearest(m_tcp.duplicateAcks) - m_board.GetSacked();
    const bool hole =
        m_state.phase == WindowPhase::OPEN && missing > 0 && (m_board.GetSacked() > 0 || m_sawLoss);
    return hole ? m_board.GetResolvedSlots() + missing : INT64_MAX;
}

void
TcpControl::Enter(WindowPhase phase)
{
    m_state.phase = phase;
    m_law->OnPhase(m_state);
}

void
TcpControl::BeginReduction(WindowPhase phase, double delivered)
{
    m_recover = m_board.GetNext();
    Enter(phase);
    m_state.flight += m_tcp.sack || phase == WindowPhase::REDUCING ? 0 : 1;
    m_state.threshold = m_law->Reduce(m_state);
    m_state.flight = GetFlight();
    m_reduction.Begin(m_state, m_buffer.GetUnackedBytes() / m_tcp.segmentBytes);
    Reduce({delivered, 1}, true);
}

void
TcpControl::Reduce(const AckRun& run, bool duplicates)
{
    if (m_ownsWindow)
    {
        return;
    }
    if (m_tcp.proportionalRecovery)
    {
        m_reduction.OnAcks(m_state, run.segments, run.acks, duplicates);
    }
    else
    {
        m_state.window = m_state.threshold;
    }
}

void
TcpControl::OnAcks(const Scoreboard::News& news, const Acks& acks)
{
    m_sawLoss = news.lost;
    if (news.lost)
    {
        const int64_t resolved = m_board.GetResolvedSlots();
        m_echoEnd =
            m_echoEnd > resolved - news.slots && m_echoEnd <= resolved ? INT64_MAX : m_echoEnd;
        m_repairLost = m_repairLost || (news.repair && m_board.GetAcked() < m_board.GetNext());
        return;
    }
    const double unit = m_buffer.GetMeanBytes() / m_tcp.segmentBytes;
    const double advanced =
        news.advanced > 0 ? m_buffer.Acknowledge(m_board.GetAcked()) / m_tcp.segmentBytes : 0;
    const double delivered =
        news.delivered == news.advanced ? advanced : static_cast<double>(news.delivered) * unit;
    const int64_t sacked = m_board.GetSacked();
    const int64_t declared = m_ownsWindow ? m_board.GetDeclared() : 0;
    const int64_t threshold = Nearest(m_tcp.duplicateAcks);
    if (sacked == 0)
    {
        m_repairLost = false;
    }
    else if (m_tcp.sack)
    {
        m_board.DeclareBySack(threshold);
    }
    if (news.advanced > 0 && (!news.repair || m_state.ns3Minor >= 43))
    {
        m_timer.Sample(acks.roundTrip, std::max<int64_t>(1, Nearest(acks.count)));
        m_state.roundTrip = m_timer.GetSmoothed();
        m_state.leastRoundTrip = std::min(m_state.leastRoundTrip, m_state.roundTrip);
    }
    m_state.now = acks.time.to;
    m_state.flight = GetFlight();

    AckRun run{delivered,
               acks.count,
               news.marked ? delivered : 0,
               acks.time.GetLength(),
               acks.roundTrip,
               m_board.GetResolvedSlots() > m_roundEnd,
               acks.oneWay,
               news.advanced == 0};
    m_roundEnd = run.endsRound ? m_board.GetSentSlots() : m_roundEnd;
    if (news.marked && m_echoEnd <= m_board.GetResolvedSlots() && !m_law->CountsMarks())
    {
        m_echoEnd = INT64_MAX;
    }
    m_law->Observe(m_state, run);
    if (news.advanced > 0)
    {
        OnAdvance(run, advanced, news.marked || m_echoEnd > m_board.GetResolvedSlots());
    }
    else if (m_state.phase == WindowPhase::RECOVERY && news.delivered > 0)
    {
        Reduce(run, true);
    }
    if (m_state.phase == WindowPhase::OPEN && sacked >= threshold && news.delivered > 0)
    {
        m_board.DeclareHead();
        m_state.flight = GetFlight();
        BeginReduction(WindowPhase::RECOVERY, unit);
        m_mustRepair = true;
    }
    if (m_ownsWindow)
    {
        RateSample sample = m_sampler.OnAcks(m_board.GetResolvedSlots(), run, m_state);
        sample.lost = unit * static_cast<double>(m_board.GetDeclared() - declared);
        // All of the run is taken out of the flight at once, but the sender has refilled it
        // meanwhile.
        sample.priorFlight = m_state.flight + delivered + sample.lost;
        m_law->Control(m_state, run, sample);
    }
    CheckLaw();
    m_buffer.Refill(m_state.now);
}

void
TcpControl::OnAdvance(AckRun run, double segments, bool marked)
{
    const WindowPhase before = m_state.phase;
    const bool partial = m_board.GetAcked() < m_recover + (before == WindowPhase::REDUCING ? 1 : 0);
    if (m_board.GetAcked() == m_board.GetNext())
    {
        m_timer.Cancel();
    }
    else if (before != WindowPhase::RECOVERY || !partial || m_firstPartial)
    {
        m_timer.Restart(m_state.now);
    }
    if (before == WindowPhase::RECOVERY && partial)
    {
        m_firstPartial = false;
        m_board.DeclareHead();
        m_state.flight = GetFlight();
        Reduce(run, false);
        m_mustRepair = true;
        return;
    }
    if (before != WindowPhase::OPEN && !partial)
    {
        m_firstPartial = true;
        if (before == WindowPhase::LOSS)
        {
            segments = std::min(segments, static_cast<double>(m_board.GetAcked() - m_recover));
        }
        else if (before == WindowPhase::RECOVERY || !m_ownsWindow)
        {
            m_state.window = std::min(m_state.threshold, MOST_WINDOW);
        }
        Enter(WindowPhase::OPEN);
    }
    if (m_state.phase == WindowPhase::REDUCING)
    {
        Reduce(run, false);
    }
    else if (marked && m_tcp.ecn)
    {
        BeginReduction(WindowPhase::REDUCING, run.segments);
    }
    else
    {
        // Later releases count only what is newly delivered after a timeout.
        run.segments = before == WindowPhase::LOSS && partial && m_state.ns3Minor >= 43
                           ? run.segments
                           : segments;
        m_law->Grow(m_state, run);
    }
}

void
TcpControl::OnTimeout()
{
    m_state.now = m_timer.GetExpiry();
    m_state.flight = GetFlight();
    if (m_state.phase != WindowPhase::LOSS || !m_board.IsHeadRepaired())
    {
        m_state.threshold = m_law->Reduce(m_state);
    }
    m_board.DeclareAll();
    m_recover = m_board.GetNext();
    m_repairLost = false;
    m_mustRepair = true;
    m_timer.BackOff();
    m_state.window = 1;
    Enter(WindowPhase::LOSS);
    CheckLaw();
}

void
TcpControl::CheckLaw() const
{
    if (!std::isfinite(m_state.window) || m_state.window <= 0 || std::isnan(m_state.threshold) ||
        !(m_state.pacingRate >= 0))
    {
        throw std::runtime_error(Text("the law of ",
                                      m_tcp.control.type,
                                      " gave a window of ",
                                      m_state.window,
                                      ", a threshold of ",
                                      m_state.threshold,
                                      " and a pacing rate of ",
                                      m_state.pacingRate));
    }
}

SendBuffer::Cut
TcpControl::Send(double now, int64_t most, int64_t writes)
{
    const double mean = m_buffer.GetMeanBytes();
    const double windowBytes =
        std::clamp(m_state.window, 1.0, MOST_WINDOW) * m_tcp.segmentBytes + 1e-3;
    const double flightBytes = static_cast<double>(m_board.GetPipe()) * mean;
    double room = std::min(std::min(windowBytes, m_tcp.receiveWindowBytes) - flightBytes,
                           static_cast<double>(most) * m_tcp.segmentBytes);
    const auto fit = [&room, mean] { return static_cast<int64_t>(std::max(0.0, room) / mean); };
    int64_t repairs = 0;
    if (m_board.IsHeadLost())
    {
        repairs = m_board.Repair(
            std::max<int64_t>(fit(), m_mustRepair && !m_board.IsHeadRepaired() ? 1 : 0));
        room -= static_cast<double>(repairs) * mean;
    }
    m_mustRepair = false;
    m_repairEnd = repairs > 0 ? m_board.GetSentSlots() : m_repairEnd;
    const double offered = m_tcp.receiveWindowBytes - m_buffer.GetUnackedBytes();
    SendBuffer::Cut cut = m_buffer.Send(std::min(room, offered), writes);
    if (cut.segments > 0)
    {
        // Only new data carries the CWR flag that stops the echo.
        m_echoEnd = m_echoEnd == INT64_MAX ? m_board.GetSentSlots() + 1 : m_echoEnd;
        m_board.SendNew(cut.segments);
        room -= cut.bytes;
    }
    if (m_state.phase == WindowPhase::RECOVERY && m_tcp.sack && m_buffer.GetUnsentBytes() < mean)
    {
        // Rule 3 of NextSeg in RFC 6675.
        const int64_t doubtful = m_board.RepairDoubtful(fit(), m_state.ns3Minor >= 43);
        m_repairEnd = doubtful > 0 ? m_board.GetSentSlots() : m_repairEnd;
        repairs += doubtful;
    }
    cut.segments += repairs;
    cut.bytes += static_cast<double>(repairs) * mean;
    const bool windowFull = windowBytes - flightBytes - cut.bytes < m_tcp.segmentBytes;
    m_state.windowLimited = cut.segments > 0 ? windowFull : m_state.windowLimited;
    m_starved = !windowFull && m_buffer.GetUnsentBytes() < m_tcp.segmentBytes;
    m_bufferLimited = !windowFull &&
                      (m_buffer.IsFull() || m_buffer.GetUnsentBytes() >= m_tcp.segmentBytes) &&
                      cut.segments < most;
    if (cut.segments > 0)
    {
        m_reduction.OnSent(cut.bytes / m_tcp.segmentBytes);
        m_timer.StartIfIdle(now);
    }
    return cut;
}

double
TcpControl::GetPacingRate() const
{
    const double most = m_tcp.maxPacingBps / 8 / m_tcp.segmentBytes;
    if (m_state.pacingRate > 0)
    {
        return std::min(m_state.pacingRate, most);
    }
    const bool initial =
        !m_tcp.paceInitialWindow && m_board.GetNext() < Nearest(m_tcp.initialWindow);
    if (!m_tcp.pacing || initial || m_state.roundTrip <= 0)
    {
        return UNLIMITED;
    }
    const double ratio = m_state.window < m_state.threshold / 2 ? m_tcp.pacingSlowStartRatio
                                                                : m_tcp.pacingAvoidanceRatio;
    return std::min(most,
                    ratio * std::max({m_state.window, m_state.flight, 1.0}) / m_state.roundTrip);
}

} // namespace ns3::queueing::detail
