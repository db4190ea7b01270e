// SPDX-License-Identifier: GPL-2.0-or-later
#include "send-buffer.h"

#include "schedule.h"

namespace ns3::queueing::detail
{

double
GetShortSegmentBytes(const TcpSettings& tcp, double writeBytes)
{
    // Only the remainder of a large buffer matters for the pattern.
    const double full = tcp.segmentBytes;
    const double spare = std::max(0.0, std::floor((tcp.sendBufferBytes - 128 * full) / writeBytes));
    double room = std::min(tcp.sendBufferBytes - spare * writeBytes, 256 * full);
    Ring<double> flight;
    const auto write = [&] {
        double left = writeBytes * std::floor(room / writeBytes);
        room -= left;
        while (left > 0)
        {
            flight.Push(std::min(left, full));
            left -= full;
        }
    };
    write();
    constexpr int SEGMENTS = 800;
    constexpr int MEASURED = 400;
    const int perAck = static_cast<int>(std::min(tcp.segmentsPerAck, 16.0));
    double bytes = 0;
    for (int i = 0; i < SEGMENTS; ++i)
    {
        if (flight.IsEmpty())
        {
            return full;
        }
        room += flight.Front();
        bytes += i >= SEGMENTS - MEASURED ? flight.Front() : 0;
        flight.Pop();
        if (i % perAck == 0 || flight.IsEmpty())
        {
            write();
        }
    }
    return bytes / MEASURED;
}

SendBuffer::SendBuffer(const NetworkFlow& flow)
    : m_flow(flow),
      m_tcp(*flow.tcp),
      m_meanBytes(m_tcp.segmentBytes)
{
}

void
SendBuffer::NextStretch()
{
    ++m_stretch;
    m_writes = 0;
    m_writtenBefore = m_written;
}

void
SendBuffer::Refill(double seconds)
{
    while (!IsFinished() && m_flow.demand[m_stretch].wantsMore && m_writes > 0)
    {
        const Demand& demand = m_flow.demand[m_stretch];
        const double goal = std::min(m_writtenBefore + demand.bytes, m_flow.maxBytes);
        if (seconds <= demand.toSeconds)
        {
            const double room = GetRoom() + 1e-3;
            m_written = goal - m_written <= room
                            ? goal
                            : m_written + demand.writeBytes * std::floor(room / demand.writeBytes);
            if (m_written < goal)
            {
                return;
            }
        }
        NextStretch();
    }
}

int64_t
SendBuffer::Write(double until, Period& time)
{
    int64_t made = 0;
    time = {UNLIMITED, 0};
    while (GetWakeSeconds() <= until)
    {
        const Demand& demand = m_flow.demand[m_stretch];
        if (demand.wantsMore)
        {
            const double seconds = GetWakeSeconds();
            const bool begun = m_writes > 0;
            m_writes = 1;
            if (begun)
            {
                NextStretch();
                continue;
            }
            Refill(seconds);
            time.Cover({seconds, seconds});
            ++made;
            continue;
        }
        const Schedule schedule(demand);
        const int64_t due = schedule.CountUntil(until);
        if (due > m_writes)
        {
            const double size = demand.bytes / static_cast<double>(schedule.writes);
            const auto taken = static_cast<int64_t>(
                std::min(static_cast<double>(due - m_writes), (GetRoom() + 1e-3) / size));
            m_written = std::min(m_written + static_cast<double>(taken) * size, m_flow.maxBytes);
            time.Cover({schedule.GetSeconds(m_writes), schedule.GetSeconds(due - 1)});
            made += taken;
            m_writes = due;
        }
        if (due < schedule.writes)
        {
            break;
        }
        NextStretch();
    }
    return made;
}

int64_t
SendBuffer::TopUp(double until)
{
    if (IsFinished() || m_flow.demand[m_stretch].wantsMore)
    {
        return 0;
    }
    const Demand& demand = m_flow.demand[m_stretch];
    const Schedule schedule(demand);
    // The last write of a stretch is left to Write, which moves on to the next.
    const int64_t due = std::min(schedule.CountUntil(until), schedule.writes - 1) - m_writes;
    if (due <= 0)
    {
        return 0;
    }
    const double size = demand.bytes / static_cast<double>(schedule.writes);
    const auto taken =
        static_cast<int64_t>(std::min(static_cast<double>(due), (GetRoom() + 1e-3) / size));
    m_written = std::min(m_written + static_cast<double>(taken) * size, m_flow.maxBytes);
    m_writes += taken;
    return taken;
}

double
SendBuffer::GetWakeSeconds() const
{
    if (IsFinished())
    {
        return UNLIMITED;
    }
    const Demand& demand = m_flow.demand[m_stretch];
    if (demand.wantsMore)
    {
        return m_writes == 0 ? demand.fromSeconds : demand.toSeconds;
    }
    return Schedule(demand).GetSeconds(m_writes);
}

SendBuffer::Cut
SendBuffer::CutAll(int64_t writes)
{
    const double unsent = GetUnsentBytes();
    const double full = m_tcp.segmentBytes;
    const auto whole = [full](double bytes) {
        return static_cast<int64_t>(std::ceil(bytes / full - 1e-6));
    };
    if (!m_tcp.noDelay && GetUnackedBytes() + std::floor(unsent / full) > 0.5 && !IsFinished())
    {
        const auto segments = static_cast<int64_t>(unsent / full);
        return {segments, static_cast<double>(segments) * full};
    }
    if (writes > 0)
    {
        const Demand& last = m_flow.demand[m_writes > 0 ? m_stretch : m_stretch - 1];
        const bool apart = !last.wantsMore && last.toSeconds > last.fromSeconds;
        return {std::max(whole(unsent), apart ? writes * whole(last.writeBytes) : 0), unsent};
    }
    if (IsFinished() || !m_flow.demand[m_stretch].wantsMore)
    {
        return {whole(unsent), unsent};
    }
    if (m_shortBytes == 0)
    {
        m_shortBytes = GetShortSegmentBytes(m_tcp, m_flow.demand[m_stretch].writeBytes);
    }
    const auto segments = static_cast<int64_t>(unsent / m_shortBytes + 1e-6);
    if (segments == 0 && GetUnackedBytes() < 0.5)
    {
        return {1, unsent};
    }
    return {segments, static_cast<double>(segments) * m_shortBytes};
}

SendBuffer::Cut
SendBuffer::Send(double roomBytes, int64_t writes)
{
    const double unsent = GetUnsentBytes();
    if (unsent < 0.5 || roomBytes <= 0)
    {
        return {};
    }
    const auto fit = static_cast<int64_t>(std::min(roomBytes, unsent) / m_tcp.segmentBytes + 1e-6);
    const Cut cut = unsent > roomBytes + 1e-3
                        ? Cut{fit, static_cast<double>(fit) * m_tcp.segmentBytes}
                        : CutAll(writes);
    if (cut.segments == 0)
    {
        return {};
    }
    const double size = cut.bytes / static_cast<double>(cut.segments);
    m_sent.segments += cut.segments;
    m_sent.bytes += cut.bytes;
    if (m_marks.IsEmpty() || std::abs(size - m_lastBytes) > 1e-6)
    {
        m_marks.Push(m_sent);
    }
    m_marks.Back() = m_sent;
    m_lastBytes = size;
    m_meanBytes = GetUnackedBytes() / static_cast<double>(m_sent.segments - m_acked.segments);
    return cut;
}

double
SendBuffer::GetBytesBefore(int64_t segment) const
{
    Cut before = m_acked;
    for (size_t i = 0; i < m_marks.GetSize(); ++i)
    {
        const Cut& mark = m_marks[i];
        if (mark.segments > segment)
        {
            return before.bytes + (mark.bytes - before.bytes) *
                                      static_cast<double>(segment - before.segments) /
                                      static_cast<double>(mark.segments - before.segments);
        }
        before = mark;
    }
    return before.bytes;
}

double
SendBuffer::Acknowledge(int64_t segment)
{
    const double before = m_acked.bytes;
    m_acked = {segment, GetBytesBefore(segment)};
    while (!m_marks.IsEmpty() && m_marks.Front().segments <= segment)
    {
        m_marks.Pop();
    }
    if (m_sent.segments > segment)
    {
        m_meanBytes = GetUnackedBytes() / static_cast<double>(m_sent.segments - segment);
    }
    return m_acked.bytes - before;
}

} // namespace ns3::queueing::detail
