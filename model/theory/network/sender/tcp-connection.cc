// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-connection.h"

#include <utility>

namespace ns3::queueing::detail
{

namespace
{

constexpr double SYN_OPTION_BYTES = 4;  //!< Beyond those of other segments
constexpr double SACK_OPTION_BYTES = 8; //!< One block, in the padding of the timestamps
constexpr int64_t MOST_SEGMENTS = int64_t{1} << 40;

/// Calls `take` with the first slot and the length of a few evenly spaced ranges.
template <typename Take>
void
ForRanges(const Parcel& parcel, int64_t slots, const Hit& hit, const Take& take)
{
    constexpr int64_t MOST_RANGES = 8;
    const int64_t region =
        std::max(slots, Nearest((1 - hit.fromShare) * static_cast<double>(parcel.span)));
    const int64_t ranges = std::min(slots, MOST_RANGES);
    const double gap = static_cast<double>(region - slots) / static_cast<double>(ranges);
    for (int64_t i = 0; i < ranges; ++i)
    {
        const int64_t before = slots * i / ranges;
        take(parcel.end - region + before + Nearest(gap * (static_cast<double>(i) + hit.offset)),
             slots * (i + 1) / ranges - before);
    }
}

} // namespace

TcpConnection::TcpConnection(const NetworkFlow& flow,
                             const Network& network,
                             std::unique_ptr<WindowLaw> law,
                             double luck)
    : FluidFlow(flow, network.seconds),
      m_tcp(*flow.tcp),
      m_control(flow, std::move(law), network.ns3Minor, luck),
      m_synSeconds(flow.openSeconds),
      m_synTimeout(m_tcp.synTimeoutSeconds)
{
}

void
TcpConnection::Connect(double until)
{
    Parcel answer;
    if (m_tcp.accepted && m_synSeconds <= until)
    {
        // The other end's SYN, the answer and its ACK come first.
        answer.age = GetWay(m_synSeconds).roundTrip;
        answer.time.from = m_flow.demand.empty()
                               ? m_synSeconds
                               : std::min(until, m_flow.demand.front().fromSeconds);
    }
    else if (!m_acks.Take(until, answer))
    {
        if (m_synSeconds <= until)
        {
            if (Hop* out = GetWay(m_synSeconds).out)
            {
                out->Post({{m_synSeconds, m_synSeconds},
                           1,
                           m_flow.ipHeaderBytes + m_flow.transportHeaderBytes + SYN_OPTION_BYTES});
            }
            m_synSeconds += m_synTimeout;
            m_synTimeout *= 2;
        }
        return;
    }
    m_connected = true;
    m_now = answer.time.from;
    m_roundTrip = answer.age;
    m_control.OnConnected(m_now, answer.age);
}

void
TcpConnection::Step(double until)
{
    until = std::min(until, m_flow.closeSeconds);
    m_done = until == m_flow.closeSeconds;
    if (!m_connected)
    {
        Connect(until);
    }
    if (m_connected)
    {
        Transfer(until);
    }
    m_wakeSeconds = FindWakeSeconds();
    const bool idle = m_control.GetBuffer().GetUnackedBytes() < 0.5;
    m_reactionSeconds = std::max(GetWay().roundTrip, idle ? 0 : m_roundTrip);
}

void
TcpConnection::Account(double until)
{
    const SendBuffer& buffer = m_control.GetBuffer();
    if (m_control.IsBufferLimited())
    {
        m_course.windowLimitedSeconds += until - m_now;
    }
    else if (buffer.GetUnsentBytes() < 1 && !buffer.IsFinished())
    {
        m_course.applicationLimitedSeconds += until - m_now;
    }
}

void
TcpConnection::Transfer(double until)
{
    Account(until);
    if (m_held > 0 && m_heldSeconds + m_tcp.ackTimeoutSeconds <= until)
    {
        const double seconds = m_heldSeconds + m_tcp.ackTimeoutSeconds;
        m_held = 0;
        Acknowledge({seconds, seconds}, 1, m_arrived, m_heldAge + m_tcp.ackTimeoutSeconds, false);
    }
    // An application whose writes are being refused writes as soon as an ACK makes room.
    const bool full = m_control.GetBuffer().IsFull();
    for (Parcel acks;;)
    {
        const double timeout = m_control.GetTimeoutSeconds();
        if (m_acks.Take(std::min(until, timeout), acks))
        {
            ReadAcks(acks, full ? until : 0);
        }
        else if (timeout <= until)
        {
            ++m_course.timeouts;
            m_control.OnTimeout();
            Send({timeout, timeout}, 1);
        }
        else
        {
            break;
        }
    }
    SendBuffer& buffer = m_control.GetBuffer();
    Period written;
    if (const int64_t writes = buffer.Write(until, written); writes > 0)
    {
        Send({std::max(written.from, m_now), std::max(written.to, m_now)},
             static_cast<double>(writes),
             writes);
    }
    if (m_paced && m_pacedSeconds <= until)
    {
        Send({m_pacedSeconds, until}, UNLIMITED);
    }
    m_now = until;
    m_done =
        m_done || (buffer.IsFinished() && buffer.GetUnsentBytes() + buffer.GetUnackedBytes() < 0.5);
}

void
TcpConnection::ReadAcks(const Parcel& parcel, double writeUntil)
{
    Scoreboard& board = m_control.GetBoard();
    const int64_t end = std::min(parcel.end, board.GetSentSlots());
    const int64_t arrived = end - board.GetResolvedSlots() - board.CountLost(end);
    m_roundTrip = parcel.age;
    for (int64_t read = 0; board.GetResolvedSlots() < end;)
    {
        const Scoreboard::News news = board.Resolve(std::min(end, m_control.GetReadLimit()));
        if (news.lost)
        {
            m_control.OnAcks(news, {});
            continue;
        }
        const Period time = news.slots == arrived
                                ? parcel.time
                                : Period{parcel.time.AtPoint(read, arrived),
                                         parcel.time.AtPoint(read + news.slots - 1, arrived)};
        const double acks =
            parcel.GetPackets() * static_cast<double>(news.slots) / static_cast<double>(arrived);
        read += news.slots;
        m_control.OnAcks(news, {time, acks, parcel.age, parcel.oneWay});
        Send(time, acks, writeUntil > 0 ? m_control.GetBuffer().TopUp(writeUntil) : 0);
    }
}

void
TcpConnection::Send(Period time, double moments, int64_t writes)
{
    const double rate = m_control.GetPacingRate();
    int64_t most = MOST_SEGMENTS;
    if (rate < UNLIMITED)
    {
        time.from = m_paced ? m_pacedSeconds : std::max(time.from, m_pacedSeconds);
        most = time.from > time.to
                   ? 0
                   : 1 + static_cast<int64_t>(std::min(1e12, time.GetLength() * rate));
    }
    const SendBuffer::Cut cut = m_control.Send(time.from, most, writes);
    m_paced = cut.segments >= most;
    if (cut.segments == 0)
    {
        return;
    }
    const auto segments = static_cast<double>(cut.segments);
    if (rate < UNLIMITED)
    {
        time.to =
            m_paced || moments == UNLIMITED
                ? time.from + (segments - 1) * cut.bytes / segments / m_tcp.segmentBytes / rate
                : time.to;
        m_pacedSeconds = time.to + cut.bytes / segments / m_tcp.segmentBytes / rate;
        moments = segments;
    }
    if (segments < moments && moments < UNLIMITED)
    {
        // Fewer segments than ACKs: each leaves in the middle of its share of them.
        const double margin = (moments / segments - 1) / std::max(1.0, moments - 1) / 2;
        time = {time.At(margin), time.At(1 - margin)};
    }
    time.to = cut.segments == 1 ? time.from : time.to;
    m_control.OnSent(time);
    const Way& way = GetWay(time.from);
    m_fragments = CountFragments(cut.bytes / segments, way.mtu);
    const double size =
        (cut.bytes / segments + m_flow.transportHeaderBytes) / m_fragments + m_flow.ipHeaderBytes;
    Parcel parcel{
        time,
        Nearest(segments * m_fragments),
        size,
        cut.segments,
        m_control.GetBoard().GetSentSlots(),
        0,
        static_cast<float>(m_fragments * std::max(1.0, segments / std::max(1.0, moments)))};
    const bool troubled =
        m_control.GetBoard().GetSacked() > 0 || m_control.GetState().phase == WindowPhase::LOSS;
    parcel.apart = troubled != std::exchange(m_troubled, troubled) ||
                   m_control.GetRepairEnd() > parcel.end - parcel.span;
    if (way.out == nullptr)
    {
        OnLoss({}, parcel, {parcel.packets});
        return;
    }
    way.out->Post(parcel);
}

void
TcpConnection::Accept(Hop& hop, const Parcel& parcel)
{
    if (hop.acks)
    {
        if (parcel.packets > 0)
        {
            m_acks.Push(parcel);
            m_wakeSeconds = std::min(m_wakeSeconds, parcel.time.from);
        }
    }
    else if (parcel.end > 0)
    {
        Receive(parcel);
    }
    else if (parcel.packets > 0 && GetWay().back != nullptr)
    {
        GetWay().back->Post(parcel);
    }
}

void
TcpConnection::Receive(Parcel parcel)
{
    if (!CutAtEnd(parcel) || parcel.end <= m_arrived)
    {
        return;
    }
    const Scoreboard& board = m_control.GetBoard();
    const int64_t start = std::max(m_arrived, parcel.end - parcel.span);
    const int64_t lost = board.CountLost(parcel.end);
    const int64_t segments = parcel.end - start - (lost > 0 ? lost - board.CountLost(start) : 0);
    if (segments <= 0)
    {
        return;
    }
    m_arrived = parcel.end;
    m_course.deliveredPackets += static_cast<double>(segments);
    m_course.delaySeconds += static_cast<double>(segments) * parcel.age;
    const bool repair = start < m_control.GetRepairEnd();
    const bool hole = lost > 0 || m_control.HasOpenHole();
    if (!hole || (repair && m_control.GetRepairEnd() <= parcel.end))
    {
        m_course.lastSeconds = parcel.time.to;
    }
    if (hole || repair)
    {
        m_held = 0;
        Acknowledge(parcel.time, segments, parcel.end, parcel.age, m_tcp.sack);
        return;
    }
    // The first segment of a connection is acknowledged at once.
    const int64_t perAck = Nearest(m_tcp.segmentsPerAck);
    const int64_t held = start == 0 ? perAck - 1 : m_held;
    const int64_t acks = (held + segments) / perAck;
    m_held = held + segments - acks * perAck;
    if (acks > 0)
    {
        const Period time{parcel.time.AtPoint(perAck - held - 1, segments),
                          parcel.time.AtPoint(segments - 1 - m_held, segments)};
        // An ACK echoes the timestamp of the first segment that it covers.
        const double first = held > 0 && start > 0 ? m_heldSeconds : parcel.time.from;
        const auto count = static_cast<double>(acks);
        const double delayed = (time.to - first) * static_cast<double>(perAck - 1) /
                               (count * static_cast<double>(perAck) - 1 + 1e-9);
        Acknowledge(time, acks, parcel.end - m_held, parcel.age + delayed, false);
    }
    if (m_held > 0 && (acks > 0 || held == 0))
    {
        m_heldSeconds = parcel.time.AtPoint(segments - m_held, segments);
        m_heldAge = parcel.age;
        m_wakeSeconds = std::min(m_wakeSeconds, m_heldSeconds + m_tcp.ackTimeoutSeconds);
    }
}

void
TcpConnection::Acknowledge(const Period& time, int64_t acks, int64_t end, double age, bool sack)
{
    const double size =
        m_flow.ipHeaderBytes + m_flow.transportHeaderBytes + (sack ? SACK_OPTION_BYTES : 0);
    if (Hop* back = GetWay().back)
    {
        back->Post({time, acks, size, end - m_answered, end, age, 1, static_cast<float>(age)});
    }
    m_answered = end;
}

void
TcpConnection::OnLoss(const Hop& hop, Parcel& parcel, const Hit& hit)
{
    if (hop.acks || parcel.span == 0)
    {
        return;
    }
    int64_t slots = hit.packets;
    if (m_fragments > 1)
    {
        const double kept = 1 - static_cast<double>(hit.packets) / parcel.GetPackets();
        slots = std::max<int64_t>(
            1,
            Nearest(parcel.GetPackets() / m_fragments * (1 - std::pow(kept, m_fragments))));
    }
    Scoreboard& board = m_control.GetBoard();
    slots = std::min(slots,
                     parcel.span - (m_fragments > 1 ? board.CountLost(parcel.end) -
                                                          board.CountLost(parcel.end - parcel.span)
                                                    : 0));
    if (slots <= 0)
    {
        return;
    }
    m_course.lostPackets += static_cast<double>(slots);
    ForRanges(parcel, slots, hit, [&board](int64_t slot, int64_t count) {
        board.Lose(slot, count);
    });
}

void
TcpConnection::OnMark(const Parcel& parcel, const Hit& hit)
{
    if (parcel.span > 0)
    {
        ForRanges(parcel,
                  std::min(hit.packets, parcel.span),
                  hit,
                  [this](int64_t slot, int64_t count) { m_control.GetBoard().Mark(slot, count); });
    }
}

double
TcpConnection::FindWakeSeconds() const
{
    const double ack =
        std::min(m_acks.IsEmpty() ? UNLIMITED : m_acks.GetNextSeconds(), m_flow.closeSeconds);
    if (!m_connected)
    {
        return std::min(ack, m_synSeconds);
    }
    return std::min({ack,
                     m_control.GetTimeoutSeconds(),
                     m_control.GetBuffer().GetWakeSeconds(),
                     m_held > 0 ? m_heldSeconds + m_tcp.ackTimeoutSeconds : UNLIMITED,
                     m_paced ? m_pacedSeconds : UNLIMITED});
}

FlowCourse
TcpConnection::Close()
{
    if (m_connected && !m_done)
    {
        Account(m_endSeconds);
    }
    const SendBuffer& buffer = m_control.GetBuffer();
    m_course.deliveredBytes = buffer.GetBytesBefore(m_control.GetBoard().ForeseeAcked(m_arrived));
    m_course.outstanding = m_course.deliveredBytes < buffer.GetWrittenBytes() - 0.5;
    return m_course;
}

} // namespace ns3::queueing::detail
