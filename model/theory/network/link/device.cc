// SPDX-License-Identifier: GPL-2.0-or-later
#include "device.h"

#include "../error-chance.h"
#include "backoff.h"

namespace ns3::queueing::detail
{

void
Device::Configure(const LinkState& state, const QueueLimit& limit, bool belowDisc)
{
    m_state = &state;
    m_limit = limit;
    m_leastRoom = belowDisc ? m_link.mtu : 0;
    m_secondsPerByte = 8 / state.rateBps;
    m_gapSeconds =
        m_link.medium ? GetCsmaGap(state.gapSeconds, state.delaySeconds) : state.gapSeconds;
    m_leastSize = m_link.medium ? LEAST_ETHERNET_FRAME_BYTES - m_link.framingBytes : 0;
    SetGap(m_gapSeconds);
}

void
Device::SetGap(double seconds)
{
    m_extraBytes = m_link.framingBytes + seconds / m_secondsPerByte;
}

void
Device::TakeTurn(const Period& starts, double gapSeconds)
{
    SetGap(gapSeconds);
    m_free = starts.from;
    m_turnEnd = starts.to;
    m_deferring = false;
    SendHeld();
}

void
Device::Defer(double until)
{
    m_turnEnd = until;
    m_free = until * (1 + 1e-12) + 4 * NANOSECOND;
    m_deferring = true;
}

void
Device::EndTurns(double from)
{
    TakeTurn({from, UNLIMITED}, m_gapSeconds);
}

double
Device::GetRoom() const
{
    const auto packets = static_cast<double>(m_held.GetPackets());
    const double held =
        m_limit.inBytes ? m_held.GetBytes() + packets * m_link.framingBytes : packets;
    // The frame in back-off has left the queue.
    const double first = m_limit.inBytes ? held / std::max(1.0, packets) : 1;
    return m_limit.size - held + (m_deferring ? first : 0);
}

void
Device::SendHeld()
{
    while (IsWaiting())
    {
        const HeldFrames::Group group = m_held.GetFront();
        const double first = std::max(m_free, group.earliest.from);
        if (first > m_turnEnd + NANOSECOND)
        {
            return;
        }
        const double fit = 1 + std::max(0.0, m_turnEnd - first) / GetService(group.size);
        const bool all = fit >= static_cast<double>(group.packets);
        Batch batch = m_held.Take(all ? group.packets : static_cast<int64_t>(fit));
        Transmit(batch, {first, all ? group.earliest.to : first});
    }
}

Grant
Device::Offer(const Period& time)
{
    constexpr double BURST_PACKETS = 4;
    int64_t started = 0;
    while (!m_chunks.IsEmpty())
    {
        const Chunk& chunk = m_chunks.Front();
        started = chunk.starts.CountPoints(time.to, chunk.packets);
        if (started < chunk.packets)
        {
            break;
        }
        m_packets -= chunk.packets;
        m_bytes -= static_cast<double>(chunk.packets) * (chunk.size + m_link.framingBytes);
        m_chunks.Pop();
        started = 0;
    }
    auto held = static_cast<double>(m_packets - started);
    if (m_limit.inBytes && held > 0)
    {
        held =
            m_bytes - static_cast<double>(started) * (m_chunks.Front().size + m_link.framingBytes);
    }
    const double room = GetRoom() - held;
    m_filling = room < 0.3 * m_limit.size + (m_limit.inBytes ? m_link.mtu : 1) * BURST_PACKETS;
    return {time.to,
            time.from,
            time.to - std::max(m_free, time.from) + NANOSECOND,
            {room, m_limit.inBytes},
            m_leastRoom,
            m_secondsPerByte,
            m_extraBytes,
            UNLIMITED,
            m_leastSize};
}

double
Device::GetRoomSeconds() const
{
    double excess = m_limit.inBytes ? m_bytes + m_leastRoom - GetRoom()
                                    : static_cast<double>(m_packets) + 1 - GetRoom();
    for (size_t i = 0; excess > 0 && i < m_chunks.GetSize(); ++i)
    {
        const Chunk& chunk = m_chunks[i];
        const double unit = m_limit.inBytes ? chunk.size + m_link.framingBytes : 1;
        const auto needed = static_cast<int64_t>(std::ceil(excess / unit));
        if (needed <= chunk.packets)
        {
            return chunk.starts.AtPoint(needed - 1, chunk.packets);
        }
        excess -= static_cast<double>(chunk.packets) * unit;
    }
    return excess > 0 ? m_free : 0;
}

double
Device::GetFullShare(const Batch& batch, int64_t excess) const
{
    const double growth = batch.GetPackets() - batch.time.GetLength() / GetService(batch.GetSize());
    return std::max(0.0, 1 - static_cast<double>(excess) / std::max(1.0, growth));
}

void
Device::Hold(const Batch& batch, const Period& starts, double wait)
{
    m_free = starts.to + GetService(batch.GetSize());
    const double wireBytes = std::max(batch.bytes, batch.GetPackets() * m_leastSize) +
                             batch.GetPackets() * m_link.framingBytes;
    m_chunks.Push({starts, batch.packets, batch.GetSize()});
    m_packets += batch.packets;
    m_bytes += batch.bytes + batch.GetPackets() * m_link.framingBytes;
    m_ledger.Send(starts, batch.GetPackets(), wireBytes, wait);
}

void
Device::Send(Batch& batch, double fullShare)
{
    if (batch.packets == 0)
    {
        return;
    }
    if (TakesTurns())
    {
        SendReleased(batch, batch.time);
        return;
    }
    const double length = batch.time.GetLength();
    const double first = std::max(0.0, m_free - batch.time.from);
    const double unclipped =
        first + (batch.GetPackets() - 1) * GetService(batch.GetSize()) - length;
    const double last = std::max(0.0, unclipped);
    Hold(batch, {batch.time.from + first, batch.time.to + last}, (first + last) / 2);
    // The wait stops changing where the queue fills or empties.
    const double ramp = unclipped < 0 ? first / (first - unclipped) : fullShare;
    const double bend =
        batch.packets > 2 ? (1 - ramp) * (last - first) / 2 * (1 - 2 / batch.GetPackets()) : 0;
    if (bend != 0)
    {
        m_ledger.AddWait(batch.time, bend * batch.GetPackets());
    }
    const double slope = length > 0 ? (last - first) / length : 0;
    for (Entry& entry : batch)
    {
        const Period& time = entry.parcel.time;
        Deliver(entry,
                {time.from + first + slope * (time.from - batch.time.from),
                 time.to + first + slope * (time.to - batch.time.from)});
    }
}

void
Device::SendReleased(Batch& batch, const Period& earliest)
{
    if (TakesTurns())
    {
        m_held.Push(batch, earliest);
        SendHeld();
    }
    else
    {
        Transmit(batch, earliest);
    }
}

void
Device::Transmit(Batch& batch, const Period& earliest)
{
    const double service = GetService(batch.GetSize());
    const double start = std::max({m_free, batch.time.from, earliest.from});
    const Period starts{
        start,
        std::max({start + (batch.GetPackets() - 1) * service, batch.time.to, earliest.to})};
    double arrivals = 0;
    double round = 0;
    for (const Entry& entry : batch)
    {
        arrivals += entry.parcel.GetPackets() * entry.parcel.time.At(0.5);
        round += GetService(entry.parcel.size);
    }
    Hold(batch, starts, std::max(0.0, starts.At(0.5) - arrivals / batch.GetPackets()));
    const double length = starts.GetLength() + service;
    double offset = 0;
    for (Entry& entry : batch)
    {
        const double gap = length / entry.parcel.GetPackets();
        const double from = start + gap * offset / round;
        offset += GetService(entry.parcel.size);
        Deliver(entry,
                {std::max(from, entry.parcel.time.from),
                 std::max(from + length - gap, entry.parcel.time.to)});
    }
}

void
Device::Deliver(Entry& entry, Period starts)
{
    Parcel& parcel = entry.parcel;
    if (parcel.packets == 0)
    {
        return;
    }
    starts.to =
        std::max(starts.to, starts.from + (parcel.GetPackets() - 1) * GetService(parcel.size));
    if (ClassAccount* account = entry.hop->stopAccount)
    {
        account->Send(starts,
                      parcel.GetPackets(),
                      parcel.GetBytes(),
                      starts.At(0.5) - parcel.time.At(0.5));
    }
    const double wire = std::max(parcel.size, m_leastSize) + m_link.framingBytes;
    const double flight = wire * m_secondsPerByte + m_state->delaySeconds;
    parcel.MoveTo({starts.from + flight, starts.to + flight});
    parcel.time = {parcel.time.from - entry.late, parcel.time.to - entry.late};
    if (m_state->errorRate > 0 || !m_state->up)
    {
        const double chance = GetErrorChance(*m_state, wire);
        const int64_t lost =
            m_state->up ? std::min(parcel.packets,
                                   Nearest(m_luck.CountSuccesses(parcel.GetPackets(), chance)))
                        : parcel.packets;
        if (lost > 0)
        {
            entry.hop->flow->OnLoss(*entry.hop,
                                    parcel,
                                    {lost, 0, lost < parcel.packets ? m_luck.Draw() : 1});
            parcel.packets -= lost;
        }
    }
    if (parcel.packets > 0)
    {
        entry.hop->next->Post(parcel);
    }
}

} // namespace ns3::queueing::detail
