// SPDX-License-Identifier: GPL-2.0-or-later
#include "packet-sequence.h"

#include "refusal.h"

#include "ns3/qp-size-law.h"

#include <algorithm>

namespace ns3::queueing::detail
{
namespace
{

/// Two times of opposite sign can lie further apart than int64_t holds.
uint64_t
NanosecondsBetween(int64_t earlier, int64_t later)
{
    return static_cast<uint64_t>(later) - static_cast<uint64_t>(earlier);
}

std::string
SpanText(uint64_t nanoseconds)
{
    return WithUnit(static_cast<double>(nanoseconds) * 1e-9, "s");
}

} // namespace

TraceRecord
PacketSequence::Add(const RawPacket& packet, const PacketSource& source)
{
    if (packet.bytes < 1 || packet.bytes > SizeLaw::MAX_BYTES)
    {
        RefuseTrace(source.GetPlace(),
                    ": the size is ",
                    packet.bytes,
                    " bytes, but must be from 1 to ",
                    SizeLaw::MAX_BYTES);
    }
    m_oversized += packet.bytes > MAX_FRAME_BYTES;
    m_largestBytes = std::max(m_largestBytes, packet.bytes);
    if (++m_count == 1)
    {
        m_first = packet.nanoseconds;
        m_latest = packet.nanoseconds;
    }
    else if (packet.nanoseconds < m_latest)
    {
        StepBack(packet.nanoseconds, source);
    }
    else
    {
        m_tied += packet.nanoseconds == m_latest;
        m_latest = packet.nanoseconds;
    }
    const uint64_t elapsed = NanosecondsBetween(m_first, m_latest);
    if (elapsed > INT64_MAX)
    {
        RefuseTrace(source.GetPlace(), ": the time is more than 292 years after the first");
    }
    return {static_cast<int64_t>(elapsed), static_cast<uint32_t>(packet.bytes)};
}

void
PacketSequence::StepBack(int64_t nanoseconds, const PacketSource& source)
{
    const uint64_t step = NanosecondsBetween(nanoseconds, m_latest);
    if (step > MAX_BACKWARD_NANOSECONDS)
    {
        RefuseTrace(source.GetPlace(),
                    ": the time goes back by ",
                    SpanText(step),
                    ", more than the ",
                    SpanText(MAX_BACKWARD_NANOSECONDS),
                    " allowed; ",
                    source.GetOrderAdvice());
    }
    m_largestStep = std::max(m_largestStep, step);
    if (++m_backward == 1)
    {
        m_firstBackward = source.GetPlace();
    }
    if (m_backward % 1024 == 0)
    {
        CheckOrder(source);
    }
}

void
PacketSequence::CheckOrder(const PacketSource& source) const
{
    // Gaps mistaken for times stay within the bound on a step, but seldom set a new maximum.
    if (m_backward > 2 && m_backward > m_count / 2)
    {
        RefuseTrace(m_firstBackward,
                    ": the time goes back, as it does for ",
                    m_backward,
                    " of the first ",
                    m_count,
                    " packets; ",
                    source.GetOrderAdvice());
    }
}

uint64_t
PacketSequence::GetCount() const
{
    return m_count;
}

std::vector<std::string>
PacketSequence::GetNotes() const
{
    std::vector<std::string> notes;
    if (m_tied > 0)
    {
        notes.push_back(Counted(m_tied, "packet") + " had the same time as the packet before");
    }
    if (m_backward > 0)
    {
        notes.push_back(Text(Counted(m_backward, "packet"),
                             " went back in time, by up to ",
                             SpanText(m_largestStep),
                             ", and got the time of the packet before (first: ",
                             m_firstBackward,
                             ")"));
    }
    if (m_oversized > 0)
    {
        notes.push_back(Text("kept ",
                             Counted(m_oversized, "frame"),
                             " above ",
                             MAX_FRAME_BYTES,
                             " bytes whole (largest: ",
                             m_largestBytes,
                             "); offloading makes such frames from several packets on the wire"));
    }
    return notes;
}

} // namespace ns3::queueing::detail
